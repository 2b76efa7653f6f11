package dev.hornbook.engine.term;

/**
 * Waiting for something outside the engine, such as input or a database. Stop and time limits reach such a wait by
 * interrupting it, and other Prolog threads can run meanwhile.
 */
public final class Blocking {
    /** Work that ends with an exception when its thread is interrupted, and can then be started again. */
    public interface Wait<T, E extends Exception> {
        T run() throws E;
    }

    /** A Java thread that runs Prolog. */
    public interface Host {
        <T, E extends Exception> T await(Wait<T, E> wait, boolean givesWay) throws E;
    }

    private Blocking() {}

    /** Other threads run meanwhile, so the wait must touch no term, symbol or clause. */
    public static <T, E extends Exception> T during(Wait<T, E> wait) throws E {
        return Thread.currentThread() instanceof Host host ? host.await(wait, true) : wait.run();
    }

    /** For a wait in the middle of a change, which no other thread may see. */
    public static <T, E extends Exception> T alone(Wait<T, E> wait) throws E {
        return Thread.currentThread() instanceof Host host ? host.await(wait, false) : wait.run();
    }
}
