package dev.hornbook.engine.load.libraries;

import dev.hornbook.engine.term.Indicator;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises, by name, the predicates of those parts of SWI-Prolog that are left out on purpose. */
public final class MissingFeatures {
    /** For each part, in the plural, the names of its predicates. One that ends in _ is a start; a common word has its arity. */
    private static final String PARTS =
            """
            HTTP servers and clients: http_ cgi_get_form reply_json reply_json_dict reply_html_page ssl_ ws_send ws_receive
            remote Prolog, message brokers and Redis: paxos_ stomp_ mqi_ prolog_server pengine_ pengine redis redis_
            sandboxes: safe_goal safe_call
            servers of documentation (the command doc makes pages): doc_server doc_browser doc_save
            reports of coverage and colours from Prolog: show_coverage coverage/1 coverage/2 cov_load_data cov_save_data \
            cov_property cov_reset prolog_colourise_
            line editors that a program controls: rl_add_history rl_read_init_file el_wrap el_history prolog_history
            RDF stores: rdf_ load_rdf process_rdf xml_to_rdf rdfs_ sparql_
            sockets: tcp_ udp_
            ciphers and signatures: crypt/2 crypto_ rsa_ ecdsa_
            saved states: qsave_
            shared objects: open_shared_object call_shared_object_function close_shared_object load_foreign_library unload_foreign_ \
            reload_foreign_ current_foreign_library compat_arch use_foreign_library/2
            settings of the C library: mallinfo malloc_ set_malloc trim_heap setlocale
            resource archives: zip_open zip_close zipper_ open_resource register_iri_scheme
            the controls of SWI-Prolog's debugger: prolog_skip_ prolog_choice_attribute prolog_debug prolog_nodebug \
            prolog_interrupt tdebug tnodebug tspy trap notrap trap_alias
            blocked signals and processor affinity: sig_block sig_unblock thread_affinity prolog_alert_signal
            the interfaces to Windows, macOS and XPCE: win_exec win_shell win_folder win_registry_ win_add_dll_ win_remove_dll_ win_get_user_ \
            win_has_menu win_insert_menu win_insert_menu_item win_process_modules win_window_ \
            window_title dde_ open_dde_ close_dde_ registry_get_key registry_set_key registry_delete_key \
            shell_register_ apple_current_ pce_ in_pce_ guitracer noguitracer gxref prolog_ide
            further consoles: attach_console interactor set_prolog_IO set_system_IO \
            read_term_with_history cli_enable_development_system
            terminal capabilities: tty_get_capability tty_put open_xterm ansi_get_color
            profiles from Prolog (the window has a profiler): profiler reset_profiler show_profile profile_data \
            profile_procedure_data tprofile
            cross-references from Prolog (the command check makes them): xref_ explain file_autoload_directives
            reports on SWI-Prolog's indexes and tables: jiti_list incr_directly_depends incr_trans_depends
            changes to packs from Prolog (the command pack makes them): pack_install pack_remove pack_upgrade \
            pack_rebuild pack_search pack_list pack_url_file pack_install_local pack_publish
            editors that Prolog starts (the window is one): edit
            calls of JavaScript: js_script/2 :=/2 await/2 fetch/3 is_async is_object/1 is_object/2
            calls of Unix (library(process) starts programs): fork/1 fork_exec exec/1 wait/2 kill/2 pipe/2 dup/2 \
            detach_IO getuid geteuid rlimit syslog
            archives and git from Prolog: archive_ git/2 git_
            locks on system predicates: system_mode system_module lock_predicate unlock_predicate
            breakpoints from Prolog (the window sets them): set_breakpoint delete_breakpoint breakpoint_property
            the insides of thread pools: worker_exitted
            stemmers other than Porter's: snowball double_metaphone
            catalogs of DTDs: sgml_register_catalog_file
            """;

    /** How the names of their libraries start. */
    private static final List<String> LIBRARIES = List.of(
            "http/http_",
            "http/thread_httpd",
            "http/websocket",
            "semweb/",
            "socket",
            "ssl",
            "pengines",
            "redis",
            "sandbox",
            "pldoc",
            "doc_http",
            "prolog_xref",
            "prolog_colour",
            "prolog_jiti",
            "test_cover",
            "prolog_coverage",
            "readline",
            "editline",
            "theme/");

    /** The whole names of further ones. */
    private static final Set<String> NAMED = Set.of(
            "edit",
            "explain",
            "git",
            "archive",
            "unix",
            "uid",
            "rlimit",
            "syslog",
            "zip",
            "snowball",
            "double_metaphone",
            "prolog_breakpoints",
            "prolog_deps",
            "doc_files",
            "doc_latex",
            "rdf",
            "rdf_write",
            "paxos",
            "stomp",
            "mqi",
            "prolog_server",
            "cgi",
            "crypt",
            "mallocinfo",
            "prolog_history",
            "prolog_config",
            "check_installation",
            "hotfix",
            "vm",
            "qpforeign",
            "sched",
            "rdf_parser",
            "http/hub",
            "http/jquery");

    private MissingFeatures() {}

    /** Whether a library belongs to a part that is left out. */
    public static boolean hasLibrary(String name) {
        return NAMED.contains(name) || LIBRARIES.stream().anyMatch(name::startsWith);
    }

    /** What a predicate belongs to, in the plural; null if it is nothing known. */
    public static @Nullable String of(Indicator called) {
        String name = called.name();
        for (String line : PARTS.lines().toList()) {
            int colon = line.indexOf(": ");
            if (Arrays.stream(line.substring(colon + 2).split(" +"))
                    .anyMatch(word -> word.endsWith("_")
                            ? name.startsWith(word)
                            : name.equals(word) || word.equals(name + "/" + called.arity()))) {
                return line.substring(0, colon);
            }
        }
        return null;
    }
}
