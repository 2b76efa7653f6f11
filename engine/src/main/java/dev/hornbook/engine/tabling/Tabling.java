package dev.hornbook.engine.tabling;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Declares tabled procedures, and leads their calls to the {@link TableSpace} of the thread that makes them. */
public final class Tabling {
    private interface Step {
        long run(TableSpace space, long descriptor);
    }

    final long recording;
    final long completing;
    final long answering;
    private final SharedProgram program;
    private final Supplier<TableSpace> fresh;

    public Tabling(SharedProgram program) {
        this.program = program;
        recording = client(program, TableSpace::record);
        completing = client(program, TableSpace::complete);
        answering = client(program, TableSpace::answerAgain);
        fresh = () -> new TableSpace(program, this);
    }

    /**
     * Makes a procedure tabled.
     *
     * @param aggregated the positions of the arguments that have a mode, as a bit set
     * @param modes a term for {@code '$table_merge'/5}, if there are such arguments
     */
    public void declare(Procedure procedure, long aggregated, long modes) {
        Machine m = program.running();
        StoredTerm stored = aggregated == 0 ? null : m.store.store(modes, false);
        if (stored != null) {
            for (long cell : stored.cells) {
                m.symbols.pin(Word.tag(cell) == Word.FUNCTOR ? Word.name(cell) : Word.isAtom(cell) ? cell : Names.NIL);
            }
        }
        m.database.wrap(procedure, (caller, clauses) -> space().enter(procedure, aggregated, stored, clauses));
    }

    /** Drops, in every thread, the tables of a procedure, or with null all. */
    public void abolish(@Nullable Procedure procedure) {
        for (Machine m : program.machines()) {
            TableSpace space = m.privates.find(TableSpace.class);
            if (space != null) {
                space.abolish(procedure);
            }
        }
    }

    public void replace(long name, long template, long value) {
        space().replace(name, template, value);
    }

    private TableSpace space() {
        return program.running().privates.state(TableSpace.class, fresh);
    }

    private long client(SharedProgram owner, Step step) {
        return owner.codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return step.run(space(), descriptor);
            }
        });
    }
}
