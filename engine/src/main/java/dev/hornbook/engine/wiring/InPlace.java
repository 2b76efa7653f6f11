package dev.hornbook.engine.wiring;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Lets clauses run in place, without a frame, the built-ins that could have several answers but seldom do. When one
 * does need a choice point, it is deferred: the clause is suspended, as for a woken goal, and calls it after all.
 */
final class InPlace implements Primitive.Deterministic {
    private static final String[] NAMES = {
        "arg",
        "length",
        "atom_concat",
        "string_concat",
        "char_type",
        "code_type",
        "string_code",
        "get_dict",
        "current_prolog_flag",
        "nb_current",
        "$procedure"
    };
    private static final int[] ARITIES = {3, 2, 3, 3, 2, 2, 3, 3, 2, 2, 3};

    private record Link(Procedure procedure) implements Supplier<Primitive> {
        @Override
        public Primitive get() {
            return new InPlace(procedure, (Primitive.Nondeterministic) Objects.requireNonNull(procedure.primitive()));
        }
    }

    private final Procedure procedure;
    private final Primitive.Nondeterministic general;

    private InPlace(Procedure procedure, Primitive.Nondeterministic general) {
        this.procedure = procedure;
        this.general = general;
    }

    static void install(SharedProgram program) {
        Database database = program.database;
        Procedure differs = database.procedure(database.system, program.symbols.functor("$differs", 2));
        differs.inPlace = differs;
        for (int i = 0; i < NAMES.length; i++) {
            Procedure procedure = database.procedure(database.system, program.symbols.functor(NAMES[i], ARITIES[i]));
            Procedure twin = database.anonymous(database.system, procedure.functor);
            database.definePrimitive(twin, new Link(procedure), false);
            procedure.inPlace = twin;
            twin.inPlace = twin;
        }
    }

    @Override
    public boolean run(Heap caller) {
        Machine m = (Machine) caller;
        Solutions solutions = general.start(m);
        if (solutions instanceof Solutions.Settled) {
            return solutions == Solutions.Settled.SUCCESS;
        }
        m.cleanups.defer(m.compound(Word.name(procedure.functor), Arrays.copyOf(m.arguments, procedure.arity)));
        return true;
    }
}
