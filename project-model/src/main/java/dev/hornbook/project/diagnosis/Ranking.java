package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts the suspects in order, by the prices of {@link RepairSearch}. A clause in which a change makes all cases pass has the
 * price of that change. Any other has that of a far-fetched change, less for its suspicion and for how much the best change
 * to it helps.
 */
final class Ranking {
    private static final int MOST = 5;
    private static final double UNMENDED = 4.6;
    private static final double PER_MERIT = 0.8;
    /** Before anything else. */
    private static final double CERTAIN = -10;

    private record Scored(Object key, double price, Supplier<Suspect> suspect) {}

    private final Evidence evidence;
    private final int cases;
    private final boolean hintsOnly;

    private final RepairSearch search;

    Ranking(Evidence evidence, RepairSearch search, int cases, boolean hintsOnly) {
        this.search = search;
        this.evidence = evidence;
        this.cases = cases;
        this.hintsOnly = hintsOnly;
    }

    /**
     * @param together the changes of a fix that needs more than one
     */
    List<Suspect> of(List<Finding> together, List<Message> loadErrors) {

        List<Scored> all = new ArrayList<>();
        String everything = cases == 1 ? "it succeeds" : "all " + cases + " tests pass";
        together.forEach(part -> all.add(scored(part, part.cost(), "and one more change, " + everything)));
        search.fixes.forEach(fix -> all.add(scored(fix, fix.cost(), everything)));
        search.gaps.forEach(gap -> all.add(new Scored(
                keyOf(gap.clause(), gap.place()),
                gap.cost(),
                () -> new Suspect(
                        gap.place(), gap.doubt() + ". With such a fact " + everything + ", so one may be missing."))));
        for (Diagnostic problem : evidence.subject.problems()) {
            if (problem.severity() == Diagnostic.Severity.ERROR && !loadErrors.isEmpty()) {
                all.add(new Scored(
                        keyOf(evidence.subject.clauseAt(problem.span()), problem.span()),
                        evidence.mayExplain(problem)
                                ? (together.isEmpty() && search.fixes.isEmpty() ? CERTAIN : UNMENDED - 1)
                                : UNMENDED + 1.5,
                        () -> new Suspect(problem.span(), problem.message())));
            }
        }
        for (Message error : all.isEmpty() ? loadErrors : List.<Message>of()) {
            Span span = error.span();
            if (span != null) {
                all.add(new Scored(
                        span.line(),
                        evidence.failing.isEmpty() ? CERTAIN : UNMENDED + 2,
                        () -> new Suspect(
                                span,
                                "Loading gave an error here: "
                                        + error.text().lines().findFirst().orElse(""))));
            }
        }
        Map<SourceClause, List<Finding>> helping = search.partial.stream()
                .filter(finding -> finding.clause() != null && finding.mended() > 0)
                .collect(Collectors.groupingBy(finding -> Objects.requireNonNull(finding.clause())));
        evidence.reached().forEach(clause -> all.add(scored(clause, helping.getOrDefault(clause, List.of()))));
        Set<Object> seen = new HashSet<>();
        return all.stream()
                .sorted(Comparator.comparingDouble(Scored::price))
                .filter(each -> seen.add(each.key))
                .limit(MOST)
                .map(each -> each.suspect.get())
                .toList();
    }

    private static Object keyOf(@Nullable SourceClause clause, Span place) {
        return clause == null ? place.source().name() + place.line() : clause;
    }

    private Scored scored(Finding finding, double price, String effect) {
        String cure = hintsOnly
                ? "With a small change here"
                : Character.toUpperCase(finding.cure().charAt(0))
                        + finding.cure().substring(1);
        return new Scored(
                keyOf(finding.clause(), finding.place()),
                price,
                () -> new Suspect(
                        finding.place(),
                        finding.doubt() + (finding.doubt().endsWith("?") ? " " : ". ") + cure
                                + (effect.startsWith("and") ? " " : ", ") + effect + "."));
    }

    private Scored scored(SourceClause clause, List<Finding> helping) {

        Finding best =
                helping.stream().max(Comparator.comparingDouble(this::merit)).orElse(null);
        double merit = best == null ? 0 : merit(best);
        double price = UNMENDED + search.standing(clause) - PER_MERIT * merit;
        if (best == null
                || merit < 0.3
                || best.broken() > 0
                || evidence.reason(clause).getValue() * RepairSearch.PER_SUSPICION > merit) {
            return new Scored(clause, price, () -> evidence.reason(clause).getKey());
        }
        return scored(
                best,
                price,
                best.mended() + " of the " + evidence.failing.size() + " failing tests "
                        + (best.mended() == 1 ? "passes" : "pass"));
    }

    /** From 0 to about 1: how much a change helps, less for each case that it breaks and for being far-fetched. */
    private double merit(Finding finding) {
        double share = (double) finding.mended() / evidence.failing.size();
        return share / (1 + finding.broken()) * Math.min(1, 2 / Math.max(1, finding.cost()));
    }
}
