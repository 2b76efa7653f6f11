package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Arguments;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.analysis.inference.Rules.BodyGoal;
import dev.hornbook.project.analysis.inference.Sort;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds calls that are sure to go wrong, by what inference knows of the predicate that is called. It looks only at the
 * goals that a body joins with commas: in a condition, a goal that cannot succeed may be a switch that is turned off.
 */
final class CallChecks {
    private static final int MOST_HEADS = 200;

    private final LinkedProgram program;
    private final IndexedFile unit;
    private final Arguments arguments;
    private final List<Diagnostic> found;

    CallChecks(LinkedProgram program, IndexedFile unit, List<Diagnostic> found) {
        this.program = program;
        this.unit = unit;
        this.found = found;
        arguments = Arguments.of(program);
    }

    void clause(Mention head) {
        if (head.indicator().name().equals("test") || head.module() != null) {
            return;
        }
        Map<Term, Sort> sorts = new HashMap<>();
        for (BodyGoal goal : Rules.goals(head)) {
            Indicator called = goal.indicator();
            DefinedPredicate callee =
                    called == null || goal.term().arity() == 0 ? null : program.resolve(unit.module(), called);
            if (callee != null && !program.expansions().rewritesGoal(unit, goal.term())) {
                int before = found.size();
                for (int i = 0; i < goal.term().arity() && found.size() == before; i++) {
                    argument(head, goal.term(), callee, i, sorts);
                }
                if (found.size() == before) {
                    match(goal.term(), callee);
                }
            }
        }
    }

    /** {@code sorts} holds what earlier goals have made of variables. */
    private void argument(Mention head, Term goal, DefinedPredicate callee, int position, Map<Term, Sort> sorts) {
        Term argument = goal.arg(position);
        // Most arguments are variables of which nothing is known, and then the callee need not be looked into.
        if (callee.declaration == null
                && argument instanceof Var plain
                && !sorts.containsKey(plain)
                && !isNew(plain, head.clause(), goal)) {
            return;
        }
        Arguments.Use use = arguments.of(callee, position);
        Span place = ParsedFile.spanOf(argument);
        boolean arithmetic = callee.declaration != null && use.sorts().equals(Arguments.EVALUABLE);
        Sort sort =
                argument instanceof Var ? sorts.get(argument) : Rules.isComputed(argument) ? null : Sort.of(argument);
        if (argument instanceof Var variable && use.needed() && !arithmetic && isNew(variable, head.clause(), goal)) {
            found.add(Diagnostic.warning(
                    place,
                    "unbound",
                    variable + " has no value yet, and " + callee.label()
                            + " needs one here. Put the goal that binds it first."));
        } else if (sort != null
                && !use.sorts().contains(sort)
                && !isExcused(argument, sort, goal, use)
                && !isTable(callee)) {
            String wanted = use.sorts().equals(Arguments.EVALUABLE)
                    ? Sort.NUMBER.phrase
                    : use.sorts().stream()
                            .filter(each -> each != Sort.TEXT)
                            .sorted()
                            .map(each -> each.phrase)
                            .collect(Collectors.joining(" or "));
            found.add(Diagnostic.warning(
                    place,
                    "type",
                    "This is " + sort.phrase + ", but " + callee.label() + " takes " + wanted + " here."
                            + (goal.is("is", 2)
                                    ? " `is` only does arithmetic: to give a variable any other value, write `=`."
                                    : "")));
        } else if (argument instanceof Var
                && use.produced()
                && callee.declaration != null
                && !use.sorts().contains(Sort.ATOM)) {
            sorts.put(argument, use.sorts().contains(Sort.LIST) ? Sort.LIST : Sort.NUMBER);
        }
    }

    /** A list of one element is a character code, and what stands left of {@code is} has a check of its own. */
    private static boolean isExcused(Term argument, Sort sort, Term goal, Arguments.Use use) {
        boolean character = use.sorts().equals(Arguments.EVALUABLE)
                && argument.is(Terms.CONS, 2)
                && argument.arg(1).isAtom("[]");
        return character || sort == Sort.TEXT || (goal.is("is", 2) && argument.equals(goal.arg(0)));
    }

    /** A variable that is used only once has a warning already. */
    private static boolean isNew(Var variable, ReadResult.Clause clause, Term goal) {
        Var first = clause.variables().get(variable.name());
        return first != null
                && ParsedFile.spanOf(first).start()
                        == ParsedFile.spanOf(variable).start()
                && !clause.singletons().contains(variable)
                && Rules.occurrences(variable, goal) == 1;
    }

    /** Facts are data, of which there may be none for a question. */
    private boolean isTable(DefinedPredicate predicate) {
        return predicate.declaration == null
                && program.derived(List.of(CallChecks.class, predicate), Boolean.class, () -> predicate.heads().stream()
                        .allMatch(head -> head.clause().term().equals(head.term())));
    }

    private void match(Term goal, DefinedPredicate callee) {
        if (callee.declaration == null
                && callee.sites.size() <= MOST_HEADS
                && !mayMatch(goal, callee)
                && Rules.isClosed(callee, program)
                && !isTable(callee)) {
            found.add(Diagnostic.warning(
                    ParsedFile.spanOf(goal),
                    "no_match",
                    "No clause of " + callee.label() + " matches this call, so it always fails."));
        }
    }

    private static boolean mayMatch(Term goal, DefinedPredicate callee) {
        for (Mention head : callee.sites) {
            if (head.term().arity() != goal.arity() || Rules.mayUnify(head.term(), goal)) {
                return true;
            }
        }
        return false;
    }
}
