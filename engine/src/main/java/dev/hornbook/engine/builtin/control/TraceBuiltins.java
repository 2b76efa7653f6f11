package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Unwrapping;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** The predicates that drive the debugger. */
final class TraceBuiltins {
    private static final int FRAME_DEPTH = 10_000;

    private TraceBuiltins() {}

    @Builtin("trace")
    static void trace(Call call) {
        call.env.tracer().setTracing(true);
    }

    @Builtin("notrace")
    static void notrace(Call call) {
        call.env.tracer().setTracing(false);
    }

    /** As {@code once/1}, without ports. */
    @Builtin("$unseen(+Goal)")
    static boolean unseen(Call call) {
        Tracer tracer = call.env.tracerInUse();
        long goal = call.arg(0);
        Supplier<Boolean> work = () -> call.m.agent.once(goal, call.m.database.system);
        return tracer == null ? work.get() : tracer.unseen(work);
    }

    @Builtin("tracing")
    static boolean tracing(Call call) {
        return call.env.tracer().isTracing();
    }

    @Builtin("debug")
    static void debug(Call call) {
        call.env.tracer().setDebugMode(true);
    }

    @Builtin("nodebug")
    static void nodebug(Call call) {
        call.env.tracer().setDebugMode(false);
    }

    @Builtin("spy(:Predicates)")
    static void spy(Call call) {
        call.env.tracer().spied.addAll(predicates(call));
        debug(call);
    }

    @Builtin("nospy(:Predicates)")
    static void nospy(Call call) {
        predicates(call).forEach(call.env.tracer().spied::remove);
    }

    @Builtin("nospyall")
    static void nospyall(Call call) {
        call.env.tracer().spied.clear();
    }

    @Builtin("debugging")
    static void debugging(Call call) {
        Tracer tracer = call.env.tracer();
        StringBuilder text = new StringBuilder("Debug mode is " + (tracer.isDebugMode() ? "on" : "off") + ".\n");
        tracer.spied.forEach(spied -> text.append("Spy point on ").append(spied).append(".\n"));
        call.env.streams.userOutput().write(text.toString());
    }

    /** A bare name stands for each predicate of that name in the caller's module. */
    private static List<Indicator> predicates(Call call) {
        Term given = call.term(0);
        List<Indicator> found = new ArrayList<>();
        for (Term each : Objects.requireNonNullElse(Terms.elements(given), List.of(given))) {
            Term plain = each.is(":", 2) ? each.arg(1) : each;
            Indicator indicator = Indicator.parse(plain);
            if (indicator != null) {
                found.add(indicator);
            } else if (plain instanceof Atom name) {
                call.module().procedures().stream()
                        .filter(procedure -> procedure.isDefined()
                                && procedure.indicator.name().equals(name.name()))
                        .forEach(procedure -> found.add(procedure.indicator));
            } else {
                throw plain instanceof Var
                        ? PrologError.instantiation()
                        : PrologError.type("predicate_indicator", plain);
            }
        }
        return found;
    }

    /** The set is {@code leash} or {@code visible}. */
    @Builtin("$port_is_on(+Set, +Port)")
    static boolean portIsOn(Call call) {
        return ports(call).contains(call.name(1));
    }

    @Builtin("$switch_port(+Set, +Port, +On)")
    static void switchPort(Call call) {
        if (call.arg(2) == Names.TRUE) {
            ports(call).add(call.name(1));
        } else {
            ports(call).remove(call.name(1));
        }
    }

    private static Set<String> ports(Call call) {
        return call.name(0).equals("leash") ? call.env.tracer().leashed : call.env.tracer().visible;
    }

    /** For libraries that show a goal which they were given. */
    @Builtin("$untraced(?Goal, -Plain)")
    static boolean untraced(Call call) {
        return call.unify(1, Unwrapping.plain(call.m, call.arg(0)));
    }

    /** Describes a frame that {@code prolog_trace_interception/4} was given. The parent of the outermost is {@code none}. */
    @Builtin("$traced_frame(+Frame, -Level, -Goal, -Parent)")
    static boolean tracedFrame(Call call) {
        if (!(call.term(0) instanceof Opaque handle && handle.value() instanceof Activation row)) {
            return false;
        }
        Activation caller = row.caller();
        caller = caller != null && row.site().isHead() ? caller.caller() : caller;
        return call.unifyInteger(1, row.depth())
                && call.unify(2, row.goal().toTerm(FRAME_DEPTH))
                && call.unify(3, caller == null ? new Atom("none") : new Opaque("frame", caller));
    }

    @Builtin("$in_debug_run")
    static boolean inDebugRun(Call call) {
        return call.env.tracer().isActive();
    }
}
