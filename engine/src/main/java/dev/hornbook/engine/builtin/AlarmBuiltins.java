package dev.hornbook.engine.builtin;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Alarms that throw a ball in the engine's thread, after some time or some number of inferences. */
final class AlarmBuiltins {
    private AlarmBuiltins() {}

    @Builtin("$alarm(+Milliseconds, +Ball, -Alarm)")
    static boolean alarm(Call call) {
        Alarm alarm = new Alarm(call.m, call.term(1), Long.MIN_VALUE);
        timer(call).schedule(alarm, Math.min(call.count(0), Long.MAX_VALUE / 4));
        return call.unify(2, new Opaque("alarm", alarm));
    }

    /** The count is polled, so that calls pay nothing for the possibility of a limit. */
    @Builtin("$inference_alarm(+Count, +Ball, -Alarm)")
    static boolean inferenceAlarm(Call call) {
        Alarm alarm = new Alarm(call.m, call.term(1), call.integer(0));
        List<Alarm> limits = call.env.state(Clock.class, Clock::new).limits;
        limits.removeIf(each -> !each.armed);
        limits.forEach(outer -> outer.inner = outer.inner == null || !outer.inner.armed ? alarm : outer.inner);
        limits.add(alarm);
        timer(call).schedule(alarm, 1, 1);
        return call.unify(2, new Opaque("alarm", alarm));
    }

    @Builtin("$cancel_alarm(+Alarm)")
    static void cancelAlarm(Call call) {
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof Alarm alarm) {
            alarm.disarm();
            timer(call).purge();
        }
    }

    private static Timer timer(Call call) {
        return call.env.state(Clock.class, Clock::new).timer;
    }

    private static final class Clock implements Environment.Resource {
        final Timer timer = new Timer("Prolog alarms", true);
        final List<Alarm> limits = new ArrayList<>();

        @Override
        public void release() {
            timer.cancel();
        }
    }

    private static final class Alarm extends TimerTask {
        private final Machine m;
        private final Term ball;
        private final long inferences;

        /** Only the engine's thread uses this, so an alarm that is cancelled after it was posted stays silent. */
        private boolean armed = true;

        /** The next limit inside this one, whose own clean-up this one's ball may cut short. */
        private @Nullable Alarm inner;

        Alarm(Machine machine, Term ball, long inferences) {
            this.m = machine;
            this.ball = ball;
            this.inferences = inferences;
        }

        @Override
        public void run() {
            m.post(this::ring);
        }

        void disarm() {
            armed = false;
            cancel();
        }

        private void ring() {
            if (armed && m.inferences > inferences) {
                for (Alarm each = this; each != null; each = each.inner) {
                    each.disarm();
                }
                throw new PrologError(ball);
            }
        }
    }
}
