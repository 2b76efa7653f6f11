package dev.hornbook.engine.x64;

import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDI;
import static dev.hornbook.engine.x64.Register.RDX;
import static dev.hornbook.engine.x64.Register.RSI;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Memory for code, taken from HotSpot's own. HotSpot takes none of it back, so what is freed waits here for code of its size. */
public final class CodeSpace {
    /** The largest piece of code. HotSpot takes little more at once. */
    private static final int CHUNK = 1 << 19;

    /** A quarter of what HotSpot has unless it is told otherwise. */
    private static final int MAX_CHUNKS = 120;

    private static final int ALIGNMENT = 64;

    private final HotSpot hotSpot;
    private final Map<Integer, Deque<Long>> freed = new HashMap<>();
    private int chunks;
    private long next;
    private long end;

    public CodeSpace(HotSpot hotSpot) throws ReflectiveOperationException {
        this.hotSpot = hotSpot;
        implementCopy();
    }

    /** Gives code a place, and returns its address; 0 if there is no room. */
    public synchronized long add(ObjectCode code) {
        int size = rounded(code.size());
        Deque<Long> spare = freed.get(size);
        try {
            long address = spare != null && !spare.isEmpty() ? spare.pop() : take(size);
            if (address != 0) {
                write(address, code.at(address));
            }
            return address;
        } catch (ReflectiveOperationException full) {
            chunks = MAX_CHUNKS;
            return 0;
        }
    }

    /** Frees code that nothing runs or leads to. */
    public synchronized void free(long address, int bytes) {
        freed.computeIfAbsent(rounded(bytes), size -> new ArrayDeque<>()).push(address);
    }

    /** There are eight sizes between one power of two and the next. */
    private static int rounded(int bytes) {
        int step = Math.max(ALIGNMENT, Integer.highestOneBit(bytes) / 8);
        return (bytes + step - 1) / step * step;
    }

    private long take(int size) throws ReflectiveOperationException {
        if (next + size > end) {
            if (size > CHUNK || chunks == MAX_CHUNKS) {
                return 0;
            }
            chunks++;
            next = (hotSpot.reserve(CHUNK + ALIGNMENT) + ALIGNMENT - 1) & -ALIGNMENT;
            end = next + CHUNK;
        }
        next += size;
        return next - size;
    }

    private void write(long address, byte[] bytes) throws ReflectiveOperationException {
        while (true) {
            try {
                copy(address, bytes, bytes.length);
                return;
            } catch (UnsatisfiedLinkError dropped) {
                implementCopy();
            }
        }
    }

    private void implementCopy() throws ReflectiveOperationException {
        Encoder out = new Encoder();
        out.move(RDI, RSI);
        out.address(RSI, RDX.plus(hotSpot.arrayStart("Byte")));
        out.move32(RCX, RCX);
        out.copyBytes();
        out.ret();
        hotSpot.implement(
                CodeSpace.class.getDeclaredMethod("copy", long.class, byte[].class, int.class),
                out.finish().at(0));
    }

    private static native void copy(long address, byte[] bytes, int count);
}
