package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.load.forms.GuardPatterns;
import dev.hornbook.engine.load.forms.HeadUnifications;
import dev.hornbook.engine.load.forms.InspectedForm;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.syntax.rewrite.Guards;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds the clauses of one file to the database, and notices procedures that it splits or takes over. */
final class ClauseAdder {
    /** SWI-Prolog and its tools declare the predicates of these modules multifile, so programs need not. */
    private static final Set<String> HOOK_MODULES =
            Set.of("prolog", "sandbox", "prolog_colour", "prolog_clause", "system");

    private static final Set<String> CREATORS = Set.of("assert", "asserta", "assertz", "retractall");

    /** The name in the head that the author wrote, if the clauses now added come from its expansion. */
    @Nullable
    String written;

    /** The {@code '$source_location'(File, Line)} that the next clause claims as its place. */
    @Nullable
    Term place;

    /** Whether expansion has made the present clause for another predicate, so that its author cannot move it. */
    private boolean generated;

    private final SharedProgram program;
    private final Database database;

    private final SourceFile file;
    private final Dialect dialect;
    private final Loader loader;
    private final Set<Procedure> begun = new HashSet<>();
    private final Set<Procedure> reported = new HashSet<>();
    private @Nullable Procedure previous;

    ClauseAdder(SharedProgram program, SourceFile file, Loader loader) {
        this.dialect = loader.flags.dialect;
        this.program = program;
        this.database = program.database;

        this.file = file;
        this.loader = loader;
    }

    Procedure add(Term term, Module module) {
        Machine m = program.running();
        if (term.is(":", 2) || (term.is(":-", 2) && term.arg(0).is(":", 2))) {
            LibraryHooks.prepare(loader, database, term);
        }
        Term source = term;
        Module context = module;
        while (source.is(":", 2) && source.arg(0) instanceof Atom name) {
            context = database.module(name.name());
            source = source.arg(1);
        }
        source = asPlainTest(source, context);
        boolean matching = source.is("=>", 2);
        Term given = source;
        Term tested = matching ? GuardPatterns.applied(source, true) : source;
        source = Guards.applied(
                matching ? asRule(tested) : source, context.isUser() || context.library ? null : context.name);
        int top = m.h;
        Clause clause;
        try {
            clause = new ClauseMaker(m, database, m.store, m.transfer)
                    .make(
                            context,
                            m.transfer.toWord(
                                    dialect == Dialect.SWI && !module.library ? InspectedForm.of(source) : source));
        } finally {
            m.release(top);
        }
        Procedure procedure = clause.procedure;
        generated = written != null && !written.equals(procedure.indicator.name());
        procedure.multifile |= HOOK_MODULES.contains(procedure.module.name) && procedure.module != module;
        if (procedure != previous) {
            begin(procedure, term);
            previous = generated ? previous : procedure;
        }
        if (procedure.matching != matching && procedure.clauses.size() > 0) {
            throw PrologError.of(
                    PrologError.permission("define", "procedure", procedure.indicator.toTerm())
                            .ball()
                            .arg(0),
                    "a predicate cannot have both => rules and ordinary clauses");
        }
        procedure.matching = matching;
        clause.source = clause.isFact() && clause.variables == 0 ? null : source;
        clause.disguised |= HeadUnifications.mayMove(clause);
        clause.setSpan(term.span());
        if (place != null && place.arg(0) instanceof Atom && place.arg(1) instanceof Int) {
            loader.notes.places.put(clause, place);
        }
        Term shown = matching && !context.library ? GuardPatterns.applied(given, false) : null;
        if (shown != null && !shown.equals(tested)) {
            loader.notes.rules.put(clause, shown);
        }
        clause.file = file;
        database.add(clause, true);
        if (source.is(":-", 2) && !context.library) {
            noteGoals(source, context);
        }
        return procedure;
    }

    private void noteGoals(Term rule, Module module) {
        for (Term part : Terms.subterms(rule.arg(1))) {
            if (!(part instanceof Compound goal)) {
                continue;
            }
            loader.soughtGoals.visit(rule, part, module);
            if (goal.arity() == 1 && CREATORS.contains(goal.name())) {
                Indicator made =
                        Indicator.of(goal.arg(0).is(":-", 2) ? goal.arg(0).arg(0) : goal.arg(0));
                if (made != null && !IsoCore.contains(made)) {
                    database.procedure(module, program.symbols.functor(made.name(), made.arity())).asserted = true;
                }
            }
        }
    }

    /** The tests of a unit are the clauses of two predicates, and each test may be written either way. */
    private static Term asPlainTest(Term clause, Module module) {
        if (!clause.is("=>", 2) || !module.name.startsWith("plunit_")) {
            return clause;
        }
        boolean guarded = clause.arg(0).is(",", 2);
        Term head = guarded ? clause.arg(0).arg(0) : clause.arg(0);
        Term body = guarded
                ? new Compound(",", new Term[] {clause.arg(0).arg(1), clause.arg(1)}, clause.span())
                : clause.arg(1);
        return head.is("test", 1) || head.is("test", 2)
                ? new Compound(":-", new Term[] {head, body}, clause.span())
                : clause;
    }

    /** {@code Head, Guard => Body} commits after its guard. */
    private static Term asRule(Term rule) {
        Term left = rule.arg(0);
        Term body = new Compound(
                ",",
                new Term[] {new Atom("!", left.span()), rule.arg(1)},
                rule.arg(1).span());
        if (left.is(",", 2)) {
            body = new Compound(",", new Term[] {left.arg(1), body}, rule.span());
        }
        return new Compound(":-", new Term[] {left.is(",", 2) ? left.arg(0) : left, body}, rule.span());
    }

    private void begin(Procedure procedure, Term clause) {
        if (procedure.isPrimitive() && procedure.module.library) {
            throw PrologError.permission("modify", "static_procedure", procedure.indicator.toTerm());
        }
        boolean open = procedure.multifile || procedure.isDynamic();
        if (!begun.add(procedure)) {
            if (!loader.stylesOff.contains("discontiguous")
                    && !generated
                    && !open
                    && !procedure.discontiguous
                    && reported.add(procedure)) {
                warn(
                        "the clauses of " + procedure + " are not together; move them, or declare :- discontiguous "
                                + procedure + ".",
                        clause,
                        new Compound(
                                "discontiguous",
                                procedure.culprit(),
                                previous == null ? Atom.NIL : previous.culprit()));
            }
            return;
        }

        SourceFile owner = procedure.file;
        boolean replaces = owner != file && procedure.clauses.size() > 0 && isReplaceable(procedure);
        if (replaces) {
            String place = owner == null ? " that was asserted" : " in " + owner.name;
            String advice = procedure.isDynamic() ? "; to add to it, declare :- multifile " + procedure + "." : "";
            warn(
                    "this replaces the definition of " + procedure + place + advice,
                    clause,
                    new Compound("redefine_procedure", new Atom("static"), procedure.culprit()));
            procedure.clauses.toList().forEach(database::erase);
            if (procedure.isDynamic() && !file.procedures.contains(procedure)) {
                database.setDynamic(procedure, false);
            }
        }
        procedure.file = owner == null || !open || replaces ? file : owner;
        file.procedures.add(procedure);
    }

    /** Whether the clauses that a procedure has from elsewhere give way to those of this file. */
    private boolean isReplaceable(Procedure procedure) {
        if (procedure.multifile) {
            return false;
        } else if (procedure.isDynamic()) {
            return dialect == Dialect.SWI && !procedure.module.library && !file.earlierProcedures.contains(procedure);
        }
        return procedure.file != null;
    }

    private void warn(String text, Term clause, Term meaning) {
        loader.tell(new Message(Message.Severity.WARNING, text, clause.span()), meaning);
    }
}
