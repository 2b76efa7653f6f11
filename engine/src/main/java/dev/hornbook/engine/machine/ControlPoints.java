package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.store.Names;

/** The descriptors of the machine's own control. Their Clients keep no state, so they serve every machine. */
final class ControlPoints {
    final long start;
    final long exit;

    /** The alternative of a choice point that only waits to be popped. */
    final long disabled;

    final long cleanupFailed;
    final long cleanupExited;
    final long catching;
    final long catchExited;
    final long raising;
    final long resume;
    /** The alternative of a call of {@code between/3} on small integers. */
    final long counting;

    ControlPoints(CodeTable codes) {
        start = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.metaCall.call(m.x[0], m.contextModule(), 0);
            }
        });
        exit = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.woken ? m.suspension.suspend(descriptor, 0) : EventDescriptor.SUCCEEDED;
            }
        });
        disabled = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                m.popChoice();
                return m.alternative();
            }

            @Override
            public StandIn standIn() {
                return StandIn.DISCARD;
            }
        });
        cleanupFailed = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                m.restore();
                return m.cleanups.finish(Names.FAIL);
            }
        });
        cleanupExited = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.woken ? m.suspension.suspend(descriptor, 0) : m.cleanups.leave();
            }
        });
        catching = codes.add(codes.client(disabled));
        catchExited = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.woken ? m.suspension.suspend(descriptor, 0) : m.unwinder.leave();
            }

            @Override
            public StandIn standIn() {
                return StandIn.CATCH_EXIT;
            }
        });
        counting = codes.add(new Counting());
        raising = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.unwinder.unwindNew();
            }
        });
        resume = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.woken ? m.suspension.suspend(descriptor, 0) : m.suspension.resume();
            }

            @Override
            public StandIn standIn() {
                return StandIn.RESUME;
            }
        });
    }
}
