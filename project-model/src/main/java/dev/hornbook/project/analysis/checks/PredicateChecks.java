package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.LeftCycles;
import dev.hornbook.project.analysis.inference.LeftRecursion;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.analysis.inference.Rules.BodyGoal;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what is wrong between the clauses of a predicate: one that is never reached, a choice point, and left recursion. */
final class PredicateChecks {
    private static final int MOST_CLAUSES = 100;
    private static final Pattern DECLARED_DET = Pattern.compile("\\bis det\\b");
    private static final Pattern NEVER_SUCCEEDS = Pattern.compile("fail|false|throw|halt|.*error.*");

    private final LinkedProgram program;
    private final List<Diagnostic> found;
    private final Set<DefinedPredicate> inCycles = new HashSet<>();

    PredicateChecks(LinkedProgram program, List<Diagnostic> found) {
        this.program = program;
        this.found = found;
    }

    /** @param heads those of its clauses that are sure to be loaded as written */
    void predicate(DefinedPredicate predicate, List<Mention> heads) {
        if (heads.size() != predicate.sites.size()
                || heads.size() > MOST_CLAUSES
                || predicate.indicator.name().equals("test")
                || !Rules.isClosed(predicate, program)) {
            return;
        }
        for (int i = 0; i < heads.size(); i++) {
            hidden(heads.get(i), heads.subList(i + 1, heads.size()));
            cycle(heads.get(i), predicate, heads.subList(0, i));
        }
        if (heads.size() > 1 && isDeclaredDet(predicate)) {
            choicePoint(predicate, heads);
        }
    }

    private void hidden(Mention head, List<Mention> later) {
        List<BodyGoal> goals = later.isEmpty() ? List.of() : Rules.goals(head);
        if (!goals.isEmpty() && goals.get(0).term().isAtom("!") && !program.calls("clause")) {
            later.stream()
                    .filter(other -> subsumes(head.term(), other.term(), new HashMap<>()))
                    .findFirst()
                    .ifPresent(other -> found.add(Diagnostic.warning(
                            other.name(),
                            "unreachable",
                            "This clause is never reached: the one on line "
                                    + head.name().line() + " matches whenever it does, and cuts at once.")));
        }
    }

    private static boolean subsumes(Term general, Term special, Map<Term, Term> values) {
        if (general instanceof Var) {
            return values.computeIfAbsent(general, key -> special).equals(special);
        }
        if (!(general instanceof Compound compound) || Terms.variables(general).isEmpty()) {
            return general.equals(special);
        }
        return special.is(compound.name(), compound.arity())
                && IntStream.range(0, compound.arity()).allMatch(i -> subsumes(general.arg(i), special.arg(i), values));
    }

    private void cycle(Mention head, DefinedPredicate predicate, List<Mention> earlier) {
        List<DefinedPredicate> way = new LeftCycles(program).from(head, predicate);
        if (way.isEmpty() || way.stream().anyMatch(inCycles::contains) || LeftRecursion.find(head, earlier) != null) {
            return;
        }
        inCycles.addAll(way);
        String through = way.size() == 1
                ? ""
                : ", through "
                        + way.subList(0, way.size() - 1).stream()
                                .map(DefinedPredicate::label)
                                .collect(Collectors.joining(" and "))
                        + ",";
        found.add(Diagnostic.warning(
                ParsedFile.spanOf(Rules.goals(head).get(0).term()),
                "left_recursion",
                head.label() + " calls itself" + through + " before it has "
                        + (head.grammar() ? "read anything" : "done anything else")
                        + ", so a search through all its answers never ends. Put another goal first, or table it.",
                Diagnostic.fix(
                        "Table " + head.label(),
                        Edit.insert(
                                head.name().source(),
                                Documentation.start(predicate.first()),
                                ":- table " + head.label() + ".\n"))));
    }

    private static boolean isDeclaredDet(DefinedPredicate predicate) {
        List<Span> lines = Documentation.of(predicate.first()).signatures();
        return predicate.roles.contains(Mention.Role.DET)
                || (!lines.isEmpty()
                        && lines.stream()
                                .allMatch(line ->
                                        DECLARED_DET.matcher(line.text()).find())
                        && lines.stream().anyMatch(line -> line.text().startsWith(predicate.indicator.name() + "("))
                        && lines.size() == 1
                        && lines.get(0).text().split(",", -1).length
                                == predicate.first().term().arity());
    }

    /** A clause without a cut leaves a choice point if no index can rule out a later clause, whatever the call. */
    private void choicePoint(DefinedPredicate predicate, List<Mention> heads) {
        for (int i = 0; i < heads.size(); i++) {
            Mention head = heads.get(i);
            List<BodyGoal> goals = Rules.goals(head);
            if (Rules.hasCut(head)
                    || goals.stream().anyMatch(goal -> NEVER_SUCCEEDS
                            .matcher(String.valueOf(Terms.name(goal.term())))
                            .matches())) {
                continue;
            }
            for (Mention later : heads.subList(i + 1, heads.size())) {
                if (!head.grammar()
                        && IntStream.range(0, head.term().arity())
                                .allMatch(position -> isAlike(
                                        later.term().arg(position), head.term().arg(position)))) {
                    found.add(Diagnostic.warning(
                            head.name(),
                            "determinism",
                            predicate.label() + " is declared det, but when this clause succeeds the one on line "
                                    + later.name().line()
                                    + " is left to try. Add a cut, or make the two one if-then-else."));
                    return;
                }
            }
        }
    }

    private static boolean isAlike(Term later, Term earlier) {
        return later instanceof Var
                || (later instanceof Compound compound
                        ? earlier.is(compound.name(), compound.arity())
                                && compound.args().stream().allMatch(Var.class::isInstance)
                        : later.equals(earlier));
    }
}
