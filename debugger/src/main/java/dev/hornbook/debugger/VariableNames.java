package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.Map;

/**
 * Names the unbound variables of one run. A variable keeps the name under which it was first seen, and a later one of
 * the same name gets a number: {@code X}, {@code X_2}.
 */
final class VariableNames {
    private final Tracer tracer;
    private final Map<Long, String> byAddress = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();

    VariableNames(Tracer tracer) {
        this.tracer = tracer;
    }

    String goal(Activation goal, int depth) {
        return text(goal, goal.goal(), depth);
    }

    String text(Activation scope, Value value, int depth) {
        Term term = value.toTerm(depth);
        Map<Var, String> names = new HashMap<>();
        for (Var variable : Terms.variables(term)) {
            names.put(variable, byAddress.computeIfAbsent(variable.id(), address -> fresh(nameIn(scope, variable))));
        }
        return tracer.write(term, names, scope.site());
    }

    private static String nameIn(Activation scope, Var variable) {
        return scope.variables().entrySet().stream()
                .filter(each ->
                        each.getValue().isUnbound() && each.getValue().toTerm(1).equals(variable))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("_G");
    }

    private String fresh(String name) {
        int use = uses.merge(name, 1, Integer::sum);
        return use == 1 ? name : fresh(name + "_" + use);
    }
}
