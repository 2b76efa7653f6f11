package dev.hornbook.engine.debug;

import dev.hornbook.engine.chr.ConstraintStore;
import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of the call stack at some moment: a running goal, with the variables of the clause in which it stands. */
public final class Activation {
    private final Moment moment;
    private final Site site;
    private final int invocation;
    private final int frame;

    Activation(Moment moment, Site site, int invocation, int frame) {
        this.moment = moment;
        this.site = site;
        this.invocation = invocation;
        this.frame = frame;
    }

    public Site site() {
        return site;
    }

    /** The time of its call port, which identifies the call; -1 for a clause that untraced code called. */
    public long called() {
        return invocation == 0 ? -1 : Word.intValue(field(invocation, PortLayout.TIME));
    }

    /** 1 for a goal of the query. */
    public int depth() {
        return invocation == 0 ? 1 : (int) Word.intValue(field(invocation, PortLayout.DEPTH));
    }

    /** The row below. That of a head is the goal that it matched. */
    public @Nullable Activation caller() {
        int below = site.isHead() ? invocation : Word.address(field(invocation, PortLayout.PARENT));
        if (below == 0) {
            return null;
        }
        Site written = moment.tracer.site((int) Word.intValue(field(below, PortLayout.SITE)));
        return new Activation(moment, written, below, Word.address(field(below, PortLayout.FRAME)));
    }

    public Value goal() {
        return Value.of(moment, site.isHead() ? frame + 1 + Ports.HEAD : invocation + 1 + PortLayout.GOAL, -1)
                .plain();
    }

    /** The same row with the bindings of a later moment, if the history can tell them. */
    public Activation at(Moment later) {
        return later.segment == moment.segment ? new Activation(later, site, invocation, frame) : this;
    }

    /** The named variables of the clause, in the order in which they are written. */
    public Map<String, Value> variables() {
        Map<String, Value> variables = new LinkedHashMap<>();
        for (int i = 0; frame != 0 && i < site.head.variables.size(); i++) {
            variables.put(site.head.variables.get(i).name(), Value.of(moment, frame + 1 + Ports.VARIABLES + i, -1));
        }
        return variables;
    }

    /** In a Constraint Handling Rule, some of the constraints that are stored, the newest of each kind first. */
    public List<Value> storedConstraints(int most) {
        List<Value> stored = new ArrayList<>();
        if (frame == 0 || !site.head.rule) {
            return stored;
        }
        Value stores = Value.of(moment, frame + 1 + Ports.VARIABLES + site.head.variables.size(), -1);
        for (; stores.isListCell(); stores = stores.arg(1)) {
            for (Value rest = stores.arg(0).arg(ConstraintStore.ALL);
                    rest.isListCell() && stored.size() < most;
                    rest = rest.arg(1)) {
                if (rest.arg(0).arg(ConstraintStore.STATE).word == Names.TRUE) {
                    stored.add(rest.arg(0).arg(ConstraintStore.CONSTRAINT));
                }
            }
        }
        return stored;
    }

    /** The goal, with unbound variables under their source names. */
    public String text(int maxDepth) {
        return text(goal(), maxDepth);
    }

    /** Any term, with unbound variables under the names that they have in this clause. */
    public String text(Value value, int maxDepth) {
        return text(value.toTerm(maxDepth));
    }

    /** The same for a term that is made of values. */
    public String text(Term term) {
        return moment.tracer.write(term, names(), site);
    }

    Map<Var, String> names() {
        Map<Var, String> names = new HashMap<>();
        variables().forEach((name, variable) -> {
            if (variable.isUnbound()) {
                names.putIfAbsent((Var) variable.toTerm(1), name);
            }
        });
        return names;
    }

    /** The heads of the clauses that the goal's predicate has now; none for one of the system or a library. */
    public List<Site> clauses() {
        Indicator predicate = goal().indicator();
        return predicate == null ? List.of() : moment.tracer.sites.heads(predicate);
    }

    /** Whether its words are those of the machine right now. */
    boolean isPresent() {
        return moment.time() == moment.tracer.history.end() - 1 && moment.segment.cells() == moment.segment.m.heap;
    }

    private long field(int term, int index) {
        return moment.segment.cells()[term + 1 + index];
    }
}
