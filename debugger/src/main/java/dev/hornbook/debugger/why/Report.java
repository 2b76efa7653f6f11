package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An explanation as it is written, with the sentences that all kinds share: where values came from, and who called. */
final class Report {
    private static final int MAX_CALLERS = 4;
    private static final int ORIGIN_SEARCH = 10_000;

    private final Tracer tracer;
    private final History history;
    private final List<Explanation.Line> lines = new ArrayList<>();

    Report(Tracer tracer) {
        this.tracer = tracer;
        this.history = tracer.history;
    }

    Explanation finish(List<Explanation.Line> folded) {
        return new Explanation(lines, folded, List.of());
    }

    Explanation finishWithIdle(List<Span> idle) {
        return new Explanation(lines, List.of(), idle);
    }

    /** A statement about a site at a time, which may be -1. */
    void say(int indent, @Nullable Site site, long time, Phrase phrase) {
        lines.add(new Explanation.Line(indent, phrase, site == null ? null : site.span, time));
    }

    void say(int indent, @Nullable Site site, long time, String words, Phrase.Part... inserted) {
        say(indent, site, time, Phrase.of(words, inserted));
    }

    /** A statement about no place. */
    void note(int indent, String words, Phrase.Part... inserted) {
        say(indent, null, -1, words, inserted);
    }

    /** A goal or head as it stands in the source, on one line. */
    static String written(Site site) {
        return site.span.text().replaceAll("\\s+", " ");
    }

    /** The moments that backtracking had not undone at a time, newest first. */
    static List<Moment> branch(History history, long end) {
        List<Moment> branch = new ArrayList<>();
        for (long time = end; history.holds(time); time = history.at(time).previous()) {
            branch.add(history.at(time));
        }
        return branch;
    }

    void origins(Activation goal) {
        Set<Var> used = Terms.variables(goal.site().term);
        goal.variables().forEach((name, value) -> {
            if (!value.isUnbound()
                    && used.stream().anyMatch(variable -> variable.name().equals(name))) {
                origin(goal, value, name + " = " + goal.text(value, Explanation.DEPTH), 1);
            }
        });
    }

    /** A value that a caller passed on has lost its binding on the way, so the callers are asked too. */
    void origin(Activation goal, Value value, String text, int indent) {
        Activation row = goal;
        for (int i = 0; i < ORIGIN_SEARCH && row != null; i++, row = row.caller()) {
            long bound = i == 0 ? value.boundAt() : -1;
            Value call = row.goal();
            boolean passed = false;
            for (int k = 0; k < call.arity(); k++) {
                if (call.arg(k).isSame(value)) {
                    passed = true;
                    bound = Math.max(bound, call.arg(k).boundAt());
                }
            }
            if (history.holds(bound)) {
                Moment binding = history.at(bound);
                say(
                        indent,
                        binding.site(),
                        bound,
                        "{} was bound at {} by {}",
                        code(text),
                        place(binding.site()),
                        code(binding.goal(Explanation.DEPTH)));
                return;
            } else if (isWritten(row.site().term, value)) {
                if (i > 0) {
                    say(indent, row.site(), row.called(), "{} was written at {}", code(text), place(row.site()));
                }
                return;
            } else if (i > 0 && !passed && call.arity() == 0) {
                return;
            }
        }
    }

    private static boolean isWritten(Term goal, Value value) {
        return value.arity() == 0 && Terms.subterms(goal).contains(value.toTerm(1));
    }

    /** {@code afterFirst} may add lines about the nearest caller, as it was called. */
    void callers(Activation goal, Consumer<Activation> afterFirst) {
        int shown = 0;
        Site last = goal.site();
        for (Activation row = goal.caller(); row != null; row = row.caller()) {
            boolean outermost = row.depth() == 1;
            if (shown == 0 || outermost || (shown < MAX_CALLERS && row.site() != last)) {
                Activation asCalled =
                        history.holds(row.called()) ? history.at(row.called()).top() : row;
                say(
                        0,
                        row.site(),
                        row.called(),
                        "needed by {} at {}",
                        code(Grammars.show(asCalled)),
                        place(row.site()));
                if (shown++ == 0) {
                    afterFirst.accept(asCalled);
                }
            }
            last = row.site();
        }
    }

    String show(Activation scope, Object term) {
        return term instanceof Value value
                ? scope.text(value, Explanation.DEPTH)
                : tracer.write((Term) term, names((Term) term), scope.site());
    }

    private static Map<Var, String> names(Term term) {
        Map<Var, String> names = new HashMap<>();
        Terms.variables(term).forEach(variable -> names.put(variable, variable.name()));
        return names;
    }

    static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
