package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;

/** Names the goal that raised the exception with which a run ended. */
final class WhyError {
    private WhyError() {}

    /** No lines if the run did not end so. */
    static Explanation explain(Tracer tracer) {
        History history = tracer.history;
        Report report = new Report(tracer);
        long time = history.end();
        while (history.holds(time - 1) && history.at(time - 1).port() == Port.EXCEPTION) {
            time--;
        }
        if (history.holds(time)) {
            Activation goal = history.at(time).top();
            report.say(
                    0,
                    goal.text(Views.DEPTH) + " raised an exception at "
                            + goal.site().place(),
                    goal.site(),
                    time);
            Term ball = tracer.ball();
            if (ball != null && ball.is("error", 2) && ball.arg(0).isAtom("instantiation_error")) {
                List<String> unbound = new ArrayList<>(Hints.unbound(goal));
                if (goal.site().term.is("is", 2)
                        && unbound.size() > 1
                        && goal.site().term.arg(0) instanceof Var result) {
                    unbound.remove(result.name());
                }
                unbound.forEach(name -> report.say(1, name + " has no value yet", goal.site(), -1));
            }
            report.origins(goal);
            report.callers(goal, caller -> {});
        }
        return report.finish(List.of());
    }
}
