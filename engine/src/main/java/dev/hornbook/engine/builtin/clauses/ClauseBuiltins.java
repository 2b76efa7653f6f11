package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseCursor;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Declarations;
import dev.hornbook.engine.load.LibraryHooks;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.TentativeBindings;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.rewrite.Guards;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adding, finding and removing clauses. */
final class ClauseBuiltins {
    private ClauseBuiltins() {}

    @Builtin("assert(:Clause)")
    static void assertAnywhere(Call call) {
        add(call, true);
    }

    @Builtin("asserta(:Clause)")
    static void asserta(Call call) {
        add(call, false);
    }

    @Builtin("assertz(:Clause)")
    static void assertz(Call call) {
        add(call, true);
    }

    @Builtin("assert(:Clause, -Reference)")
    static void assertWithReference(Call call) {
        addWithReference(call, true);
    }

    @Builtin("asserta(:Clause, -Reference)")
    static void assertaWithReference(Call call) {
        addWithReference(call, false);
    }

    @Builtin("assertz(:Clause, -Reference)")
    static void assertzWithReference(Call call) {
        addWithReference(call, true);
    }

    @Builtin(value = "clause(:Head, ?Body)", is = "nondet")
    static long clause(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = readable(call, head);
        return procedure == null
                ? call.m.alternative()
                : Inspections.of(call).reading.start(call.m, head.module(), procedure, head.term(), call.arg(1));
    }

    @Builtin("clause(:Head, ?Body, ?Reference)")
    static Solutions clauseWithReference(Call call) {
        if (!call.isVar(2)) {
            Clause clause = referenced(call, 2);
            Qualified asked = call.clauses.strip(call.module(), call.arg(0));
            Procedure owner = clause.procedure;
            if (Word.isVar(asked.term()) && call.m.database.visible(asked.module(), owner.functor) != owner) {
                call.m.bind(asked.term(), call.m.compound(Names.COLON, owner.module.atom, call.m.newVariable()));
            } else if (call.m.hasFunctor(asked.term(), Names.QUALIFIED)) {
                call.m.unify(call.m.argument(asked.term(), 0), owner.module.atom);
            }
            return Solutions.once(!clause.isErased() && inspect(call, clause));
        }
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = readable(call, head);
        return procedure == null
                ? Solutions.once(false)
                : new Search(call, procedure, head.term()) {
                    @Override
                    boolean accept(Clause clause) {
                        return inspect(call, clause) && call.unify(2, reference(clause));
                    }
                };
    }

    @Builtin(value = "retract(:Clause)", is = "nondet")
    static long retract(Call call) {
        Machine m = call.m;
        Qualified whole = call.clauses.strip(call.module(), call.arg(0));
        boolean rule = m.hasFunctor(whole.term(), Names.RULE);
        Qualified head = call.clauses.head(whole.module(), rule ? m.argument(whole.term(), 0) : whole.term());
        Procedure procedure = changeable(call, head, false);
        return procedure == null
                ? m.alternative()
                : Inspections.of(call)
                        .erasing
                        .start(
                                m,
                                head.module(),
                                procedure,
                                head.term(),
                                rule ? m.argument(whole.term(), 1) : Names.TRUE);
    }

    @Builtin("retractall(:Head)")
    static void retractall(Call call) {
        Machine m = call.m;
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = changeable(call, head, true);
        if (procedure == null) {
            return;
        }
        Search search = new Search(call, procedure, head.term()) {
            @Override
            boolean accept(Clause clause) {
                if (clause.unify(m, m.store, head.term(), m.newVariable()) && isFinite(call, head.term())) {
                    announce(call, clause, "retract");
                    m.database.erase(clause);
                }
                return false;
            }
        };
        announceAll(call, procedure, "start", head.term());
        try (TentativeBindings trial = new TentativeBindings(m)) {
            while (search.hasNext()) {
                search.tryNext();
                trial.undo();
            }
        }
        announceAll(call, procedure, "end", head.term());
    }

    @Builtin("abolish(:Indicator)")
    static void abolish(Call call) {
        Qualified named = call.clauses.strip(call.module(), call.arg(0));
        abolish(call, named, Declarations.indicator(call.m.transfer.toTerm(named.term())));
    }

    @Builtin("abolish(:Name, +Arity)")
    static void abolishByName(Call call) {
        Qualified named = call.clauses.strip(call.module(), call.arg(0));
        abolish(
                call,
                named,
                Declarations.indicator(new Compound("/", call.m.transfer.toTerm(named.term()), call.term(1))));
    }

    @Builtin("$listen_for(+Event)")
    static void listenFor(Call call) {
        call.env.heard.add(call.name(0));
    }

    @Builtin("$listen_to(:Head)")
    static void listenTo(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        call.m.database.target(head.module(), call.m.functorOf(head.term())).listened = true;
    }

    static void announce(Call call, Clause clause, String action) {
        if (clause.procedure.listened) {
            announce(call, clause.procedure, action, reference(clause));
        }
        if (!call.env.heard.isEmpty()
                && action.equals("retract")
                && (!clause.procedure.module.library || clause.procedure.module.name.equals("$records"))) {
            call.env.announce("erase", List.of(reference(clause)));
        }
    }

    private static void announceAll(Call call, Procedure procedure, String stage, long head) {
        if (procedure.listened) {
            announce(
                    call,
                    procedure,
                    "retractall",
                    new Compound(
                            stage, new Compound(":", new Atom(procedure.module.name), call.m.transfer.toTerm(head))));
        }
    }

    private static void announce(Call call, Procedure procedure, String action, Term subject) {
        call.env.announce(procedure, new Atom(action), subject);
    }

    static Term reference(Clause clause) {
        return new Opaque("clause", clause);
    }

    static Clause referenced(Call call, int index) {
        if (call.term(index) instanceof Opaque handle && handle.value() instanceof Clause clause) {
            return clause;
        }
        throw call.typeError("db_reference", call.arg(index));
    }

    /** Unifies the first two arguments with the head and the body that a clause shows. */
    private static boolean inspect(Call call, Clause clause) {
        return Inspections.show(call, clause, plain(call, call.arg(0)), call.arg(1));
    }

    private static void abolish(Call call, Qualified named, Indicator indicator) {
        Database database = call.m.database;
        long functor = call.m.symbols.functor(indicator.name(), indicator.arity());
        Procedure procedure = database.visible(named.module(), functor);
        boolean fixed = procedure != null && !procedure.isDynamic() && (procedure.module.library || call.isStrict());
        if (fixed || IsoCore.contains(indicator)) {
            throw PrologError.permission("modify", "static_procedure", indicator.toTerm());
        } else if (procedure != null) {
            database.abolish(procedure);
        }
    }

    static boolean isFinite(Call call, long term) {
        return !call.m.database.occursCheck || call.passesOccursCheck(term);
    }

    private static void addWithReference(Call call, boolean atEnd) {
        if (!call.isVar(1)) {
            throw PrologError.uninstantiation(call.term(1));
        }
        call.unify(1, reference(add(call, atEnd)));
    }

    private static Clause add(Call call, boolean atEnd) {
        return add(call, call.module(), atEnd);
    }

    private static Clause add(Call call, Module context, boolean atEnd) {
        Qualified given = call.clauses.strip(context, call.arg(0));
        boolean matching = call.m.hasFunctor(given.term(), Word.functor(Names.MATCHING_NECK, 2));
        Clause clause = call.clauses.make(given.module(), matching ? asRule(call.m, given.term()) : given.term());
        if (call.clauses.guarded) {
            Term rule = call.m.transfer.toTerm(matching ? asRule(call.m, given.term()) : given.term());
            clause = call.clauses.make(
                    given.module(),
                    call.m.transfer.toWord(Guards.applied(rule, given.module().isUser() ? null : given.module().name)));
        }
        Procedure procedure = clause.procedure;
        if (!procedure.isDefined()) {
            Module owner = LibraryHooks.prepare(call.env.loader, procedure.module, procedure.indicator.name());
            if (owner != procedure.module && owner == call.m.database.findModule(procedure.module.atom)) {
                return add(call, context == procedure.module ? owner : context, atEnd);
            }
        }
        if (procedure.matching != matching) {
            if (procedure.clauses.size() > 0 || procedure.isPrimitive()) {
                throw PrologError.permission("define", "procedure", procedure.indicator.toTerm());
            }
            call.m.database.setMatching(procedure, matching);
        }
        if (!procedure.isDynamic()) {
            requireNoStaticClauses(procedure);
            call.m.database.setDynamic(procedure, true);
        }
        Load load = call.env.loader.current();
        if (load != null && !load.isRead() && procedure.module == load.module) {
            // What a directive asserts goes when its file is loaded again, so that nothing doubles. What another module
            // keeps for itself stays, since that module may count on it.
            clause.file = load.file;
            load.file.procedures.add(procedure);
        }
        call.m.database.add(clause, atEnd);
        announce(call, clause, atEnd ? "assertz" : "asserta");
        return clause;
    }

    /** {@code Head, Guard => Body} commits after its guard. */
    private static long asRule(Machine m, long rule) {
        long left = m.argument(rule, 0);
        long body = m.compound(",", m.symbols.atom("!"), m.argument(rule, 1));
        return m.hasFunctor(left, Names.CONJUNCTION)
                ? m.compound(Names.NECK, m.argument(left, 0), m.compound(",", m.argument(left, 1), body))
                : m.compound(Names.NECK, left, body);
    }

    /** The procedure whose clauses may be inspected; null if there is none. */
    private static @Nullable Procedure readable(Call call, Qualified head) {
        if (!call.isVar(1)) {
            call.callable(1);
        }
        Procedure procedure = call.m.database.resolve(head.module(), call.m.functorOf(head.term()));
        boolean open = procedure == null || procedure.isDynamic() || procedure.multifile;
        if (procedure != null
                && !open
                && (call.isStrict() || procedure.isPrimitive() || procedure.module.isBuiltIn())) {
            throw PrologError.permission("access", "private_procedure", procedure.indicator.toTerm());
        }
        return procedure;
    }

    private static @Nullable Procedure changeable(Call call, Qualified head, boolean create) {
        Database database = call.m.database;
        long functor = call.m.functorOf(head.term());
        Procedure procedure = database.visible(head.module(), functor);
        if (procedure != null && procedure.isDynamic()) {
            return procedure;
        }
        Module module = LibraryHooks.prepare(call.env.loader, head.module(), call.m.symbols.text(Word.name(functor)));
        procedure = database.target(module, functor);
        requireNoStaticClauses(procedure);
        if (create) {
            database.setDynamic(procedure, true);
        }
        return null;
    }

    /** A library's hook takes asserted clauses, as it does in SWI-Prolog until the library is loaded. */
    private static void requireNoStaticClauses(Procedure procedure) {
        boolean hook = procedure.multifile && procedure.module.library;
        if ((procedure.clauses.size() > 0 && !hook) || procedure.isPrimitive()) {
            throw PrologError.permission("modify", "static_procedure", procedure.culprit());
        }
    }

    /** A term without its module qualifiers. */
    private static long plain(Call call, long term) {
        long word = term;
        while (call.m.hasFunctor(word, Names.QUALIFIED)) {
            word = call.m.argument(word, 1);
        }
        return call.clauses.withoutParentheses(word);
    }

    /** Offers the clauses that may match a head, through the same indexes as a call. */
    private abstract static class Search implements Solutions {
        private final ClauseCursor cursor = new ClauseCursor();
        private final Call call;
        private final long[] keys;

        Search(Call call, Procedure procedure, long head) {
            this.call = call;
            this.keys = new long[procedure.arity];
            for (int i = 0; i < keys.length; i++) {
                keys[i] = call.m.argument(head, i);
            }
            procedure.clauses.select(call.m, keys, cursor);
            for (int i = 0; i < keys.length; i++) {
                // The look-ahead outlives the addresses, so it keeps only functors.
                keys[i] = Word.tag(keys[i]) == Word.STRUCT ? call.m.functorOf(keys[i]) : keys[i];
            }
        }

        abstract boolean accept(Clause clause);

        @Override
        public boolean hasNext() {
            return cursor.hasNext();
        }

        @Override
        public boolean tryNext() {
            return accept(cursor.next(call.m.heap, keys));
        }

        @Override
        public void markSymbols(Symbols symbols) {
            cursor.markSymbols(symbols);
        }
    }
}
