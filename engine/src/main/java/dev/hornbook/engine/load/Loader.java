package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.load.libraries.Libraries;
import dev.hornbook.engine.load.libraries.MissingFeatures;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.LibraryName;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.UserHooks;
import dev.hornbook.engine.wrappers.KeptGoals;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps track of the files that are loaded or being loaded, and links libraries on first use. */
public final class Loader implements Database.Autoloader {
    public final SourceFinder finder = new SourceFinder();
    public final Libraries libraries = new Libraries();
    public final ClauseNotes notes = new ClauseNotes();
    public final Declarations declarations;
    public final ErrorWording wording;
    public final ExpansionHooks expansions;

    /** Told of each file that is about to be loaded again. */
    public final List<Consumer<SourceFile>> reloadListeners = new ArrayList<>();

    /** The checks that {@code style_check/1} has switched off. */
    public final Set<String> stylesOff = new HashSet<>(List.of("var_branches", "charset"));

    /** The modes of the built-ins in Java that depend on their caller's module, as {@code 0, ?, 0} or {@code +Text, :Terms}. */
    public final Map<Procedure, String> contextualModes = new HashMap<>();

    /** The term that the program itself has last read from a file, which {@code source_location/2} tells of. */
    public @Nullable ReadPlace lastRead;

    /** The goal of {@code initialization(Goal, main)}. */
    public @Nullable Term mainGoal;

    /** Whether SWI-Prolog would have library(yall) loaded by now; its clpfd loads it. */
    boolean hasYall;

    private boolean hasDebug;

    final Flags flags;
    final Consumer<Message> messages;
    final Hooks hooks;
    final SoughtGoals soughtGoals;
    private final SharedProgram program;
    private @Nullable KeptGoals keptGoals;
    private final Map<String, Module> libraryModules = new HashMap<>();
    private final Map<String, SourceFile> files = new LinkedHashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Set<Import>> importers = new HashMap<>();
    /** The files that each thread is loading, innermost first. A thread that loads none has no entry. */
    private final Map<Strand, Deque<Active>> active = new HashMap<>();

    /** What to take from a module that is loaded; see {@link Declarations#importFrom}. {@code as_before} repeats the first import. */
    public record Import(Module into, Term selection, boolean reexport) {
        // Written out because a record's own equals and hashCode link slowly, and start-up uses them.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Import that
                    && into == that.into
                    && selection.equals(that.selection)
                    && reexport == that.reexport;
        }

        @Override
        public int hashCode() {
            return into.name.hashCode();
        }
    }

    /** Where a term starts. */
    public record ReadPlace(String file, long line) {}

    /** The program's say in the messages of the system. */
    public interface Hooks {
        /** Offers a message, as a term and in words; true if the program has dealt with it. */
        boolean takes(String kind, Term meaning, String text);

        boolean hasMessageHooks();
    }

    /** A load, and the style and flags to go back to afterwards unless that is null. */
    private record Active(Load load, Import wanted, @Nullable Set<String> stylesOff, Map<String, Term> flags) {}

    public Loader(SharedProgram program, Flags flags, Consumer<Message> messages, Hooks hooks) {
        this.hooks = hooks;
        this.program = program;
        this.flags = flags;
        this.messages = messages;
        this.expansions = new ExpansionHooks(program.symbols);
        this.soughtGoals = new SoughtGoals(program, this);
        this.declarations = new Declarations(program.database, program.symbols);
        this.wording = new ErrorWording(program, flags, libraries);
        finder.aliases = this::searchPath;
        program.database.setAutoloader(this);
        if (flags.dialect == Dialect.SWI) {
            for (Indicator hook : UserHooks.DECLARED) {
                declareHook(program.database.user, hook);
            }
        }
    }

    /** Any file may add clauses to a hook, and calling one without clauses just fails. */
    private Procedure declareHook(Module module, Indicator name) {
        Procedure hook = program.database.procedure(module, program.symbols.functor(name.name(), name.arity()));
        program.database.setDynamic(hook, true);
        hook.multifile = true;
        return hook;
    }

    /** Gives a message that the program's hooks may take; they know it as a term. */
    void tell(Message message, Term meaning) {
        if (!hooks.takes(message.severity() == Message.Severity.ERROR ? "error" : "warning", meaning, message.text())) {
            messages.accept(message);
        }
    }

    /** How {@code meta_predicate} declares the predicates that a module calls. */
    public Function<Indicator, List<String>> metaArguments(Module module) {
        return called -> {
            Procedure procedure =
                    program.database.resolve(module, program.symbols.functor(called.name(), called.arity()));
            return procedure == null ? List.of() : metaArguments(procedure);
        };
    }

    /** As {@code meta_predicate} declares them, or would for a built-in in Java. */
    public List<String> metaArguments(Procedure procedure) {
        String declared = contextualModes.get(procedure);
        return declared == null
                ? procedure.metaArguments()
                : Stream.of(declared.split(", ", -1))
                        .map(mode -> mode.substring(0, 1).replace('@', '?'))
                        .toList();
    }

    /** As in SWI-Prolog, that takes a program which has loaded library(debug) by name. */
    boolean removesDebugGoals() {
        return hasDebug
                && !flags.text("optimise_debug").equals("false")
                && (flags.isOn("optimise") || flags.isOn("optimise_debug"));
    }

    static Term modified(Path file) {
        return new Real(file.toFile().lastModified() / 1e3);
    }

    public KeptGoals keptGoals() {
        if (keptGoals == null) {
            keptGoals = new KeptGoals(program);
        }
        return keptGoals;
    }

    /** The innermost file that is being loaded. */
    public @Nullable Load current() {
        Deque<Active> own = active.isEmpty() ? null : active.get(program.running().strand);
        return own == null ? null : own.element().load;
    }

    private Deque<Active> active() {
        Strand strand = program.running().strand;
        active.putIfAbsent(strand, new ArrayDeque<>());
        return Objects.requireNonNull(active.get(strand));
    }

    /** Has the file that is being read own a procedure, so that loading it again forgets the declaration. */
    public void adopt(Procedure procedure) {
        Load load = current();
        if (load != null && !load.isRead() && procedure.file == null) {
            procedure.file = load.file;
            load.file.procedures.add(procedure);
        }
    }

    public List<SourceFile> files() {
        return List.copyOf(files.values());
    }

    /**
     * Starts to load a file, or {@code $text(Name, Text)}. False if there is nothing to read: it is a library, or it is loaded
     * and the options do not ask for it again. Otherwise {@link #current} must be run to its end, and then {@link #finish} called.
     */
    public boolean begin(Term given, LoadOptions options, Import asked) {
        Term specification = inDialect(LibraryName.plain(Libraries.named(given)));
        boolean again = options.when().equals("true");
        if (specification.is("$text", 2) && specification.arg(1) instanceof Str text) {
            start(
                    specification.arg(0),
                    new Source(FileName.spelling(specification.arg(0)), text.text()),
                    asked,
                    options);
            return true;
        }
        Load outer = current();
        Path path = locate(specification);
        if (path == null) {
            String name = Libraries.nameIn(specification);
            if (libraries.source(name) == null && MissingFeatures.hasLibrary(name)) {
                // Many programs load such a library for a part that is seldom run. A call says what is missing.
                return false;
            } else if (libraries.source(name) == null) {
                throw PrologError.existence("source_sink", specification);
            }
            hasDebug |= name.equals("debug");
            hasYall |= name.equals("yall") || name.endsWith("clpfd");
            take(library(name), asked, outer);
            return false;
        }
        importers.putIfAbsent(path.toString(), new LinkedHashSet<>());
        Set<Import> known = Objects.requireNonNull(importers.get(path.toString()));
        Import wanted = asked;
        if (asked.selection.isAtom("as_before")) {
            wanted = known.isEmpty()
                    ? new Import(asked.into, new Atom("all"), false)
                    : known.iterator().next();
        }
        known.add(wanted);
        SourceFile file = files.get(path.toString());
        boolean kept = file != null && (isLoading(file.name) || options.when().equals("not_loaded"));
        Source source = kept ? null : read(path, options.encoding(), file == null || again ? messages : note -> {});
        if (source == null || (file != null && !again && source.text().equals(texts.get(file.name)))) {
            take(Objects.requireNonNull(file).module, wanted, outer);
            return false;
        }
        start(specification, source, wanted, options);
        List<Term> properties = Objects.requireNonNull(current()).file.properties;
        Span place = outer == null ? null : outer.request().term().span();
        properties.add(new Compound("modified", modified(path)));
        properties.add(new Compound(
                "load_context",
                new Atom(wanted.into.name),
                place == null
                        ? new Atom("user")
                        : new Compound(":", FileName.atom(place.source().name()), new Int(place.line())),
                Atom.NIL));
        return true;
    }

    private boolean isLoading(String name) {
        for (Deque<Active> loads : active.values()) {
            for (Active each : loads) {
                if (each.load.file.name.equals(name)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** In a file that expects another system, a library's name means that system's version, if there is one. */
    private Term inDialect(Term specification) {
        Load outer = current();
        if (outer == null || outer.dialect.equals("swi") || !specification.is("library", 1)) {
            return specification;
        }
        String name = "dialect/" + outer.dialect + "/" + Libraries.nameIn(specification);
        return libraries.source(name) == null || finder.find(specification, outer.folder()) != null
                ? specification
                : new Compound("library", new Atom(name));
    }

    /** The text of a file, or what {@code prolog:open_source_hook/3} gives in its place. */
    Source read(Path path, @Nullable String encoding, Consumer<Message> notices) {
        if (prologHook("open_source_hook", 3) != null) {
            Machine m = program.running();
            long text = m.newVariable();
            Term options =
                    Terms.list(encoding == null ? List.of() : List.of(new Compound("encoding", new Atom(encoding))));
            long goal = m.compound(
                    "$hooked_source",
                    m.transfer.toWord(new Compound("-", FileName.atom(path.toString()), options)),
                    text);
            if (m.agent.once(goal, program.database.system) && m.transfer.toTerm(text) instanceof Str given) {
                return new Source(path.toString(), given.text());
            }
        }
        return finder.read(path, encoding, notices);
    }

    /** A hook of the module {@code prolog}, if it has clauses. */
    @Nullable
    Procedure prologHook(String name, int arity) {
        Module prolog = program.database.findModule(program.symbols.atom("prolog"));
        Procedure hook = prolog == null ? null : prolog.defined(program.symbols.functor(name, arity));
        return hook != null && hook.clauses.size() > 0 ? hook : null;
    }

    /** The file that a specification means here; null for a library of the engine, or if there is none. */
    public @Nullable Path locate(Term specification) {
        Load outer = current();
        Path path = finder.find(specification, outer == null ? null : outer.folder());
        return path != null || isLibrary(specification) ? path : finder.findInPacks(specification);
    }

    /** Whether a specification names a library that comes with the engine. */
    public boolean isLibrary(Term specification) {
        return libraries.source(Libraries.nameIn(specification)) != null;
    }

    private void start(Term specification, Source source, Import wanted, LoadOptions options) {
        program.linkage().prepare();
        Load outer = current();
        boolean afresh =
                (options.byHost() && files.containsKey(source.name())) || (outer != null && outer.progress.afresh);

        SourceFile earlier = files.get(source.name());
        SourceFile file = new SourceFile(source.name());
        Progress progress =
                new Progress(hooks, program, specification, file, outer == null ? 1 : outer.progress.level + 1, afresh);
        if (earlier != null) {
            progress.keepAsserted(earlier);
            progress.keepPlaces(earlier);
            unload(earlier);
            file.earlierProcedures.addAll(earlier.procedures);
            file.loads = earlier.loads + 1;
        }
        files.put(file.name, file);
        texts.put(file.name, source.text());
        active().push(new Active(
                new Load(this, program, source, wanted.into, options, progress),
                wanted,
                options.scoped() ? Set.copyOf(stylesOff) : null,
                flags.ofFile()));
    }

    /** Makes the exports of the present file visible, as its initialization goals expect. */
    public void importCurrent() {
        SourceFile file = active().element().load.file;
        take(file.module, active().element().wanted, active().size() == 1);
        // Whoever imported an earlier version gets the exports that are new.
        for (Import earlier : List.copyOf(importers.getOrDefault(file.name, Set.of()))) {
            take(file.module, earlier, false);
        }
    }

    public void finish() {
        importCurrent();
        Active ended = active().pop();
        if (active().isEmpty()) {
            active.remove(program.running().strand);
        }
        take(ended.load.file.module, ended.wanted, current());
        ended.load.moduleFlags.leave();
        if (ended.stylesOff != null) {
            stylesOff.clear();
            stylesOff.addAll(ended.stylesOff);
            flags.restore(ended.flags);
        }
    }

    /** Forgets loads that were cut off without their clean-up. */
    public void abandon() {
        active.remove(program.running().strand);
    }

    /** Takes away what a file defined: its procedures, and its clauses in those of other files. */
    public void unload(SourceFile file) {
        reloadListeners.forEach(listener -> listener.accept(file));
        program.database.journals.unrecorded(() -> forget(file));
    }

    private void forget(SourceFile file) {
        for (Procedure procedure : file.procedures) {
            if (procedure.file == file && !procedure.multifile) {
                program.database.abolish(procedure);
                declarations.marks.remove(procedure);
            }
            for (Clause clause : procedure.clauses.toList()) {
                if (clause.file == file) {
                    program.database.erase(clause);
                }
            }
        }
        Module importer = file.module;
        importers.values().forEach(each -> each.removeIf(earlier -> earlier.into.equals(importer)));
        if (file.module != null) {
            file.module.exports.clear();
            file.module.exportedOperators.clear();
        }
        files.remove(file.name);
        texts.remove(file.name);
    }

    @Override
    public @Nullable Procedure find(Module caller, Indicator indicator) {
        Module owner = LibraryHooks.prepare(this, caller, indicator.name());
        if (owner != caller) {
            return owner.defined(program.symbols.functor(indicator.name(), indicator.arity()));
        }
        if (caller.name.equals("prolog") && UserHooks.isInProlog(indicator)) {
            return declareHook(caller, indicator);
        }
        String name = libraries.exporter(indicator);
        // Programs for the standard may count on undefined/0 being what it says.
        name = flags.dialect == Dialect.ISO && "wfs".equals(name) ? null : name;
        Procedure exported = name == null ? null : declarations.exported(library(name), indicator);
        return exported != null && exported.isDefined() ? exported : null;
    }

    /** The module of a library, which is loaded now if this is its first use. No Prolog runs for that. */
    public Module library(String name) {

        Module module = libraryModules.get(name);
        if (module == null) {
            Source source = Objects.requireNonNull(libraries.source(name), name);
            Load load = new Load(
                    this,
                    program,
                    source,
                    program.database.system,
                    new LoadOptions("true", null, null, true, true, false),
                    new Progress(hooks, program, Atom.NIL, new SourceFile(source.name()), 0, true));
            load.readHeader(libraries.outline().header(name, source));
            module = load.module;
            libraryModules.put(name, module);
            load.defer(libraries.outline().parts(name, source));
            load.next();
        }
        return module;
    }

    /** Among the imports of a file the first of a name stays. Outside any file the latest wins. */
    private void take(@Nullable Module from, Import wanted, @Nullable Load importer) {
        for (Procedure kept : take(from, wanted, importer == null)) {
            String text = kept.indicator + " is already imported from " + kept.module + ", so that of " + from
                    + " is not imported";
            messages.accept(new Message(
                    Message.Severity.WARNING,
                    text,
                    importer == null ? null : importer.request().term().span()));
        }
    }

    private List<Procedure> take(@Nullable Module from, Import wanted, boolean replaces) {
        return from == null ? List.of() : declarations.importFrom(from, wanted, replaces);
    }

    /** Only facts count, since no Prolog runs here; the library {@code system/search_path} follows rules. */
    private List<Term> searchPath(String alias) {
        Machine m = program.running();
        List<Term> folders = new ArrayList<>();
        Procedure paths = m.database.user.defined(m.symbols.functor("file_search_path", 2));
        for (Clause clause : paths == null ? List.<Clause>of() : paths.clauses.toList()) {
            Term fact = m.transfer.toTerm(m.store.load(clause));
            if (clause.isFact() && fact.arg(0).isAtom(alias)) {
                folders.add(fact.arg(1));
            }
        }
        return folders;
    }
}
