package dev.hornbook.engine.load;

import org.jspecify.annotations.Nullable;

/** Recognises, by name, the predicates of those parts of SWI-Prolog that are left out on purpose. */
final class MissingFeatures {
    private MissingFeatures() {}

    /** What a predicate belongs to, in the plural; null if it is nothing known. */
    static @Nullable String of(String name) {
        if (starts(name, "http_", "reply_json")) {
            return "HTTP servers and clients";
        } else if (starts(name, "rdf_", "rdfs_")) {
            return "RDF stores";
        } else if (starts(name, "tcp_", "udp_")) {
            return "sockets";

        } else if (starts(name, "crypto_", "rsa_", "ecdsa_")) {
            return "ciphers and signatures";

        } else if (starts(name, "qsave_", "qcompile")) {
            return "saved states";
        }
        return starts(name, "open_shared_object", "call_shared_object", "close_shared_object", "load_foreign_")
                ? "shared objects"
                : starts(name, "malloc_", "set_malloc", "trim_heap")
                        ? "settings of the C allocator"
                        : starts(name, "zip_", "zipper_", "open_resource", "current_resource", "register_iri_scheme")
                                ? "resource archives"
                                : starts(name, "locale_", "current_locale", "set_locale", "setlocale")
                                        ? "locales"
                                        : starts(
                                                        name,
                                                        "prolog_skip_",
                                                        "prolog_choice_attribute",
                                                        "prolog_debug",
                                                        "prolog_nodebug")
                                                ? "the controls of SWI-Prolog's debugger"
                                                : starts(name, "sig_block", "sig_unblock", "thread_affinity")
                                                        ? "blocked signals and processor affinity"
                                                        : starts(
                                                                        name,
                                                                        "win_exec",
                                                                        "win_shell",
                                                                        "win_folder",
                                                                        "win_registry_",
                                                                        "dde_",
                                                                        "open_dde_",
                                                                        "pce_",
                                                                        "in_pce_")
                                                                ? "the interfaces to Windows and XPCE"
                                                                : starts(name, "protocol", "noprotocol")
                                                                        ? "protocols of the console"
                                                                        : starts(
                                                                                        name,
                                                                                        "tty_get_capability",
                                                                                        "tty_put",
                                                                                        "open_xterm",
                                                                                        "set_system_IO")
                                                                                ? "terminal capabilities"
                                                                                : null;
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
