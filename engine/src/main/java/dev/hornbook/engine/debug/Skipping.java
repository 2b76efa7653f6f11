package dev.hornbook.engine.debug;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Finds the predicates that can run without ports, because no chain of calls leads from them to a stop. Whatever holds
 * a stop keeps its ports, so a call that this analysis misses costs a row of the stack, never a pause.
 */
final class Skipping {
    private final Tracer tracer;
    private final Stops stops;
    private final Set<Indicator> skipped = new HashSet<>();
    private final Map<Indicator, Set<Indicator>> callers = new HashMap<>();
    private final Deque<Indicator> leading = new ArrayDeque<>();

    private Skipping(Tracer tracer, Stops stops) {
        this.tracer = tracer;
        this.stops = stops;
    }

    static Set<Indicator> find(Tracer tracer, Collection<Module> modules, Stops stops) {
        Skipping search = new Skipping(tracer, stops);
        for (Module module : modules) {
            if (!module.library) {
                module.procedures().forEach(search::visit);
            }
        }
        while (!search.leading.isEmpty()) {
            Indicator predicate = search.leading.remove();
            if (search.skipped.remove(predicate)) {
                search.leading.addAll(search.callers.getOrDefault(predicate, Set.of()));
            }
        }
        return search.skipped;
    }

    private void visit(Procedure procedure) {
        skipped.add(procedure.indicator);
        for (Clause clause : procedure.clauses.toList()) {
            Span span = clause.span();
            if (clause.isFact() && (span == null || !stops.isIn(span.source().name()))) {
                continue;
            }
            for (Site site : tracer.sites.ofClause(tracer.instrumenter.head(clause))) {
                if (mayStop(site)) {
                    leading.add(procedure.indicator);
                    return;
                }
                callers.computeIfAbsent(site.predicate, unused -> new HashSet<>())
                        .add(procedure.indicator);
            }
        }
    }

    private boolean mayStop(Site site) {
        return stops.isAt(site)
                || site.term instanceof Var
                || Tracer.startsTracing(site.term)
                || tracer.spied.contains(site.predicate);
    }
}
