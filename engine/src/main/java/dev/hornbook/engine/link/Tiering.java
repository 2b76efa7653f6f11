package dev.hornbook.engine.link;

import dev.hornbook.engine.code.Compiled;
import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.interpret.Heat;
import dev.hornbook.engine.jit.BytecodeCompiler;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.nativecode.NativeCompiler;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides when a unit is compiled, and puts the compiled Clients in place. */
public final class Tiering {
    /** As a threshold: compile before the first run. */
    public static final int AT_ONCE = 0;

    /** As a threshold: only interpret. */
    public static final int NEVER = -1;

    /** In entries for each instruction. */
    private static final long HIGHEST_PRICE = 2000;

    /** So many compiled instructions raise the price by one. */
    private static final long PRICE_STEP = 2;

    /** Bytecode waits for so many times the threshold. */
    private static final long BYTECODE_ROUNDS = 100;

    final Heat heat;
    private long compiledSize;
    private final SharedProgram program;
    private final boolean inBackground;
    private volatile boolean prefersNative;
    private boolean prepared;
    private @Nullable BytecodeCompiler compiler;
    private @Nullable NativeCompiler nativeCompiler;
    private final Backlog backlog = new Backlog();

    /** A unit is compiled when it has been entered {@code threshold} times, if need be while it goes on running. */
    public Tiering(SharedProgram program, int threshold, boolean inBackground, boolean prefersNative) {
        this.program = program;
        this.prefersNative = prefersNative;
        this.heat = new Heat(threshold, this::consider);
        this.inBackground = inBackground && threshold != AT_ONCE;
    }

    /** The size in bytes of the largest method generated so far. */
    public int largestMethod() {
        return compiler == null ? 0 : compiler.largestMethod();
    }

    /** The bytes of native code that the program holds now. */
    public long nativeBytes() {
        return nativeCompiler == null ? 0 : nativeCompiler.bytes();
    }

    /** Connects to HotSpot on the other thread, which takes about as long as loading a small program. */
    void prepare() {
        if (inBackground && prefersNative && heat.threshold() != NEVER && !prepared) {
            prepared = true;
            backlog.add(this::connect);
        }
    }

    /** Starts counting for a unit that is now interpreted. */
    void admit(Unit unit) {
        unit.heat = 0;
        if (heat.threshold() == AT_ONCE) {
            compile(unit);
        }
    }

    /**
     * Native code is cheap to make, and fast from its first run. Bytecode costs HotSpot time in proportion to its size, and until
     * that is spent it runs no faster than the interpreter. So for bytecode a unit has to earn its size in entries. The price of
     * an instruction rises with what has been compiled before: a small program is compiled at once, and of a large one only what
     * is really hot.
     */
    private void consider(Unit unit) {
        for (Code code : unit.codes) {
            program.linkage().complete(code);
        }
        if (inBackground && !prefersNative && !hasEarnedBytecode(unit)) {
            unit.heat = 0;
        } else {
            compile(unit);
        }
    }

    private boolean hasEarnedBytecode(Unit unit) {
        long size = 0;
        for (Code code : unit.codes) {
            size += code.instructions.size();
        }
        unit.earned += unit.heat;
        long price =
                Math.max(BYTECODE_ROUNDS * heat.threshold(), size * Math.min(HIGHEST_PRICE, compiledSize / PRICE_STEP));
        if (unit.earned < price) {
            return false;
        }
        compiledSize += size;
        return true;
    }

    private void compile(Unit unit) {
        if (unit.isRetired()) {
            return;
        }

        boolean coroutining = program.coroutining;
        if (inBackground) {
            backlog.add(() -> {
                Compiled compiled = translate(unit, coroutining);
                program.post(() -> install(unit, compiled, coroutining));
            });
        } else {
            install(unit, translate(unit, coroutining), coroutining);
        }
    }

    private synchronized void connect() {
        if (prefersNative && nativeCompiler == null) {
            nativeCompiler = NativeCompiler.of(program);
            prefersNative = nativeCompiler != null;
        }
    }

    private synchronized Compiled translate(Unit unit, boolean coroutining) {
        connect();
        Compiled compiled = nativeCompiler == null ? null : nativeCompiler.compile(unit, coroutining);
        if (compiled != null) {
            return compiled;
        }
        // Native code has no room for it, or none at all.
        compiler = compiler == null ? new BytecodeCompiler() : compiler;
        Map<Long, Client> clients = compiler.compile(unit, coroutining);
        return () -> clients.forEach(program.codes::set);
    }

    private void install(Unit unit, Compiled compiled, boolean coroutining) {
        if (unit.isRetired() || coroutining != program.coroutining) {
            compiled.free();
        } else {
            compiled.install();
            unit.compiled.add(compiled);
        }
    }
}
