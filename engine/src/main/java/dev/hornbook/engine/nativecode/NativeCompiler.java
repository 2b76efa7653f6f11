package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.code.Compiled;
import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.x64.CodeSpace;
import dev.hornbook.engine.x64.HotSpot;
import dev.hornbook.engine.x64.ObjectCode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the native Clients of one program, and sees that their memory is freed. */
public final class NativeCompiler {
    private final Backend backend;
    private final Driver driver;
    private final SharedProgram program;
    private final boolean nilIsAtom;
    private final Holdings holdings;
    private final long[] standIns;

    /** The sizes of a program's pieces of code, by address. What is left goes when the program does. */
    private record Holdings(CodeSpace space, Map<Long, Integer> sizes) implements Runnable {
        void free(long address) {
            space.free(address, Objects.requireNonNull(sizes.remove(address)));
        }

        @Override
        public void run() {
            List.copyOf(sizes.keySet()).forEach(this::free);
        }
    }

    private NativeCompiler(Backend backend, SharedProgram program) {
        this.backend = backend;
        this.driver = new Driver(backend.gate);
        this.program = program;
        this.standIns = backend.routines.standInAddresses();
        this.nilIsAtom = program.main().isAtom(Names.NIL);
        this.holdings = new Holdings(backend.space, new ConcurrentHashMap<>());
        backend.cleaner.register(program, holdings);
    }

    /** Whether it is worth asking for a compiler. This is quick. */
    public static boolean isOffered() {
        return HotSpot.isOffered();
    }

    /** Null if HotSpot refuses. */
    public static @Nullable NativeCompiler of(SharedProgram program) {
        Backend backend = Backend.SHARED;
        return backend == null ? null : new NativeCompiler(backend, program);
    }

    /** The bytes of code that it holds now. */
    public long bytes() {
        return holdings.sizes.values().stream().mapToLong(Integer::longValue).sum();
    }

    /** The code for a unit, or null if there is no room for it. The procedures that it calls must have their entries. */
    public @Nullable Compiled compile(Unit unit, boolean coroutining) {
        UnitEncoder encoder = new UnitEncoder(backend.emitter(), driver, coroutining, nilIsAtom);
        ObjectCode code = encoder.encode(unit);
        long start = backend.space.add(code);
        if (start == 0) {
            return null;
        }
        holdings.sizes.put(start, code.size());
        return new Compiled() {
            @Override
            public void install() {
                program.requireRegisters(encoder.registers);
                program.codes.leadToJavaAt(backend.routines.leave.address(), standIns);
                encoder.clients(start).forEach(program.codes::set);
            }

            @Override
            public void free() {
                holdings.free(start);
            }
        };
    }
}
