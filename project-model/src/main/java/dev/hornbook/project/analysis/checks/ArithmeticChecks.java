package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds arithmetic that is written as in a language with assignment and functions. */
final class ArithmeticChecks {
    private static final Set<Indicator> FUNCTIONS = Catalog.evaluables();

    private static final Set<String> COMPARISONS = Set.of("=:=", "=\\=", "<", ">", "=<", ">=");

    private record Argument(DefinedPredicate predicate, int position) {}

    private final LinkedProgram program;
    private final IndexedFile unit;
    private final List<Diagnostic> found;
    private final Map<Argument, Boolean> counters = new HashMap<>();

    ArithmeticChecks(LinkedProgram program, IndexedFile unit, List<Diagnostic> found) {
        this.program = program;
        this.unit = unit;
        this.found = found;
    }

    void goal(ReadResult.Clause clause, Term goal) {
        if (goal.arity() != 2) {
            return;
        }
        if ((goal.is("is", 2) || goal.is("=", 2)) && isStepFrom(goal.arg(0), goal.arg(1))) {
            warn(
                    goal,
                    "A variable never changes its value, so " + goal.arg(0) + " cannot equal " + text(goal.arg(1))
                            + ". Take a new one: " + goal.arg(0) + "1 is " + text(goal.arg(1)) + ".");
        } else if (goal.is("is", 2) && goal.arg(0).isCallable() && !Rules.isComputed(goal.arg(0))) {
            warn(
                    goal.arg(0),
                    "Only the right side of `is` is evaluated, so this never matches. Compare with `=:=`, or put a variable here.");
        } else if (goal.is("is", 2)) {
            expression(clause, goal.arg(1));
        } else if (COMPARISONS.contains(Terms.name(goal))) {
            expression(clause, goal.arg(0));
            expression(clause, goal.arg(1));
        }
    }

    /** A call such as {@code f(N-1)} in a rule for {@code f(N)}, which can never reach the clause for {@code f(0)}. */
    void recursion(Mention head, Term call) {
        DefinedPredicate own = program.resolve(unit, head);
        for (int i = 0; own != null && i < call.arity(); i++) {
            Term passed = call.arg(i);
            if (isStepFrom(head.term().arg(i), passed)
                    && counters.computeIfAbsent(new Argument(own, i), ArithmeticChecks::endsAtAnInteger)) {
                warn(
                        passed,
                        "Arguments are not evaluated: " + text(passed)
                                + " stays a term, and matches no number in a head." + " Compute it first: "
                                + passed.arg(0) + "1 is " + text(passed) + ".");
            }
        }
    }

    private static boolean endsAtAnInteger(Argument argument) {
        List<Term> patterns = argument.predicate.heads().stream()
                .filter(head -> !head.grammar())
                .map(head -> head.term().arg(argument.position))
                .filter(pattern -> !(pattern instanceof Var))
                .toList();
        return !patterns.isEmpty() && patterns.stream().allMatch(Int.class::isInstance);
    }

    private static boolean isStepFrom(Term variable, Term sum) {
        return variable instanceof Var
                && (sum.is("+", 2) || sum.is("-", 2))
                && sum.arg(0).equals(variable)
                && sum.arg(1) instanceof Int step
                && step.longValue() != 0;
    }

    private void expression(ReadResult.Clause clause, Term expression) {
        Deque<Term> pending = new ArrayDeque<>(List.of(expression));
        while (!pending.isEmpty()) {
            Term part = pending.pop();
            Indicator function = Indicator.of(part);
            if (part instanceof Var variable) {
                unbound(clause, variable);
            } else if (function != null && FUNCTIONS.contains(function)) {
                // The second argument of roundtoward/2 names a mode.
                for (int i = part.is("roundtoward", 2) ? 0 : part.arity() - 1; i >= 0; i--) {
                    pending.push(part.arg(i));
                }
            } else if (function != null
                    && !part.is(Terms.CONS, 2)
                    && !Rules.isComputed(part)
                    && !program.calls("arithmetic_function")) {
                warn(part, notAFunction(part, function));
            }
        }
    }

    private String notAFunction(Term part, Indicator function) {
        Indicator withResult = new Indicator(function.name(), function.arity() + 1);
        String start = Mention.label(function, false) + " is not an arithmetic function.";
        if (program.resolve(unit.module(), withResult) != null) {
            return start + " " + Mention.label(withResult, false)
                    + " is a predicate: call it first, with a variable for its result.";
        }
        return part instanceof Atom
                ? start + " A variable begins with a capital letter, and atoms are compared with `==`."
                : start;
    }

    /** A variable that is used only once has a warning already. */
    private void unbound(ReadResult.Clause clause, Var variable) {
        Var first = clause.variables().get(variable.name());
        if (first != null
                && ParsedFile.spanOf(first).start()
                        == ParsedFile.spanOf(variable).start()
                && !clause.singletons().contains(variable)) {
            warn(variable, variable + " has no value yet when this is evaluated. Put the goal that binds it first.");
        }
    }

    private void warn(Term place, String message) {
        found.add(Diagnostic.warning(ParsedFile.spanOf(place), "arithmetic", message));
    }

    private static String text(Term term) {
        Span span = ParsedFile.spanOf(term);
        return span.text().replaceAll("\\s+", " ");
    }
}
