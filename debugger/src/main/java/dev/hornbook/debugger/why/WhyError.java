package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;

/** Names the goal that raised the exception with which a run ended. */
public final class WhyError {
    private WhyError() {}

    /** No lines if the run did not end so. */
    public static Explanation explain(Tracer tracer) {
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
                    goal.site(),
                    time,
                    "{} raised an exception at {}",
                    code(goal.text(Explanation.DEPTH)),
                    place(goal.site()));
            Term ball = tracer.ball();
            if (ball != null && ball.is("error", 2) && ball.arg(0).isAtom("instantiation_error")) {
                List<String> unbound = new ArrayList<>(Hints.unbound(goal));
                if (goal.site().term.is("is", 2)
                        && unbound.size() > 1
                        && goal.site().term.arg(0) instanceof Var result) {
                    unbound.remove(result.name());
                }
                unbound.forEach(name -> report.say(1, goal.site(), -1, "{} has no value yet", code(name)));
            }
            report.origins(goal);
            report.callers(goal, caller -> {});
        }
        return report.finish(List.of());
    }
}
