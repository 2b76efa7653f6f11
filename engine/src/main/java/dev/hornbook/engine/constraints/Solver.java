package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** The integer constraint solver of one engine. Arguments are dereferenced words; each method propagates fully. */
public final class Solver {
    /** A constraint that failed and, if it is known, the domain that one of its variables had just before. */
    public record Failure(Term constraint, @Nullable Term variable, @Nullable Term domain) {}

    private static final int POLL_MASK = 255;

    private final Machine m;
    private final Store store;
    private final Expressions expressions;
    private final Sums sums;
    private final Functions functions;
    private final Relations relations;
    private final Notation notation;
    private boolean explaining;
    private @Nullable Failure failure;

    public Solver(Machine machine, Attributes attributes) {
        m = machine;
        store = new Store(machine, attributes);
        expressions = new Expressions(store);
        sums = new Sums(store);
        functions = new Functions(store);
        relations = new Relations(store);
        notation = new Notation(store);
    }

    /** Whether to keep the last failure, which costs time. */
    public void setExplaining(boolean on) {
        explaining = on;
        failure = null;
    }

    /** The failure since this was last asked, if there was one. */
    public @Nullable Failure takeFailure() {
        Failure last = failure;
        failure = null;
        return last;
    }

    /** The domain of a constrained variable, such as {@code 1..3\/5}; null for any other term. */
    public @Nullable Term domainOf(long term) {
        return store.find(m.deref(term)) == 0 ? null : m.transfer.toTerm(domain(term));
    }

    public long domain(long x) {
        return notation.write(store.domain(x));
    }

    /** The lower (0) or upper (1) bound. */
    public long end(long x, int side) {
        return store.end(x, side);
    }

    public long size(long x) {
        return store.word(store.domain(x).size());
    }

    /** Makes {@code truth} say whether a comparison holds. */
    public boolean compare(Comparison comparison, long left, long right, long truth) {
        long a = expressions.quickValue(left);
        long b = expressions.quickValue(right);
        if (truth == Agenda.YES) {
            if (a != Expressions.UNKNOWN && b != Expressions.UNKNOWN) {
                return comparison.holds(a, b);
            } else if (comparison == Comparison.EQUAL) {
                if (b != Expressions.UNKNOWN && Word.isVar(left)) {
                    return m.unify(left, Word.ofInt(b));
                } else if (a != Expressions.UNKNOWN && Word.isVar(right)) {
                    return m.unify(right, Word.ofInt(a));
                }
            }
        }
        try {
            store.emptied = Word.NONE;
            if (!post(comparison, left, right, b, truth)) {
                return explaining && explain(m.compound(comparison.symbol, left, right));
            }
            return propagate();
        } finally {
            store.reset();
        }
    }

    private boolean post(Comparison comparison, long left, long right, long rightValue, long truth) {
        if (comparison == Comparison.UNEQUAL && truth == Agenda.YES && rightValue != Expressions.UNKNOWN) {
            if (Word.isVar(left)) {
                return store.remove(left, Word.ofInt(rightValue));
            }
            long inner = expressions.function(left) == Kind.ABS ? m.argument(left, 0) : Names.NIL;
            if (rightValue >= 0
                    && rightValue < Store.HUGE
                    && m.hasFunctor(inner, Names.PAIR)
                    && Word.isVar(m.argument(inner, 0))
                    && Word.isVar(m.argument(inner, 1))) {
                long x = m.argument(inner, 0);
                long y = m.argument(inner, 1);
                store.watch(store.propagator(Kind.DISTANCE, x, y, Word.ofInt(rightValue), 0), Store.ON_VALUE, x, y);
                return true;
            }
        }
        // Answers list variables in the order in which they got domains, and a result comes after its operands.
        Expressions.Sum early = comparison == Comparison.EQUAL && Word.isCompound(right) && Word.isVar(left)
                ? expressions.parse(right)
                : null;
        Expressions.Sum sum =
                expressions.parse(m.deref(left)).add(early != null ? early : expressions.parse(right), Bound.of(-1));
        sum.constant = sum.constant.plus(comparison == Comparison.LESS ? 1 : 0);
        Kind kind = comparison == Comparison.EQUAL
                ? Kind.EQUAL
                : comparison == Comparison.UNEQUAL ? Kind.UNEQUAL : Kind.AT_MOST;
        return expressions.post(kind, sum, truth);
    }

    public boolean restrict(Words variables, long domain) {
        Domain allowed = notation.read(domain);
        try {
            for (long x : variables.toArray()) {
                store.check(x);
            }
            for (long x : variables.toArray()) {
                if (Word.isVar(m.deref(x))) {
                    store.state(m.deref(x));
                }
                if (!store.restrict(x, allowed)) {
                    return explaining && explain(m.compound("in", x, domain));
                }
            }
            return propagate();
        } finally {
            store.reset();
        }
    }

    /** The attribute hook: a variable with this state was bound to a value. */
    public boolean bound(long state, long value) {
        try {
            if (!store.inherit(Word.arguments(state), value)) {
                store.emptied = Word.NONE;
                return explaining
                        && explain(m.compound("in", value, notation.write(store.decode(Word.arguments(state)))));
            }
            return propagate();
        } finally {
            store.reset();
        }
    }

    /** One step of labelling: the variable is, or is not, an integer. */
    public boolean decide(long x, long value, boolean equal) {
        try {
            boolean possible = !equal
                    ? store.remove(x, value)
                    : Store.isSmall(value) ? store.fix(x, Word.intValue(value)) : store.equate(x, value);
            return possible && propagate();
        } finally {
            store.reset();
        }
    }

    /** Posts the propagator of that name, whose lists the library has checked. */
    public boolean post(String name, long a, long b, long c, long d) {
        try {
            switch (name) {
                case "in" ->
                    store.watch(
                            store.propagator(
                                    Kind.MEMBER,
                                    a,
                                    notation.read(b).isEmpty() ? b : notation.write(notation.read(b)),
                                    c,
                                    0),
                            Store.ON_DOMAIN,
                            a,
                            c);
                case "connective" ->
                    store.watch(store.propagator(Kind.CONNECTIVE, a, b, c, d), Store.ON_VALUE, a, b, c);
                case "element" -> {
                    long propagator = store.propagator(Kind.ELEMENT, a, b, c, 0);
                    store.watch(propagator, Store.ON_DOMAIN, a, c);
                    store.watch(propagator, Store.ON_DOMAIN, elements(b));
                }
                case "tuple" -> store.watch(store.propagator(Kind.TUPLE, a, b, 0, 0), Store.ON_DOMAIN, elements(a));
                case "signal" -> store.watch(store.propagator(Kind.SIGNAL, a, b, 0, 0), Store.ON_DOMAIN, elements(c));
                case "circuit" -> different(a, Kind.CIRCUIT);
                default -> different(a, name.equals("all_distinct") ? Kind.DISTINCT : Kind.DIFFERENT);
            }
            return propagate();
        } finally {
            store.reset();
        }
    }

    private void different(long list, Kind kind) {
        boolean strong = kind != Kind.DIFFERENT;
        long[] items = elements(list);
        long shared = m.compound("s", strong ? Agenda.YES : 0, list);
        for (int i = 0; i < items.length; i++) {
            store.watch(store.propagator(Kind.DIFFERENT, items[i], shared, Word.ofInt(i), 0), Store.ON_VALUE, items[i]);
        }
        if (strong) {
            store.watch(store.propagator(kind, list, 0, 0, 0), Store.ON_DOMAIN, items);
        }
    }

    private long[] elements(long list) {
        Words items = new Words();
        m.walk.elements(list, items);
        return items.toArray();
    }

    private boolean propagate() {
        int steps = 0;
        for (int p = store.agenda.take(); p != 0; p = store.agenda.take()) {
            if ((++steps & POLL_MASK) == 0) {
                m.checkStop();
            }
            store.emptied = Word.NONE;
            if (m.heap[p + Agenda.DEAD] == 0 && !run(p)) {
                return explaining && explain(notation.goal(p));
            }
        }
        return true;
    }

    private boolean run(int p) {
        Kind kind = store.agenda.kind(p);
        return switch (kind) {
            case EQUAL, UNEQUAL, AT_MOST -> sums.propagate(p, kind);
            case REIFIED -> sums.reified(p);
            case OFFSET, DISTANCE -> relations.apart(p, kind == Kind.DISTANCE);
            case MEMBER -> relations.member(p, notation.read(store.at(p + Agenda.B)));
            case CONNECTIVE -> relations.connective(p);
            case DIFFERENT -> relations.different(p);
            case DISTINCT -> new Matching(store, store.elements(p + Agenda.A)).filter();
            case CIRCUIT ->
                new Matching(store, store.elements(p + Agenda.A)).filter()
                        && Tour.isPossible(store, store.elements(p + Agenda.A));
            case SIGNAL -> {
                // Like every propagator it runs once when it is made, before anything has changed.
                int flag = p + (m.heap[p + Agenda.C] == 0 ? Agenda.C : Agenda.DEAD);
                m.assign(flag, Agenda.YES);
                yield flag == p + Agenda.C || m.unify(store.at(p + Agenda.A), Names.TRUE);
            }
            case ELEMENT -> relations.element(p);
            case TUPLE -> relations.tuple(p);
            default -> functions.propagate(p, kind);
        };
    }

    /** Keeps a failure. Always false. */
    private boolean explain(long goal) {
        long x = store.emptied;
        m.showNextPort();
        failure = x == Word.NONE
                ? new Failure(m.transfer.toTerm(goal), null, null)
                : new Failure(m.transfer.toTerm(goal), m.transfer.toTerm(x), m.transfer.toTerm(domain(x)));
        return false;
    }

    /** The propagators on a variable that still have work to do. */
    private Words live(long x) {
        Words live = new Words();
        int state = store.find(x);
        for (int list = Store.ON_DOMAIN; state != 0 && list >= Store.ON_VALUE; list--) {
            for (long propagator : store.elements(state + list).toArray()) {
                int p = Word.arguments(propagator);
                Kind kind = store.agenda.kind(p);
                boolean pair = kind == Kind.OFFSET || kind == Kind.DISTANCE;
                if (m.heap[p + Agenda.DEAD] == 0
                        && (kind != Kind.SIGNAL || Word.isVar(store.at(p + Agenda.A)))
                        && (!pair || (Word.isVar(store.at(p + Agenda.A)) && Word.isVar(store.at(p + Agenda.B))))) {
                    live.add(p);
                }
            }
        }
        return live;
    }

    public int degree(long x) {
        return live(store.check(x)).size();
    }

    /** The goals for a variable. Its propagators are retired so that each shows once, so the caller must backtrack. */
    public long takeGoals(long x) {
        Words goals = new Words();
        long[] live = live(x).toArray();
        if (!store.domain(x).equals(Domain.ALL) || (live.length == 0 && !shown(x))) {
            goals.add(m.compound("in", x, domain(x)));
        }
        for (long address : live) {
            int p = (int) address;
            int flag =
                    store.agenda.kind(p) == Kind.DIFFERENT ? Word.arguments(store.at(p + Agenda.B)) : p + Agenda.DEAD;
            if (m.heap[flag] == 0) {
                goals.add(notation.goal(p));
                m.assign(flag, Word.ofInt(2));
            }
        }
        return m.list(goals, Names.NIL);
    }

    /** Whether the variable is in a goal that was already taken. */
    private boolean shown(long x) {
        for (int list = Store.ON_VALUE; list <= Store.ON_DOMAIN; list++) {
            for (long propagator : store.elements(store.state(x) + list).toArray()) {
                if (m.heap[Word.arguments(propagator) + Agenda.DEAD] > Agenda.YES) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The variable of a list that a labelling option picks; the first element is a variable. */
    public long select(String option, long list) {
        long best = m.argument(list, 0);
        boolean bySize = option.startsWith("ff");
        boolean byDegree = option.equals("ffc");
        boolean byMin = option.equals("min");
        long fewest = bySize ? store.size(best) : 0;
        for (long rest = m.argument(list, 1); Word.isList(rest); rest = m.argument(rest, 1)) {
            long x = m.argument(rest, 0);
            if (Word.isVar(x)) {
                long size = bySize ? store.size(x) : 0;
                if (bySize
                        ? size < fewest || (byDegree && size == fewest && degree(x) > degree(best))
                        : byMin
                                ? store.low(x).isBelow(store.low(best))
                                : store.high(best).isBelow(store.high(x))) {
                    best = x;
                    fewest = size;
                }
            }
        }
        return best;
    }
}
