package dev.hornbook.engine.x64;

/** Finished code, which still lacks the distances of its jumps to other code. */
public final class ObjectCode {
    private final byte[] bytes;
    private final int[] jumps;
    private final long[] targets;

    /** The four bytes before {@code jumps[i]} are to lead to the address {@code targets[i]}. */
    ObjectCode(byte[] bytes, int[] jumps, long[] targets) {
        this.bytes = bytes;
        this.jumps = jumps;
        this.targets = targets;
    }

    public int size() {
        return bytes.length;
    }

    /** The bytes as they must be if the first is at an address. */
    public byte[] at(long start) {
        for (int i = 0; i < jumps.length; i++) {
            patch(bytes, jumps[i], Math.toIntExact(targets[i] - start - jumps[i]));
        }
        return bytes;
    }

    static void patch(byte[] bytes, int end, int distance) {
        for (int i = 0; i < Integer.BYTES; i++) {
            bytes[end - Integer.BYTES + i] = (byte) (distance >> (Byte.SIZE * i));
        }
    }
}
