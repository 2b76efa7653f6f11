package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Catch and throw. A {@code catch/3} is a choice point. It is active until its goal exits, which binds a variable, so
 * that backtracking into the goal makes it active again.
 */
public final class Unwinder implements Roots {
    /** The ball of Stop and {@code abort/0}. Nothing catches it. */
    private static final String ABORTED = "$aborted";

    /** The words that the choice point of {@code catch/3} saves. */
    public static final int CATCHER = 0;

    public static final int RECOVERY = 1;
    public static final int EXITED = 2;
    public static final int BAGS = 3;
    public static final int MODULE = 4;

    private final Machine m;
    private final long catching;
    private final long exited;

    private @Nullable Term javaBall;
    private @Nullable StoredTerm storedBall;
    private Backtrace backtrace = Backtrace.EMPTY;
    private boolean inHook;
    private final long hook;

    Unwinder(Machine machine) {
        this.m = machine;
        catching = machine.program.controls.catching;
        exited = machine.program.controls.catchExited;
        hook = Word.functor(machine.symbols.pin(machine.symbols.atom("prolog_exception_hook")), 4);
    }

    public static PrologError aborted() {
        return new PrologError(new Atom(ABORTED));
    }

    public static boolean isAborted(PrologError error) {
        return error.ball().isAtom(ABORTED);
    }

    /** The error with its context filled in, if that was still open. */
    public static PrologError inContext(PrologError error, Indicator culprit) {
        // Programs print these terms, and SWI-Prolog leaves the module out for these culprits.
        String name = culprit.name();
        boolean syntax = error.ball().is("error", 2) && error.ball().arg(0).is("syntax_error", 1);
        boolean bare =
                switch (name) {
                    case "length", "keysort", "arg", "char_type" -> true;
                    case "number_codes", "number_chars" -> syntax;
                    default -> false;
                };
        return inContext(error, culprit, !bare);
    }

    /** The same for the error of an evaluable. The faults of floats are left to the predicate that evaluates. */
    static PrologError inFunction(PrologError error, Indicator function) {
        Term formal = error.ball().is("error", 2) ? error.ball().arg(0) : error.ball();
        return formal.is("evaluation_error", 1) && !formal.arg(0).isAtom("zero_divisor")
                ? error
                : inContext(error, function, false);
    }

    private static PrologError inContext(PrologError error, Indicator culprit, boolean qualified) {
        Term ball = error.ball();
        if (!ball.is("error", 2) || culprit.name().startsWith("$")) {
            return error;
        }
        Term context = ball.arg(1);
        boolean withMessage = context.is("context", 2) && PrologError.isOpen(context.arg(0));
        if (!withMessage && !PrologError.isOpen(context)) {
            return error;
        }
        Term predicate = qualified ? new Compound(":", new Atom("system"), culprit.toTerm()) : culprit.toTerm();
        Term message = withMessage ? context.arg(1) : new Var("_", Long.MIN_VALUE + 1);
        return new PrologError(new Compound("error", ball.arg(0), new Compound("context", predicate, message)));
    }

    /**
     * Returns the descriptor that raises the error of a procedure that was entered through its Client, not run in place. That spares
     * Java throwing it a second time.
     */
    public long raiseFrom(Procedure procedure, PrologError error) {
        noteEntry(procedure.indicator);
        return schedule(inContext(error, procedure.indicator));
    }

    /** Forgets the site unless it is a call of this predicate. */
    public void noteEntry(Indicator called) {
        Point point = m.codes.point(m.site);
        if (point == null
                || point.goal == null
                || !(point.goal.equals(called) || point.goal.name().equals("call"))) {
            m.site = 0;
        }
    }

    /** Where the last {@code error(_, _)} or Stop was raised. */
    public Backtrace backtrace() {
        return backtrace;
    }

    /** Runs {@code catch/3}. */
    public long callCatching(long goal, long catcher, long recovery) {
        long hasExited = m.newVariable();
        m.pushChoice(catching, 5);
        m.save(CATCHER, catcher);
        m.save(RECOVERY, recovery);
        m.save(EXITED, hasExited);
        m.save(BAGS, Word.ofInt(m.bags.depth()));
        m.save(MODULE, m.context);
        m.allocateNative(1, exited);
        m.setSlot(1, hasExited);
        return m.metaCall.call(goal, m.contextModule(), 0);
    }

    /** Runs {@code throw/1}. A ball that is passed on after a clean-up keeps its backtrace. */
    public long raise(long ball, boolean isNew) {
        long word = m.deref(ball);
        javaBall = Word.isAtom(word) ? m.transfer.toTerm(word) : null;
        storedBall = m.store.store(word, true);
        if (isNew) {
            Consumer<Term> observer = m.program.supervision.observer;
            backtrace = m.hasFunctor(word, Names.ERROR_2) ? Backtrace.capture(m, false) : Backtrace.EMPTY;
            if (observer != null) {
                observer.accept(m.transfer.toTerm(word));
            }
        }
        return isNew ? unwindNew() : unwind();
    }

    /** Unwinds for a new ball, which the program's {@code prolog_exception_hook/4} may replace first. */
    long unwindNew() {
        Procedure defined = m.database.user.defined(hook);
        boolean spared = javaBall != null
                && (javaBall.isAtom(ABORTED)
                        || (javaBall.is("error", 2) && javaBall.arg(0).is("resource_error", 1)));
        if (defined != null && defined.clauses.size() > 0 && !inHook && !spared) {
            Backtrace place = backtrace;
            long goal = m.compound("$exception_hook", ball());
            inHook = true;
            try {
                m.agent.once(goal, m.database.user);
            } catch (PrologError replacement) {
                javaBall = replacement.ball();
                storedBall = null;
            } finally {
                inHook = false;
            }
            backtrace = place;
        }
        return unwind();
    }

    /** Returns the descriptor that raises an error from Java. The stacks may be too full to build it yet. */
    long schedule(
            PrologError
                    raised) { // A read or a query that was interrupted fails with an error of its own, which no program
        // may see.
        PrologError error = m.strand.cause(raised);
        Point point = m.codes.point(m.site);
        boolean stop = isAborted(error);
        boolean anywhere =
                stop || (error.ball().is("error", 2) && error.ball().arg(0).is("resource_error", 1));
        PrologError placed = point == null || point.goal == null || anywhere ? error : inContext(error, point.goal);
        javaBall = placed.ball();
        storedBall = null;
        backtrace = Backtrace.capture(m, anywhere);
        Consumer<Term> observer = m.program.supervision.observer;
        if (observer != null) {
            observer.accept(javaBall);
        }
        return m.program.controls.raising;
    }

    PrologError uncaught() {
        return new PrologError(javaBall != null ? javaBall : m.transfer.toTerm(ball()));
    }

    long leave() {
        long hasExited = m.deref(m.slot(1));
        m.deallocate();
        if (m.alternative() == catching && m.saved(EXITED) == hasExited) {
            m.popChoice();
        } else if (Word.isVar(hasExited)) {
            m.bind(hasExited, Names.TRUE);
        }
        return m.cp;
    }

    long unwind() {
        boolean catchable = javaBall == null || !javaBall.isAtom(ABORTED);
        while (m.alternative() != EventDescriptor.FAILED) {
            if (m.b == m.guardTop) {
                if (m.cleanups.hasHandler(m.b) && m.strand.runsHandlers()) {
                    m.restore();
                    return m.cleanups.finish(m.compound("exception", ball()));
                }
                m.cleanups.popGuarded();
            } else if (m.alternative() == catching && catchable && Word.isVar(m.deref(m.saved(EXITED))) && matches()) {
                long recovery = m.saved(RECOVERY);
                m.context = m.saved(MODULE);
                m.bags.truncate((int) Word.intValue(m.saved(BAGS)));
                m.popChoice();
                m.housekeeping.afterUnwinding();
                m.requestInterrupt();
                return m.metaCall.call(recovery, m.contextModule(), 0);
            } else if (!catchable) {
                m.dropTo(Math.max(m.guardTop, m.agent.floor));
            } else {
                LongSupplier detour = m.program.supervision.detour;
                long elsewhere = detour == null ? 0 : askDebugger(detour);
                if (elsewhere != 0) {
                    return elsewhere;
                }
                m.popChoice();
            }
        }
        return EventDescriptor.THROWN;
    }

    /** Goals that the debugger runs meanwhile may raise exceptions of their own. */
    private long askDebugger(LongSupplier debugger) {
        Term term = javaBall;
        StoredTerm stored = storedBall;
        Backtrace place = backtrace;
        long elsewhere = debugger.getAsLong();
        javaBall = term;
        storedBall = stored;
        backtrace = place;
        return elsewhere;
    }

    private boolean matches() {
        m.restore();
        if (m.unify(m.saved(CATCHER), ball())) {
            return true;
        }
        m.restore();
        return false;
    }

    private long ball() {
        return storedBall != null ? m.store.load(storedBall) : m.transfer.toWord(Objects.requireNonNull(javaBall));
    }

    @Override
    public void markSymbols(Symbols symbols) {
        if (storedBall != null) {
            storedBall.markSymbols(symbols);
        }
    }
}
