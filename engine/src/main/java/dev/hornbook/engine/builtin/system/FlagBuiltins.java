package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.arith.Rounding;
import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Flags;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reading, checking and changing the Prolog flags. */
final class FlagBuiltins {
    /** The flags that the system defines, filled in when a program first asks for one. */
    private static final class Table {
        final Set<String> readOnly = new HashSet<>();
        final Map<String, List<String>> choices = new HashMap<>();
        private final Flags flags;

        Table(Environment env) {
            flags = env.flags;
            NumberRules rules = env.program.rules;
            boolean iso = env.dialect == Dialect.ISO;
            boolean windows = File.separatorChar == '\\';
            fixed("bounded", new Atom("false"));
            fixed("max_integer", new Int(Long.MAX_VALUE));
            fixed("min_integer", new Int(Long.MIN_VALUE));
            fixed("max_tagged_integer", new Int(Long.MAX_VALUE >> Word.TAG_BITS));
            fixed("min_tagged_integer", new Int(Long.MIN_VALUE >> Word.TAG_BITS));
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
            fixed("threads", new Atom("false"));
            fixed("address_bits", new Int(64));
            fixed("cpu_count", new Int(Runtime.getRuntime().availableProcessors()));
            fixed("pid", new Int(ProcessHandle.current().pid()));
            choice("double_quotes", "codes", "chars", "atom", "string");
            choice("back_quotes", "codes", "chars", "string", "symbol_char", "error");
            choice("unknown", "error", "fail", "warning");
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
            initial("iso", new Atom(Boolean.toString(rules.iso())));
            initial("prefer_rationals", new Atom(Boolean.toString(rules.preferRationals())));
            initial("stack_limit", new Int(env.program.stackLimit()));
            initial("encoding", new Atom("utf8"));
            initial("verbose", new Atom("silent"));
            initial("argv", Atom.NIL);
            initial("tmp_dir", new Atom(System.getProperty("java.io.tmpdir")));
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

    private FlagBuiltins() {}

    private static Table table(Call call) {
        return call.env.state(Table.class, () -> new Table(call.env));
    }

    @Builtin("current_prolog_flag(?Flag, ?Value)")
    static Solutions currentFlag(Call call) {
        Flags flags = table(call).flags;
        if (call.isVar(0)) {
            return Solutions.of(
                    flags.all().entrySet(), flag -> call.unifyAtom(0, flag.getKey()) && call.unify(1, flag.getValue()));
        }
        Term value = flags.get(call.name(0));
        if (value == null && call.isStrict()) {
            throw PrologError.domain("prolog_flag", call.term(0));
        }
        return Solutions.once(value != null && call.unify(1, value));
    }

    @Builtin("set_prolog_flag(+Flag, +Value)")
    static void setFlag(Call call) {
        call.bound(1);
        String name = call.name(0);
        Table table = table(call);
        Term old = table.flags.get(name);
        Term value = call.term(1);
        List<String> choices = table.choices.get(name);
        if (old == null && call.isStrict()) {
            throw PrologError.domain("prolog_flag", call.term(0));
        } else if (table.readOnly.contains(name)) {
            boolean plausible = old instanceof Int
                    ? value instanceof Int
                    : name.equals("bounded") ? isBoolean(value) : value.isAtom("down") || value.isAtom("toward_zero");
            throw plausible || !call.isStrict()
                    ? PrologError.permission("modify", "flag", call.term(0))
                    : badValue(call, name);
        }
        if (!call.isStrict() && old != null && isBoolean(old) && (value.isAtom("on") || value.isAtom("off"))) {
            value = new Atom(Boolean.toString(value.isAtom("on")));
        }
        if (choices != null) {
            if (!(value instanceof Atom atom && choices.contains(atom.name()))) {
                throw badValue(call, name);
            }
        } else if (old != null
                && isBoolean(old)
                && !isBoolean(value)
                && !name.equals("autoload")
                && !name.equals("verbose_load")) {
            throw call.isStrict() ? badValue(call, name) : PrologError.type("bool", value);
        } else if (old instanceof Int) {
            value = new Int(call.integerOf(call.m.evaluator.evaluate(call.arg(1))));
        }
        apply(call, name, value);
        table.flags.set(name, value);
    }

    private static boolean isBoolean(Term value) {
        return value.isAtom("true") || value.isAtom("false");
    }

    private static PrologError badValue(Call call, String name) {
        return call.isStrict()
                ? PrologError.domain("flag_value", new Compound("+", call.term(0), call.term(1)))
                : PrologError.domain(name, call.term(1));
    }

    private static void apply(Call call, String name, Term value) {
        NumberRules rules = call.m.evaluator.rules;
        switch (name) {
            case "iso" -> rules.setIso(value.isAtom("true"));
            case "prefer_rationals" -> rules.setPreferRationals(value.isAtom("true"));
            case "float_overflow" -> rules.setFloatOverflowIsError(value.isAtom("error"));
            case "float_zero_div" -> rules.setFloatZeroDivIsError(value.isAtom("error"));
            case "float_undefined" -> rules.setFloatUndefinedIsError(value.isAtom("error"));
            case "float_rounding" -> rules.setRounding(Rounding.of(value));
            case "stack_limit" -> {
                if (((Int) value).longValue() < 1 << 16) {
                    throw badValue(call, name);
                }
                call.m.program.setStackLimit(((Int) value).longValue());
            }
            case "occurs_check" -> call.m.linkage().setOccursCheck(!value.isAtom("false"));
            default -> {}
        }
    }

    @Builtin("create_prolog_flag(+Flag, +Value, +Options)")
    static void createFlag(Call call) {
        String name = call.name(0);
        call.bound(1);
        Table table = table(call);
        boolean keep = false;
        boolean readOnly = false;
        for (Option option : Option.list(call, 2, "prolog_flag_option")) {
            switch (option.name()) {
                case "keep" -> keep = option.bool();
                case "access" ->
                    readOnly = option.oneOf("read_write", "read_only").equals("read_only");
                default -> {}
            }
        }
        if (table.flags.get(name) == null) {
            table.flags.set(name, call.term(1));
        } else if (!keep) {
            setFlag(call);
        }
        if (readOnly) {
            table.readOnly.add(name);
        }
    }
}
