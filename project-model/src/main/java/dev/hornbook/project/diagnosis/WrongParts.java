package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.diagnosis.questions.CallRecord;
import dev.hornbook.project.diagnosis.questions.Origins;
import dev.hornbook.project.diagnosis.repair.Vocabulary;
import dev.hornbook.project.diagnosis.trial.Case;
import dev.hornbook.project.diagnosis.trial.Deadline;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.testing.TestCase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Blames the place where the first wrong part of a value was made, for tests that compare a value with one that is written out. */
final class WrongParts {
    private static final Set<String> COMPARISONS = Set.of("==", "=", "=:=", "=@=");
    private static final int MOST_TESTS = 2;

    private WrongParts() {}

    static void blame(Evidence evidence, List<Case> failing, Deadline deadline) {
        for (Case each : failing.subList(0, Math.min(MOST_TESTS, failing.size()))) {
            TestCase test = each.test();
            for (ReadResult.Clause clause : evidence.subject.testClauses) {
                if (test != null
                        && clause.span().equals(test.span())
                        && clause.term().is(":-", 2)
                        && !deadline.isOver()) {
                    blame(evidence, each, "plunit_" + test.unit(), clause.term(), deadline);
                }
            }
        }
    }

    private static void blame(Evidence evidence, Case which, String module, Term test, Deadline deadline) {
        List<Term> goals = Terms.operands(test.arg(1), ",");
        Map<Term, Term> expected = expectations(test, goals);
        for (Term goal : goals) {
            for (int i = 0; i < goal.arity() && !COMPARISONS.contains(Terms.name(goal)); i++) {
                Term value = expected.get(goal.arg(i));
                Span start = ParsedFile.spanOf(goals.get(0));
                Span argument = ParsedFile.spanOf(goal.arg(i));
                String text = start.source().text();
                if (value != null) {
                    String probe = text.substring(start.start(), argument.start()) + "_"
                            + text.substring(
                                    argument.end(), ParsedFile.spanOf(goal).end());
                    trace(evidence, which, module, probe, i, value, deadline);
                    return;
                }
            }
        }
    }

    /** For each variable that the test compares, what with. A last argument that is written out is compared with itself. */
    private static Map<Term, Term> expectations(Term test, List<Term> goals) {
        Map<Term, Term> expected = new HashMap<>();
        Term options = test.arg(0).arity() == 2 ? test.arg(0).arg(1) : Atom.NIL;
        for (Term part : Stream.concat(ParsedFile.listed(options).stream(), goals.stream())
                .toList()) {
            Term check = part.arity() == 1 ? part.arg(0) : part;
            if (check.arity() == 2 && COMPARISONS.contains(Terms.name(check)) && check.arg(0) instanceof Var) {
                expected.put(
                        check.arg(0),
                        part.is("all", 1) && check.arg(1).is(Terms.CONS, 2)
                                ? check.arg(1).arg(0)
                                : check.arg(1));
            }
        }
        Term last = goals.get(goals.size() - 1);
        if (expected.isEmpty()
                && last.arity() > 1
                && !ParsedFile.listed(options).contains(new Atom("fail"))) {
            expected.put(last.arg(last.arity() - 1), last.arg(last.arity() - 1));
        }
        return expected;
    }

    private static void trace(
            Evidence evidence, Case which, String module, String goal, int position, Term expected, Deadline deadline) {
        List<CallRecord.Exit> answers;
        try {
            answers = new CallRecord(
                            evidence.subject,
                            module,
                            goal,
                            1,
                            new Deadline(deadline.budget().dividedBy(10), deadline::isOver))
                    .root()
                    .exits;
        } catch (Refusal noRecord) {
            return;
        }
        if (answers.isEmpty() || answers.get(0).parts.isEmpty()) {
            return;
        }
        CallRecord.Exit exit = answers.get(0).parts.get(answers.get(0).parts.size() - 1);
        List<Integer> path = new ArrayList<>(List.of(position));
        Term got = position < exit.goal.arity() ? exit.goal.arg(position) : expected;
        Term wanted = expected;
        while (got instanceof Compound compound
                && wanted.is(compound.name(), compound.arity())
                && !got.equals(wanted)) {
            int differing = 0;
            while (got.arg(differing).equals(wanted.arg(differing))) {
                differing++;
            }
            path.add(differing);
            got = got.arg(differing);
            wanted = wanted.arg(differing);
        }
        Span origin = got.equals(wanted) ? null : new Origins(answers.get(0)).of(exit, path);
        SourceClause clause = origin == null ? null : evidence.subject.clauseAt(origin);
        if (origin != null && clause != null && evidence.reached().contains(clause)) {
            String words = "In " + which.label() + ", `" + Vocabulary.shown(got) + "` stands where `"
                    + Vocabulary.shown(wanted) + "` was expected, and it comes from here.";
            evidence.add(
                    clause,
                    new Clue(
                            Clue.Kind.ORIGIN,
                            1.0 / Math.min(MOST_TESTS, evidence.failing.size()),
                            origin,
                            () -> words));
        }
    }
}
