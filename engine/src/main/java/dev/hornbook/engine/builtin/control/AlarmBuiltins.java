package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Alarms that throw a ball in the thread that set them, after some time or some number of inferences. */
final class AlarmBuiltins {
    private static final long REMINDER_MILLISECONDS = 50;

    /** After so many reminders a time limit no longer waits for a clean-up handler. */
    private static final int PATIENCE = 40;

    private AlarmBuiltins() {}

    @Builtin("$alarm(+Milliseconds, +Ball, -Alarm)")
    static boolean alarm(Call call) {
        Alarm alarm = new Alarm(call.m, call.term(1), Long.MIN_VALUE);
        timer(call).schedule(alarm, Math.min(call.count(0), Long.MAX_VALUE / 4), REMINDER_MILLISECONDS);
        return call.unify(2, new Opaque("alarm", alarm));
    }

    /** The count is polled, so that calls pay nothing for the possibility of a limit. */
    @Builtin("$inference_alarm(+Count, +Ball, -Alarm)")
    static boolean inferenceAlarm(Call call) {
        Alarm alarm = new Alarm(call.m, call.term(1), call.integer(0));
        List<Alarm> limits = call.m.privates.state(Limits.class, Limits::new).alarms;
        limits.removeIf(each -> !each.armed);
        limits.forEach(outer -> outer.inner = outer.inner == null || !outer.inner.armed ? alarm : outer.inner);
        limits.add(alarm);
        timer(call).schedule(alarm, 1, 1);
        return call.unify(2, new Opaque("alarm", alarm));
    }

    /** Has the calling thread call a goal after some time. */
    @Builtin("$goal_alarm(+Milliseconds, +Goal, -Alarm)")
    static boolean goalAlarm(Call call) {
        Strand strand = call.m.strand;
        Term goal = call.term(1);
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                strand.post(() -> {
                    Machine m = strand.machine();
                    strand.send(m.store.store(m.transfer.toWord(goal), false));
                });
            }
        };
        timer(call).schedule(task, Math.min(call.count(0), Long.MAX_VALUE / 4));
        return call.unify(2, new Opaque("alarm", task));
    }

    @Builtin("$cancel_alarm(+Alarm)")
    static void cancelAlarm(Call call) {
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof Alarm alarm) {
            alarm.disarm();
            timer(call).purge();
        } else if (call.term(0) instanceof Opaque handle && handle.value() instanceof TimerTask task) {
            task.cancel();
        }
    }

    private static Timer timer(Call call) {
        return call.env.state(Clock.class, Clock::new).timer;
    }

    private static final class Limits {
        final List<Alarm> alarms = new ArrayList<>();
    }

    private static final class Clock implements Environment.Resource {
        final Timer timer = new Timer("Prolog alarms", true);

        @Override
        public void release() {
            timer.cancel();
        }
    }

    private static final class Alarm extends TimerTask {
        private final Machine m;
        private final Strand strand;
        private final Strand.Alert alert;
        private final long inferences;

        /** Only the thread that set it uses this, so an alarm that is cancelled after it was posted stays silent. */
        private boolean armed = true;

        /** The next limit inside this one, whose own clean-up this one's ball may cut short. */
        private @Nullable Alarm inner;

        private int reminders;

        Alarm(Machine machine, Term ball, long inferences) {
            this.m = machine;
            this.strand = machine.strand;
            this.alert = new Strand.Alert(ball);
            this.inferences = inferences;
        }

        @Override
        public void run() {
            if (alert.isOver()) {
                cancel();
            } else if (inferences != Long.MIN_VALUE) {
                if (m.inferences > inferences) {
                    strand.post(this::ring);
                }
            } else {
                if (++reminders > PATIENCE) {
                    alert.force();
                }
                strand.send(alert);
            }
        }

        void disarm() {
            armed = false;
            alert.withdraw();
            cancel();
        }

        private void ring() {
            if (armed) {
                armed = false;
                for (Alarm each = inner; each != null; each = each.inner) {
                    each.disarm();
                }
                strand.send(alert);
                m.checkStop();
            }
        }
    }
}
