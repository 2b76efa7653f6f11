package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts the suspects in order. A clause in which one change makes all cases pass comes first, by the price of that
 * change. The others follow by their spectrum, their clues, and how much the best change to them helps.
 */
final class Ranking {
    private static final int MOST = 5;
    private static final double FIXED = 100;

    private record Scored(Object key, double score, Suspect suspect) {}

    private final Evidence evidence;
    private final int cases;
    private final boolean hintsOnly;

    Ranking(Evidence evidence, int cases, boolean hintsOnly) {
        this.evidence = evidence;
        this.cases = cases;
        this.hintsOnly = hintsOnly;
    }

    /**
     * @param together the changes of a fix that needs more than one
     */
    List<Suspect> of(
            List<Finding> together,
            List<Finding> fixes,
            List<Finding> gaps,
            List<Finding> partial,
            List<Message> loadErrors) {
        List<Scored> all = new ArrayList<>();
        String everything = cases == 1 ? "it succeeds" : "all " + cases + " tests pass";
        together.forEach(part -> all.add(scored(part, 2 * FIXED - all.size(), "and one more change, " + everything)));
        fixes.forEach(fix -> all.add(scored(fix, FIXED - fix.cost(), everything)));
        gaps.forEach(gap -> all.add(new Scored(
                keyOf(gap.clause(), gap.place()),
                FIXED - gap.cost(),
                new Suspect(
                        gap.place(), gap.doubt() + ". With such a fact " + everything + ", so one may be missing."))));
        for (Diagnostic problem : evidence.subject.problems()) {
            if (problem.severity() == Diagnostic.Severity.ERROR && !loadErrors.isEmpty()) {
                all.add(new Scored(
                        keyOf(evidence.subject.clauseAt(problem.span()), problem.span()),
                        evidence.mayExplain(problem) ? FIXED / 2 : 0.3,
                        new Suspect(problem.span(), problem.message())));
            }
        }
        for (Message error : all.isEmpty() ? loadErrors : List.<Message>of()) {
            Span span = error.span();
            if (span != null) {
                all.add(new Scored(
                        span.line(),
                        evidence.failing.isEmpty() ? FIXED / 2 : 0,
                        new Suspect(
                                span,
                                "Loading gave an error here: "
                                        + error.text().lines().findFirst().orElse(""))));
            }
        }
        Map<SourceClause, List<Finding>> helping = partial.stream()
                .filter(finding -> finding.clause() != null && finding.mended() > 0)
                .collect(Collectors.groupingBy(finding -> Objects.requireNonNull(finding.clause())));
        evidence.suspected().forEach(clause -> all.add(scored(clause, helping.getOrDefault(clause, List.of()))));
        Set<Object> seen = new HashSet<>();
        return all.stream()
                .sorted(Comparator.comparingDouble((Scored each) -> -each.score)
                        .thenComparingInt(each -> each.suspect.span().start()))
                .filter(each -> seen.add(each.key))
                .limit(MOST)
                .map(Scored::suspect)
                .toList();
    }

    private static Object keyOf(@Nullable SourceClause clause, Span place) {
        return clause == null ? place.source().name() + place.line() : clause;
    }

    private Scored scored(Finding finding, double score, String effect) {
        String cure = hintsOnly
                ? "With a small change here"
                : Character.toUpperCase(finding.cure().charAt(0))
                        + finding.cure().substring(1);
        return new Scored(
                keyOf(finding.clause(), finding.place()),
                score,
                new Suspect(
                        finding.place(),
                        finding.doubt() + (finding.doubt().endsWith("?") ? " " : ". ") + cure
                                + (effect.startsWith("and") ? " " : ", ") + effect + "."));
    }

    private Scored scored(SourceClause clause, List<Finding> helping) {
        List<Evidence.Clue> clues = evidence.clues(clause);
        Evidence.Clue heaviest = Collections.max(clues, Comparator.comparingDouble(Evidence.Clue::weight));
        Finding best =
                helping.stream().max(Comparator.comparingDouble(this::merit)).orElse(null);
        double merit = best == null ? 0 : merit(best);
        // With many cases the runs tell more, and outweigh the clues.
        double score = (1 + 1.5 * evidence.breadth()) * evidence.spectrum(clause)
                + (1 + evidence.breadth()) * merit
                + clues.stream().mapToDouble(Evidence.Clue::weight).sum();
        if (best == null || merit < Math.max(heaviest.weight(), 0.3) || best.broken() > 0) {
            return new Scored(clause, score, new Suspect(heaviest.place(), heaviest.words()));
        }
        return scored(
                best,
                score,
                best.mended() + " of the " + evidence.failing.size() + " failing tests "
                        + (best.mended() == 1 ? "passes" : "pass"));
    }

    /** From 0 to about 1: how much a change helps, less for each case that it breaks and for being far-fetched. */
    private double merit(Finding finding) {
        double share = (double) finding.mended() / evidence.failing.size();
        return share / (1 + finding.broken()) * Math.min(1, 2 / Math.max(1, finding.cost()));
    }
}
