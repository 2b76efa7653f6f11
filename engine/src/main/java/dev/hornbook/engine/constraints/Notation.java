package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.List;

/** Domains and propagators as the terms that users write. */
final class Notation {
    private static final int AND = 8;
    private static final int OR = 14;
    private static final int IMPLIES = 11;
    private static final int XOR = 6;

    private final Store store;
    private final Machine m;
    private final long range;
    private final long union;

    Notation(Store store) {
        this.store = store;
        m = store.m;
        range = store.pin("..");
        union = store.pin("\\/");
    }

    Domain read(long term) {
        if (!m.walk.isGround(term)) {
            throw PrologError.instantiation();
        }
        List<Domain.Interval> parts = new ArrayList<>();
        Words pending = new Words();
        pending.add(term);
        while (!pending.isEmpty()) {
            m.checkStop();
            long part = pending.pop();
            if (store.isInteger(part)) {
                parts.add(new Domain.Interval(store.bound(part), store.bound(part)));
            } else if (m.hasFunctor(part, Word.functor(union, 2))) {
                pending.add(m.argument(part, 0));
                pending.add(m.argument(part, 1));
            } else if (m.hasFunctor(part, Word.functor(range, 2))
                    && isBound(m.argument(part, 0))
                    && isBound(m.argument(part, 1))) {
                parts.addAll(Domain.of(store.bound(m.argument(part, 0)), store.bound(m.argument(part, 1)))
                        .intervals());
            } else {
                throw PrologError.domain("clpfd_domain", m.transfer.toTerm(term));
            }
        }
        return Domain.covering(parts);
    }

    private boolean isBound(long word) {
        return word == store.inf || word == store.sup || store.isInteger(word);
    }

    long write(Domain domain) {
        long term = Word.NONE;
        for (Domain.Interval part : domain.intervals()) {
            long low = store.word(part.low());
            long next = part.low().equals(part.high()) && !domain.isSingle()
                    ? low
                    : m.compound(range, low, store.word(part.high()));
            term = term == Word.NONE ? next : m.compound(union, term, next);
        }
        return term;
    }

    long goal(int p) {
        Kind kind = store.agenda.kind(p);
        long a = store.at(p + Agenda.A);
        long b = store.at(p + Agenda.B);
        long c = store.at(p + Agenda.C);
        long d = store.at(p + Agenda.D);
        String name = kind.symbol;
        return switch (kind) {
            case EQUAL, UNEQUAL, AT_MOST -> linear(kind, a, b, false);
            case REIFIED -> reifiedLinear(store.agenda.kind(p + Agenda.C), a, b, d);
            case OFFSET -> c < 0 ? m.compound(name, b, offset(a, -c)) : m.compound(name, a, offset(b, c));
            case DISTANCE -> m.compound(name, m.compound("abs", m.compound("-", a, b)), c);
            case MEMBER -> reified(m.compound(name, a, b), c);
            case CONNECTIVE -> connective((int) Word.intValue(d), a, b, c);
            case DIFFERENT -> m.compound(name, m.argument(b, 1));
            case SIGNAL -> b;
            case DISTINCT, CIRCUIT -> m.compound(name, a);
            case ELEMENT -> m.compound(name, a, b, c);
            case TUPLE -> m.compound(name, m.cons(a, Names.NIL), b);
            case ABS, NOT, MSB, LSB, POPCOUNT -> m.compound("#=", c, m.compound(name, a));
            case MIN, MAX, AND, OR, XOR -> m.compound("#=", c, m.compound(name, a, b));
            default ->
                m.compound(
                        "#=",
                        kind == Kind.TIMES && a == b ? m.compound("^", a, Word.ofInt(2)) : m.compound(name, a, b),
                        c);
        };
    }

    private long reifiedLinear(Kind kind, long terms, long constant, long truth) {
        if (truth == 0 && kind != Kind.AT_MOST) {
            return linear(kind == Kind.EQUAL ? Kind.UNEQUAL : Kind.EQUAL, terms, constant, false);
        }
        long goal = linear(kind, terms, constant, truth != Agenda.YES);
        if (kind == Kind.AT_MOST && truth == 0) {
            boolean atMost = m.hasFunctor(goal, m.symbols.functor("#=<", 2));
            return m.compound(atMost ? "#>" : "#<", m.argument(goal, 0), m.argument(goal, 1));
        }
        return reified(goal, truth);
    }

    private long reified(long goal, long truth) {
        return truth == Agenda.YES ? goal : m.compound("#<==>", goal, truth);
    }

    private long connective(int table, long a, long b, long truth) {
        return switch (table) {
            case AND -> m.compound("#<==>", m.compound("#/\\", a, b), truth);
            case OR -> m.compound("#<==>", m.compound("#\\/", a, b), truth);
            case IMPLIES -> reified(m.compound("#==>", a, b), truth);
            case XOR -> reified(b == Agenda.YES ? m.compound("#\\", a) : m.compound("#\\", a, b), truth);
            default -> reified(m.compound("#<==>", a, b), truth);
        };
    }

    private long offset(long side, long constant) {
        return side == Word.NONE ? constant : constant == 0 ? side : m.compound("+", side, constant);
    }

    private long linear(Kind kind, long terms, long constant, boolean reified) {
        long[] sides = {Word.NONE, Word.NONE};
        int[] counts = new int[2];
        Bound rest = store.bound(constant);
        boolean ground = m.walk.isGround(terms);
        for (int i = 0; i < Word.arity(m.functorOf(terms)); i += 2) {
            Bound factor = store.bound(m.argument(terms, i));
            long x = m.argument(terms, i + 1);
            if (Word.isVar(x) || ground) {
                int side = factor.signum() > 0 ? 0 : 1;
                long size = store.word(factor.max(factor.negate()));
                long term = size == Agenda.YES ? x : m.compound("*", size, x);
                sides[side] = counts[side]++ == 0 ? term : m.compound("+", sides[side], term);
            } else {
                rest = rest.minus(factor.times(store.low(x)));
            }
        }
        long right = store.word(rest);
        long left = store.word(rest.negate());
        if (counts[0] == 0) {
            return m.compound(kind == Kind.AT_MOST ? "#>=" : kind.symbol, sides[1], left);
        } else if (kind == Kind.AT_MOST
                && Word.isVar(sides[0])
                && (counts[1] == 0 ? reified : right == 0 && Word.isVar(sides[1]))) {
            return m.compound("#>=", offset(sides[1], right), sides[0]);
        } else if (kind == Kind.AT_MOST && counts[1] > 1 && rest.signum() < 0) {
            return m.compound("#=<", offset(sides[0], left), sides[1]);
        } else if (kind == Kind.EQUAL && counts[1] > 0 && !reified) {
            if (rest.signum() < 0) {
                return m.compound("#=", offset(sides[0], left), sides[1]);
            } else if (Word.isVar(sides[0]) && (right == 0 || counts[1] == 1)) {
                return m.compound("#=", offset(sides[1], right), sides[0]);
            }
        }
        return m.compound(kind.symbol, sides[0], offset(sides[1], right));
    }
}
