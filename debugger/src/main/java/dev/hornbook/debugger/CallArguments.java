package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Names the arguments of one predicate's calls: {@code Arg1}, {@code Arg2} and so on, and the variables of its clause
 * heads. Where heads use a name for different parts, the first head that fits the call decides.
 */
final class CallArguments {
    private record Part(Term pattern, Value value) {}

    private final Set<String> headNames = new HashSet<>();
    /** Those with a named variable. They are read once, since a table of facts can be long. */
    private List<Term> heads = List.of();

    private boolean read;

    Map<String, Value> of(Activation call) {
        readHeads(call);
        Value goal = call.goal();
        Map<String, Value> fitting = new HashMap<>();
        Map<String, Value> others = new HashMap<>();
        for (Term head : heads) {
            Map<String, Value> parts = new HashMap<>();
            Map<String, Value> into = match(head, goal, parts) ? fitting : others;
            parts.forEach(into::putIfAbsent);
        }
        others.forEach(fitting::putIfAbsent);
        for (int i = 0; i < goal.arity(); i++) {
            fitting.put("Arg" + (i + 1), goal.arg(i));
        }
        return fitting;
    }

    /** The variables of the heads. A call may lack the part that one names, as {@code []} lacks the H of {@code [H|T]}. */
    Set<String> headNames() {
        return headNames;
    }

    private void readHeads(Activation call) {
        if (!read) {
            List<Site> clauses = call.clauses();
            read = !clauses.isEmpty();
            heads = clauses.stream()
                    .map(site -> site.term)
                    .filter(head -> !names(head).isEmpty())
                    .toList();
            heads.forEach(head -> headNames.addAll(names(head)));
        }
    }

    private static List<String> names(Term head) {
        return Terms.subterms(head).stream()
                .filter(term -> term instanceof Var variable && !variable.name().equals("_"))
                .map(term -> ((Var) term).name())
                .toList();
    }

    /** Collects what the head's variables stand for, and tells whether none of its other parts differs from the call. */
    private static boolean match(Term head, Value goal, Map<String, Value> parts) {
        Deque<Part> pending = new ArrayDeque<>();
        push(head, goal, pending);
        boolean fits = true;
        while (!pending.isEmpty()) {
            Part part = pending.pop();
            String name = Terms.name(part.pattern);
            if (part.pattern instanceof Var variable) {
                if (!variable.name().equals("_")) {
                    parts.merge(variable.name(), part.value, (first, next) -> first.isUnbound() ? next : first);
                }
            } else if (name != null && new Indicator(name, part.pattern.arity()).equals(part.value.indicator())) {
                push(part.pattern, part.value, pending);
            } else {
                fits &= part.value.isUnbound() || part.pattern.equals(part.value.toTerm(1));
            }
        }
        return fits;
    }

    /** The head of a grammar rule has fewer arguments than its call. */
    private static void push(Term pattern, Value value, Deque<Part> pending) {
        for (int i = Math.min(pattern.arity(), value.arity()) - 1; i >= 0; i--) {
            pending.push(new Part(pattern.arg(i), value.arg(i)));
        }
    }
}
