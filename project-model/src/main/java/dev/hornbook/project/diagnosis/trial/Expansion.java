package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.testing.TestCase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Extends coverage to what happens while a program is loaded. The code of an expansion is watched in a load of its own,
 * which tells the places that each term of the text went through. A case is then charged with the terms that it can
 * reach by name, since an expansion may give their predicates other arguments.
 */
final class Expansion {
    private static final WriteOptions CANONICAL = WriteOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI))
            .withQuoted(true)
            .withIgnoreOps(true);

    private final Subject subject;
    private final Map<String, List<ReadResult.Clause>> byName = new HashMap<>();
    /** The places that expanding a term came to, by the term's file and line. */
    private final Map<String, Set<Integer>> used = new HashMap<>();

    private Expansion(Subject subject) {
        this.subject = subject;
        subject.program.units.values().forEach(file -> file.file().clauses.forEach(clause -> byName.computeIfAbsent(
                        nameOf(clause.term()), key -> new ArrayList<>())
                .add(clause)));
    }

    /** @param opaque tells the rewritten predicates that could not be watched */
    static void addTo(
            Map<Case, Coverage> runs,
            Subject subject,
            @Nullable String goal,
            Predicate<SourcePredicate> opaque,
            Deadline deadline) {
        Expansion expansion = new Expansion(subject);
        expansion.watchLoading(deadline);
        Map<Case, Set<ReadResult.Clause>> reach = new HashMap<>();
        runs.keySet().forEach(each -> reach.put(each, expansion.reachedBy(each, goal)));
        // Nothing is known of a term whose name no case comes to. It may make predicates of other names.
        List<ReadResult.Clause> nameless = expansion.byName.values().stream()
                .flatMap(List::stream)
                .filter(clause -> subject.isRewritten(clause)
                        && reach.values().stream().noneMatch(terms -> terms.contains(clause)))
                .toList();
        reach.forEach((each, terms) -> {
            terms.addAll(nameless);
            expansion.charge(Objects.requireNonNull(runs.get(each)), terms, opaque);
        });
    }

    private void charge(Coverage run, Set<ReadResult.Clause> terms, Predicate<SourcePredicate> opaque) {
        for (SourcePredicate predicate :
                subject.predicates.stream().filter(opaque).toList()) {
            run.calls[predicate.number] = 0;
            predicate.clauses.forEach(clause -> run.assume(clause, terms.contains(clause.read())));
        }
        for (ReadResult.Clause term : terms) {
            for (int place :
                    used.getOrDefault(term.span().source().name() + term.span().line(), Set.of())) {
                run.visits[place] = Math.max(1, run.visits[place]);
                int owner = subject.places().clauseOf(place).predicate().number;
                run.calls[owner] = Math.max(1, run.calls[owner]);
            }
        }
    }

    private void watchLoading(Deadline deadline) {
        List<Edit> edits = new ArrayList<>();
        for (SourceClause clause : subject.clauses) {
            Term written = subject.written(clause);
            if (subject.runsWhileLoading(clause.predicate())
                    && Terms.subterms(written).stream().noneMatch(Rules::isComputed)) {
                Map<Var, String> names = new HashMap<>();
                Terms.variables(written).forEach(variable -> names.put(variable, "V" + names.size()));
                String lines = "\n".repeat((int) clause.span().text().lines().count() - 1);
                edits.add(new Edit(
                        clause.span(),
                        TermWriter.write(
                                        subject.places().marked(clause, written, "expanding"),
                                        CANONICAL.withVariableNames(names))
                                + lines + " ."));
            }
        }
        try (ScratchEngine scratch = new ScratchEngine(subject, Edit.apply(edits), TrialEngine.driver(), deadline)) {
            for (Answer answer : scratch.all("hornbook_trials:expanded(File, Line, Place)", Map.of())) {
                used.computeIfAbsent(Terms.name(answer.get("File")) + answer.get("Line"), key -> new HashSet<>())
                        .add((int) ((Int) answer.get("Place")).longValue());
            }
        }
    }

    private Set<ReadResult.Clause> reachedBy(Case which, @Nullable String goal) {
        Set<ReadResult.Clause> reached = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<String> seen = new HashSet<>(Set.of("test"));
        Deque<String> names = new ArrayDeque<>();
        Consumer<ReadResult.Clause> visit = clause -> {
            reached.add(clause);
            Terms.subterms(clause.term()).stream()
                    .filter(Term::isCallable)
                    .map(Terms::name)
                    .forEach(names::add);
        };
        TestCase test = which.test();
        if (test == null) {
            names.addAll(List.of(String.valueOf(goal).split("[^\\p{L}\\p{N}_]+", -1)));
        } else {
            subject.testClauses.stream()
                    .filter(clause -> clause.span().equals(test.span()))
                    .forEach(visit);
        }
        while (!names.isEmpty()) {
            String name = names.pop();
            (seen.add(name) && !isOperator(name) ? byName.getOrDefault(name, List.of()) : List.<ReadResult.Clause>of())
                    .forEach(visit);
        }
        return reached;
    }

    /** The name of what a term defines, whatever its neck: that of {@code p} for {@code m:p(X), G ==>> B}. */
    private static String nameOf(Term term) {
        Term head = term;
        while (head.arity() == 2 && isOperator(String.valueOf(Terms.name(head)))) {
            head = head.arg(head.is(":", 2) ? 1 : 0);
        }
        return String.valueOf(Terms.name(head));
    }

    private static boolean isOperator(String name) {
        return name.chars().noneMatch(Character::isLetter);
    }
}
