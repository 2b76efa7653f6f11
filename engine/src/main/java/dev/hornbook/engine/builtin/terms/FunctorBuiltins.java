package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Indicator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/** The functors in use. A functor is a word and has no table, so they are found where they stand. */
final class FunctorBuiltins {
    private static final int CELLS_BETWEEN_POLLS = 1 << 16;

    private FunctorBuiltins() {}

    @Builtin("current_functor(?Name, ?Arity)")
    static Solutions currentFunctor(Call call) {
        boolean anyName = call.isVar(0);
        boolean anyArity = call.isVar(1);
        long name = anyName ? Word.NONE : call.atom(0);
        long arity = anyArity ? 0 : call.integer(1);
        Set<Long> found = new LinkedHashSet<>();
        eachFunctor(call.m, functor -> {
            if ((anyName || Word.name(functor) == name) && (anyArity || Word.arity(functor) == arity)) {
                found.add(functor);
            }
        });
        List<Indicator> answers = found.stream()
                .map(functor -> new Indicator(call.m.symbols.text(Word.name(functor)), Word.arity(functor)))
                .toList();
        return Solutions.of(answers, each -> call.unifyAtom(0, each.name()) && call.unifyInteger(1, each.arity()));
    }

    private static void eachFunctor(Machine m, LongConsumer action) {
        for (Module module : m.database.modules()) {
            for (Procedure procedure : module.procedures()) {
                if (procedure.isDefined()) {
                    action.accept(procedure.functor);
                }
                for (Clause clause : procedure.clauses.toList()) {
                    scan(m, clause.cells, clause.cells.length, action);
                }
            }
        }
        scan(m, m.heap, m.h, action);
    }

    private static void scan(Machine m, long[] cells, int count, LongConsumer action) {
        for (int i = 0; i < count; i++) {
            if (i % CELLS_BETWEEN_POLLS == 0) {
                m.checkStop();
            }
            if (Word.tag(cells[i]) == Word.FUNCTOR && cells[i] != Word.NONE) {
                action.accept(cells[i]);
            }
        }
    }
}
