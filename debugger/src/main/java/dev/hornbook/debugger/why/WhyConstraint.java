package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.FailedConstraint;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the failure of a constraint into words. */
final class WhyConstraint {
    private static final int CALLERS = 20;
    private static final int MAX_TEXT = 160;

    private WhyConstraint() {}

    static List<Phrase> sentences(Tracer tracer, Activation goal, FailedConstraint failure) {
        Map<Var, String> names = names(goal);
        List<Phrase> sentences = new ArrayList<>();
        Phrase constraint = Phrase.of("the constraint {}", code(write(tracer, failure.constraint(), names)));
        Term variable = failure.variable();
        Term domain = failure.domain();
        sentences.add(
                variable instanceof Var && domain != null
                        ? constraint.and(
                                " left no value for {}, whose domain was {}",
                                code(write(tracer, variable, names)),
                                code(write(tracer, domain, names)))
                        : constraint.and(" cannot hold"));
        Set<Var> used = Terms.variables(goal.site().term);
        List<String> before = new ArrayList<>();
        goal.variables().forEach((name, value) -> {
            if (value.domain() != null
                    && used.stream().anyMatch(own -> own.name().equals(name))) {
                before.add(name + " in " + value.domain());
            }
        });
        if (!before.isEmpty()
                && !(variable != null
                        && domain != null
                        && before.equals(List.of(names.get(variable) + " in " + write(tracer, domain, names))))) {
            sentences.add(Phrase.of("before this goal: {}", code(String.join(", ", before))));
        }
        return sentences;
    }

    /** A constraint that was posted earlier may hold variables that only a caller has a name for. */
    private static Map<Var, String> names(Activation goal) {
        Map<Var, String> names = new HashMap<>();
        Activation row = goal;
        for (int i = 0; i < CALLERS && row != null; i++, row = row.caller()) {
            row.variables().forEach((name, value) -> {
                if (value.isUnbound() && !names.containsValue(name)) {
                    names.putIfAbsent((Var) value.toTerm(1), name);
                }
            });
        }
        return names;
    }

    private static String write(Tracer tracer, Term term, Map<Var, String> names) {
        String text = tracer.write(term, names);
        return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text;
    }
}
