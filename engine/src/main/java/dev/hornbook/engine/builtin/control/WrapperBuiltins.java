package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The steps from which the library {@code prolog_wrap} is made. */
final class WrapperBuiltins {
    /** Runs the body of {@code wrap(Head, Wrapped, Body)} for each call, and through Wrapped the wrapper inside it. */
    private record Named(Procedure procedure, String name, Term definition, Procedure.@Nullable Wrapper inner)
            implements Procedure.Wrapper {
        @Override
        public long enter(Heap caller, long clauses) {
            Machine m = (Machine) caller;
            long[] arguments = new long[procedure.arity];
            Arrays.setAll(arguments, m::register);
            long goal = arguments.length == 0
                    ? Word.name(procedure.functor)
                    : m.compound(Word.name(procedure.functor), arguments);
            long inside =
                    m.compound("$call_wrapped", m.newValue(new Opaque("closure", new Inside(inner, clauses))), goal);
            long parts = m.transfer.toWord(definition);
            return m.unify(m.argument(parts, 0), goal) && m.unify(m.argument(parts, 1), inside)
                    ? m.metaCall.call(m.argument(parts, 2), procedure.module, 0)
                    : m.alternative();
        }
    }

    private record Inside(Procedure.@Nullable Wrapper wrapper, long clauses) {}

    private WrapperBuiltins() {}

    @Builtin("$wrap(:Head, +Name, +Definition)")
    static void wrap(Call call) {
        Procedure procedure = procedure(call);
        if (procedure.isPrimitive() || procedure.module.isBuiltIn()) {
            throw PrologError.permission("wrap", "procedure", procedure.culprit());
        }
        call.m.database.wrap(
                procedure,
                new Named(procedure, call.name(1), call.term(2), without(procedure.wrapper(), call.name(1))));
    }

    @Builtin("$unwrap(:Head, +Name)")
    static void unwrap(Call call) {
        Procedure procedure = procedure(call);
        call.m.database.wrap(procedure, without(procedure.wrapper(), call.name(1)));
    }

    /** A list of {@code Name-wrap(Head, Wrapped, Body)}, outermost first. */
    @Builtin("$wrappers(:Head, -Wrappers)")
    static boolean wrappers(Call call) {
        Words found = new Words();
        for (Procedure.Wrapper each = procedure(call).wrapper(); each instanceof Named named; each = named.inner) {
            found.add(call.m.transfer.toWord(new Compound("-", new Atom(named.name), named.definition)));
        }
        return call.unifyList(1, found);
    }

    @Builtin("$call_wrapped(+Closure, +Goal)")
    static long callWrapped(Call call) {
        if (!(call.term(0) instanceof Opaque handle && handle.value() instanceof Inside inside)) {
            throw call.typeError("closure", call.arg(0));
        }
        long goal = call.callable(1);
        for (int i = 0; i < Word.arity(call.m.functorOf(goal)); i++) {
            call.m.pass(i, call.m.argument(goal, i));
        }
        return inside.wrapper == null ? inside.clauses : inside.wrapper.enter(call.m, inside.clauses);
    }

    private static Procedure.@Nullable Wrapper without(Procedure.@Nullable Wrapper wrapper, String name) {
        if (!(wrapper instanceof Named named)) {
            return wrapper;
        }
        return named.name.equals(name)
                ? named.inner
                : new Named(named.procedure, named.name, named.definition, without(named.inner, name));
    }

    private static Procedure procedure(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        long functor = call.m.functorOf(head.term());
        Procedure known = call.m.database.visible(head.module(), functor);
        return known != null ? known : call.m.database.target(head.module(), functor);
    }
}
