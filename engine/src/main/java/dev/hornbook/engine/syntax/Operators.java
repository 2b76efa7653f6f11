package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A mutable operator table. Threads may share one only while none of them defines an operator. */
public final class Operators {
    private static final int PREFIX = 0;
    private static final int INFIX = 1;
    private static final int POSTFIX = 2;

    private final Dialect dialect;
    private final @Nullable Operators parent;
    // An entry of priority 0 hides the parent's definition.
    private final Map<String, @Nullable Operator[]> table = new LinkedHashMap<>();

    private Operators(Dialect dialect, @Nullable Operators parent) {
        this.dialect = dialect;
        this.parent = parent;
    }

    /** A fresh table with the operators that a dialect starts with. */
    public static Operators standard(Dialect dialect) {
        Operators table = new Operators(dialect, null);
        table.put(1200, "xfx", ":-", "-->");
        table.put(1200, "fx", ":-", "?-");
        table.put(1105, "xfy", "|");
        table.put(1100, "xfy", ";");
        table.put(1050, "xfy", "->");
        table.put(1000, "xfy", ",");
        table.put(900, "fy", "\\+");
        table.put(700, "xfx", "=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=..", "is");
        table.put(700, "xfx", "=:=", "=\\=", "<", ">", "=<", ">=");
        table.put(500, "yfx", "+", "-", "/\\", "\\/");
        table.put(400, "yfx", "*", "/", "//", "rem", "mod", "div", "<<", ">>");
        table.put(200, "xfx", "**");
        table.put(600, "xfy", ":");
        table.put(200, "xfy", "^");
        table.put(200, "fy", "-", "+", "\\");
        if (dialect != Dialect.ISO) {
            table.put(1200, "xfx", "=>");
            table.put(1150, "fx", "dynamic", "discontiguous", "initialization", "meta_predicate", "multifile");
            table.put(1150, "fx", "module_transparent", "public", "volatile", "table");
            table.put(1150, "fx", "thread_local", "thread_initialization");
            table.put(1050, "xfy", "*->");
            table.put(800, "xfx", ":=");
            table.put(700, "xfx", "=@=", "\\=@=", "as", ">:<", ":<");
            table.put(400, "yfx", "xor", "rdiv");
            table.put(1, "fx", "$");
        }
        if (dialect == Dialect.EDINBURGH) {
            table.put(1200, "xfx", "<-");
            table.put(1200, "fx", "<-");
            table.put(700, "xfx", "/=");
            table.put(100, "xfy", ".");
        }
        return table;
    }

    /** A local table that falls back to this one, also for what is defined here later. */
    public Operators child() {
        return new Operators(dialect, this);
    }

    /** Does what {@code op/3} does for one name, with its errors. Priority 0 removes the definition. */
    public void define(int priority, String type, String name) {
        if (priority < 0 || priority > 1200) {
            throw PrologError.domain("operator_priority", new Int(priority));
        }
        int position = position(type);
        if (name.equals(",")) {
            throw PrologError.permission("modify", "operator", new Atom(name));
        }
        boolean badBar = name.equals("|") && (position != INFIX || (priority > 0 && priority < 1001));
        boolean clash = dialect == Dialect.ISO
                && priority > 0
                && position != PREFIX
                && find(name, position == INFIX ? POSTFIX : INFIX) != null;
        boolean badBlock = (name.equals("[]") || name.equals("{}")) && (dialect == Dialect.ISO || position != POSTFIX);
        if (badBar || clash || badBlock) {
            throw PrologError.permission("create", "operator", new Atom(name));
        }
        put(priority, type, name);
    }

    /** Every definition in force, the inherited ones included. */
    public List<Operator> all() {
        Set<String> names = new LinkedHashSet<>();
        for (Operators level = this; level != null; level = level.parent) {
            names.addAll(level.table.keySet());
        }
        List<Operator> all = new ArrayList<>();
        for (String name : names) {
            all.addAll(named(name));
        }
        return all;
    }

    /** The definitions of one name that are in force. */
    public List<Operator> named(String name) {
        List<Operator> found = new ArrayList<>(2);
        for (int position = PREFIX; position <= POSTFIX; position++) {
            Operator operator = find(name, position);
            if (operator != null) {
                found.add(operator);
            }
        }
        return found;
    }

    public @Nullable Operator prefix(String name) {
        return find(name, PREFIX);
    }

    public @Nullable Operator infix(String name) {
        return find(name, INFIX);
    }

    public @Nullable Operator postfix(String name) {
        return find(name, POSTFIX);
    }

    public boolean isOperator(String name) {
        return infix(name) != null || prefix(name) != null || postfix(name) != null;
    }

    private @Nullable Operator find(String name, int position) {
        for (Operators level = this; level != null; level = level.parent) {
            @Nullable Operator[] entry = level.table.get(name);
            Operator operator = entry == null ? null : entry[position];
            if (operator != null) {
                return operator.priority() == 0 ? null : operator;
            }
        }
        return null;
    }

    private void put(int priority, String type, String... names) {
        for (String name : names) {
            @Nullable Operator[] entry = table.get(name);
            if (entry == null) {
                entry = new Operator[3];
                table.put(name, entry);
            }
            entry[position(type)] = new Operator(name, type, priority);
        }
    }

    private static int position(String type) {
        return switch (type) {
            case "fx", "fy" -> PREFIX;
            case "xfx", "xfy", "yfx" -> INFIX;
            case "xf", "yf" -> POSTFIX;
            default -> throw PrologError.domain("operator_specifier", new Atom(type));
        };
    }
}
