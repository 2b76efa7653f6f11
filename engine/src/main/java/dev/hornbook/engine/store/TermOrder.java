package dev.hornbook.engine.store;

import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.util.HashSet;
import java.util.Set;

/** The standard order of terms: variables, numbers, handles, strings, atoms, compound terms. */
public final class TermOrder {
    private static final int VARIABLE = 0;
    private static final int NUMBER = 1;
    private static final int HANDLE = 2;
    private static final int ATOM = 4;
    private static final int STRING = 3;
    private static final int COMPOUND = 5;

    private final Heap m;
    private final IntStack pending = new IntStack();
    private boolean floatsFirst;
    private boolean listsAsInSwi;

    public TermOrder(Heap heap) {
        this.m = heap;
    }

    /** In ISO Prolog every float precedes every integer; otherwise numbers compare by value. */
    public void setFloatsFirst(boolean floatsFirst) {
        this.floatsFirst = floatsFirst;
    }

    /** In SWI-Prolog {@code []} precedes every atom, and a list cell sorts by the name that it has there. */
    public void setListsAsInSwi(boolean on) {
        listsAsInSwi = on;
    }

    public boolean identical(long left, long right) {
        long a = m.deref(left);
        long b = m.deref(right);
        return a == b
                || (Word.tag(a) == Word.tag(b)
                        && (Word.isCompound(a) ? compareCompounds(a, b) == 0 : m.sameValue(a, b)));
    }

    /** Negative, zero or positive. */
    public int compare(long left, long right) {
        long a = m.deref(left);
        long b = m.deref(right);
        if (Word.isInt(a | b)) {
            return Long.compare(a, b);
        }
        return Word.isCompound(a) && Word.isCompound(b) ? compareCompounds(a, b) : compareSimple(a, b);
    }

    private int compareCompounds(long left, long right) {
        long[] cells = m.heap;
        long a = left;
        long b = right;
        int p = 0;
        int q = 0;
        int remaining = 0;
        int budget = m.h;
        Set<Long> seen = null;
        pending.clear();
        while (true) {
            if (a != b) {
                if (Word.isCompound(a) && Word.isCompound(b)) {
                    long functor = Word.functorOf(cells, a);
                    if (functor != Word.functorOf(cells, b)) {
                        return compareFunctors(functor, Word.functorOf(cells, b));
                    }
                    if (--budget < 0 && seen == null) {
                        seen = new HashSet<>();
                    }
                    if (seen == null || seen.add(Heap.pair(a, b))) {
                        if (remaining > 0) {
                            pending.push(p, q, remaining);
                        }
                        p = Word.arguments(a);
                        q = Word.arguments(b);
                        remaining = Word.arity(functor);
                    }
                } else {
                    int order = Word.isInt(a | b) ? Long.compare(a, b) : compareSimple(a, b);
                    if (order != 0) {
                        return order;
                    }
                }
            }
            if (remaining == 0) {
                if (pending.isEmpty()) {
                    return 0;
                }
                remaining = pending.pop();
                q = pending.pop();
                p = pending.pop();
            }
            remaining--;
            a = m.deref(cells[p++]);
            b = m.deref(cells[q++]);
        }
    }

    private int compareFunctors(long a, long b) {
        int order = Integer.compare(Word.arity(a), Word.arity(b));
        if (order == 0 && listsAsInSwi && (a == Names.CONS || b == Names.CONS)) {
            boolean cellFirst = compareText("[|]", m.symbols.text(Word.name(a == Names.CONS ? b : a))) <= 0;
            return cellFirst == (a == Names.CONS) ? -1 : 1;
        }
        return order != 0 ? order : compareAtoms(Word.name(a), Word.name(b));
    }

    private int compareAtoms(long a, long b) {
        if (listsAsInSwi && (a == Names.NIL || b == Names.NIL)) {
            return a == Names.NIL ? -1 : 1;
        }
        long first = m.symbols.prefix(a);
        long second = m.symbols.prefix(b);
        return first != second
                ? Long.compareUnsigned(first, second)
                : compareText(m.symbols.text(a), m.symbols.text(b));
    }

    private int compareSimple(long a, long b) {
        if (a == b) {
            return 0;
        }
        if (Word.isAtom(a) && Word.isAtom(b)) {
            return compareAtoms(a, b);
        }
        int rank = rank(a);
        if (rank != rank(b)) {
            return rank - rank(b);
        }
        return switch (rank) {
            case VARIABLE -> Integer.compare(Word.address(a), Word.address(b));
            case NUMBER -> compareNumbers(m.value(a), m.value(b));
            case STRING -> compareText(((Str) m.value(a)).text(), ((Str) m.value(b)).text());
            default ->
                m.value(a).equals(m.value(b))
                        ? 0
                        : m.value(a).hashCode() < m.value(b).hashCode() ? -1 : 1;
        };
    }

    private int compareNumbers(Term a, Term b) {
        int byType = Boolean.compare(b instanceof Real, a instanceof Real);
        int order = byType != 0 && floatsFirst ? byType : Numbers.compare(a, b);
        if (order == Numbers.UNORDERED) {
            return Boolean.compare(isNan(b), isNan(a));
        } else if (order == 0 && a instanceof Real x && b instanceof Real y) {
            return Double.compare(x.value(), y.value());
        }
        return order != 0 ? order : byType;
    }

    private static boolean isNan(Term number) {
        return number instanceof Real real && Double.isNaN(real.value());
    }

    private int rank(long word) {
        return switch (Word.tag(word)) {
            case Word.REF -> VARIABLE;
            case Word.INT, Word.FLOAT -> NUMBER;
            case Word.ATOM -> ATOM;
            case Word.BLOB ->
                m.value(word) instanceof Str ? STRING : m.value(word).isNumber() ? NUMBER : HANDLE;
            default -> COMPOUND;
        };
    }

    /** By code point, which differs from Java's order of chars for surrogates. */
    public static int compareText(String a, String b) {
        int length = Math.min(a.length(), b.length());
        for (int i = 0; i < length; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return a.codePointAt(i) - b.codePointAt(i);
            }
        }
        return a.length() - b.length();
    }
}
