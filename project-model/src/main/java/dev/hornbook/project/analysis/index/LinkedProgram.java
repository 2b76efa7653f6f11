package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All files of a snapshot together: what each module defines and imports, and so what a name means. */
public final class LinkedProgram {
    private record Name(String module, Indicator indicator) {
        // Written out because a record's own are slow until they are compiled, and every call is looked up by them.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Name that && indicator.equals(that.indicator) && module.equals(that.module);
        }

        @Override
        public int hashCode() {
            return 31 * module.hashCode() + indicator.hashCode();
        }
    }

    private record Metas(Map<Indicator, FileIndex.Meta> all) {}

    /** Bounds a chain of re-exports, which may be a ring. */
    private static final int MAX_IMPORT_CHAIN = 32;

    public final Project project;
    public final BundledLibraries libraries;
    public final Map<Path, IndexedFile> units = new LinkedHashMap<>();
    private final Map<Source, IndexedFile> bySource = new HashMap<>();
    private final Map<Name, DefinedPredicate> definitions = new LinkedHashMap<>();
    private final Map<Indicator, Declaration> foreign;
    private final Map<Name, Optional<DefinedPredicate>> resolved = new ConcurrentHashMap<>();
    private final Map<Name, Name> imports = new HashMap<>();
    private final Map<String, Set<Indicator>> exports = new HashMap<>();
    private final Map<String, Set<String>> usedLibraries = new HashMap<>();
    private final Map<Declaration, DefinedPredicate> provided = new ConcurrentHashMap<>();
    private final Map<String, Map<Indicator, DefinedPredicate>> visibleByModule = new ConcurrentHashMap<>();
    private final Map<String, Boolean> calledNames = new ConcurrentHashMap<>();
    private final Map<Object, Object> derived = new ConcurrentHashMap<>();

    /** The units come with each module before those that use it. */
    public LinkedProgram(
            Project project, BundledLibraries libraries, Map<Indicator, Declaration> foreign, List<IndexedFile> all) {
        this.foreign = foreign;
        this.project = project;
        this.libraries = libraries;
        for (IndexedFile unit : all) {
            units.put(unit.path(), unit);
            bySource.put(unit.source(), unit);
            exports.computeIfAbsent(unit.module(), module -> new HashSet<>()).addAll(unit.file().exports);
            for (Mention mention : unit.index().mentions) {
                if (mention.defines()) {
                    definitions
                            .computeIfAbsent(
                                    new Name(unit.moduleOf(mention), mention.indicator()),
                                    name -> new DefinedPredicate(name.module, name.indicator, null))
                            .sites
                            .add(mention);
                }
            }
        }
        for (IndexedFile unit : all) {
            unit.file().loads.forEach(request -> link(unit, request));
            if (unit.entry()) {
                importAll("user", unit.module(), null);
            }
        }
        // Asserting to an imported predicate changes that one, and makes none of the module's own.
        definitions
                .entrySet()
                .removeIf(entry -> imports.containsKey(entry.getKey())
                        && entry.getValue().sites.stream()
                                .allMatch(site -> site.role() == Mention.Role.DYNAMIC && site.owner() != null));
        for (IndexedFile unit : all) {
            for (Mention mention : unit.index().mentions) {
                DefinedPredicate own =
                        mention.calls() ? null : definitions.get(new Name(unit.moduleOf(mention), mention.indicator()));
                if (own != null) {
                    own.roles.add(mention.role());
                }
            }
        }
    }

    private void link(IndexedFile unit, LoadRequest request) {
        IndexedFile target = target(unit, request.specification());
        String library = request.name();
        boolean again = request.how().equals("reexport");
        if (target != null) {
            List<Indicator> names = importAll(unit.module(), target.module(), request.imports());
            if (again) {
                exports.computeIfAbsent(unit.module(), module -> new HashSet<>())
                        .addAll(names);
            }
            if (target.file().loads.stream().anyMatch(inner -> inner.how().equals("reexport"))) {
                librariesOf(unit.module()).addAll(List.copyOf(librariesOf(target.module())));
            }
        } else if (request.isLibrary() && library != null) {
            librariesOf(unit.module()).addAll(libraries.withReexports(library));
        }
    }

    private Set<String> librariesOf(String module) {
        return usedLibraries.computeIfAbsent(module, key -> new HashSet<>());
    }

    private List<Indicator> importAll(String into, String from, @Nullable Term selection) {
        if (into.equals(from)) {
            return List.of();
        }
        Map<Indicator, Indicator> chosen = new HashMap<>();
        boolean except = selection != null && selection.is("except", 1);
        if (selection == null || except) {
            exports.getOrDefault(from, Set.of()).forEach(export -> chosen.put(export, export));
        }
        for (Term item :
                selection == null ? List.<Term>of() : ParsedFile.listed(except ? selection.arg(0) : selection)) {
            Indicator original = Indicator.parse(item.is("as", 2) ? item.arg(0) : item);
            if (original != null) {
                chosen.remove(original);
                if (item.is("as", 2) && item.arg(1) instanceof Atom alias) {
                    chosen.put(new Indicator(alias.name(), original.arity()), original);
                } else if (!except) {
                    chosen.put(original, original);
                }
            }
        }
        chosen.forEach((local, original) -> imports.putIfAbsent(new Name(into, local), new Name(from, original)));
        return List.copyOf(chosen.keySet());
    }

    public @Nullable IndexedFile target(IndexedFile unit, Term specification) {
        Path path = unit.targets().get(specification);
        return path == null ? null : units.get(path);
    }

    public Collection<DefinedPredicate> definitions() {
        return definitions.values();
    }

    public @Nullable DefinedPredicate resolve(IndexedFile unit, Mention mention) {
        if (mention.role() == Mention.Role.FUNCTION) {
            return function(unit.module(), mention.indicator());
        }
        IndexedFile exporter = mention.role() == Mention.Role.IMPORT ? target(unit, mention.term()) : null;
        return resolve(exporter == null ? unit.moduleOf(mention) : exporter.module(), mention.indicator());
    }

    /** The function of that name in a module, else the only one in the program: the tag of a dict is not known before it runs. */
    private @Nullable DefinedPredicate function(String module, Indicator indicator) {
        List<DefinedPredicate> found = exports.keySet().stream()
                .map(home -> definitions.get(new Name(home, indicator)))
                .filter(definition -> definition != null && definition.first().definesFunction())
                .toList();
        return found.size() == 1
                ? found.get(0)
                : found.stream()
                        .filter(definition -> definition.module.equals(module))
                        .findFirst()
                        .orElse(null);
    }

    /** What a call in a module reaches: its own or imported predicate, then that of {@code user}, then the engine's. */
    public @Nullable DefinedPredicate resolve(String module, Indicator indicator) {
        Name name = new Name(module, indicator);
        DefinedPredicate own = definitions.get(name);
        return own != null
                ? own
                : resolved.computeIfAbsent(name, key -> Optional.ofNullable(lookUp(module, indicator)))
                        .orElse(null);
    }

    private @Nullable DefinedPredicate lookUp(String module, Indicator indicator) {
        for (String scope : List.of(module, "user", "system")) {
            Name name = new Name(scope, indicator);
            for (int step = 0; name != null && step < MAX_IMPORT_CHAIN; step++) {
                DefinedPredicate own = definitions.get(name);
                if (own != null) {
                    return own;
                }
                name = imports.get(name);
            }
        }
        Declaration best = foreign.get(indicator);
        for (Declaration declaration : libraries.declarations(indicator)) {
            String library = declaration.library();
            if (library.replace('/', '_').equals(module)
                    || usedLibraries.getOrDefault(module, Set.of()).contains(library)
                    || usedLibraries.getOrDefault("user", Set.of()).contains(library)) {
                best = declaration;
                break;
            }
            if (best == null && (declaration.autoloaded() || library.equals("system"))) {
                best = declaration;
            }
        }
        return best == null
                ? null
                : provided.computeIfAbsent(best, key -> new DefinedPredicate(key.library(), indicator, key));
    }

    /** Everything that a module can call, by the name it has there. */
    public Map<Indicator, DefinedPredicate> visible(String module) {
        return visibleByModule.computeIfAbsent(module, this::collectVisible);
    }

    private Map<Indicator, DefinedPredicate> collectVisible(String module) {
        Set<Indicator> names = new LinkedHashSet<>();
        Stream.concat(definitions.keySet().stream(), imports.keySet().stream())
                .filter(name -> name.module.equals(module) || name.module.equals("user"))
                .forEach(name -> names.add(name.indicator));
        names.addAll(foreign.keySet());
        names.addAll(libraries.indicators());
        Map<Indicator, DefinedPredicate> visible = new LinkedHashMap<>();
        for (Indicator indicator : names) {
            DefinedPredicate definition = indicator.name().startsWith("$") ? null : resolve(module, indicator);
            if (definition != null) {
                visible.put(indicator, definition);
            }
        }
        return visible;
    }

    /** Whether any file calls a predicate of this name. */
    public boolean calls(String name) {
        return calledNames.computeIfAbsent(name, key -> units.values().stream()
                .flatMap(unit -> unit.index().called.stream())
                .anyMatch(called -> called.name().equals(name)));
    }

    public void forEachMention(DefinedPredicate definition, BiConsumer<IndexedFile, Mention> action) {
        for (IndexedFile unit : units.values()) {
            for (Mention mention : unit.index().mentions) {
                if (means(unit, mention, definition)) {
                    action.accept(unit, mention);
                }
            }
        }
    }

    public boolean means(IndexedFile unit, Mention mention, DefinedPredicate definition) {
        return mention.indicator().arity() == definition.indicator.arity() && definition.equals(resolve(unit, mention));
    }

    /** The program's own meta-predicates. */
    public Map<Indicator, FileIndex.Meta> metas() {
        return derived(
                        Metas.class,
                        Metas.class,
                        () -> new Metas(MetaPredicates.of(
                                units.values().stream().map(IndexedFile::index).toList(), libraries)))
                .all;
    }

    public Expansions expansions() {
        return derived(Expansions.class, Expansions.class, () -> new Expansions(this));
    }

    public Gaps gaps() {
        return derived(Gaps.class, Gaps.class, () -> new Gaps(this));
    }

    /** Something that follows from the program alone, computed when it is first asked for and then kept under a key. */
    public <T> T derived(Object key, Class<T> type, Supplier<T> computation) {
        Object known = derived.get(key);
        if (known == null) {
            T computed = computation.get();
            known = Objects.requireNonNullElse(derived.putIfAbsent(key, computed), computed);
        }
        return type.cast(known);
    }

    /** Whether a mention must name a predicate, names none, and nothing that analysis cannot see could change that. */
    public boolean isUndefined(IndexedFile unit, Mention mention) {
        return isUnresolved(unit, mention) && !gaps().explains(unit, mention);
    }

    /** Whether a mention must name a predicate, and none stands in the text or comes with the engine. */
    public boolean isUnresolved(IndexedFile unit, Mention mention) {
        return (mention.role() == Mention.Role.CALL || mention.role() == Mention.Role.EXPORT)
                && !mention.isDirective()
                && resolve(unit, mention) == null;
    }

    /** Whether a module imports a predicate from a file of the program. */
    public boolean isImported(String module, Indicator indicator) {
        return imports.containsKey(new Name(module, indicator));
    }

    /** Whether a module exports a predicate. */
    public boolean exports(String module, Indicator indicator) {
        return exports.getOrDefault(module, Set.of()).contains(indicator);
    }

    /** Whether a file of the program takes this one in with {@code include/1}, so that it must not be loaded again. */
    public boolean isIncluded(Path file) {
        return units.values().stream().anyMatch(unit -> unit.file().loads.stream()
                .anyMatch(request -> request.how().equals("include")
                        && file.equals(unit.targets().get(request.specification()))));
    }

    /** The file in which a mention of the program stands. */
    public IndexedFile fileOf(Mention mention) {
        return Objects.requireNonNull(bySource.get(mention.name().source()));
    }
}
