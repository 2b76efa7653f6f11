package dev.hornbook.engine.load;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises, by name, the predicates of those parts of SWI-Prolog that are left out on purpose. */
final class MissingFeatures {
    private MissingFeatures() {}

    /** What a predicate belongs to, in the plural; null if it is nothing known. */
    static @Nullable String of(String name) {
        if (starts(name, "http_", "reply_html_", "reply_json", "json_", "atom_json_")) {
            return "HTTP and JSON";
        } else if (starts(name, "rdf_", "rdfs_")) {
            return "RDF stores";
        } else if (starts(name, "tcp_", "udp_")) {
            return "sockets";

        } else if (starts(name, "crypto_", "sha_hash", "hex_bytes")) {
            return "cryptographic predicates";
        } else if (starts(name, "thread_", "message_queue_")) {
            return "threads";
        } else if (starts(name, "engine_create", "engine_next", "engine_destroy", "lazy_findall")) {
            return "engines";
        } else if (starts(name, "prolog_current_choice", "prolog_cut_to", "prolog_choice_attribute")) {
            return "references to choice points";
        } else if (starts(name, "qsave_", "qcompile")) {
            return "saved states";
        }
        List<String> dicts = List.of(
                "get_dict",
                "put_dict",
                "del_dict",
                "is_dict",
                "dict_pairs",
                "dict_create",
                "dict_options",
                ":<",
                ">:<");
        return dicts.contains(name) ? "dicts" : null;
    }

    private static boolean starts(String name, String... prefixes) {
        for (String prefix : prefixes) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
