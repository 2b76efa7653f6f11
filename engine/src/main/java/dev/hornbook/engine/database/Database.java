package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All modules of an engine: what a name means in each, and every change to a procedure. */
public final class Database implements Roots {
    /** Told of changes that make code stale. */
    public interface Watcher {
        /** The kind of a procedure has changed, or the clauses of a static one. */
        void redefined(Procedure procedure);

        void erased(Clause clause);

        /** A name that code was linked to now means something else. */
        void namesChanged();
    }

    /** Finds a predicate in the libraries, and loads its library. */
    public interface Autoloader {
        @Nullable
        Procedure find(Module caller, Indicator indicator);
    }

    private static final int CLAUSE_BYTES = 160;

    public final Module system;
    public final Module user;

    /** Whether code is compiled to heed the flag {@code occurs_check}. Only the linker sets it. */
    public boolean heedsOccursCheck;

    /** Whether that flag is on. */
    public boolean occursCheck;

    /** Whether it is {@code true}, and not {@code error}. */
    public boolean cyclesFail;

    public final Journals journals = new Journals(this);
    public final Callees callees = new Callees();

    /** Whether {@code ((A, B), C)} in a body is kept as {@code (A, B, C)}, as SWI-Prolog gives it back. */
    final boolean flattensBodies;

    private final Symbols symbols;
    private final List<Procedure> threadLocals = new ArrayList<>();
    private LocalClauses locals = new LocalClauses();
    private final WordMap<Module> modulesByAtom = new WordMap<>();
    private final List<Module> modules = new ArrayList<>();

    /** The functors that any module has resolved. Most that a file defines or imports are not among them. */
    private final WordMap<Boolean> everResolved = new WordMap<>();

    private final List<Watcher> watchers = new ArrayList<>();
    private final long byteLimit;
    private @Nullable Autoloader autoloader;
    private @Nullable Consumer<Clause> additionObserver;
    private int procedures;
    private long bytes;

    public Database(Symbols symbols, Dialect dialect, long byteLimit) {
        this.symbols = symbols;
        this.byteLimit = byteLimit;
        this.flattensBodies = dialect == Dialect.SWI;
        system = register("system", null, Operators.standard(Dialect.SWI), true);
        user = register("user", system, Operators.standard(dialect), false);
    }

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    /** Shows each new clause to a debugger. */
    public void setAdditionObserver(@Nullable Consumer<Clause> observer) {
        additionObserver = observer;
    }

    public void setAutoloader(Autoloader autoloader) {
        this.autoloader = autoloader;
    }

    public List<Module> modules() {
        return List.copyOf(modules);
    }

    public @Nullable Module findModule(long atom) {
        return modulesByAtom.get(atom);
    }

    /** The module of that name, which is made if it is new. */
    public Module module(long atom) {
        Module module = modulesByAtom.get(atom);
        return module != null ? module : register(symbols.text(atom), user, user.operators.child(), false);
    }

    public Module module(String name) {
        return module(symbols.atom(name));
    }

    /**
     * A new module for a library. It qualifies its own goals with an atom that no program uses, so a program may have
     * a module of the same name; until it does, the plain name leads to the library too.
     */
    public Module newLibraryModule(String name) {
        long alias = symbols.pin(symbols.atom(name.startsWith("$") ? name : "library(" + name + ")"));
        Module module = new Module(name, alias, system, system.operators.child(), true);
        modules.add(module);
        modulesByAtom.put(alias, module);
        Module taken = findModule(symbols.pin(symbols.atom(name)));
        if (taken == null || (taken.file == null && !hasDefinitions(taken))) {
            modulesByAtom.put(symbols.atom(name), module);
            callees.forget();
        }
        return module;
    }

    /** The module of that name; if it is new, it takes what it lacks from {@code parent}. */
    public Module childModule(String name, Module parent) {
        Module module = findModule(symbols.atom(name));
        return module != null ? module : register(name, parent, parent.operators.child(), false);
    }

    /** The module that a program's file declares. */
    public Module declareModule(String name) {
        Module module = module(name);
        return module.library && !module.isBuiltIn() ? register(name, user, user.operators.child(), false) : module;
    }

    /** The module's own procedure, defined or not. */
    public Procedure procedure(Module module, long functor) {
        Procedure procedure = module.own.get(functor);
        if (procedure == null) {
            procedure = anonymous(module, functor);
            module.own.put(functor, procedure);
            module.arities.set(procedure.arity);
        }
        return procedure;
    }

    /** A procedure that no name leads to. */
    public Procedure anonymous(Module module, long functor) {
        String name = symbols.text(symbols.pin(Word.name(functor)));
        return new Procedure(procedures++, module, functor, new Indicator(name, Word.arity(functor)));
    }

    /** What a call in {@code module} reaches: its own, an import, its parents', a library's; null if nothing. */
    public @Nullable Procedure resolve(Module module, long functor) {
        Procedure found = module.resolved.get(functor);
        return found != null ? found : resolveAnew(module, functor);
    }

    /** What compiled code calls. An undefined procedure is resolved again at each call. */
    public Procedure callee(Module module, long functor) {
        Procedure meaning = resolve(module, functor);
        if (meaning != null && !meaning.module.library) {
            return meaning;
        }
        Procedure own = module.own.get(functor);
        return meaning == null || (own != null && own.asserted) ? procedure(module, functor) : meaning;
    }

    /** As {@link #resolve}, without loading a library. */
    public @Nullable Procedure visible(Module module, long functor) {
        Procedure found = module.defined(functor);
        found = found != null ? found : module.imports.get(functor);
        for (int i = 0; (found == null || !found.defined) && i < module.bases.size(); i++) {
            found = visible(module.bases.get(i), functor);
            found = found != null && found.replacesCore ? system.defined(functor) : found;
        }
        return found != null && found.defined ? found : null;
    }

    /** Says which modules another inherits from. */
    public void setBases(Module module, List<Module> bases) {
        for (Module base : bases) {
            if (base.scopes().contains(module) || module.library) {
                throw PrologError.permission("add_import", "module", new Atom(base.name));
            }
        }
        module.bases.clear();
        module.bases.addAll(bases);
        for (Module each : modules) {
            if (each.scopes().contains(module)) {
                each.resolved.clear();
                callees.forget();
            }
        }
        if (module.own.values().stream().anyMatch(procedure -> procedure.entry != 0)) {
            namesChanged();
        }
    }

    /** Takes away a module and all that it defines. */
    public void destroy(Module module) {
        module.own.values().forEach(this::abolish);
        modules.remove(module);
        modulesByAtom.remove(module.atom);
        callees.forget();
    }

    /** The procedure that a clause or declaration for this name in {@code module} belongs to. */
    public Procedure target(Module module, long functor) {
        Procedure own = module.defined(functor);
        if (own != null) {
            return own;
        }
        Procedure imported = module.imports.get(functor);
        if (imported != null && (imported.dynamic || imported.multifile)) {
            return imported;
        }
        Indicator indicator = new Indicator(symbols.text(Word.name(functor)), Word.arity(functor));
        if (!module.library && IsoCore.contains(indicator)) {
            throw PrologError.permission("modify", "static_procedure", indicator.toTerm());
        }
        return procedure(module, functor);
    }

    /** Notes the value of the flag {@code occurs_check}. */
    public void setOccursCheck(boolean on, boolean raises) {
        occursCheck = on;
        cyclesFail = on && !raises;
        // Native code reads clauses without the check.
        callees.forget();
    }

    /** Whether the unifications in a module's clauses are compiled to have the occurs check while the flag is on. */
    public boolean checksOccurrence(Module module) {
        return heedsOccursCheck && !module.isBuiltIn();
    }

    public void importInto(Module module, long functor, Procedure procedure) {
        if (procedure.module != module && module.imports.get(functor) != procedure) {
            module.imports.put(functor, procedure);
            module.arities.set(Word.arity(functor));
            forgetResolutions(functor, procedure);
        }
    }

    /** Makes a procedure known, even without clauses. */
    public void define(Procedure procedure) {
        if (!procedure.defined) {
            procedure.defined = true;
            if (!procedure.module.library) {
                forgetResolutions(procedure.functor, procedure);
            }
            redefined(procedure);
        }
    }

    public void definePrimitive(Procedure procedure, Supplier<Primitive> link, boolean contextual) {
        boolean replaced = procedure.defined;
        procedure.setPrimitive(link, contextual);
        define(procedure);
        if (replaced) {
            namesChanged();
        }
    }

    public void setDynamic(Procedure procedure, boolean dynamic) {
        if (procedure.isPrimitive()
                || (procedure.module.library
                        && procedure.clauses.size() > 0
                        && !procedure.dynamic
                        && !procedure.multifile)) {
            throw PrologError.permission("modify", "static_procedure", procedure.indicator.toTerm());
        }
        if (!procedure.defined) {
            journals.created(procedure);
        }
        define(procedure);
        if (procedure.dynamic != dynamic) {
            procedure.dynamic = dynamic;
            if (!dynamic) {
                callees.forget();
            }
            redefined(procedure);
        }
    }

    /** Makes a procedure without clauses one of {@code =>} rules, or of ordinary clauses. */
    public void setMatching(Procedure procedure, boolean matching) {
        procedure.matching = matching;
        redefined(procedure);
    }

    public void wrap(Procedure procedure, Procedure.@Nullable Wrapper wrapper) {
        procedure.wrapper = wrapper;
        define(procedure);
        redefined(procedure);
    }

    /** Has calls pass their module, which the wrapper keeps for the clauses. */
    public void setTransparent(Procedure procedure, Procedure.Wrapper wrapper) {
        procedure.setPrimitive(null, true);
        wrap(procedure, wrapper);
        namesChanged();
    }

    public void setMetaArguments(Procedure procedure, List<String> specifiers) {
        int before = procedure.moduleSensitiveArguments();
        procedure.setMetaArguments(specifiers);
        callees.forget();
        if (procedure.entry != 0 && before != procedure.moduleSensitiveArguments()) {
            namesChanged();
        }
    }

    public void add(Clause clause, boolean atEnd) {
        if (bytes > byteLimit && (clause.procedure.dynamic || !clause.procedure.module.library)) {
            throw PrologError.resource("program_space");
        }
        Procedure procedure = clause.procedure;
        define(procedure);
        procedure.clauses.add(clause, atEnd);
        bytes += size(clause);
        journals.added(clause);
        if (additionObserver != null) {
            additionObserver.accept(clause);
        }
        if (!procedure.dynamic || procedure.clauses.settled) {
            redefined(procedure);
        }
    }

    public void erase(Clause clause) {
        if (clause.isErased()) {
            return;
        }
        Objects.requireNonNull(clause.list).erase(clause);
        bytes -= size(clause);
        journals.erased(clause);
        if (clause.entry != 0) {
            watchers.forEach(watcher -> watcher.erased(clause));
        }
        if (!clause.procedure.dynamic || clause.procedure.clauses.settled) {
            redefined(clause.procedure);
        }
    }

    /** Puts erased clauses back where they stood. */
    void revive(List<Clause> clauses) {
        Map<ClauseList, List<Clause>> byList = new LinkedHashMap<>();
        for (Clause clause : clauses) {
            if (clause.isErased() && clause.procedure.dynamic) {
                byList.computeIfAbsent(Objects.requireNonNull(clause.list), list -> new ArrayList<>())
                        .add(clause);
                bytes += size(clause);
                if (clause.procedure.clauses.settled) {
                    redefined(clause.procedure);
                }
            }
        }
        byList.forEach(ClauseList::revive);
    }

    /** Moves clauses of a procedure to where some erased ones stood. */
    public void replace(Procedure procedure, List<Clause> erased, List<Clause> successors) {
        procedure.clauses.replace(erased, successors);
        if (!procedure.dynamic || procedure.clauses.settled) {
            redefined(procedure);
        }
    }

    /** Makes a procedure dynamic, with other clauses for each thread. Those that it has stay with the running one. */
    public void setThreadLocal(Procedure procedure) {
        setDynamic(procedure, true);
        if (!procedure.threadLocal) {
            procedure.threadLocal = true;
            threadLocals.add(procedure);
            locals.adopt(procedure);
            redefined(procedure);
        }
    }

    /** Gives the thread-local procedures the clauses of the thread that runs next. */
    public void useLocals(LocalClauses next) {
        locals = next;
        for (Procedure procedure : threadLocals) {
            procedure.clauses = next.of(procedure);
        }
    }

    /** Erases the clauses of a thread that has ended. */
    public void dropLocals(LocalClauses ended) {
        journals.unrecorded(() -> ended.all().forEach(this::erase));
    }

    public boolean isInTransaction() {
        return journals.transaction != null;
    }

    /** Takes away all clauses and declarations. */
    public void abolish(Procedure procedure) {
        procedure.clauses.toList().forEach(this::erase);
        boolean linkedInPlace = procedure.isPrimitive() || procedure.moduleSensitiveArguments() != 0;
        procedure.defined = false;
        procedure.dynamic = false;
        procedure.discontiguous = false;
        if (procedure.threadLocal) {
            procedure.threadLocal = false;
            threadLocals.remove(procedure);
        }
        procedure.multifile = false;
        procedure.matching = false;
        procedure.nonTerminal = false;
        procedure.file = null;
        procedure.wrapper = null;
        procedure.setPrimitive(null, false);
        procedure.setMetaArguments(List.of());
        for (Module module : modules) {
            module.resolved.remove(procedure.functor);
        }
        callees.forget();
        redefined(procedure);
        if (linkedInPlace) {
            namesChanged();
        }
    }

    /** An estimate of the Java memory that clauses hold. */
    public long bytes() {
        return bytes;
    }

    @Override
    public void markSymbols(Symbols table) {
        journals.markSymbols(table);
        for (Module module : modules) {
            for (Procedure procedure : module.own.values()) {
                if (!procedure.clauses.isDeferred()) {
                    for (Clause clause : procedure.clauses.toList()) {
                        clause.markSymbols(table);
                    }
                }
            }
        }
    }

    private @Nullable Procedure resolveAnew(Module module, long functor) {
        Procedure found = visible(module, functor);
        if (found == null && autoloader != null) {
            found = autoloader.find(module, new Indicator(symbols.text(Word.name(functor)), Word.arity(functor)));
        }
        if (found != null) {
            symbols.pin(Word.name(functor));
            module.resolved.put(functor, found);
            everResolved.put(functor, true);
        }
        return found;
    }

    private void forgetResolutions(long functor, Procedure meaning) {
        if (everResolved.get(functor) == null) {
            return;
        }
        boolean shadowed = false;
        for (Module module : modules) {
            Procedure before = module.resolved.get(functor);
            if (before != null && before != meaning && visible(module, functor) == meaning) {
                module.resolved.remove(functor);
                shadowed = true;
            }
        }
        if (shadowed) {
            namesChanged();
        }
    }

    private void redefined(Procedure procedure) {
        if (procedure.entry != 0) {
            for (Watcher watcher : watchers) {
                watcher.redefined(procedure);
            }
        }
    }

    private void namesChanged() {
        callees.forget();
        watchers.forEach(Watcher::namesChanged);
    }

    private static boolean hasDefinitions(Module module) {
        for (Procedure procedure : module.own.values()) {
            if (procedure.defined) {
                return true;
            }
        }
        return false;
    }

    private Module register(String name, @Nullable Module parent, Operators operators, boolean library) {
        Module module = new Module(name, symbols.pin(symbols.atom(name)), parent, operators, library);
        if (findModule(module.atom) != null) {
            callees.forget();
        }
        modulesByAtom.put(module.atom, module);
        modules.add(module);
        return module;
    }

    private static long size(Clause clause) {
        return CLAUSE_BYTES + (long) clause.cells.length * Long.BYTES;
    }
}
