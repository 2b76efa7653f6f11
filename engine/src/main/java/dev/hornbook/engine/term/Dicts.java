package dev.hornbook.engine.term;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The form of a dict as a term: {@code '$dict'(Tag, Value1, Key1, Value2, Key2, ...)}, with the keys in standard order.
 * So two dicts unify when their tags, keys and values do. {@code Dict.Function} is read as {@code '$dot'(Dict, Function)}.
 */
public final class Dicts {
    public static final String NAME = "$dict";
    public static final String DOT = "$dot";

    /** Integers come before atoms. */
    public static final Comparator<Term> KEY_ORDER = new KeyOrder();

    private Dicts() {}

    public static boolean isDict(Term term) {
        return term instanceof Compound compound
                && compound.arity() % 2 == 1
                && compound.name().equals(NAME);
    }

    public static boolean isKey(Term term) {
        return term instanceof Atom
                || (term instanceof Int integer && integer.bigValue().bitLength() <= 60);
    }

    /** Each key must be an atom or a small integer. */
    public static Compound of(Term tag, Map<Term, Term> entries) {
        List<Term> keys = new ArrayList<>(entries.keySet());
        keys.sort(KEY_ORDER);
        List<Term> arguments = new ArrayList<>(List.of(tag));
        for (Term key : keys) {
            arguments.add(entries.get(key));
            arguments.add(key);
        }
        return new Compound(NAME, arguments);
    }

    /** The values of a dict by key, in order. */
    public static Map<Term, Term> entries(Term dict) {
        Map<Term, Term> entries = new LinkedHashMap<>();
        for (int i = 1; i < dict.arity(); i += 2) {
            entries.put(dict.arg(i + 1), dict.arg(i));
        }
        return entries;
    }

    private static final class KeyOrder implements Comparator<Term> {
        @Override
        public int compare(Term left, Term right) {
            if (left instanceof Int a && right instanceof Int b) {
                return Long.compare(a.longValue(), b.longValue());
            }
            return left instanceof Atom a && right instanceof Atom b
                    ? a.name().compareTo(b.name())
                    : left instanceof Int ? -1 : 1;
        }
    }
}
