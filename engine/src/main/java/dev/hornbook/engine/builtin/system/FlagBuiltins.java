package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.arith.Rounding;
import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Flags;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.load.ModuleFlags;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reading, checking and changing the Prolog flags. */
final class FlagBuiltins {
    private static final Set<String> NOT_ONLY_BOOLEAN = Set.of("autoload", "verbose_load", "qcompile");

    private FlagBuiltins() {}

    private static FlagTable table(Call call) {
        FlagTable made = call.env.find(FlagTable.class);
        return made != null ? made : call.env.state(FlagTable.class, () -> new FlagTable(call.env));
    }

    @Builtin("current_prolog_flag(?Flag, ?Value)")
    static Solutions currentFlag(Call call) {
        FlagTable table = table(call);
        Flags flags = table.flags;
        if (call.isVar(0)) {
            table.readOnly.forEach(table::complete);
            return Solutions.of(
                    flags.all().entrySet(), flag -> call.unifyAtom(0, flag.getKey()) && call.unify(1, flag.getValue()));
        }
        Qualified flag = flag(call);
        String name = call.m.symbols.text(flag.term());
        table.complete(name);
        Term value = name.equals("unknown")
                ? new Atom(flags.unknown(flag.module()))
                : flag.module().flags.getOrDefault(name, flags.get(name));
        if (value == null && call.isStrict()) {
            throw PrologError.domain("prolog_flag", call.term(0));
        }
        return Solutions.once(value != null && call.unify(1, value));
    }

    @Builtin("set_prolog_flag(+Flag, +Value)")
    static void setFlag(Call call) {
        call.bound(1);
        Qualified flag = flag(call);
        String name = call.m.symbols.text(flag.term());
        FlagTable table = table(call);
        Term old = table.untyped.contains(name) ? Atom.NIL : table.flags.get(name);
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
        if (name.equals("max_rational_size") && !call.isStrict()) {
            limitRationals(call, table.flags);
            return;
        }
        if (!call.isStrict() && old != null && isBoolean(old) && (value.isAtom("on") || value.isAtom("off"))) {
            value = new Atom(Boolean.toString(value.isAtom("on")));
        }
        if (choices != null) {
            if (!(value instanceof Atom atom && choices.contains(atom.name()))) {
                throw badValue(call, name);
            }
        } else if (old != null && isBoolean(old) && !isBoolean(value) && !NOT_ONLY_BOOLEAN.contains(name)) {
            throw call.isStrict() ? badValue(call, name) : PrologError.type("bool", value);
        } else if (old instanceof Int) {
            value = new Int(call.integerOf(call.m.evaluator.evaluate(call.arg(1))));
        }
        apply(call, name, value);
        Module module = flag.module();
        if (!value.equals(table.unchanging.getOrDefault(name, value))) {
            call.env.warn("the flag " + name + " has no effect; Hornbook always behaves as if it were "
                    + table.unchanging.get(name));
        }
        Load load = call.env.loader.current();
        boolean elsewhere = module != (load == null ? call.m.database.user : load.module)
                && call.m.hasFunctor(call.arg(0), Names.QUALIFIED);
        if (call.env.dialect == Dialect.SWI
                && (name.equals("unknown") ? !module.isUser() : elsewhere && ModuleFlags.DEFAULTS.containsKey(name))) {
            module.flags.put(name, value);
        } else {
            table.flags.set(name, value);
        }
    }

    /** The flag exists only while there is a limit, which is how programs ask for one. */
    private static void limitRationals(Call call, Flags flags) {
        if (call.term(1).isAtom("infinite")) {
            call.m.evaluator.rules.setMaxRationalBytes(Long.MAX_VALUE);
            flags.remove("max_rational_size");
        } else {
            call.m.evaluator.rules.setMaxRationalBytes(call.count(1));
            flags.set("max_rational_size", call.term(1));
        }
    }

    /** The name of the flag, and the module that it is about: the one that is named or being loaded, or else {@code user}. */
    private static Qualified flag(Call call) {
        Load load = call.env.loader.current();
        Qualified flag = call.clauses.strip(load == null ? call.m.database.user : load.module, call.arg(0));
        if (!Word.isAtom(flag.term())) {
            throw call.typeError("atom", flag.term());
        }
        return flag;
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
            case "float_underflow" -> rules.setFloatUnderflowIsError(value.isAtom("error"));
            case "max_rational_size_action" -> rules.setLargeRationalIsError(value.isAtom("error"));
            case "float_rounding" -> rules.setRounding(Rounding.of(value));
            case "stack_limit" -> {
                if (((Int) value).longValue() < 1 << 16) {
                    throw badValue(call, name);
                }
                call.m.program.setStackLimit(((Int) value).longValue());
            }
            case "allow_variable_name_as_functor",
                    "var_prefix",
                    "character_escapes",
                    "rational_syntax",
                    "allow_dot_in_atom" -> call.env.flags.switched = true;
            case "occurs_check" -> {
                call.m.database.setOccursCheck(!value.isAtom("false"), value.isAtom("error"));
                call.m.linkage().setOccursCheck(!value.isAtom("false"));
            }
            default -> {}
        }
    }

    /** Without making the table of all flags. */
    @Builtin("$flag_is_on(+Flag)")
    static boolean isOn(Call call) {
        return call.env.flags.isOn(call.name(0));
    }

    @Builtin("create_prolog_flag(+Flag, +Value, +Options)")
    static void createFlag(Call call) {
        String name = call.name(0);
        call.bound(1);
        FlagTable table = table(call);
        String type = "";
        boolean keep = false;
        boolean readOnly = false;
        for (Option option : Option.list(call, 2, "prolog_flag_option")) {
            switch (option.name()) {
                case "keep" -> keep = option.bool();
                case "type" ->
                    type = Objects.requireNonNullElse(Terms.name(call.m.transfer.toTerm(option.value())), "");
                case "access" ->
                    readOnly = option.oneOf("read_write", "read_only").equals("read_only");
                default -> {}
            }
        }
        boolean fresh = table.flags.get(name) == null;
        if ((fresh || !keep) && Set.of("atom", "term", "oneof").contains(type)) {
            table.untyped.add(name);
        }
        if (fresh) {
            table.flags.set(
                    name,
                    type.equals("float") && call.term(1) instanceof Int whole
                            ? new Real(whole.bigValue().doubleValue())
                            : call.term(1));
        } else if (!keep) {
            setFlag(call);
        }
        if (readOnly) {
            table.readOnly.add(name);
        }
    }
}
