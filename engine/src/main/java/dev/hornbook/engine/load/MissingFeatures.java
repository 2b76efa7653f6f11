package dev.hornbook.engine.load;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises, by name, the predicates of those parts of SWI-Prolog that are left out on purpose. */
final class MissingFeatures {
    /** For each part, in the plural, how the names of its predicates start. */
    private static final String PARTS =
            """
            HTTP servers and clients: http_ reply_json ssl_
            RDF stores: rdf_ rdfs_
            sockets: tcp_ udp_
            ciphers and signatures: crypto_ rsa_ ecdsa_
            saved states: qsave_ qcompile autoload_all
            shared objects: open_shared_object call_shared_object close_shared_object load_foreign_ unload_foreign_ \
            reload_foreign_ current_foreign_library compat_arch
            settings of the C library: malloc_ set_malloc trim_heap setlocale set_prolog_gc_thread
            resource archives: zip_ zipper_ open_resource current_resource register_iri_scheme
            the controls of SWI-Prolog's debugger: prolog_skip_ prolog_choice_attribute prolog_debug prolog_nodebug \
            prolog_interrupt tdebug tnodebug tspy notrap
            blocked signals and processor affinity: sig_block sig_unblock thread_affinity prolog_alert_signal
            the interfaces to Windows, macOS and XPCE: win_ window_title dde_ open_dde_ close_dde_ registry_ \
            shell_register_ apple_current_ pce_ in_pce_ guitracer noguitracer gxref prolog_ide
            protocols and further consoles: protocol noprotocol attach_console interactor set_prolog_IO set_system_IO \
            read_term_with_history cli_enable_development_system
            terminal capabilities: tty_get_capability tty_put open_xterm ansi_get_color
            profiles from Prolog (the window has a profiler): profiler reset_profiler show_profile profile_data \
            profile_procedure_data tprofile
            cross-references from Prolog (the command check makes them): xref_ derive_predicate_options \
            derived_predicate_options retractall_predicate_options
            reports on SWI-Prolog's indexes and tables: jiti_list incr_directly_depends incr_trans_depends
            changes to packs from Prolog (the command pack makes them): pack_install pack_remove pack_upgrade \
            pack_rebuild pack_search pack_list pack_url_file
            DTDs as objects: new_dtd free_dtd load_dtd open_dtd dtd_property sgml_register_catalog_file
            """;

    private MissingFeatures() {}

    /** What a predicate belongs to, in the plural; null if it is nothing known. */
    static @Nullable String of(String name) {
        for (String line : PARTS.lines().toList()) {
            int colon = line.indexOf(": ");
            if (Arrays.stream(line.substring(colon + 2).split(" +")).anyMatch(name::startsWith)) {
                return line.substring(0, colon);
            }
        }
        return null;
    }
}
