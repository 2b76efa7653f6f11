package dev.hornbook.engine.machine;

import dev.hornbook.engine.database.ChoiceResource;
import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Words;

/**
 * The choice points that must know when they go: those of {@code setup_call_cleanup/3}, which save the catcher, the
 * handler and a variable that identifies them, and those of built-ins that hold a resource.
 */
public final class Cleanups {
    private static final int CATCHER = 0;
    private static final int HANDLER = 1;
    private static final int IDENTITY = 2;

    private final Machine m;
    private final long failed;
    private final long exited;
    private final IntStack guarded = new IntStack();
    private Words pending = new Words();
    private boolean released;

    Cleanups(Machine machine) {
        this.m = machine;
        failed = machine.program.controls.cleanupFailed;
        exited = machine.program.controls.cleanupExited;
    }

    /** The goal has succeeded. */
    long leave() {
        boolean last = m.alternative() == failed && m.saved(IDENTITY) == m.slot(1);
        m.deallocate();
        return last ? finish(m.symbols.atom("exit")) : m.cp;
    }

    /** Calls a qualified goal, and the handler as soon as the goal is over. */
    public long call(long goal, long catcher, long handler, long shielded) {
        long identity = m.newVariable();
        m.pushChoice(failed, 3);
        m.save(CATCHER, catcher);
        m.save(HANDLER, handler);
        m.save(IDENTITY, identity);
        guard();
        m.allocateNative(1, exited);
        m.setSlot(1, identity);
        m.unshield(shielded);
        return m.metaCall.call(goal, m.database.user, 0);
    }

    /** Watches the newest choice point, whose attachment is closed when it goes. */
    public void guard() {
        guarded.push(m.guardTop);
        m.guardTop = m.b;
    }

    /** Pops the newest choice point, which is watched. */
    public void popGuarded() {
        unguard();
        m.popChoice();
    }

    boolean hasHandler(int choice) {
        return m.choices[choice] == failed;
    }

    /** Pops the newest choice point and runs its handler, which goes on as the reason requires. */
    long finish(long reason) {
        long catcher = m.saved(CATCHER);
        long handler = m.saved(HANDLER);
        popGuarded();
        return m.metaCall.callSystem("$cleanup", reason, catcher, handler, m.shield());
    }

    /** Queues the handlers of the choice points that a cut is about to drop. */
    void release(int level) {
        while (m.guardTop > level) {
            int choice = m.guardTop;
            if (hasHandler(choice)) {
                int saved = choice - Stacks.CHOICE_HEADER;
                pending.add(m.compound("cleanup", m.choices[saved - CATCHER], m.choices[saved - HANDLER]));
                released = true;
                m.woken = true;
                m.requestInterrupt();
            }
            unguard();
        }
    }

    /** Has a goal of the system called before the running clause goes on. */
    public void defer(long goal) {
        pending.add(m.compound("deferred", goal));
        m.woken = true;
        m.deferring = true;
    }

    boolean arePending() {
        return !pending.isEmpty();
    }

    /** Whether a cut has queued a handler since this was last asked. */
    boolean takeReleased() {
        boolean any = released;
        released = false;
        return any;
    }

    Words takePending() {
        Words taken = pending;
        pending = new Words();
        return taken;
    }

    private void unguard() {
        int choice = m.guardTop;
        m.guardTop = guarded.pop();
        if (!hasHandler(choice)) {
            m.attachment(choice, ChoiceResource.class).close();
        }
    }
}
