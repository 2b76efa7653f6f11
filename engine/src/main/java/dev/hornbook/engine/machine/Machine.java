package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.code.Linkage;
import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseCursor;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.TermOrder;
import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.TermTransfer;
import dev.hornbook.engine.store.TermWalk;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Dialect;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The registers, stacks and global variables of one query, engine or thread. It extends its stacks, rather than having
 * them, so that compiled code reaches every register with one load.
 */
public final class Machine extends Stacks {
    /** The global variable in which a debug run keeps the running call. */
    public static final int DEBUGGED_CALL = 0;

    /** The global variable that is true while signals have to wait. Backtracking and exceptions reset it. */
    private static final int SHIELD = 1;

    /** The global variable that lists what the present answer rests on that is not known to be true. */
    public static final int DELAYS = 2;

    static final int OWN_GLOBALS = 4;

    /** About what a machine takes beside the contents of its stacks. */
    private static final int OVERHEAD_CELLS = 1 << 10;

    /** The argument and temporary registers. */
    public long[] x = new long[32];

    /** The arguments of the built-in that is running. */
    public long[] arguments = new long[16];

    /** The choice point that was newest when the present procedure was called. */
    public int b0;

    /** As a clause of a static procedure starts: the set of clauses to try after it. */
    public long candidates;

    /** For native code: H and TR for a choice point that is not pushed yet, and the boundary without it. TR counts in bytes. */
    public int markedH;

    public long markedTr;
    public long outerBoundary;

    /** What native code asks of Java, where it goes on afterwards, and its three scratch registers meanwhile. */
    public long request;

    public long resumeAt;
    public long heldA;
    public long heldC;
    public long heldD;

    /** A word that native code keeps while it unifies, which may take a request. */
    public long kept;

    /** The clause that native code has found for {@code retract/1}. */
    public @Nullable Clause found;

    /** The goal that last ran something that can raise an error. */
    public long site;

    /** The atom of the module that called a contextual built-in. */
    public long context;

    public long inferences;

    /** Once there are more inferences than this, the next procedure entry runs {@link #whenOverLimit}. */
    private long inferenceLimit = Long.MAX_VALUE;

    private @Nullable Runnable whenOverLimit;

    /** A procedure entry that finds H above this calls {@link #interrupt}. One test thus serves all that can be due. */
    public volatile int limit;

    /** What the limit is while nothing is due. */
    private int calmLimit;

    /** Whether more is due than the goals that bindings have woken. */
    private volatile boolean attention;

    /** Whether a built-in that could not run in place is among the woken goals. */
    boolean deferring;

    /** Whether {@code call_residue_vars/2} wants to hear of changed attributes. */
    boolean logsAttributes;

    private final long[] closedBuffer = new long[PortLayout.PORTS_END + 1];

    /** Where native code records the quiet ports of a debug run, as {@link PortLayout} says. */
    public long[] portBuffer = closedBuffer;

    /** What the built-ins keep for this machine. */
    public @Nullable Object call;

    public final TermStore store = new TermStore(this);
    public final TermTransfer transfer = new TermTransfer(this);
    public final TermOrder order = new TermOrder(this);
    public final TermWalk walk = new TermWalk(this);
    /** For the call of a table that is finding its next clause. */
    public final ClauseCursor cursor = new ClauseCursor();

    public final CodeTable codes;
    public final Bags bags = new Bags(this);
    public final Database database;
    public final Evaluator evaluator;
    public final MetaCall metaCall;
    public final Suspension suspension;
    public final Cleanups cleanups;
    public final Unwinder unwinder;
    public final Housekeeping housekeeping;
    public final Agent agent;

    /** Those of the thread or engine that it works for. */
    public final Privates privates;

    /** The thread that runs it, or ran it last. */
    public Strand strand;

    @Nullable
    Undos undos;

    long parkedCells;

    /** Where it goes on after the last interrupt, during which other machines may run. */
    long interrupted;

    /** The newest choice point that wants to know when it is cut, or 0. */
    int guardTop;

    /** Whether a level that a frame holds may be that of a choice point which is gone. */
    private boolean staleLevels;

    /** In SWI-Prolog the empty list is atomic, but no atom. */
    private final long reserved;

    Machine(SharedProgram program, Privates privates, Strand strand, boolean large) {
        super(program, large ? 1 << 17 : 1 << 6);
        this.privates = privates;
        this.strand = strand;
        database = program.database;
        codes = program.codes;
        Dialect dialect = program.rules.dialect();
        reserved = dialect == Dialect.SWI ? Names.NIL : Word.NONE;
        context = database.user.atom;
        order.setFloatsFirst(dialect == Dialect.ISO);
        order.setListsAsInSwi(dialect == Dialect.SWI);
        requireGlobal(UNDOS);
        globals[UNDOS] = Word.ofInt(0);
        globals[DELAYS] = Names.NIL;
        globals[DEBUGGED_CALL] = Names.NIL;
        globals[SHIELD] = Names.FALSE;
        evaluator = new Evaluator(this);
        metaCall = new MetaCall(this);
        suspension = new Suspension(this);
        cleanups = new Cleanups(this);
        unwinder = new Unwinder(this);
        housekeeping = new Housekeeping(this, large);
        agent = new Agent(this);
    }

    /** Adds those that another machine has made for this one. */
    public void countInferences(long more) {
        inferences += more;
    }

    /** Counts a call. */
    public void countInference() {
        if (++inferences > inferenceLimit) {
            requestInterrupt();
        }
    }

    /** Has an action run once, at the first procedure entry after the count of inferences has passed a limit. */
    public void limitInferences(long limit, Runnable action) {
        inferenceLimit = limit;
        whenOverLimit = action;
    }

    /** Native code counts its calls only when it comes out, which it has to do after so many at the latest. */
    public long inferencesLeft() {
        return inferenceLimit - inferences;
    }

    /** Gives it room for quiet ports, or with null takes that away. */
    public void setPortBuffer(long @Nullable [] buffer) {
        portBuffer = buffer != null ? buffer : closedBuffer;
    }

    /** Sees that the next port of a debug run is not quiet. */
    public void showNextPort() {
        portBuffer[PortLayout.PORTS_END] = 0;
    }

    /** Has native code leave {@code put_attr/3} to Java from now on. */
    public void logAttributes() {
        logsAttributes = true;
    }

    public Undos undos() {
        if (undos == null) {
            undos = new Undos(this);
        }
        return undos;
    }

    public Linkage linkage() {
        return program.linkage();
    }

    /** An argument of the procedure that is being entered. */
    public long register(int index) {
        return x[index];
    }

    /** Passes an argument to the procedure that is entered next. */
    public void pass(int index, long word) {
        requireRegisters(index + 2);
        x[index] = word;
    }

    /** Makes an older frame the newest. */
    public void dropFramesAbove(int frame) {
        e = frame;
    }

    public Module contextModule() {
        return database.module(context);
    }

    public void requireRegisters(int count) {
        if (count > x.length) {
            x = Arrays.copyOf(x, count + 16);
        }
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
            choice = staleLevels ? atOrBelow(choice) : choice;
            if (choice < guardTop) {
                cleanups.release(choice);
            }
            dropTo(choice);
        }
    }

    /** Cuts to a choice point of the running query, through the clauses in between. False if there is no such choice point. */
    public boolean cutAncestors(long choice) {
        if (choice < agent.floor || choice > b || atOrBelow((int) choice) != choice) {
            return false;
        }
        staleLevels = true;
        cut(Word.ofInt(choice));
        return true;
    }

    private int atOrBelow(int level) {
        int choice = b;
        while (choice > level) {
            choice = previousChoice(choice);
        }
        return choice;
    }

    /** Disables one choice point. */
    public void softCut(long level) {
        int choice = (int) Word.intValue(level);
        if (choice == b) {
            popChoice();
        } else if (choice < b && (!staleLevels || atOrBelow(choice) == choice)) {
            choices[choice] = program.controls.disabled;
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
        if (inferences > inferenceLimit) {
            inferenceLimit = Long.MAX_VALUE;
            Objects.requireNonNull(whenOverLimit).run();
        }
        checkStop();
        strand.deliverGoals();

        if (woken) {
            return suspension.suspend(descriptor, arity);
        }
        housekeeping.run(descriptor, arity);
        if (program.turns.isDue()) {
            interrupted = descriptor;
            program.turns.giveWay();
        }
        attention = false;
        calmLimit = agent.isNested() ? Integer.MAX_VALUE : housekeeping.collectAt;
        limit = calmLimit;
        if (strand.needsAttention()) { // A request from another thread crossed the assignment above.
            requestInterrupt();
        }
        return descriptor;
    }

    @Override
    public void requestInterrupt() {
        attention = true;
        limit = -1;
    }

    @Override
    protected void requestWaking() {
        limit = -1;
    }

    /** The woken goals have been taken. Unless more is due, the next procedure entry need not stop. */
    void calmDown() {
        woken = false;
        deferring = false;
        limit = calmLimit;
        if (attention) {
            limit = -1;
        }
    }

    /** Whether Stop or a time limit is waiting to end what runs. For a built-in that can only poll; any thread may ask. */
    public boolean isStopRequested() {
        return strand.isEnding();
    }

    /** For each step of a long walk over the stacks that changes nothing. Other signals wait, since they may allocate. */
    void pollStop(int step) {
        if ((step & 0xFFF) == 0) {
            strand.checkEnding();
        }
    }

    @Override
    public void checkStop() {
        strand.attend();
    }

    /** Has Stop, time limits and other threads' signals wait. Returns what {@link #unshield} needs. */
    public long shield() {
        long before = globals[SHIELD];
        if (before != Names.TRUE) {
            assignGlobal(SHIELD, Names.TRUE);
        }
        return before;
    }

    public void unshield(long before) {
        if (before != Names.TRUE) {
            assignGlobal(SHIELD, Names.FALSE);
            if (strand.needsAttention()) {
                requestInterrupt();
            }
        }
    }

    boolean isShielded() {
        return globals[SHIELD] == Names.TRUE;
    }

    /** What it counts against the limit on all stacks. */
    long weight() {
        return (long) OVERHEAD_CELLS + x.length + h + tr + Math.max(e, frameTop) + b;
    }
}
