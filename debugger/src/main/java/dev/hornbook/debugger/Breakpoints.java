package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides whether a port hits a breakpoint. A site that none is set on costs one look-up. */
final class Breakpoints {
    private static final Set<String> CHANGING = Set.of("assert", "asserta", "assertz", "retract", "retractall");
    private static final Armed[] NONE = {};

    private final Tracer tracer;
    private final Consumer<String> log;
    private final List<Armed> all = new ArrayList<>();
    private Armed[][] bySite = new Armed[0][];

    private static final class Armed {
        final Breakpoint breakpoint;
        ReadResult.@Nullable Clause condition;
        CallArguments arguments = new CallArguments();
        int hits;

        Armed(Breakpoint breakpoint) {
            this.breakpoint = breakpoint;
        }

        /** What the variables of the condition and the message stand for. */
        Map<String, Value> variables(Activation top) {
            return breakpoint.target() instanceof Breakpoint.Calls ? arguments.of(top) : top.variables();
        }
    }

    Breakpoints(Tracer tracer, Consumer<String> log) {
        this.tracer = tracer;
        this.log = log;
    }

    /** Those that stay keep their hit counts. */
    void set(List<Breakpoint> breakpoints) {
        Map<Breakpoint, Armed> before = new HashMap<>();
        all.forEach(armed -> before.put(armed.breakpoint, armed));
        all.clear();
        breakpoints.forEach(breakpoint -> all.add(before.computeIfAbsent(breakpoint, Armed::new)));
        bySite = new Armed[0][];
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    boolean isAt(Site site) {
        return at(site).length > 0;
    }

    /** The same, but for those on exceptions. */
    boolean isAtEntry(Site site) {
        for (Armed armed : at(site)) {
            if (!(armed.breakpoint.target() instanceof Breakpoint.Thrown)) {
                return true;
            }
        }
        return false;
    }

    boolean isIn(String file) {
        return all.stream().anyMatch(armed -> isIn(armed.breakpoint.target(), file));
    }

    static boolean isIn(Breakpoint.Target target, String file) {
        return (target instanceof Breakpoint.Line line && line.file().equals(file))
                || (target instanceof Breakpoint.Goal goal && goal.file().equals(file));
    }

    void resetHits() {
        for (Armed armed : all) {
            armed.hits = 0;
            armed.arguments = new CallArguments();
        }
    }

    /** The breakpoint that pauses at a port. Looking back, with {@code live} false, counts and logs nothing. */
    @Nullable
    Breakpoint hit(Port port, Site site, long time, boolean live) {
        if (port == Port.EXIT || port == Port.REDO || port == Port.FAIL) {
            return null;
        }
        Breakpoint hit = null;
        for (Armed armed : at(site)) {
            if ((port == Port.EXCEPTION) == (armed.breakpoint.target() instanceof Breakpoint.Thrown)
                    && pauses(armed, tracer.history.at(time), live)) {
                hit = armed.breakpoint;
            }
        }
        return hit;
    }

    /** Whether a site is the one that a line, a goal or a predicate stands for. */
    boolean isOn(Breakpoint.Target target, Site site) {
        if (target instanceof Breakpoint.Line line) {
            return site.span.source().name().equals(line.file())
                    && site.span.line() == line.line()
                    && tracer.sites.ofClause(site).stream()
                            .noneMatch(other -> other.span.line() == line.line() && other.index < site.index);
        } else if (target instanceof Breakpoint.Goal goal) {
            return site.span.source().name().equals(goal.file())
                    && holds(site, goal.offset())
                    && tracer.sites.ofClause(site).stream()
                            .noneMatch(other -> holds(other, goal.offset()) && length(other) < length(site));
        } else if (target instanceof Breakpoint.Calls calls) {
            return !site.isHead() && (site.predicate.equals(calls.predicate()) || site.term instanceof Var);
        }
        return !site.isHead() && (target instanceof Breakpoint.Thrown || CHANGING.contains(site.predicate.name()));
    }

    private static boolean holds(Site site, int offset) {
        return site.span.start() <= offset && offset < site.span.end();
    }

    private static int length(Site site) {
        return site.span.end() - site.span.start();
    }

    private Armed[] at(Site site) {
        if (all.isEmpty()) {
            return NONE;
        } else if (site.index >= bySite.length) {
            bySite = Arrays.copyOf(bySite, 2 * site.index + 16);
        }
        if (bySite[site.index] == null) {
            bySite[site.index] = all.stream()
                    .filter(armed -> isOn(armed.breakpoint.target(), site))
                    .toArray(Armed[]::new);
        }
        return bySite[site.index];
    }

    private boolean pauses(Armed armed, Moment moment, boolean live) {
        Breakpoint breakpoint = armed.breakpoint;
        Activation top = moment.top();
        try {
            if (!applies(breakpoint.target(), moment, live)) {
                return false;
            } else if (!breakpoint.condition().isBlank() && !conditionHolds(armed, top)) {
                return false;
            }
        } catch (PrologError error) {
            if (error.ball().isAtom("$aborted")) {
                throw error;
            }
            log.accept(
                    "The breakpoint at " + moment.site().place() + " raised " + tracer.write(error.ball(), Map.of()));
            return true;
        }
        if (!live) {
            return breakpoint.message().isEmpty();
        } else if (++armed.hits < breakpoint.fromHit()) {
            return false;
        } else if (breakpoint.message().isEmpty()) {
            return true;
        }
        String text = breakpoint.message();
        for (Map.Entry<String, Value> variable : armed.variables(top).entrySet()) {
            text = text.replace("{" + variable.getKey() + "}", top.text(variable.getValue(), Views.DEPTH));
        }
        for (String absent : armed.arguments.headNames()) {
            text = text.replace("{" + absent + "}", "_");
        }
        log.accept(text);
        return false;
    }

    /** A condition about a part that the call does not have is false. */
    private boolean conditionHolds(Armed armed, Activation top) {
        if (armed.condition == null) {
            armed.condition = tracer.probe.parse(armed.breakpoint.condition());
        }
        ReadResult.Clause condition = armed.condition;
        Map<String, Value> known = armed.variables(top);
        return condition.variables().keySet().stream()
                        .allMatch(name -> known.containsKey(name)
                                || !armed.arguments.headNames().contains(name))
                && tracer.probe.holds(condition, top, known);
    }

    private boolean applies(Breakpoint.Target target, Moment moment, boolean live) {
        if (target instanceof Breakpoint.Calls calls) {
            return calls.predicate()
                    .equals(live ? tracer.probe.called() : moment.top().goal().indicator());
        } else if (target instanceof Breakpoint.Changes changes) {
            Value goal = moment.top().goal();
            Value clause = goal.arity() == 0 ? goal : goal.arg(0).plain();
            Value head = new Indicator(":-", 2).equals(clause.indicator())
                    ? clause.arg(0).plain()
                    : clause;
            return changes.predicate().equals(head.indicator());
        } else if (target instanceof Breakpoint.Thrown thrown) {
            Term ball = tracer.ball();
            long before = moment.time() - 1;
            boolean passingOn =
                    tracer.history.holds(before) && tracer.history.at(before).port() == Port.EXCEPTION;
            return !passingOn && (!live || (ball != null && tracer.probe.unifies(thrown.pattern(), ball)));
        }
        return true;
    }
}
