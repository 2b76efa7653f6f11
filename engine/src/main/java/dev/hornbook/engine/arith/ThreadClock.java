package dev.hornbook.engine.arith;

import java.lang.management.ThreadMXBean;

/** The processor time that threads have used, in nanoseconds. Finding Java's clock takes far longer than asking it. */
public final class ThreadClock {
    private static final ThreadMXBean BEAN = ManagementBeans.find(ThreadMXBean.class);

    private ThreadClock() {}

    /** That of the calling thread. */
    public static long used() {
        return BEAN.getCurrentThreadCpuTime();
    }

    /** The part of that which was spent in the operating system. */
    public static long usedBySystem() {
        return used() - BEAN.getCurrentThreadUserTime();
    }

    /** Negative if it is not known. */
    public static long usedBy(Thread thread) {
        return BEAN.getThreadCpuTime(thread.getId());
    }
}
