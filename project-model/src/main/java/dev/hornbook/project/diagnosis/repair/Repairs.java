package dev.hornbook.project.diagnosis.repair;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.checks.Undefined;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The repairs to try, in two rounds: the few that change what is there, then the many that add something. */
public final class Repairs {
    /** A longer clause is data, or would use up the time by itself. */
    private static final int LONGEST_CLAUSE = 3000;

    private Repairs() {}

    public static List<Repair> changing(SourceClause clause, Vocabulary vocabulary) {
        List<Repair> found = new ArrayList<>(ClauseRepairs.rearranging(clause));
        found.addAll(clause.position() == 0 ? ClauseRepairs.gaps(clause.predicate(), vocabulary) : List.of());
        if (clause.span().text().length() <= LONGEST_CLAUSE) {
            ClauseParts parts = vocabulary.partsOf(clause);
            found.addAll(TermRepairs.of(parts, vocabulary));
            found.addAll(GoalRepairs.of(parts));
        }
        return found;
    }

    /** With a predicate's first clause come the clauses that the predicate may lack. */
    public static List<Repair> adding(SourceClause clause, Vocabulary vocabulary) {
        List<Repair> found = new ArrayList<>();
        if (clause.span().text().length() <= LONGEST_CLAUSE) {
            found.addAll(MissingGoals.of(vocabulary.partsOf(clause), vocabulary));
            found.addAll(clause.position() == 0 ? ClauseRepairs.additions(clause.predicate(), vocabulary) : List.of());
        }
        return found;
    }

    /** For a clause that nothing calls: the changes that make it a clause of a predicate that is called. */
    public static List<Repair> adopting(SourceClause clause, Collection<Indicator> called) {
        Term head = clause.head().term();
        Indicator own = clause.predicate().indicator();
        Span name = clause.head().name();
        Span span = ParsedFile.spanOf(head);
        List<Repair> found = new ArrayList<>();
        for (Indicator meant : called) {
            String doubt = "This is a clause for " + clause.predicate().label() + ", which nothing calls, and not for "
                    + Mention.label(meant, clause.head().grammar());
            if (meant.arity() == own.arity() && Undefined.isNear(own.name(), meant.name())) {
                found.add(Repair.within(
                        clause,
                        name,
                        0.6,
                        doubt,
                        "with " + ClauseParts.quote(meant.name()) + " in its place",
                        new Edit(name, Quoting.atom(meant.name()))));
            } else if (meant.name().equals(own.name())
                    && Math.abs(meant.arity() - own.arity()) == 1
                    && head instanceof Compound compound) {
                List<String> arguments = compound.args().stream()
                        .map(argument -> ParsedFile.spanOf(argument).text())
                        .toList();
                List<String> additions = meant.arity() < own.arity()
                        ? List.of("")
                        : Stream.concat(clause.read().variables().keySet().stream(), Stream.of("[]", "0", "_"))
                                .toList();
                for (int i = 0; i < Math.max(meant.arity(), own.arity()) - (own.arity() - arguments.size()); i++) {
                    for (String added : additions) {
                        List<String> changed = new ArrayList<>(arguments);
                        if (added.isEmpty()) {
                            changed.remove(i);
                        } else {
                            changed.add(i, added);
                        }
                        String text = name.text() + "(" + String.join(", ", changed) + ")";
                        found.add(Repair.within(
                                clause,
                                span,
                                added.equals("_") ? 1.5 : 1.2,
                                doubt,
                                "with " + ClauseParts.quote(text) + " in its place",
                                new Edit(span, text)));
                    }
                }
            }
        }
        return found;
    }
}
