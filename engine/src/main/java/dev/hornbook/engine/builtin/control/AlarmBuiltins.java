package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.Term;
import java.util.Timer;
import java.util.TimerTask;

/** Alarms that throw a ball in the thread that set them, after some time or some number of inferences. */
final class AlarmBuiltins {
    private static final long REMINDER_MILLISECONDS = 50;

    /** After so many reminders a time limit no longer waits for a clean-up handler. */
    private static final int PATIENCE = 40;

    private AlarmBuiltins() {}

    @Builtin("$alarm(+Milliseconds, +Ball, -Alarm)")
    static boolean alarm(Call call) {
        Alarm alarm = new Alarm(call.m.strand, call.term(1));
        timer(call).schedule(alarm, Math.min(call.count(0), Long.MAX_VALUE / 4), REMINDER_MILLISECONDS);
        return call.unify(2, new Opaque("alarm", alarm));
    }

    /** Throws {@code '$inference_limit'(Id)} once the count of inferences is past the end. */
    @Builtin("$inference_alarm(+Id, +Allowed, -End)")
    static boolean inferenceAlarm(Call call) {
        long end = call.m.inferences + call.integer(1);
        limits(call).add(call.m, call.integer(0), end);
        return call.unifyInteger(2, end);
    }

    @Builtin("$cancel_inference_alarm(+Id, -Count)")
    static boolean cancelInferenceAlarm(Call call) {
        limits(call).cancel(call.m, call.integer(0));
        return call.unifyInteger(1, call.m.inferences);
    }

    private static InferenceLimits limits(Call call) {
        return call.m.privates.state(InferenceLimits.class, InferenceLimits::new);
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

    private static final class Clock implements Environment.Resource {
        final Timer timer = new Timer("Prolog alarms", true);

        @Override
        public void release() {
            timer.cancel();
        }
    }

    private static final class Alarm extends TimerTask {
        private final Strand strand;
        private final Strand.Alert alert;
        private int reminders;

        Alarm(Strand strand, Term ball) {
            this.strand = strand;
            this.alert = new Strand.Alert(ball);
        }

        @Override
        public void run() {
            if (alert.isOver()) {
                cancel();
                return;
            } else if (++reminders > PATIENCE) {
                alert.force();
            }
            strand.send(alert);
        }

        void disarm() {
            alert.withdraw();
            cancel();
        }
    }
}
