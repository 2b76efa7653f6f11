package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds goals that are well formed but cannot do what they seem to. It looks only at goals that a rule runs directly:
 * one that is passed on may be delayed, or be expected to raise its error.
 */
final class GoalChecks {
    private static final Set<String> CONTROL = Set.of(",", ";", "|", "->", "*->", "forall");
    private static final Set<String> CHANGES = Set.of("assert", "asserta", "assertz", "retract", "retractall");

    private final LinkedProgram program;
    private final IndexedFile unit;
    private final List<Diagnostic> found = new ArrayList<>();
    private final ArithmeticChecks arithmetic;
    private final Map<DefinedPredicate, Boolean> fixed = new HashMap<>();

    GoalChecks(LinkedProgram program, IndexedFile unit) {
        this.program = program;
        this.unit = unit;
        arithmetic = new ArithmeticChecks(program, unit, found);
    }

    List<Diagnostic> of(List<Mention> heads) {
        for (Mention head : heads) {
            ReadResult.Clause clause = head.clause();
            // A test with options may be there to provoke the error.
            if (clause.term().is(":-", 2)
                    && head.module() == null
                    && !head.term().is("test", 2)) {
                body(head, clause.term().arg(1));
            }
        }
        return found;
    }

    private void body(Mention head, Term body) {
        Deque<Term> pending = new ArrayDeque<>(List.of(body));
        while (!pending.isEmpty()) {
            Term goal = pending.pop();
            Indicator called = Indicator.of(goal);
            if (called == null || Rules.isComputed(goal) || program.expansions().rewritesGoal(unit, goal)) {
                continue;
            }
            if (goal.arity() == 2 && CONTROL.contains(called.name())) {
                pending.push(goal.arg(1));
                pending.push(goal.arg(0));
            } else if (goal.is("\\+", 1) || goal.is("findall", 3)) {
                pending.push(goal.arg(goal.arity() == 1 ? 0 : 1));
            } else if (goal.is(Terms.CONS, 2)) {
                list(goal);
            } else if (called.equals(head.indicator())) {
                arithmetic.recursion(head, goal);
            } else if (goal.arity() == 1 && CHANGES.contains(called.name())) {
                change(goal.arg(0).is(":-", 2) ? goal.arg(0).arg(0) : goal.arg(0));
            } else if (called.name().equals("format") && isBuiltIn(called)) {
                FormatCheck.check(goal).ifPresent(found::add);
            } else {
                arithmetic.goal(head.clause(), goal);
            }
        }
    }

    private boolean isBuiltIn(Indicator called) {
        DefinedPredicate definition = program.resolve(unit.module(), called);
        return definition != null && definition.declaration != null;
    }

    private void list(Term goal) {
        if (goal.arg(0) instanceof Atom file
                && !file.name().equals("user")
                && !unit.targets().containsKey(file)) {
            found.add(Diagnostic.warning(
                    ParsedFile.spanOf(goal),
                    "goal",
                    "A list as a goal loads files, and there is no file " + file.name()
                            + ". A grammar rule is written with `-->`, not `:-`."));
        }
    }

    private void change(Term head) {
        Indicator changed = Indicator.of(head);
        DefinedPredicate definition = changed == null ? null : program.resolve(unit.module(), changed);
        if (definition == null || !fixed.computeIfAbsent(definition, this::isStatic)) {
            return;
        }
        Mention first = definition.first();
        found.add(Diagnostic.warning(
                ParsedFile.spanOf(head),
                "static",
                definition.label() + " has clauses in a file, so it can only be changed if it is declared dynamic.",
                Diagnostic.fix(
                        "Declare " + definition.label() + " dynamic",
                        Edit.insert(
                                first.name().source(),
                                Documentation.start(first),
                                ":- dynamic(" + definition.label() + ").\n"))));
    }

    /** A directive that asserts makes a predicate dynamic as a declaration does, and one that is abolished starts anew. */
    private boolean isStatic(DefinedPredicate definition) {
        return !definition.heads().isEmpty()
                && !program.calls("abolish")
                && definition.sites.stream()
                        .noneMatch(site -> site.role() == Mention.Role.DYNAMIC
                                && (site.owner() == null || Indicator.parse(site.term()) != null));
    }
}
