package dev.hornbook.engine.x64;

/** The target of a jump: a place in code that is being written, or in code that has its address already. */
public final class Mark {
    static final int NOWHERE = -1;

    int section = NOWHERE;
    int offset;
    long address;

    /** Its distance from the start of the code, once that is finished. */
    public int offset() {
        return offset;
    }

    /** Says where the code that holds it now starts, so that other code can jump to it. */
    public void settle(long start) {
        address = start + offset;
    }

    public long address() {
        return address;
    }
}
