package dev.hornbook.engine.machine;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.TermOrder;
import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.TermTransfer;
import dev.hornbook.engine.store.TermWalk;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The registers of one PAM, and its parts. Only {@link #post} and {@link #requestStop} are for other threads. */
public final class Machine extends Stacks {
    /** The argument and temporary registers. */
    public long[] x = new long[64];

    /** The arguments of the built-in that is running. */
    public long[] arguments = new long[16];

    /** The choice point that was newest when the present procedure was called. */
    public int b0;

    /** As a clause of a static procedure starts: the set of clauses to try after it. */
    public long candidates;

    /** The goal that last ran something that can raise an error. */
    public long site;

    /** The atom of the module that called a contextual built-in. */
    public long context;

    public long inferences;

    /** A procedure entry that finds H above this calls {@link #interrupt}. One test thus serves all that can be due. */
    public volatile int limit;

    /** Whether attributed variables may exist. */
    public boolean coroutining;

    public final TermStore store = new TermStore(this);
    public final TermTransfer transfer = new TermTransfer(this);
    public final TermOrder order = new TermOrder(this);
    public final TermWalk walk = new TermWalk(this);
    public final CodeTable codes = new CodeTable(this);
    public final Bags bags = new Bags(this);
    public final Database database;
    public final Evaluator evaluator;
    public final MetaCall metaCall;
    public final Suspension suspension;
    public final Cleanups cleanups;
    public final Unwinder unwinder;
    public final Housekeeping housekeeping;
    public final Agent agent;

    /** Whatever holds symbols outside the stacks. */
    public final List<Roots> roots = new ArrayList<>();

    /** The newest choice point that wants to know when it is cut, or 0. */
    int guardTop;

    /** In SWI-Prolog the empty list is atomic, but no atom. */
    private final long reserved;

    private @Nullable Linkage linkage;
    private final Queue<Runnable> signals = new ConcurrentLinkedQueue<>();
    private volatile boolean stopRequested;

    /** {@code programLimit} bounds the bytes of clauses, and those of atoms and strings. */
    public Machine(Dialect dialect, long stackLimit, long programLimit) {
        super(stackLimit);
        database = new Database(symbols, dialect, programLimit);
        reserved = dialect == Dialect.SWI ? Names.NIL : Word.NONE;
        context = database.user.atom;
        order.setFloatsFirst(dialect == Dialect.ISO);
        evaluator = new Evaluator(this, new NumberRules(dialect));
        metaCall = new MetaCall(this);
        suspension = new Suspension(this);
        cleanups = new Cleanups(this);
        unwinder = new Unwinder(this);
        housekeeping = new Housekeeping(this, programLimit);
        agent = new Agent(this);
        roots.addAll(List.of(database, codes, bags));
    }

    public Linkage linkage() {
        return Objects.requireNonNull(linkage);
    }

    public void setLinkage(Linkage linker) {
        linkage = linker;
    }

    public Module contextModule() {
        return database.module(context);
    }

    public void requireRegisters(int count) {
        if (count > x.length) {
            x = Arrays.copyOf(x, count + 16);
        }
    }

    public void requireArguments(int count) {
        if (count > arguments.length) {
            arguments = Arrays.copyOf(arguments, count + 16);
        }
    }

    /** The newest choice point, as a word. */
    public long level() {
        return Word.ofInt(b);
    }

    /** Drops the choice points that are newer than a level. */
    public void cut(long level) {
        int choice = (int) Word.intValue(level);
        if (choice < b) {
            if (choice < guardTop) {
                cleanups.release(choice);
            }
            dropTo(choice);
        }
    }

    /** Disables one choice point. */
    public void softCut(long level) {
        int choice = (int) Word.intValue(level);
        if (choice == b) {
            popChoice();
        } else if (choice < b) {
            choices[choice] = cleanups.disabled;
            // Its frame may be gone by the time the collector looks.
            choices[choice - CHOICE_CP] = EventDescriptor.SUCCEEDED;
        }
    }

    public long qualify(long module, long term) {
        long word = deref(term);
        if (!hasFunctor(word, Names.QUALIFIED)) {
            return compound(Names.COLON, module, word);
        }
        // Only the innermost qualifier counts. The bound ends the walk along a cyclic term.
        for (int left = h;
                left > 0 && Word.isAtom(argument(word, 0)) && hasFunctor(argument(word, 1), Names.QUALIFIED);
                left--) {
            word = argument(word, 1);
        }
        return word;
    }

    /** As {@code atom/1}, for a dereferenced word. */
    public boolean isAtom(long word) {
        return Word.isAtom(word) && word != reserved;
    }

    public boolean isCallable(long word) {
        return Word.isCompound(word) || isAtom(word);
    }

    /** A type test or a comparison of terms. */
    public boolean holds(Test test, long first, long second) {
        long word = deref(first);
        return switch (test) {
            case VAR -> Word.isVar(word);
            case NONVAR -> !Word.isVar(word);
            case ATOM -> isAtom(word);
            case INTEGER -> Word.isInt(word) || evaluator.isBigInteger(word);
            case FLOAT -> Word.tag(word) == Word.FLOAT;
            case NUMBER -> evaluator.isNumber(word);
            case ATOMIC -> Word.isAtomic(word);
            case COMPOUND -> Word.isCompound(word);
            case CALLABLE -> isCallable(word);
            case IDENTICAL -> order.identical(word, second);
            case NOT_IDENTICAL -> !order.identical(word, second);
            case BEFORE, AFTER, NOT_AFTER, NOT_BEFORE -> test.holds(order.compare(word, second));
            default -> evaluator.compare(test, word, second);
        };
    }

    /**
     * Attends to signals, woken goals and memory. This is the only place where cells move.
     *
     * @param descriptor where to go on afterwards, with CP and E describing all that follows it
     * @param arity how many registers are live
     */
    public long interrupt(long descriptor, int arity) {
        checkStop();
        if (woken) {
            return suspension.suspend(descriptor, arity);
        }
        housekeeping.run(descriptor, arity);
        limit = agent.isNested() ? Integer.MAX_VALUE : housekeeping.collectAt;
        if (stopRequested || !signals.isEmpty()) {
            // A request from another thread crossed the assignment above.
            requestInterrupt();
        }
        return descriptor;
    }

    @Override
    public void requestInterrupt() {
        limit = -1;
    }

    /** Has the engine's thread run an action at the next safe moment. The action may throw a Prolog error. */
    public void post(Runnable signal) {
        signals.add(signal);
        requestInterrupt();
    }

    public void requestStop() {
        stopRequested = true;
        requestInterrupt();
    }

    public boolean isStopRequested() {
        return stopRequested;
    }

    /** For each step of a long walk over the stacks that changes nothing. Other signals wait, since they may allocate. */
    void pollStop(int step) {
        if ((step & 0xFFF) == 0 && stopRequested) {
            checkStop();
        }
    }

    /** Forgets requests that came too late for the query they were meant for. */
    public void clearStop() {
        stopRequested = false;
        unwinder.stops = 0;
    }

    @Override
    public void checkStop() {
        if (stopRequested) {
            stopRequested = false;
            unwinder.stops++;
            throw Unwinder.aborted();
        }
        for (Runnable signal = signals.poll(); signal != null; signal = signals.poll()) {
            signal.run();
        }
    }
}
