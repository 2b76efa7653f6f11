package dev.hornbook.engine.tabling;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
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

    /** Makes a procedure tabled; see {@link Tabled}. If it is restrained, its present wrapper is the restraint. */
    public void declare(
            Procedure procedure,
            long aggregated,
            long modes,
            boolean incremental,
            boolean subsumptive,
            boolean restrained) {
        Machine m = program.running();
        StoredTerm stored = aggregated == 0 ? null : m.store.store(modes, false);
        if (stored != null) {
            for (long cell : stored.cells) {
                m.symbols.pin(Word.tag(cell) == Word.FUNCTOR ? Word.name(cell) : Word.isAtom(cell) ? cell : Names.NIL);
            }
        }
        m.database.wrap(
                procedure,
                new Tabled(
                        this,
                        procedure,
                        aggregated,
                        stored,
                        incremental,
                        subsumptive && aggregated == 0,
                        restrained ? procedure.wrapper() : null));
    }

    /** Has the tables that are being filled note each call of a dynamic procedure. */
    public void watch(Procedure procedure) {
        if (procedure.wrapper() == null) {
            program.database.wrap(procedure, new Watched(this, procedure));
        }
    }

    /** The wrapper of an incremental dynamic procedure. */
    public record Watched(Tabling tabling, Procedure procedure) implements Procedure.Wrapper {
        @Override
        public long enter(Heap caller, long clauses) {
            tabling.space().noteRead(procedure);
            return clauses;
        }
    }

    /** After a tabled goal has been run to its end: whether its negation may hold. If that is not certain, it is delayed. */
    public boolean negate(Procedure procedure, long goal) {
        return space().negate(procedure, goal);
    }

    public long bytes() {
        return space().bytes();
    }

    public void insistOnVariant() {
        space().insistOnVariant();
    }

    public void abolishUnwatched() {
        space().abolishUnwatched();
    }

    /** The calls that have tables, as qualified goals. */
    public Words goals(boolean staleOnly) {
        return space().goals(staleOnly);
    }

    /** A delayed literal as a goal, and the conditions of that as a list of lists of literals: {@code Goal-Conditions}. */
    public long explain(Object literal) {
        return Residue.explain(program.running(), (Literal) literal);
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

    TableSpace space() {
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
