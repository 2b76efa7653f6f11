package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Term;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of the Prolog flags, and what they mean for reading and writing. */
public final class Flags {
    public final Dialect dialect;

    /** What {@code char_conversion/2} has set, by code point. */
    public final Map<Integer, Integer> charConversion = new HashMap<>();

    /** Whether a flag has been set that may change the syntax. */
    public boolean switched;

    private final Map<String, Term> values = new LinkedHashMap<>();

    public Flags(Dialect dialect) {
        this.dialect = dialect;
        set("double_quotes", new Atom(dialect == Dialect.SWI ? "string" : "codes"));
        set("back_quotes", new Atom(dialect == Dialect.ISO ? "error" : "codes"));
        set("var_prefix", new Atom("false"));
        set("character_escapes", Atom.TRUE);
        if (dialect != Dialect.ISO) {
            set("rational_syntax", new Atom("compatibility"));
        }
        set("unknown", new Atom(dialect == Dialect.EDINBURGH ? "fail" : "error"));
    }

    public @Nullable Term get(String name) {
        return values.get(name);
    }

    /** The value as text, or the empty string if the flag does not exist. */
    public String text(String name) {
        Term value = values.get(name);
        return value == null ? "" : value.toString();
    }

    public boolean isOn(String name) {
        return text(name).equals("true") || text(name).equals("on");
    }

    /** Stores a value without checking it. */
    public void set(String name, Term value) {
        values.put(name, value);
    }

    public void remove(String name) {
        values.remove(name);
    }

    public Map<String, Term> all() {
        return new LinkedHashMap<>(values);
    }

    /** The present values of the flags that a file sets only for itself and for what it loads. */
    Map<String, Term> ofFile() {
        Atom off = new Atom("false");
        return Map.of(
                "optimise", values.getOrDefault("optimise", off),
                "xref", values.getOrDefault("xref", off),
                "generate_debug_info", values.getOrDefault("generate_debug_info", Atom.TRUE));
    }

    /** Takes back what {@link #ofFile} gave. A flag that nobody has asked for yet stays without a value. */
    void restore(Map<String, Term> earlier) {
        for (Map.Entry<String, Term> flag : earlier.entrySet()) {
            values.replace(flag.getKey(), flag.getValue());
        }
    }

    public ReadOptions readOptions(Module module) {
        Map<Integer, Integer> conversion =
                charConversion.isEmpty() || !isOn("char_conversion") ? Map.of() : charConversion;
        ReadOptions options = new ReadOptions(
                dialect, module.operators, text(module, "double_quotes"), text(module, "back_quotes"), conversion);
        return !switched
                ? options
                : options.with(ReadOptions.Switch.VARIABLE_AS_FUNCTOR, isOn("allow_variable_name_as_functor"))
                        .with(
                                ReadOptions.Switch.VARIABLE_PREFIX,
                                text(module, "var_prefix").equals("true"))
                        .with(
                                ReadOptions.Switch.NO_ESCAPES,
                                text(module, "character_escapes").equals("false"))
                        .with(ReadOptions.Switch.NATURAL_RATIONALS, hasNaturalRationals(module))
                        .with(ReadOptions.Switch.DOTTED_ATOMS, isOn("allow_dot_in_atom"));
    }

    /** The value of a flag that belongs to a module. */
    public String text(Module module, String name) {
        Term own = module.flags.get(name);
        return own != null ? own.toString() : text(name);
    }

    /** What a call of an unknown procedure does: as the nearest module says that has a value of its own. */
    public String unknown(Module module) {
        for (Module scope : module.scopes()) {
            if (scope.flags.containsKey("unknown")) {
                return text(scope, "unknown");
            }
        }
        return text("unknown");
    }

    /** As {@code write/1} and {@code writeq/1} start out. */
    public WriteOptions writeOptions(Module module) {
        WriteOptions options = WriteOptions.of(dialect, module.operators);
        return switched ? options.withDottedAtoms(isOn("allow_dot_in_atom")) : options;
    }

    /** As {@code write_term/2} without options, which also follows the module's syntax of fractions. */
    public WriteOptions termOptions(Module module) {
        return switched ? writeOptions(module).withNaturalRationals(hasNaturalRationals(module)) : writeOptions(module);
    }

    private boolean hasNaturalRationals(Module module) {
        return text(module, "rational_syntax").equals("natural");
    }
}
