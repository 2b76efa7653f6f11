package dev.hornbook.project.diagnosis;

import dev.hornbook.project.diagnosis.trial.ClausePlaces;
import dev.hornbook.project.diagnosis.trial.Coverage;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import java.util.List;
import java.util.function.Predicate;

/**
 * Compares the failing runs of a program with its passing ones.
 *
 * <p>The <em>spectrum</em> of anything that may happen in a run is Ochiai's measure: the failing runs in which it happens,
 * divided by the geometric mean of all failing runs and all runs in which it happens. That of a clause is the highest of
 * its {@link ClausePlaces}. A clause whose head is wrong may never be entered, so a clause also inherits most of its predicate's
 * spectrum, the more if no run at all enters it.
 */
final class Spectra {
    /** With no more runs than this, spectra differ by chance as much as by the fault. */
    private static final int FEW_RUNS = 8;

    final List<Coverage> failing;
    final List<Coverage> passing;
    private final ClausePlaces places;

    Spectra(ClausePlaces places, List<Coverage> failing, List<Coverage> passing) {
        this.places = places;
        this.failing = failing.stream().anyMatch(Coverage::isKnown)
                ? failing.stream().filter(Coverage::isKnown).toList()
                : failing;
        this.passing = passing.stream().filter(Coverage::isKnown).toList();
    }

    static int count(List<Coverage> runs, Predicate<Coverage> event) {
        int count = 0;
        for (Coverage run : runs) {
            count += event.test(run) ? 1 : 0;
        }
        return count;
    }

    boolean never(Predicate<Coverage> event) {
        return count(failing, event) == 0 && count(passing, event) == 0;
    }

    double of(Predicate<Coverage> event) {
        int bad = count(failing, event);
        return bad == 0 ? 0 : bad / Math.sqrt((double) failing.size() * (bad + count(passing, event)));
    }

    double of(SourceClause clause) {
        SourcePredicate predicate = clause.predicate();
        double called = of(run -> run.called(predicate));
        double best = never(run -> run.entered(clause))
                ? 0.95 * Math.max(called, of(run -> run.unmatched.containsKey(predicate.number)))
                : 0.6 * called;
        for (int place = places.entry(clause); place < places.end(clause); place++) {
            int here = place;
            best = Math.max(best, of(run -> run.visited(here)));
        }
        return best;
    }

    /** How much more the runs tell than a few do; 0 for those. */
    double breadth() {
        return Math.max(0, Math.log((failing.size() + passing.size()) / (double) FEW_RUNS));
    }
}
