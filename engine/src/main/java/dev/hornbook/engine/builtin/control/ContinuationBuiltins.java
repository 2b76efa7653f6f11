package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Continuation;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.TentativeBindings;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;

/** Delimited continuations. A {@code reset/3} is a frame; a continuation shares its variables with the frames it left. */
final class ContinuationBuiltins {
    private static final int BALL = 1;
    private static final int REST = 2;

    /** What runs when the goal of a {@code reset/3} exits. */
    private static final class Delimiter extends Client {
        long descriptor;

        @Override
        public long run(Machine m, long at) {
            return m.woken ? m.suspension.suspend(at, 0) : leave(m, Word.ofInt(0));
        }
    }

    private ContinuationBuiltins() {}

    @Builtin(value = "reset(:Goal, ?Ball, -Continuation)", meta = "0, ?, -")
    static long reset(Call call) {
        Machine m = call.m;
        m.allocateNative(REST, delimiter(call));
        m.setSlot(BALL, call.arg(1));
        m.setSlot(REST, call.arg(2));
        return m.metaCall.call(call.arg(0), call.module(), 0);
    }

    @Builtin(value = "shift(+Ball)", is = "det")
    static long shift(Call call) {
        Machine m = call.m;
        int frame = Continuation.find(m, delimiter(call), BALL, ball -> accepts(call, ball));
        if (frame < 0) {
            throw PrologError.of(
                    new Compound("existence_error", new Atom("reset"), call.term(0)), "No matching reset/3 call");
        }
        Words values = new Words();
        Continuation.Layout layout = Continuation.layoutAbove(m, frame, values);
        if (layout == null) {
            throw PrologError.permission("shift", "through_negation", call.term(0));
        }
        m.codes.holdForever();
        long handle = m.transfer.toWord(new Opaque("continuation", layout));
        long rest = m.compound("call_continuation", m.cons(handle, m.list(values, Names.NIL)));
        m.dropFramesAbove(frame);
        return call.unify(0, m.slot(BALL)) ? leave(m, rest) : m.alternative();
    }

    @Builtin("call_continuation(+Frames)")
    static long resume(Call call) {
        Machine m = call.m;
        Words parts = call.list(0);
        if (parts.isEmpty()) {
            return m.cp;
        }
        if (m.transfer.toTerm(parts.get(0)) instanceof Opaque handle
                && handle.value() instanceof Continuation.Layout layout
                && layout.push(m, parts)) {
            return m.cp;
        }
        throw call.typeError("continuation", call.arg(0));
    }

    private static boolean accepts(Call call, long ball) {
        try (TentativeBindings trial = new TentativeBindings(call.m)) {
            boolean unifies = call.unify(0, ball);
            trial.undo();
            return unifies;
        }
    }

    private static long leave(Machine m, long rest) {
        long wanted = m.slot(REST);
        m.deallocate();
        return m.unify(wanted, rest) ? m.cp : m.alternative();
    }

    private static long delimiter(Call call) {
        return call.env.state(Delimiter.class, () -> {
                    Delimiter delimiter = new Delimiter();
                    delimiter.descriptor = call.m.codes.add(delimiter);
                    return delimiter;
                })
                .descriptor;
    }
}
