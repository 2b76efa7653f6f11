package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.arith.ManagementBeans;
import dev.hornbook.engine.arith.ThreadClock;
import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.threads.Threads;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.tabling.Tabling;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.lang.management.RuntimeMXBean;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Clocks and counters. */
final class StatisticsBuiltins {
    /** The previous reading of each clock that also reports the time since then. */
    private static final class Readings {
        final Map<String, Long> last = new HashMap<>();
    }

    /** Finds the bean on first use. */
    private static final class ProcessClock {
        static final RuntimeMXBean BEAN = ManagementBeans.find(RuntimeMXBean.class);
    }

    private StatisticsBuiltins() {}

    @Builtin("statistics(+Key, ?Value)")
    static boolean statistics(Call call) {
        Machine m = call.m;
        String key = call.name(0);
        long[] cells = m.usage();
        long used = (cells[0] + cells[1] + cells[2]) * Long.BYTES;
        Term value =
                switch (key) {
                    case "cputime", "thread_cputime" -> new Real(ThreadClock.used() / 1e9);
                    case "process_cputime" ->
                        new Real(ProcessHandle.current()
                                        .info()
                                        .totalCpuDuration()
                                        .map(time -> time.toNanos())
                                        .orElse(ThreadClock.used())
                                / 1e9);
                    case "runtime" -> withInterval(call, key, ThreadClock.used() / 1_000_000);
                    case "system_time" -> withInterval(call, key, ThreadClock.usedBySystem() / 1_000_000);
                    case "walltime" -> withInterval(call, key, ProcessClock.BEAN.getUptime());
                    case "real_time" -> withInterval(call, key, System.currentTimeMillis() / 1000);
                    case "epoch", "process_epoch" -> new Real(ProcessClock.BEAN.getStartTime() / 1e3);
                    case "inferences" -> new Int(m.inferences);
                    case "globalused" -> new Int(cells[0] * Long.BYTES);
                    case "localused" -> new Int(cells[1] * Long.BYTES);
                    case "trailused" -> new Int(cells[2] * Long.BYTES);
                    case "global" -> new Int((long) m.heap.length * Long.BYTES);
                    case "trail" -> new Int((long) m.trail.length * Long.BYTES);
                    case "stack" -> new Int(used);
                    case "stack_limit", "globallimit", "locallimit", "traillimit" -> new Int(m.byteLimit());
                    case "global_stack" -> integers(cells[0] * Long.BYTES, m.byteLimit() - used);
                    case "local_stack" -> integers(cells[1] * Long.BYTES, m.byteLimit() - used);
                    case "stacks" -> integers(cells[0] * Long.BYTES, cells[1] * Long.BYTES);
                    case "memory", "core" -> integers(used + m.database.bytes() + m.symbols.bytes(), 0);
                    case "program", "heap" -> integers(m.database.bytes(), 0);
                    case "program_space", "heapused" -> new Int(m.database.bytes());
                    case "atoms" -> new Int(m.symbols.atomCount());
                    case "atom_space" -> new Int(m.symbols.bytes());
                    case "agc" -> new Int(m.symbols.sweeps());
                    case "errors" -> new Int(call.env.reported.getOrDefault(Message.Severity.ERROR, 0));
                    case "warnings" -> new Int(call.env.reported.getOrDefault(Message.Severity.WARNING, 0));
                    case "local" -> new Int((long) m.frames.length * Long.BYTES);
                    case "predicates" ->
                        new Int(m.database.modules().stream()
                                .flatMap(module -> module.procedures().stream())
                                .filter(Procedure::isDefined)
                                .count());
                    case "clauses" ->
                        new Int(m.database.modules().stream()
                                .filter(module -> !module.library)
                                .flatMap(module -> module.procedures().stream())
                                .mapToLong(procedure -> procedure.clauses.size())
                                .sum());
                    case "modules" -> new Int(m.database.modules().size());
                    case "threads" -> new Int(Threads.count(call.env));
                    case "threads_created" -> new Int(Threads.created(call.env));
                    case "threads_peak" -> new Int(Threads.peak(call.env));
                    case "engines", "engines_created" -> new Int(Threads.engines(call, key.equals("engines_created")));
                    case "functors" ->
                        new Int(m.database.modules().stream()
                                .flatMap(module -> module.procedures().stream())
                                .mapToLong(procedure -> procedure.functor)
                                .distinct()
                                .count());
                    case "codes" -> new Int(m.database.bytes() / Long.BYTES);
                    case "agc_gained" -> new Int(m.symbols.freedAtoms());
                    case "global_shifts" -> new Int(m.enlargements()[0]);
                    case "local_shifts" -> new Int(m.enlargements()[1]);
                    case "trail_shifts" -> new Int(m.enlargements()[2]);
                    case "stack_shifts" -> integers(m.enlargements()[0], m.enlargements()[1], 0);
                    case "table_space_used" -> {
                        Tabling tabling = call.env.find(Tabling.class);
                        yield new Int(tabling == null ? 0 : tabling.bytes());
                    }
                    // Programs print these among the others. There is no C stack, functors take no room,
                    // Java frees clauses, and the times below are not taken.
                    case "c_stack", "cgc", "cgc_gained", "functor_space" -> new Int(0);
                    case "agc_time", "cgc_time", "shift_time" -> new Real(0);
                    case "clause_garbage_collection" -> integers(0, 0, 0);
                    case "atom_garbage_collection" -> integers(m.symbols.sweeps(), m.symbols.freedAtoms(), 0);
                    case "collections" -> new Int(m.housekeeping.collections());
                    case "collected" -> new Int(m.housekeeping.freedBytes());
                    case "garbage_collection" ->
                        integers(
                                m.housekeeping.collections(),
                                m.housekeeping.freedBytes(),
                                m.housekeeping.nanoseconds() / 1_000_000,
                                m.byteLimit() - used);
                    default -> throw PrologError.domain("statistics_key", call.term(0));
                };
        return call.unify(1, value);
    }

    private static Term withInterval(Call call, String key, long now) {
        Long last = call.env.state(Readings.class, Readings::new).last.put(key, now);
        return integers(now, last != null ? now - last : key.equals("real_time") ? 0 : now);
    }

    private static Term integers(long... values) {
        List<Term> terms = new ArrayList<>();
        for (long value : values) {
            terms.add(new Int(value));
        }
        return Terms.list(terms);
    }

    @Builtin("get_time(-Seconds)")
    static boolean getTime(Call call) {
        Instant now = Instant.now();
        return call.unify(0, call.m.newFloat(now.getEpochSecond() + now.getNano() / 1e9));
    }

    @Builtin("garbage_collect")
    static void garbageCollect(Call call) {
        call.m.housekeeping.force(false);
    }

    @Builtin("garbage_collect_atoms")
    static void collectAtoms(Call call) {
        call.m.housekeeping.force(true);
    }

    @Builtin("garbage_collect_clauses")
    static void collectClauses(Call call) {
        call.m.housekeeping.force(true);
    }
}
