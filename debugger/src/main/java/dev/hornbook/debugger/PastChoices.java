package dev.hornbook.debugger;

import dev.hornbook.debugger.why.Mismatch;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Probe;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds the choice points of an earlier moment among the ports that backtracking had not undone by then. */
final class PastChoices {
    private PastChoices() {}

    static List<Probe.Choice> at(History history, long now, int limit) {
        List<Probe.Choice> found = new ArrayList<>();
        boolean committed = false;
        for (long time = now; history.holds(time) && found.size() < limit; ) {
            Moment moment = history.at(time);
            Site site = moment.site();
            Activation goal = moment.top();
            long called = goal.called();
            time = moment.previous();
            if (moment.port() == Port.EXIT && site.isCut()) {
                Activation clause = goal.caller();
                time = clause == null ? -1 : clause.called();
            } else if (moment.port() == Port.EXIT && (!moment.hasAlternatives() || (committed && site.condition))) {
                time = Math.min(called, time);
            } else if (moment.port() == Port.EXIT && goal.clauses().isEmpty() && history.holds(called)) {
                found.add(new Probe.Choice(history.at(called).goal(Views.DEPTH), site.span));
            } else if (moment.port() == Port.UNIFY && moment.hasAlternatives() && history.holds(called)) {
                found.add(nextClause(history.at(called), site));
            } else if (moment.port() == Port.CALL) {
                Site branch = site.nextBranch();
                if (branch != null && !(committed && site.condition)) {
                    found.add(new Probe.Choice(branch.span.text(), branch.span));
                }
                committed = !site.condition
                        || (committed && history.holds(time) && history.at(time).port() == Port.EXIT);
            }
        }
        return found;
    }

    /** The machine knows a choice point's disjunction, and the history which of its branches comes next. */
    static List<Probe.Choice> withBranches(List<Probe.Choice> present, History history) {
        List<Probe.Choice> told = at(history, history.end() - 1, present.size());
        List<Probe.Choice> exact = new ArrayList<>(present);
        for (int i = 0; i < told.size(); i++) {
            Span whole = present.get(i).next();
            Span part = told.get(i).next();
            if (whole != null
                    && part != null
                    && whole.source().name().equals(part.source().name())
                    && whole.start() < part.start()
                    && part.end() <= whole.end()) {
                exact.set(i, told.get(i));
            }
        }
        return List.copyOf(exact);
    }

    private static Probe.Choice nextClause(Moment call, Site tried) {
        List<Site> heads = call.top().clauses();
        List<Site> later = heads.subList(heads.indexOf(tried) + 1, heads.size());
        Site next = later.stream()
                .filter(head -> Mismatch.of(call.top().goal(), head.term) == null)
                .findFirst()
                .orElse(later.isEmpty() ? call.site() : later.get(0));
        return new Probe.Choice(call.goal(Views.DEPTH), next.span);
    }
}
