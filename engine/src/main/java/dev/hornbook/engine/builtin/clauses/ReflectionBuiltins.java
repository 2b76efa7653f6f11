package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Declarations;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.tabling.Tabled;
import dev.hornbook.engine.tabling.Tabling;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.wrappers.Determinism;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** What the database knows of its modules, procedures and clauses. {@code system/reflection} presents it. */
final class ReflectionBuiltins {
    private ReflectionBuiltins() {}

    @Builtin("strip_module(:Term, -Module, -Plain)")
    static boolean stripModule(Call call) {
        Qualified plain = call.clauses.strip(call.module(), call.arg(0));
        return call.unify(1, plain.module().atom) && call.unify(2, plain.term());
    }

    @Builtin("context_module(:Module)")
    static boolean contextModule(Call call) {
        return call.unify(0, call.module().atom);
    }

    @Builtin(value = "module(+Module)", is = "det")
    static void chooseModule(Call call) {
        if (call.m.database.findModule(call.atom(0)) == null) {
            String text = "there was no module " + call.name(0) + ", so an empty one is made; "
                    + "a file declares its module with module/2";
            call.env.report(new Message(Message.Severity.WARNING, text, null));
        }
        call.env.topLevelModule = call.m.database.module(call.atom(0));
    }

    @Builtin("import(:Indicators)")
    static void importProcedures(Call call) {
        for (Declarations.Item item : call.env.loader.declarations.items(call.term(0), call.module())) {
            Term term = item.term();
            boolean isHead = term.isCallable() && !term.is("/", 2) && !term.is("//", 2);
            Indicator indicator = isHead ? Objects.requireNonNull(Indicator.of(term)) : Declarations.indicator(term);
            long functor = call.m.symbols.functor(indicator.name(), indicator.arity());
            Procedure found = call.m.database.resolve(item.module(), functor);
            call.m.database.importInto(
                    call.module(), functor, found != null ? found : call.m.database.procedure(item.module(), functor));
        }
    }

    @Builtin("erase(+Reference)")
    static boolean erase(Call call) {
        Clause clause = ClauseBuiltins.referenced(call, 0);
        if (clause.isErased()) {
            return false;
        } else if (!clause.procedure.isDynamic()) {
            throw PrologError.permission("clause", "static_procedure", clause.procedure.indicator.toTerm());
        }
        ClauseBuiltins.announce(call, clause, "retract");
        call.m.database.erase(clause);
        return true;
    }

    @Builtin("$module_properties(?Module, -Properties)")
    static Solutions module(Call call) {
        if (!call.isVar(0)) {
            Module module = call.m.database.findModule(call.atom(0));
            return Solutions.once(module != null && call.unify(1, properties(module)));
        }
        return Solutions.of(
                call.m.database.modules(),
                module -> !module.name.startsWith("$")
                        && call.unifyAtom(0, module.name)
                        && call.unify(1, properties(module)));
    }

    /** The modules that may define a predicate, or without its name all that a program can see. */
    @Builtin("$module_with(?Name, ?Arity, -Module)")
    static Solutions moduleWith(Call call) {
        long name = call.arg(0);
        long functor = Word.isVar(name) || call.isVar(1)
                ? Word.NONE
                : Word.functor(name, (int) Math.min(call.integer(1), Word.MAX_ARITY));
        List<Module> found = new ArrayList<>();
        for (Module module : call.m.database.modules()) {
            boolean may = functor != Word.NONE
                    ? defines(call, module, functor)
                    : Word.isVar(name)
                            || module == call.m.database.system
                            || !module.procedures(name).isEmpty();
            if (may && !module.name.startsWith("$")) {
                found.add(module);
            }
        }
        return Solutions.of(found, module -> call.unifyAtom(2, module.name));
    }

    /** Exactly, except for {@code system}, which may only inherit the predicate. */
    private static boolean defines(Call call, Module module, long functor) {
        Database database = call.m.database;
        if (module == database.system) {
            return database.visible(module, functor) != null
                    || call.env.loader.libraries.isBuiltIn(call.m.transfer.indicator(functor));
        }
        Procedure own = module.defined(functor);
        return own != null && !module.isBuiltIn() && own == database.visible(module, functor);
    }

    @Builtin("$is_module(+Name)")
    static boolean isModule(Call call) {
        return call.m.database.findModule(call.atom(0)) != null;
    }

    /** Answers the commonest questions without listing all properties: {@code true}, {@code false} or {@code unknown}. */
    @Builtin("$quick_property(:Head, +Property, -Holds)")
    static boolean quickProperty(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = call.m.database.resolve(head.module(), call.m.functorOf(head.term()));
        if (procedure == null) {
            return call.unifyAtom(2, String.valueOf(call.term(1).isAtom("undefined")));
        }
        long property = call.arg(1);
        return call.unifyAtom(
                2,
                switch (Word.isAtom(property)
                        ? call.m.symbols.text(property)
                        : Word.isCompound(property)
                                ? call.m.symbols.text(Word.name(call.m.functorOf(property))) + "("
                                : "") {
                    case "defined", "visible" -> "true";
                    case "built_in", "system" -> String.valueOf(procedure.module.isBuiltIn());
                    case "dynamic" -> String.valueOf(procedure.isDynamic());
                    case "static" -> String.valueOf(!procedure.isDynamic());
                    case "foreign" -> String.valueOf(procedure.isPrimitive());
                    case "multifile" -> String.valueOf(procedure.multifile);
                    case "size(" ->
                        hasValue(
                                call,
                                property,
                                new Int(procedure.clauses.toList().stream()
                                        .mapToLong(ReflectionBuiltins::bytes)
                                        .sum()));
                    case "number_of_clauses(" ->
                        procedure.isPrimitive() ? "false" : hasValue(call, property, new Int(procedure.clauses.size()));
                    case "implementation_module(" -> hasValue(call, property, homeName(procedure));
                    case "imported_from(" ->
                        procedure.module == head.module() ? "false" : hasValue(call, property, homeName(procedure));
                    case "meta_predicate(" -> {
                        Term[] modes = specifiers(call, procedure);
                        yield modes.length == 0
                                ? "false"
                                : hasValue(call, property, new Compound(procedure.indicator.name(), modes));
                    }
                    default -> "unknown";
                });
    }

    @Builtin("$new_module(+Module, +Parent)")
    static void newModule(Call call) {
        call.m.database.childModule(call.name(0), call.m.database.module(call.atom(1)));
    }

    /** Whether a module defines or imports a hook that has clauses. */
    @Builtin("$has_hook(+Module, +Name, +Arity)")
    static boolean hasHook(Call call) {
        Module module = call.m.database.module(call.atom(0));
        long functor = Word.functor(call.atom(1), (int) call.count(2));
        Procedure hook = module.defined(functor) != null ? module.defined(functor) : module.imported(functor);
        return hook != null && hook.clauses.size() > 0;
    }

    @Builtin("$scopes(+Module, -Modules)")
    static boolean scopes(Call call) {
        Words names = new Words();
        List<Module> scopes = call.m.database.module(call.atom(0)).scopes();
        for (int i = 0; i < scopes.size(); i++) {
            if (scopes.indexOf(scopes.get(i)) == i) {
                names.add(scopes.get(i).atom);
            }
        }
        return call.unifyList(1, names);
    }

    /** The head that {@code meta_predicate} has declared for what a goal calls. */
    @Builtin("$meta_arguments(:Goal, -Specifiers)")
    static boolean metaArguments(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        long functor = call.m.functorOf(head.term());
        Procedure own = head.module().declared(functor);
        Procedure procedure =
                own != null && !own.metaArguments().isEmpty() ? own : call.m.database.resolve(head.module(), functor);
        Term[] modes = procedure == null ? new Term[0] : specifiers(call, procedure);
        return modes.length > 0 && call.unify(1, Terms.list(List.of(modes)));
    }

    /** The procedures that a module defines or imports. */
    @Builtin("$procedure(+Module, ?Name, ?Arity)")
    static Solutions procedure(Call call) {
        Module module = call.m.database.module(call.atom(0));
        if (!call.isVar(1) && !call.isVar(2)) {
            long arity = call.integer(2);
            Procedure found = arity > Word.MAX_ARITY
                    ? null
                    : call.m.database.visible(module, Word.functor(call.arg(1), (int) arity));
            if (found == null && arity <= Word.MAX_ARITY && !call.isStrict()) {
                return Solutions.once(call.env.loader.libraries.isBuiltIn(new Indicator(call.name(1), (int) arity)));
            }
            return Solutions.once(found != null && !(call.isStrict() && found.module.isBuiltIn()));
        }
        List<Procedure> found = new ArrayList<>(call.isVar(1) ? module.procedures() : module.procedures(call.arg(1)));
        found.removeIf(procedure -> !procedure.isDefined() || procedure.isPrimitive());
        List<Procedure> imports = call.isVar(1) ? module.imports() : module.imports(call.arg(1));
        Set<Long> listed = new HashSet<>();
        for (Procedure imported : imports) {
            Procedure own = module.defined(imported.functor);
            if (imported.isDefined()
                    && !imported.isPrimitive()
                    && (own == null || own.isPrimitive())
                    && listed.add(imported.functor)) {
                found.add(imported);
            }
        }
        boolean named = !call.isVar(1);
        return Solutions.of(
                found, each -> (named || call.unify(1, Word.name(each.functor))) && call.unifyInteger(2, each.arity));
    }

    /** Fails if a call of the head would find no procedure. */
    @Builtin("$procedure_properties(:Head, -Properties)")
    static boolean procedureProperties(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = call.m.database.resolve(head.module(), call.m.functorOf(head.term()));
        return procedure != null && call.unify(1, properties(call, procedure, head.module()));
    }

    @Builtin("$clause_properties(+Reference, -Properties)")
    static boolean clauseProperties(Call call) {
        Clause clause = ClauseBuiltins.referenced(call, 0);
        List<Term> found = new ArrayList<>();
        addPlace(call, found, clause);
        if (clause.span() != null && clause.file != null) {
            found.add(new Compound("source", FileName.atom(clause.file.name)));
        }
        found.add(new Compound("size", new Int(bytes(clause))));
        addIf(found, clause.isFact(), "fact");
        addIf(found, clause.isErased(), "erased");
        found.add(new Compound("module", new Atom(clause.module.name)));
        found.add(new Compound(
                "predicate",
                new Compound(":", new Atom(clause.procedure.module.name), clause.procedure.indicator.toTerm())));
        return call.unify(1, Terms.list(found));
    }

    private static String moduleClass(Module module) {
        return module.declaredClass != null
                ? module.declaredClass
                : module.isBuiltIn() ? "system" : module.library ? "library" : "user";
    }

    private static Atom homeName(Procedure procedure) {
        return new Atom(procedure.module.isBuiltIn() ? "system" : procedure.module.name);
    }

    /** Whether a property with one argument has a value. */
    private static String hasValue(Call call, long property, Term value) {
        return String.valueOf(Word.arity(call.m.functorOf(property)) == 1
                && call.m.unify(call.m.argument(property, 0), call.m.transfer.toWord(value)));
    }

    private static Term properties(Module module) {
        List<Term> found = new ArrayList<>();
        found.add(new Compound("class", new Atom(moduleClass(module))));
        if (module.file != null) {
            found.add(new Compound("file", FileName.atom(module.file.name)));
            found.add(new Compound("line_count", new Int(module.file.headerLine)));
        }
        found.add(new Compound(
                "exports",
                Terms.list(module.exports.stream().map(Indicator::toTerm).toList())));
        if (!module.exportedOperators.isEmpty()) {
            found.add(new Compound(
                    "exported_operators",
                    Terms.list(module.exportedOperators.stream()
                            .map(op -> new Compound(
                                    "op", new Int(op.priority()), new Atom(op.type()), new Atom(op.name())))
                            .toList())));
        }
        module.bases.forEach(base -> found.add(new Compound("parent", new Atom(base.name))));
        return Terms.list(found);
    }

    private static Term properties(Call call, Procedure procedure, Module seenFrom) {
        Term[] modes = specifiers(call, procedure);
        List<Term> found = new ArrayList<>(List.of(new Atom("visible"), new Atom("defined")));
        Module home = procedure.module;
        found.add(new Atom(procedure.isDynamic() ? "dynamic" : "static"));
        found.add(new Atom(procedure.isPrimitive() ? "foreign" : "interpreted"));
        addIf(found, home.isBuiltIn(), "built_in");
        addIf(found, home.isBuiltIn(), "system");
        addIf(found, home.isBuiltIn() && IsoCore.contains(procedure.indicator), "iso");
        addIf(found, procedure.multifile, "multifile");
        addIf(found, procedure.isThreadLocal(), "thread_local");
        addIf(found, procedure.discontiguous, "discontiguous");
        addIf(found, procedure.nonTerminal, "non_terminal");
        addIf(found, procedure.matching, "ssu");
        boolean det = procedure.wrapper() instanceof Determinism.Check;
        addIf(found, det, "det");
        addIf(found, procedure.isContextual() || procedure.moduleSensitiveArguments() != 0, "transparent");
        call.env.loader.declarations.marks.getOrDefault(procedure, Set.of()).forEach(mark -> found.add(new Atom(mark)));
        addIf(found, procedure.wrapper() instanceof Tabling.Watched, "incremental");
        if (procedure.wrapper() instanceof Tabled tabled) {
            found.add(new Atom("tabled"));
            found.add(new Compound("tabled", new Atom(tabled.subsumptive() ? "subsumptive" : "variant")));
            if (tabled.incremental()) {
                found.add(new Compound("tabled", new Atom("incremental")));
            }
        }
        addIf(found, home.exports.contains(procedure.indicator), "exported");
        String library =
                home.library && !home.isBuiltIn() ? call.env.loader.libraries.exporter(procedure.indicator) : null;
        if (library != null) {
            found.add(new Compound("autoload", new Atom("library(" + library + ")")));
        }
        Atom homeName = homeName(procedure);
        found.add(new Compound("implementation_module", homeName));
        if (home != seenFrom) {
            found.add(new Compound("imported_from", homeName));
        }
        if (modes.length > 0) {
            found.add(new Compound("meta_predicate", new Compound(procedure.indicator.name(), modes)));
        }
        if (!procedure.isPrimitive()) {
            found.add(new Compound("number_of_clauses", new Int(procedure.clauses.size())));
            found.add(new Compound("last_modified_generation", new Int(procedure.clauses.generation())));
        }
        // A clause that was asserted has no place.
        if (!home.library
                && procedure.clauses.size() > 0
                && (!procedure.isDynamic() || procedure.clauses.first().file != null)) {
            addPlace(call, found, procedure.clauses.first());
        }
        return Terms.list(found);
    }

    private static Term[] specifiers(Call call, Procedure procedure) {
        List<String> texts = call.env.loader.metaArguments(procedure);
        Term[] modes = new Term[texts.size()];
        for (int i = 0; i < modes.length; i++) {
            String text = texts.get(i);
            modes[i] = Character.isDigit(text.charAt(0)) ? new Int(Long.parseLong(text)) : new Atom(text);
        }
        return modes;
    }

    private static long bytes(Clause clause) {
        return (long) clause.cells.length * Long.BYTES;
    }

    private static void addPlace(Call call, List<Term> properties, Clause clause) {
        Term claimed = call.env.loader.notes.places.get(clause);
        if (claimed != null) {
            properties.add(new Compound("file", claimed.arg(0)));
            properties.add(new Compound("line_count", claimed.arg(1)));
        } else if (clause.span() != null) {
            properties.add(
                    new Compound("file", FileName.atom(clause.span().source().name())));
            properties.add(new Compound("line_count", new Int(clause.span().line())));
        }
    }

    private static void addIf(List<Term> properties, boolean holds, String name) {
        if (holds) {
            properties.add(new Atom(name));
        }
    }
}
