package dev.hornbook.debugger;

import dev.hornbook.debugger.why.Explanation;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the immutable pictures of a moment that leave the engine's thread. */
final class Views {
    /** How deep, and how far into a list, a term is shown before it is expanded. */
    static final int DEPTH = Explanation.DEPTH;

    private static final int PAGE = 100;

    private Views() {}

    static Snapshot snapshot(Tracer tracer, long time, @Nullable Breakpoint cause) {
        History history = tracer.history;
        Moment moment = history.at(time);
        Activation top = moment.top();
        boolean live = tracer.isAtPort() && time == history.end() - 1;
        Term ball = live && moment.port() == Port.EXCEPTION ? tracer.ball() : null;
        int rows = top.depth() + (top.site().isHead() && top.called() >= 0 ? 1 : 0);
        return new Snapshot(
                time,
                moment.port(),
                frame(0, top, moment.goal(DEPTH)),
                rows,
                history.start(),
                history.end(),
                history.hasSkips(),
                live,
                cause,
                ball == null ? null : tracer.write(ball, Map.of()));
    }

    static Activation row(Moment moment, int row) {
        Activation found = moment.top();
        for (int i = 0; i < row && found != null; i++) {
            found = found.caller();
        }
        if (found == null) {
            throw new IllegalArgumentException("the stack has no row " + row);
        }
        return found;
    }

    static List<Snapshot.Frame> stack(Moment moment, int from, int count) {
        List<Snapshot.Frame> frames = new ArrayList<>();
        for (Activation row = row(moment, from); row != null && frames.size() < count; row = row.caller()) {
            frames.add(frame(from + frames.size(), row, row.text(DEPTH)));
        }
        return List.copyOf(frames);
    }

    /** Those of the row's goal come first, and in a rule of CHR the stored constraints last. {@code since} is the time that changes are measured against. */
    static List<Variable> variables(Moment moment, int row, long since) {
        Activation scope = row(moment, row);
        Set<String> own =
                Terms.variables(scope.site().term).stream().map(Var::name).collect(Collectors.toSet());
        List<Variable> variables = new ArrayList<>();
        scope.variables()
                .forEach((name, value) -> variables.add(new Variable(name, value, scope, value.boundAt() > since)));
        variables.sort(Comparator.comparing(variable -> !own.contains(variable.name())));
        List<Value> stored = scope.storedConstraints(PAGE);
        for (int i = 0; i < stored.size(); i++) {
            variables.add(new Variable("store " + (i + 1), stored.get(i), scope, false));
        }
        return List.copyOf(variables);
    }

    /** The variable of a clause that has one of the names, with its value. */
    static String variable(Activation scope, Set<String> names) {
        return scope.variables().entrySet().stream()
                .filter(each -> names.contains(each.getKey()))
                .findFirst()
                .map(each -> new Variable(each.getKey(), each.getValue(), scope, false).toString())
                .orElse("not in this clause");
    }

    static List<Variable> parts(Variable whole) {
        List<Variable> parts = new ArrayList<>();
        Value value = whole.value;
        if (!value.isListCell()) {
            for (int i = 0; i < value.arity(); i++) {
                parts.add(new Variable(Integer.toString(i + 1), value.arg(i), whole.scope, false));
            }
            return List.copyOf(parts);
        }
        for (; value.isListCell() && parts.size() < PAGE; value = value.arg(1)) {
            parts.add(new Variable(Integer.toString(parts.size() + 1), value.arg(0), whole.scope, false));
        }
        if (!new Indicator("[]", 0).equals(value.indicator())) {
            parts.add(new Variable("|", value, whole.scope, false));
        }
        return List.copyOf(parts);
    }

    private static Snapshot.Frame frame(int row, Activation activation, String goal) {
        Site site = activation.site();
        return new Snapshot.Frame(
                row,
                activation.depth(),
                goal,
                site.isInQuery() ? "?-" : site.head.predicate.toString(),
                site.span,
                site.head.span,
                site.place());
    }
}
