package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Halt;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Unwinder;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.wrappers.KeptGoals;
import java.util.ArrayList;
import java.util.List;

/** Exceptions, clean-up, repetition, and the parts of {@code findall/3}. */
final class ControlBuiltins {
    private static final class HaltHooks {
        boolean waiting;
    }

    /** Exists once a program has named a collector with {@code residual_goals/1}. */
    private static final class ResidueCollectors {}

    private ControlBuiltins() {}

    @Builtin("$collect_residue")
    static void collectResidue(Call call) {
        call.env.state(ResidueCollectors.class, ResidueCollectors::new);
    }

    @Builtin(value = "catch(:Goal, ?Catcher, :Recovery)", meta = "0, ?, 0")
    static long catching(Call call) {
        return call.m.unwinder.callCatching(call.arg(0), call.arg(1), call.arg(2));
    }

    @Builtin(value = "throw(+Ball)", is = "failure")
    static long raise(Call call) {
        call.m.unwinder.noteEntry(new Indicator("throw", 1));
        return call.m.unwinder.raise(call.bound(0), true);
    }

    /** The running clauses of the program, innermost first, each as {@code call(Module:Name/Arity, File, Line)}. */
    @Builtin("$backtrace(-Frames)")
    static boolean backtrace(Call call) {
        List<Term> frames = new ArrayList<>();
        for (Backtrace.Entry entry : Backtrace.capture(call.m, false).entries()) {
            Span span = entry.point().span;
            if (!entry.procedure().module.library && span != null) {
                Term predicate = new Compound(
                        ":",
                        new Atom(entry.procedure().module.name),
                        entry.procedure().indicator.toTerm());
                frames.add(new Compound(
                        "call", predicate, FileName.atom(span.source().name()), new Int(span.line())));
            }
        }
        return call.unify(0, Terms.list(frames));
    }

    /** Kept calls are numbered from the outermost. It searches below a number, or with {@code inf} all of them. */
    @Builtin("$parent_goal(:Goal, +Below, ?Number)")
    static long parentGoal(Call call) {
        Qualified goal = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = call.m.database.resolve(goal.module(), call.m.functorOf(goal.term()));
        if (procedure != null && !KeptGoals.isKept(procedure) && !isRunning(call, procedure)) {
            // Nothing was missed so far, and later calls will be seen.
            call.env.loader.keptGoals().keep(procedure);
        } else if (procedure != null && !KeptGoals.isKept(procedure)) {
            throw PrologError.of(
                    new Compound("permission_error", new Atom("access"), new Atom("parent_goal"), procedure.culprit()),
                    "a call keeps its goal only if a clause names the predicate in prolog_frame_attribute/3");
        }
        KeptGoals kept = call.env.loader.keptGoals();
        boolean counted = call.isVar(2) || Word.isInt(call.arg(1));
        long count = counted ? kept.count(call.m) : 0;
        long place =
                kept.unifyInnermost(call.m, goal.term(), Word.isInt(call.arg(1)) ? count - call.integer(1) + 1 : 0);
        return place >= 0 && (!call.isVar(2) || call.unifyInteger(2, count - place)) ? call.m.cp : call.m.alternative();
    }

    /** Also true if the stack is too deep to tell. */
    private static boolean isRunning(Call call, Procedure procedure) {
        List<Backtrace.Entry> entries = Backtrace.capture(call.m, false).entries();
        return entries.size() >= Backtrace.MAX_DEPTH
                || entries.stream().anyMatch(entry -> entry.procedure() == procedure);
    }

    @Builtin("$rethrow(+Ball)")
    static long rethrow(Call call) {
        return call.m.unwinder.raise(call.arg(0), false);
    }

    @Builtin("$shield(-Before)")
    static boolean shield(Call call) {
        return call.unify(0, call.m.shield());
    }

    @Builtin("$unshield(+Before)")
    static void unshield(Call call) {
        call.m.unshield(call.arg(0));
    }

    /** Signals are let through only once the handler is in place. */
    @Builtin("$call_cleanup(+Goal, ?Catcher, +Handler, +Shielded)")
    static long callCleanupAfterSetup(Call call) {
        return call.m.cleanups.call(call.arg(0), call.arg(1), call.arg(2), call.arg(3));
    }

    @Builtin("$call_cleanup(+Goal, ?Catcher, +Handler)")
    static long callCleanup(Call call) {
        return call.m.cleanups.call(call.arg(0), call.arg(1), call.arg(2), call.m.shield());
    }

    @Builtin(value = "abort", is = "failure")
    static void abort(Call call) {
        call.env.announce("abort", List.of());
        throw Unwinder.aborted();
    }

    @Builtin(value = "halt", is = "det")
    static long halt(Call call) {
        return end(call, 0);
    }

    @Builtin(value = "halt(+Status)", is = "det")
    static long haltWith(Call call) {
        return end(call, (int) call.integer(0));
    }

    /** From now on {@code halt/1} goes through {@code '$halt'/1}, which runs the goals of {@code at_halt/1}. */
    @Builtin("$halt_hooks(+On)")
    static void haltHooks(Call call) {
        call.env.state(HaltHooks.class, HaltHooks::new).waiting = call.arg(0) == Names.TRUE;
    }

    private static long end(Call call, int status) {
        HaltHooks hooks = call.env.find(HaltHooks.class);
        if (hooks != null && hooks.waiting) {
            return call.m.metaCall.callSystem("$halt", Word.ofInt(status));
        }
        throw new Halt(status);
    }

    @Builtin(value = "repeat", is = "multi")
    static Solutions repeat(Call call) {
        return new Solutions() {
            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public boolean tryNext() {
                return true;
            }
        };
    }

    @Builtin("between(+Low, +High, ?Value)")
    static Solutions between(Call call) {
        Machine m = call.m;
        long low = call.integer(0);
        boolean endless = Word.isAtom(call.arg(1))
                && (call.name(1).equals("inf") || call.name(1).equals("infinite"));
        long high = endless ? Long.MAX_VALUE : call.integer(1);
        if (!call.isVar(2)) {
            call.integer(2);
            return Solutions.once(m.order.compare(call.arg(0), call.arg(2)) <= 0
                    && (endless || m.order.compare(call.arg(2), call.arg(1)) <= 0));
        }
        if (!Word.fitsInt(low)) {
            return new LargeRange(call, endless);
        }
        return new Solutions() {
            private long next = low;

            @Override
            public boolean hasNext() {
                return next <= high;
            }

            @Override
            public boolean tryNext() {
                m.bind(call.arg(2), m.newInteger(next++));
                return true;
            }
        };
    }

    @Builtin("$bag_check(?List)")
    static void bagCheck(Call call) {
        if (call.isStrict()) {
            call.requirePartialList(0);
        }
    }

    @Builtin("$bag_open(?List)")
    static void bagOpen(Call call) {
        bagCheck(call);
        call.m.bags.open();
    }

    @Builtin("$bag_add(+Answer)")
    static void bagAdd(Call call) {
        call.m.bags.add(call.arg(0));
    }

    @Builtin("$bag_close(?List, ?Tail)")
    static boolean bagClose(Call call) {
        return call.unify(0, call.m.bags.close(call.arg(1)));
    }

    @Builtin("$no_matching_rule(+Goal)")
    static void noMatchingRule(Call call) {
        throw PrologError.existence("matching_rule", call.term(0));
    }

    /** The last goal of a query: its answer, with the constraints that are left as goals. */
    @Builtin("$answer(+Values, -Copy, -Goals)")
    static long answer(Call call) {
        Machine m = call.m;
        if (call.chr != null
                || call.env.find(ResidueCollectors.class) != null
                || (m.program.coroutining
                        && !m.walk.eachVariable(call.arg(0), variable -> !Word.isAttributed(variable)))) {
            return m.metaCall.callSystem("$residual_answer", call.arg(0), call.arg(1), call.arg(2));
        }
        long goals =
                m.globals[Machine.DELAYS] == Names.NIL ? Names.NIL : m.cons(m.symbols.atom("undefined"), Names.NIL);
        return call.unify(1, call.arg(0)) && call.unify(2, goals) ? m.cp : m.alternative();
    }
}
