package dev.hornbook.engine.debug;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Indicator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the sites of the program's predicates and clauses. */
public final class Sites {
    private final SharedProgram program;
    private final Instrumenter instrumenter;

    Sites(SharedProgram program, Instrumenter instrumenter) {
        this.program = program;
        this.instrumenter = instrumenter;
    }

    /** The sites of all clauses that the program's files define now, and of whatever else this run has passed. */
    public List<Site> all() {
        Set<Site> present = new HashSet<>();
        for (Module module : program.database.modules()) {
            for (Procedure procedure : module.library ? List.<Procedure>of() : module.procedures()) {
                procedure.clauses.toList().stream()
                        .filter(clause -> clause.span() != null)
                        .forEach(clause -> present.add(instrumenter.head(clause)));
            }
        }
        return instrumenter.sites.stream()
                .filter(site -> present.contains(site.head) || site.count(Port.CALL) + site.count(Port.UNIFY) > 0)
                .toList();
    }

    /** Grows whenever a clause is given its ports. */
    public int count() {
        return instrumenter.sites.size();
    }

    /** The head and the goals of the clause that a site belongs to, in the order in which they are written. */
    public List<Site> ofClause(Site site) {
        List<Site> all = instrumenter.sites;
        int end = site.index;
        while (end < all.size() && all.get(end).head == site.head) {
            end++;
        }
        return List.copyOf(all.subList(site.head.index, end));
    }

    /** Whether the program itself defines or declares a predicate. */
    public boolean isProgram(@Nullable Indicator predicate) {
        return predicate != null && own(predicate) != null;
    }

    List<Site> heads(Indicator predicate) {
        Procedure procedure = own(predicate);
        return procedure == null
                ? List.of()
                : procedure.clauses.toList().stream().map(instrumenter::head).toList();
    }

    private @Nullable Procedure own(Indicator predicate) {
        long functor = program.symbols.functor(predicate.name(), predicate.arity());
        for (Module module : program.database.modules()) {
            Procedure procedure = module.library ? null : module.defined(functor);
            if (procedure != null) {
                return procedure;
            }
        }
        return null;
    }
}
