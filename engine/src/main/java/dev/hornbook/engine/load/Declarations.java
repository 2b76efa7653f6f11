package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The declarations of a program: properties of procedures, operators, exports and imports. */
public final class Declarations {
    /** The properties {@code public} and {@code volatile}, which tell tools about a procedure and change no call. */
    public final Map<Procedure, Set<String>> marks = new HashMap<>();

    private final Database database;
    private final Symbols symbols;

    /** A term of a declaration, and the module that it is about. */
    public record Item(Module module, Term term) {}

    Declarations(Database database, Symbols symbols) {
        this.database = database;
        this.symbols = symbols;
    }

    /** The single items of a list or conjunction, with their qualifiers taken off. */
    public List<Item> items(Term specification, Module context) {
        List<Item> items = new ArrayList<>();
        Deque<Item> pending = new ArrayDeque<>();
        pending.push(new Item(context, specification));
        while (!pending.isEmpty()) {
            Item item = pending.pop();
            Term term = item.term;
            if (term instanceof Var) {
                throw PrologError.instantiation();
            } else if (term.is(",", 2)
                    || (term.is(Terms.CONS, 2)
                            && !(term.arg(0).isAtom(":") && term.arg(1).isAtom("+")))) {
                // That one cell is no list: it is the declaration of the meta-predicate behind [File].
                pending.push(new Item(item.module, term.arg(1)));
                pending.push(new Item(item.module, term.arg(0)));
            } else if (term.is(":", 2) && term.arg(0) instanceof Atom name) {
                pending.push(new Item(database.module(name.name()), term.arg(1)));
            } else if ((term.is("/", 2) || term.is("//", 2)) && term.arg(0).is(":", 2)) {
                Term inner = new Compound(((Compound) term).name(), term.arg(0).arg(1), term.arg(1));
                pending.push(new Item(item.module, new Compound(":", term.arg(0).arg(0), inner)));
            } else if (term.is("as", 2)) {
                pending.push(new Item(item.module, term.arg(0)));
            } else if (!term.isAtom("[]")) {
                items.add(item);
            }
        }
        return items;
    }

    /** Reads {@code Name/Arity} or {@code Name//Arity}, with the standard's errors. */
    public static Indicator indicator(Term term) {
        boolean pair = term.is("/", 2) || term.is("//", 2);
        if (term instanceof Var || (pair && (term.arg(0) instanceof Var || term.arg(1) instanceof Var))) {
            throw PrologError.instantiation();
        } else if (!pair) {
            throw PrologError.type("predicate_indicator", term);
        } else if (!(term.arg(0) instanceof Atom)) {
            throw PrologError.type("atom", term.arg(0));
        } else if (!(term.arg(1) instanceof Int arity)) {
            throw PrologError.type("integer", term.arg(1));
        } else if (arity.bigValue().signum() < 0) {
            throw PrologError.domain("not_less_than_zero", arity);
        } else if (!arity.fitsLong() || arity.longValue() > Word.MAX_ARITY) {
            throw PrologError.representation("max_arity");
        }
        return Objects.requireNonNull(Indicator.parse(term));
    }

    /** Applies {@code dynamic}, {@code discontiguous}, {@code multifile}, {@code non_terminal} or {@code meta_predicate}. */
    public void declare(String property, Term specification, Module context, @Nullable SourceFile file) {
        for (Item item : items(specification, context)) {
            boolean meta = property.equals("meta_predicate");
            Indicator indicator = meta ? Indicator.of(item.term) : indicator(item.term);
            if (indicator == null) {
                throw PrologError.type("callable", item.term);
            }
            Procedure procedure = database.target(item.module, functor(indicator));
            switch (property) {
                case "dynamic" -> database.setDynamic(procedure, true);
                case "thread_local" -> database.setThreadLocal(procedure);
                case "discontiguous" -> procedure.discontiguous = true;
                case "non_terminal" -> procedure.nonTerminal = true;
                case "multifile" -> procedure.multifile = true;
                default -> database.setMetaArguments(procedure, Procedure.specifiers(item.term));
            }
            if (!meta && !property.equals("non_terminal")) {
                database.define(procedure);
            }
            if (file != null) {
                file.procedures.add(procedure);
                procedure.file = procedure.file == null ? file : procedure.file;
            }
        }
    }

    /** Defines the operators of {@code op(Priority, Type, Names)}, which is well formed, and returns them. */
    List<Operator> defineOperators(Term declaration, Module module) {
        if (!(declaration.arg(0) instanceof Int priority) || !(declaration.arg(1) instanceof Atom type)) {
            throw PrologError.domain("operator_declaration", declaration);
        }
        List<Operator> defined = new ArrayList<>();
        Term names = declaration.arg(2);
        for (Item name : names.isAtom("[]") && type.name().matches("[xy]f")
                ? List.of(new Item(module, names))
                : items(names, module)) {
            defined.add(new Operator(name.term.toString(), type.name(), (int) priority.longValue()));
            name.module.operators.define((int) priority.longValue(), type.name(), name.term.toString());
        }
        return defined;
    }

    public void export(Term specification, Module module) {
        for (Item item : items(specification, module)) {
            if (item.term.is("op", 3)) {
                module.exportedOperators.addAll(defineOperators(item.term, module));
            } else {
                module.exports.add(indicator(item.term));
            }
        }
    }

    /**
     * The selection is {@code all}, a list that may rename with {@code as}, or {@code except(List)}. Unless it {@code
     * replaces} them, earlier imports from the program's modules stay; those that were in the way are returned.
     */
    List<Procedure> importFrom(Module from, Loader.Import wanted, boolean replaces) {
        Module into = wanted.into();
        Term selection = wanted.selection();
        List<Procedure> kept = new ArrayList<>();
        boolean except = selection.is("except", 1);
        List<Term> named = selection.isAtom("all") ? List.of() : Terms.elements(except ? selection.arg(0) : selection);
        if (named == null) {
            throw PrologError.type("list", selection);
        }
        List<Indicator> remaining = new ArrayList<>(except || selection.isAtom("all") ? from.exports : List.of());
        boolean operators = except || selection.isAtom("all");
        for (Term entry : named) {
            if (entry.is("op", 3)) {
                operators |= !except;
                continue;
            }
            Indicator indicator = indicator(entry.is("as", 2) ? entry.arg(0) : entry);
            remaining.remove(indicator);
            if (entry.is("as", 2) || !except) {
                String name = entry.is("as", 2) ? entry.arg(1).toString() : indicator.name();
                importOne(exported(from, indicator), new Indicator(name, indicator.arity()), wanted, replaces, kept);
            }
        }
        for (Indicator indicator : remaining) {
            importOne(exported(from, indicator), indicator, wanted, replaces, kept);
        }
        for (Operator operator : operators ? List.copyOf(from.exportedOperators) : List.<Operator>of()) {
            into.operators.define(operator.priority(), operator.type(), operator.name());
            if (wanted.reexport()) {
                into.exportedOperators.add(operator);
            }
        }
        return kept;
    }

    /** The procedure that a module means by a name that it exports. */
    Procedure exported(Module module, Indicator indicator) {
        long functor = functor(indicator);
        Procedure imported = module.defined(functor) == null ? module.imported(functor) : null;
        return imported != null ? imported : database.procedure(module, functor);
    }

    private void importOne(
            Procedure procedure, Indicator name, Loader.Import wanted, boolean replaces, List<Procedure> kept) {
        long functor = Word.functor(symbols.pin(symbols.atom(name.name())), name.arity());
        if (wanted.reexport()) {
            wanted.into().exports.add(name);
        }
        Procedure earlier = replaces ? null : wanted.into().imported(functor);
        if (earlier != null && earlier != procedure && earlier.isDefined() && !earlier.module.library) {
            kept.add(earlier);
        } else {
            database.importInto(wanted.into(), functor, procedure);
        }
    }

    private long functor(Indicator indicator) {
        return symbols.functor(indicator.name(), indicator.arity());
    }
}
