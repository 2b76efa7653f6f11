package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.TermTexts;
import dev.hornbook.engine.load.Flags;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;

/** The flags that the system defines, filled in when a program first asks for one. */
final class FlagTable {
    /**
     * Flags of SWI-Prolog that concern its tools and insides. Programs read and set them, and they change no result.
     */
    private static final String ADVISORY =
            "[message_context=[thread], debug_on_error=true, report_error=true, toplevel_print_anon=true,"
                    + " verbose_autoload=false, verbose_file_search=false, optimise_debug=default, optimise_unify=true, warn_override_implicit_import=true,"
                    + " access_level=user, user_flags=silent, agc_margin=10000, gc_thread=true, trace_gc=false, qcompile=false, compile_meta_arguments=none,"
                    + " on_error=print, on_warning=print, message_language=default, stream_type_check=loose, file_search_cache_time=10,"
                    + " table_space=1073741824, table_shared=false, table_monotonic=eager, debugger_show_context=false, editor=default,"
                    + " debugger_write_options=[quoted(true),portray(true),max_depth(10),attributes(portray),spacing(next_argument)],"
                    + " answer_write_options=[quoted(true),portray(true),max_depth(10),spacing(next_argument)],"
                    + " allow_variable_name_as_functor=false,"
                    + " table_incremental=false, table_subsumptive=false, emulated_dialect=swi, packs=true, signals=true, pipe=true,"
                    + " xref=false, backtrace=true, backtrace_depth=20, backtrace_goal_depth=3, backtrace_show_lines=true, debug_on_interrupt=false,"
                    + " toplevel_goal=default, toplevel_residue_vars=false, toplevel_var_size=1000, prompt_alternatives_on=determinism, heartbeat=0,"
                    + " shared_table_space=1073741824, toplevel_list_wfs_residual_program=true, toplevel_print_factorized=false,"
                    + " toplevel_mode=backtracking, toplevel_prompt='~m~d~l~! ?- ', toplevel_name_variables=true, answer_format='~p', large_files=true]";

    /** These would change results in SWI-Prolog. Hornbook has only this value of each, and warns of any other. */
    private static final String UNCHANGING =
            "[quasi_quotations=true, file_name_variables=false, protect_static_code=false, sandboxed_load=false,"
                    + " determinism_error=error, colon_sets_calling_context=true, character_escapes_unicode=true,"
                    + " clpfd_monotonic=false, clpb_monotonic=false, error_ambiguous_stream_pair=false]";

    /** Holds the place of a flag until {@link #complete} has found its value. */
    private static final Term NOT_ASKED = new Int(Long.MIN_VALUE);

    final Map<String, Term> unchanging = new HashMap<>();
    final Set<String> readOnly = new HashSet<>();

    /** The program's flags whose next value need not be of the kind of the present one. */
    final Set<String> untyped = new HashSet<>();

    final Map<String, List<String>> choices = new HashMap<>();
    final Flags flags;

    FlagTable(Environment env) {
        flags = env.flags;
        NumberRules rules = env.program.rules;
        boolean iso = env.dialect == Dialect.ISO;
        boolean windows = File.separatorChar == '\\';
        fixed("bounded", new Atom("false"));
        fixed("max_integer", new Int(Long.MAX_VALUE));
        fixed("min_integer", new Int(Long.MIN_VALUE));
        // A word holds more, but programs take these as default bounds and print them, so they are SWI-Prolog's.
        fixed("max_tagged_integer", new Int((1L << 56) - 1));
        fixed("min_tagged_integer", new Int(-(1L << 56)));
        fixed("integer_rounding_function", new Atom("toward_zero"));
        fixed("max_arity", iso ? new Int(Word.MAX_ARITY) : new Atom("unbounded"));
        fixed("max_char_code", new Int(Character.MAX_CODE_POINT));
        fixed("float_max", new Real(Double.MAX_VALUE));
        fixed("float_min", new Real(Double.MIN_NORMAL));
        fixed("dialect", new Atom(env.dialect.name().toLowerCase(Locale.ROOT)));
        fixed("hornbook", Atom.TRUE);
        fixed("version", new Int(90004));
        fixed("version_data", new Compound("swi", new Int(9), new Int(0), new Int(4), Atom.NIL));
        fixed(windows ? "windows" : "unix", Atom.TRUE);
        fixed("threads", Atom.TRUE);
        fixed("address_bits", new Int(64));
        fixed("cpu_count", new Int(Runtime.getRuntime().availableProcessors()));
        fixed("pid", NOT_ASKED);
        choice("double_quotes", "codes", "chars", "atom", "string");
        choice("back_quotes", "codes", "chars", "string", "symbol_char", "error");
        choice("unknown", "error", "fail", "warning");
        if (!iso) {
            choice("write_attributes", "ignore", "dots", "write", "portray");
        }
        choice("occurs_check", "false", "true", "error");
        choice("float_overflow", "error", "infinity");
        choice("float_zero_div", "error", "infinity");
        choice("float_undefined", "error", "nan");
        choice("float_rounding", "to_nearest", "to_positive", "to_negative", "to_zero");
        for (String name : List.of("char_conversion", "debug")) {
            choice(name, iso ? "off" : "false", iso ? "on" : "true");
        }
        for (String name :
                List.of("gc", "autoload", "last_call_optimisation", "character_escapes", "generate_debug_info")) {
            initial(name, Atom.TRUE);
        }
        for (String name : List.of("optimise", "tty_control", "color_term", "verbose_load")) {
            initial(name, new Atom("false"));
        }
        if (!iso) {
            ReadOptions syntax = ReadOptions.of(Dialect.SWI, env.database.system.operators);
            for (Term flag : Objects.requireNonNull(Terms.elements(Parser.parseTerm(ADVISORY, syntax)))) {
                initial(flag.arg(0).toString(), flag.arg(1));
            }
            for (Term flag : Objects.requireNonNull(Terms.elements(Parser.parseTerm(UNCHANGING, syntax)))) {
                initial(flag.arg(0).toString(), flag.arg(1));
                unchanging.put(flag.arg(0).toString(), flag.arg(1));
            }
            initial("print_write_options", TermTexts.PRINT_OPTIONS);
            choice("rational_syntax", "compatibility", "natural");
            choice("float_underflow", "ignore", "error");
            choice("max_rational_size_action", "error", "float");
            initial("fileerrors", Atom.TRUE);
            initial("allow_dot_in_atom", new Atom("false"));
            fixed("executable", new Atom("hornbook"));
            fixed("home", FileName.atom(System.getProperty("hornbook.home", System.getProperty("java.home"))));
            fixed("open_shared_object", new Atom("false"));
            fixed("traditional", new Atom("false"));
            fixed("timezone", NOT_ASKED);
            fixed("float_max_integer", new Int(1L << 53));
            fixed("dir_sep", new Atom(File.separator));
            fixed("path_sep", new Atom(File.pathSeparator));
            fixed("posix_shell", new Atom("/bin/sh"));
            fixed("file_name_case_handling", new Atom(windows ? "case_preserving" : "case_sensitive"));
            fixed("max_procedure_arity", new Int(Word.MAX_ARITY));
            fixed(
                    "arch",
                    new Atom(System.getProperty("os.arch") + "-"
                            + System.getProperty("os.name").toLowerCase(Locale.ROOT)));
            initial(
                    "os_argv",
                    new Compound(
                            Terms.CONS, new Atom("hornbook"), Objects.requireNonNullElse(flags.get("argv"), Atom.NIL)));
            if (System.getProperty("os.name").startsWith("Mac")) {
                fixed("apple", Atom.TRUE);
            }
        }
        initial("iso", new Atom(Boolean.toString(rules.iso())));
        initial("prefer_rationals", new Atom(Boolean.toString(rules.preferRationals())));
        initial("stack_limit", new Int(env.program.stackLimit()));
        initial("encoding", new Atom("utf8"));
        initial("verbose", new Atom("silent"));
        initial("argv", Atom.NIL);
        initial("tmp_dir", FileName.atom(System.getProperty("java.io.tmpdir")));
    }

    /** Asks the system for the value of a flag that takes Java milliseconds to find. */
    void complete(String name) {
        if (name.equals("pid") && NOT_ASKED.equals(flags.get(name))) {
            flags.set(name, new Int(ProcessHandle.current().pid()));
        } else if (name.equals("timezone") && NOT_ASKED.equals(flags.get(name))) {
            flags.set(name, new Int(-TimeZone.getDefault().getRawOffset() / 1000));
        }
    }

    private void initial(String name, Term value) {
        if (flags.get(name) == null) {
            flags.set(name, value);
        }
    }

    private void fixed(String name, Term value) {
        initial(name, value);
        readOnly.add(name);
    }

    private void choice(String name, String... values) {
        initial(name, new Atom(values[0]));
        choices.put(name, List.of(values));
    }
}
