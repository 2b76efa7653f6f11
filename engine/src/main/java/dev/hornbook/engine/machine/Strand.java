package dev.hornbook.engine.machine;

import dev.hornbook.engine.arith.ThreadClock;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A thread of execution: the Java thread that runs Prolog, the machine that it works with just now, and the signals on
 * their way to it. An engine borrows the strand of its caller, so Stop and time limits follow the call into it.
 *
 * <p>A signal is acted on at the next procedure entry or poll. It waits while the machine is {@link Machine#shield
 * shielded}, as it is in a clean-up handler, unless it is forced.
 */
public final class Strand implements Roots {
    /** For the passes of the compiler, whose recursion is bounded. Untouched pages cost nothing. */
    private static final long STACK_BYTES = 64L << 20;

    /** A ball that is to be thrown soon, unless its sender has changed its mind by then. */
    public static final class Alert {
        private final Term ball;
        private volatile boolean withdrawn;
        private volatile boolean forced;

        public Alert(Term ball) {
            this.ball = ball;
        }

        public void withdraw() {
            withdrawn = true;
        }

        public boolean isOver() {
            return withdrawn;
        }

        /** It no longer waits for a clean-up handler. */
        public void force() {
            forced = true;
        }
    }

    /** What is put away when its turn ends, and taken up again when the next begins. */
    public final List<Privates.Swapped> swapped = new ArrayList<>(0);

    volatile @Nullable Machine machine;

    private final Turns turns;
    private final Queue<Runnable> actions = new LinkedBlockingQueue<>();
    private final Queue<Alert> alerts = new LinkedBlockingQueue<>();
    private final Deque<StoredTerm> goals = new ArrayDeque<>();
    private @Nullable Thread thread;
    private volatile boolean stopRequested;
    private volatile boolean stopForced;
    private volatile boolean stopped;
    private volatile boolean skipsHandlers;
    private boolean waiting;
    private boolean disturbed;
    private long waitingSince;
    private long waited;

    public Strand(Turns turns) {
        this.turns = turns;
    }

    public Machine machine() {
        return Objects.requireNonNull(machine);
    }

    /** Starts the Java thread, which has to take its turn itself. */
    public synchronized Thread start(String name, Machine first, Runnable body) {
        machine = first;
        Thread made = new Runner(name, body);
        made.setDaemon(true);
        made.start();
        thread = made;
        return made;
    }

    /** Has the strand run an action at its next safe moment. The action may throw a Prolog error. Any thread may post. */
    public void post(Runnable action) {
        actions.add(action);
        poke();
    }

    /** Has it throw a ball, also out of a wait. Any thread may send one, and may do so again to insist. */
    public void send(Alert alert) {
        if (!alerts.contains(alert)) {
            alerts.add(alert);
        }
        disturb();
    }

    /** Has it call a goal before its next one, or in the middle of a wait. The sender must have the turn. */
    public void send(StoredTerm goal) {
        goals.add(goal);
        poke();
    }

    /** Ends a {@link #pause}. Any thread may call it. */
    public synchronized void wake() {
        LockSupport.unpark(thread);
    }

    /** Lets others run until it is woken, a signal comes or the time is over. It may also end for no reason. */
    public void pause(long nanoseconds) {
        if (!needsAttention()) {
            setWaiting(true);
            turns.release();
            LockSupport.parkNanos(this, nanoseconds);
            setWaiting(false);
            turns.take(this);
        }
    }

    /** Whether a signal can be acted on now. */
    public boolean needsAttention() {
        return !actions.isEmpty()
                || !turns.program.chores.isEmpty()
                || isEnding()
                || (!goals.isEmpty() && !machine().isShielded());
    }

    /** The goals that wait to be called, oldest first. Only the thread whose turn it is may change this. */
    public Collection<StoredTerm> pendingGoals() {
        return goals;
    }

    /** Forgets a Stop that came too late for the query it was meant for. Only on the strand's own thread. */
    public void clearStop() {
        stopRequested = false;
        stopForced = false;
        stopped = false;
        skipsHandlers = false;
        Thread.interrupted();
    }

    /** Whether Stop has been asked for since {@link #clearStop}. */
    public boolean isStopping() {
        return stopRequested || stopped;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        goals.forEach(goal -> goal.markSymbols(symbols));
    }

    /** The first Stop, which waits for a clean-up handler that is running. */
    void requestStop() {
        stopRequested = true;
        disturb();
    }

    /** Ends whatever runs, even a clean-up handler; if {@code last}, no further handler starts. */
    void forceStop(boolean last) {
        skipsHandlers = last;
        stopForced = true;
        requestStop();
    }

    /** Repeats a request that has not been acted on, since a wait may have begun meanwhile. */
    void remind() {
        if (stopRequested) {
            disturb();
        }
    }

    /** The nanoseconds that it has spent computing or waiting for something, but not those for which it was kept from running. */
    synchronized long effort() {
        long computing = processorTime();
        return (computing < 0 ? System.nanoTime() : computing)
                + waited
                + (waiting ? System.nanoTime() - waitingSince : 0);
    }

    /** In nanoseconds; negative if that is not known. */
    public synchronized long processorTime() {
        return thread == null ? 0 : ThreadClock.usedBy(thread);
    }

    boolean runsHandlers() {
        return !skipsHandlers;
    }

    boolean isEnding() {
        return stopIsDue() || dueAlert() != null;
    }

    void attend() {
        checkEnding();
        for (Runnable action = actions.poll(); action != null; action = actions.poll()) {
            action.run();
        }
        Queue<Runnable> chores = turns.program.chores;
        for (Runnable chore = chores.poll(); chore != null; chore = chores.poll()) {
            chore.run();
        }
    }

    void checkEnding() {
        if (stopRequested || !alerts.isEmpty()) {
            PrologError ending = takeEnding();
            if (ending != null) {
                throw ending;
            }
        }
    }

    /** The signal that is due, in place of an error that it may have caused. */
    PrologError cause(PrologError error) {
        PrologError ending = Unwinder.isAborted(error) ? null : takeEnding();
        return ending == null ? error : ending;
    }

    void deliverGoals() {
        Machine m = machine();
        while (!goals.isEmpty() && !m.isShielded()) {
            m.cleanups.defer(m.store.load(goals.remove()));
        }
    }

    void turnBegins() {
        for (Privates.Swapped state : swapped) {
            state.enter();
        }
    }

    void turnEnds() {
        for (Privates.Swapped state : swapped) {
            state.leave();
        }
    }

    private boolean stopIsDue() {
        return stopRequested && (stopForced || !machine().isShielded());
    }

    private @Nullable Alert dueAlert() {
        if (!alerts.isEmpty()) {
            alerts.removeIf(Alert::isOver);
            for (Alert alert : alerts) {
                if (alert.forced || !machine().isShielded()) {
                    return alert;
                }
            }
        }
        return null;
    }

    private @Nullable PrologError takeEnding() {
        Machine m = machine();
        if (stopIsDue()) {
            Consumer<Backtrace> listener = m.program.supervision.abandoned;
            boolean abandons = stopForced && m.isShielded();
            stopped = true;
            stopRequested = false;
            stopForced = false;
            Thread.interrupted();
            if (abandons && listener != null) {
                listener.accept(Backtrace.capture(m, true));
            }
            return Unwinder.aborted();
        }
        Alert alert = dueAlert();
        if (alert == null) {
            return null;
        }
        alert.withdraw();
        return new PrologError(alert.ball);
    }

    private void poke() {
        Machine m = machine;
        if (m != null) {
            m.requestInterrupt();
        }
        wake();
    }

    /** Only a wait is interrupted: elsewhere that would close a file that is being written. */
    private synchronized void disturb() {
        poke();
        if (waiting && thread != null && isEnding()) {
            disturbed = true;
            thread.interrupt();
        }
    }

    private synchronized void setWaiting(boolean now) {
        long time = System.nanoTime();
        waited += waiting ? time - waitingSince : 0;
        waitingSince = time;
        waiting = now;
        disturbed = false;
        Thread.interrupted();
    }

    private final class Runner extends Thread implements Blocking.Host {
        Runner(String name, Runnable body) {
            super(null, body, name, STACK_BYTES);
        }

        @Override
        public <T, E extends Exception> T await(Blocking.Wait<T, E> wait, boolean givesWay) throws E {
            if (isWaiting()) {
                return wait.run();
            }
            while (true) {
                setWaiting(true);
                if (isEnding()) {
                    setWaiting(false);
                    checkEnding();
                    continue;
                }
                if (givesWay) {
                    turns.release();
                }
                try {
                    return wait.run();
                } catch (Exception failure) {
                    if (!wasDisturbed()) {
                        throw failure;
                    }
                } finally {
                    setWaiting(false);
                    if (givesWay) {
                        turns.take(Strand.this);
                    }
                }
                checkEnding();
            }
        }
    }

    private synchronized boolean isWaiting() {
        return waiting;
    }

    private synchronized boolean wasDisturbed() {
        return disturbed;
    }
}
