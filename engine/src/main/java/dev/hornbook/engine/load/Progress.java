package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What happens as the reading of a file starts and ends: the silent messages, the return of asserted clauses, and the places of multifile ones. */
final class Progress {
    final SourceFile file;
    /** 1 for a file that no other is loading; 0 for a library. */
    final int level;
    /** Whether what was asserted for an earlier version of the file is forgotten. */
    final boolean afresh;

    private final Loader.Hooks hooks;
    private final SharedProgram program;
    private final Term specification;
    private final long began = System.nanoTime();
    private final List<Term> asserted = new ArrayList<>(0);

    /** The clauses that an earlier version had in each multifile procedure. */
    private final Map<Procedure, List<Clause>> shared = new HashMap<>(0);

    private boolean started;
    private boolean ended;

    Progress(
            Loader.Hooks hooks, SharedProgram program, Term specification, SourceFile file, int level, boolean afresh) {
        this.hooks = hooks;
        this.program = program;
        this.specification = specification;
        this.file = file;
        this.level = level;
        this.afresh = afresh;
    }

    /** Notes the clauses that the running program has added to the dynamic procedures of an earlier version. */
    void keepAsserted(SourceFile earlier) {
        Machine m = program.running();
        for (Procedure procedure : afresh ? List.<Procedure>of() : earlier.procedures) {
            boolean goes = procedure.file == earlier && procedure.isDynamic() && !procedure.multifile;
            for (Clause clause : goes ? procedure.clauses.toList() : List.<Clause>of()) {
                if (clause.file != earlier && clause.span() == null && !clause.tangled && !procedure.matching) {
                    Term term = m.transfer.toTerm(m.store.load(clause));
                    Term head =
                            new Compound(":", new Atom(procedure.module.name), clause.isFact() ? term : term.arg(0));
                    asserted.add(new Compound(
                            ":",
                            new Atom(clause.module.name),
                            new Compound(":-", head, clause.isFact() ? Atom.TRUE : term.arg(1))));
                }
            }
        }
    }

    /** Notes where the clauses of an earlier version stand among those of other files. */
    void keepPlaces(SourceFile earlier) {
        for (Procedure procedure : earlier.procedures) {
            List<Clause> own =
                    procedure.multifile && !procedure.isThreadLocal() ? clausesOf(earlier, procedure) : List.of();
            if (!own.isEmpty()) {
                shared.put(procedure, own);
                // A call that is running must not meet the new clauses, once they have the age of the old.
                program.database.replace(procedure, own, List.of());
            }
        }
    }

    private static List<Clause> clausesOf(SourceFile owner, Procedure procedure) {
        List<Clause> clauses = procedure.clauses.toList();
        clauses.removeIf(clause -> clause.file != owner || clause.span() == null);
        return clauses;
    }

    void start() {
        if (!started && level > 0 && hooks.hasMessageHooks()) {
            announce(new Compound("start", new Int(level - 1L), described()));
        }
        started = true;
    }

    /** The clauses are all in, and those for {@code user} unless the file is a module. */
    void end(Module user) {
        if (ended || level == 0) {
            return;
        }
        ended = true;
        for (Map.Entry<Procedure, List<Clause>> before : shared.entrySet()) {
            program.database.replace(before.getKey(), before.getValue(), clausesOf(file, before.getKey()));
        }
        Machine m = program.running();
        for (Term term : asserted) {
            Clause clause = new ClauseMaker(m, program.database).make(user, m.transfer.toWord(term));
            if (clause.procedure.isDynamic()) {
                program.database.add(clause, true);
            }
        }
        if (hooks.hasMessageHooks()) {
            announceEnd(file.module == null ? user : file.module);
        }
    }

    private void announceEnd(Module module) {
        for (Indicator export : file.module == null ? List.<Indicator>of() : List.copyOf(module.exports)) {
            if (program.database.resolve(module, program.symbols.functor(export.name(), export.arity())) == null) {
                hooks.takes(
                        "error",
                        new Compound("undefined_export", new Atom(module.name), export.toTerm()),
                        export + " is exported but not defined");
            }
        }
        Term seconds = new Real((System.nanoTime() - began) / 1e9);
        announce(new Compound(
                "done",
                new Int(level - 1L),
                described(),
                new Atom("compiled"),
                new Atom(module.name),
                seconds,
                new Int(file.clauseCount())));
    }

    private Term described() {
        return new Compound("file", specification, FileName.atom(file.name));
    }

    private void announce(Term stage) {
        hooks.takes(
                "silent",
                new Compound("load_file", stage),
                (stage.is("start", 2) ? "loading " : "loaded ") + file.name);
    }
}
