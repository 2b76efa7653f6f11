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

    private final Map<String, Term> values = new LinkedHashMap<>();

    public Flags(Dialect dialect) {
        this.dialect = dialect;
        set("double_quotes", new Atom(dialect == Dialect.SWI ? "string" : "codes"));
        set("back_quotes", new Atom(dialect == Dialect.ISO ? "error" : "codes"));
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

    public Map<String, Term> all() {
        return new LinkedHashMap<>(values);
    }

    public ReadOptions readOptions(Module module) {
        Map<Integer, Integer> conversion =
                charConversion.isEmpty() || !isOn("char_conversion") ? Map.of() : charConversion;
        return new ReadOptions(dialect, module.operators, text("double_quotes"), text("back_quotes"), conversion);
    }

    /** As {@code write_term/2} without options. */
    public WriteOptions writeOptions(Module module) {
        return WriteOptions.of(dialect, module.operators);
    }
}
