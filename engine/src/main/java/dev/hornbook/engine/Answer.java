package dev.hornbook.engine;

import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** One answer to a query. */
public final class Answer {
    private static final int ARGUMENT_OF_EQUALS = 699;

    private final Map<String, Term> bindings;
    private final List<Term> residualGoals;
    final List<Term> cycles;
    private final WriteOptions syntax;

    /** Each of the cycles is {@code Variable = Value}, where the value may hold the variable. */
    Answer(Map<String, Term> bindings, List<Term> residualGoals, List<Term> cycles, WriteOptions syntax) {
        this.bindings = Collections.unmodifiableMap(bindings);
        this.residualGoals = List.copyOf(residualGoals);
        this.cycles = List.copyOf(cycles);
        this.syntax = syntax.withQuoted(true).withNumberVars(true);
    }

    /** The values of the query's named variables, in their order in the query. */
    public Map<String, Term> bindings() {
        return bindings;
    }

    public Term get(String variable) {
        Term value = bindings.get(variable);
        if (value == null) {
            throw new NoSuchElementException("the query has no variable " + variable);
        }
        return value;
    }

    /**
     * The value as a Java type, such as {@code String}, {@code Long} or {@code List}; null for {@code @(null)}.
     *
     * @throws ClassCastException if it is no such value
     */
    public <T> @Nullable T get(String variable, Class<T> type) {
        try {
            // The class of a primitive has its box as type argument, but casts nothing.
            @SuppressWarnings("unchecked")
            Class<T> boxed = (Class<T>) MethodType.methodType(type).wrap().returnType();
            return boxed.cast(JavaValues.toJava(get(variable), type));
        } catch (PrologError misfit) {
            throw new ClassCastException(variable + " is " + get(variable) + ", which is no " + type.getSimpleName());
        }
    }

    /** The constraints that still hold between its variables. */
    public List<Term> residualGoals() {
        return residualGoals;
    }

    /**
     * The answer as a top level shows it: {@code X = value} for each bound variable whose name has no leading
     * underscore, then the residual goals. Empty for a plain yes.
     *
     * @param maxDepth the depth at which terms and lists are cut short, or 0 for none
     * @param spaced whether a space follows the comma between arguments
     */
    public List<String> lines(int maxDepth, boolean spaced) {
        WriteOptions options = syntax.withMaxDepth(maxDepth).withSpacing(spaced);
        return lines((term, names, priority) ->
                TermWriter.write(term, options.withVariableNames(names).withPriority(priority)));
    }

    /** A way to write the terms of an answer. */
    interface Style {
        String write(Term term, Map<Var, String> names, int priority);
    }

    List<String> lines(Style style) {
        Map<Var, String> names = new HashMap<>();
        Map<String, Term> shown = new LinkedHashMap<>();
        bindings.forEach((name, value) -> {
            if (!name.startsWith("_")) {
                String earlier = value instanceof Var variable ? names.put(variable, name) : name;
                if (earlier != null) {
                    shown.put(earlier, value instanceof Var ? new Var(name, Long.MIN_VALUE + shown.size()) : value);
                }
            }
        });
        bindings.forEach((name, value) -> {
            if (value instanceof Var variable) {
                names.putIfAbsent(variable, name);
            }
        });
        for (Term cycle : cycles) {
            Var entry = (Var) cycle.arg(0);
            shown.put(names.computeIfAbsent(entry, Var::name), cycle.arg(1));
        }
        nameTheRest(shown, names);

        List<String> lines = new ArrayList<>();
        shown.forEach((name, value) -> lines.add(name + " = " + style.write(value, names, ARGUMENT_OF_EQUALS)));
        residualGoals.forEach(goal -> lines.add(style.write(goal, names, 999)));
        return lines;
    }

    @Override
    public String toString() {
        List<String> lines = lines(0, true);
        return lines.isEmpty() ? "true" : String.join(",\n", lines);
    }

    private void nameTheRest(Map<String, Term> shown, Map<Var, String> names) {
        List<Term> terms = new ArrayList<>(shown.values());
        terms.addAll(residualGoals);
        int count = 0;
        for (Var variable : Terms.variables(Terms.list(terms))) {
            while (variable.id() >= 0 && !names.containsKey(variable)) {
                String name = "_" + (char) ('A' + count % 26) + (count < 26 ? "" : count / 26);
                count++;
                if (!bindings.containsKey(name)) {
                    names.put(variable, name);
                }
            }
        }
    }
}
