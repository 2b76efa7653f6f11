package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.diagnosis.trial.ClausePlaces;
import dev.hornbook.project.diagnosis.trial.Coverage;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Tells apart fixes of about the same price in different clauses. A program has no clause or branch that its tests cannot
 * use, as a rule, so a fix that leaves more of them unused than its rivals do has only gone round the fault.
 */
final class Rivals {
    private static final int MOST = 4;
    private static final double PER_UNUSED = 0.5;
    private static final double HIGHEST_CHARGE = 1;

    private final Map<SourceClause, Double> charges = new HashMap<>();

    /** Each rival costs a load and a watched run of all cases. If {@code late} comes first, none is charged. */
    Rivals(List<Finding> findings, Measure measure, BooleanSupplier late) throws Refusal {
        Map<SourceClause, Finding> best = new LinkedHashMap<>();
        List<Finding> sorted = findings.stream()
                .sorted(Comparator.comparingDouble(Finding::cost))
                .toList();
        for (Finding finding : sorted) {
            SourceClause clause = finding.clause();
            if (clause != null
                    && best.size() < MOST
                    && finding.cost() < sorted.get(0).cost() + HIGHEST_CHARGE) {
                best.putIfAbsent(clause, finding);
            }
        }
        Map<SourceClause, Long> unused = new HashMap<>();
        for (SourceClause clause : best.size() > 1 ? best.keySet() : Set.<SourceClause>of()) {
            if (late.getAsBoolean()) {
                return;
            }
            unused.put(clause, measure.unusedWith(Objects.requireNonNull(best.get(clause))));
        }
        unused.forEach((clause, count) ->
                charges.put(clause, Math.min(HIGHEST_CHARGE, PER_UNUSED * (count - Collections.min(unused.values())))));
    }

    /** Runs a program with a change. */
    interface Measure {
        long unusedWith(Finding change) throws Refusal;
    }

    /** Of some predicates: how many clauses no run gets to the end of, and how many branches none takes. */
    static long unused(Subject subject, Collection<Coverage> runs, Set<Indicator> among) {
        ClausePlaces places = subject.places();
        return subject.clauses.stream()
                .filter(clause -> among.contains(clause.predicate().indicator()))
                .flatMapToInt(clause ->
                        IntStream.range(places.entry(clause) + clause.goals().size(), places.end(clause)))
                .filter(place -> runs.stream().noneMatch(run -> run.visited(place)))
                .count();
    }

    Finding charged(Finding finding) {
        return finding.costing(finding.cost() + charges.getOrDefault(finding.clause(), 0.0));
    }
}
