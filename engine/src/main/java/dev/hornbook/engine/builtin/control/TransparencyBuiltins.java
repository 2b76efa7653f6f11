package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.load.Declarations;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Continuation;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.wrappers.Determinism;

/** A transparent procedure runs above a frame that names its caller's module, where its meta-calls look that up. */
final class TransparencyBuiltins {
    private static final int MODULE = 1;

    /** Pushes that frame, and drops it when the clauses exit. */
    private static final class CallerFrame extends Client implements Procedure.Wrapper {

        private long descriptor;

        @Override
        public long enter(Heap caller, long clauses) {
            Machine machine = (Machine) caller;
            machine.allocateNative(MODULE, descriptor);
            machine.setSlot(MODULE, machine.context);
            return clauses;
        }

        @Override
        public long run(Machine m, long at) {
            m.deallocate();
            return m.cp;
        }
    }

    private TransparencyBuiltins() {}

    @Builtin("module_transparent(:Indicators)")
    static void declare(Call call) {
        for (Declarations.Item item : call.env.loader.declarations.items(call.term(0), call.module())) {
            Indicator indicator = Declarations.indicator(item.term());
            Procedure procedure =
                    call.m.database.target(item.module(), call.m.symbols.functor(indicator.name(), indicator.arity()));
            if (procedure.wrapper() instanceof Determinism.Check check) {
                call.m.database.setTransparent(
                        procedure, new Determinism.Check(check.checker(), check.culprit(), frame(call)));
            } else if (procedure.wrapper() == null && !procedure.module.library) {
                call.m.database.setTransparent(procedure, frame(call));
                call.env.loader.adopt(procedure);
            }
        }
    }

    /** The compiler puts this around the goals of a transparent procedure that depend on a module. */
    @Builtin("$for_caller(:Goal)")
    static long forCaller(Call call) {
        long[] caller = {call.module().atom};
        Continuation.find(call.m, frame(call).descriptor, MODULE, module -> {
            caller[0] = module;
            return true;
        });
        return callFrom(call, call.m.database.module(caller[0]));
    }

    @Builtin(value = "@(:Goal, +Context)", meta = "0, ?")
    static long at(Call call) {
        return callFrom(call, call.m.database.module(call.atom(1)));
    }

    private static long callFrom(Call call, Module context) {
        Machine m = call.m;
        Qualified goal = call.clauses.head(call.module(), call.arg(0));
        long functor = m.functorOf(goal.term());
        if (ClauseMaker.isControl(functor)) {
            long where = m.compound(Names.COLON, goal.module().atom, goal.term());
            return m.metaCall.callSystem("$each_at", where, context.atom);
        }
        Procedure procedure = m.database.resolve(goal.module(), functor);
        m.requireRegisters(Word.arity(functor) + 1);
        for (int i = 0; i < Word.arity(functor); i++) {
            m.pass(i, m.argument(goal.term(), i));
        }
        return m.metaCall.enter(procedure != null ? procedure : m.database.procedure(goal.module(), functor), context);
    }

    private static CallerFrame frame(Call call) {
        return call.env.state(CallerFrame.class, () -> {
            CallerFrame frame = new CallerFrame();
            frame.descriptor = call.m.codes.add(frame);
            return frame;
        });
    }
}
