package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.project.LoadRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The predicates and libraries that come with the engine. */
public final class BundledLibraries {
    private final Map<Indicator, List<Declaration>> declarations = new LinkedHashMap<>();
    private final Set<String> names = new TreeSet<>();
    private final Function<String, @Nullable Source> sources;
    private final Map<String, Optional<ParsedFile>> parsed = new HashMap<>();

    public BundledLibraries(List<Declaration> all, Function<String, @Nullable Source> sources) {
        this.sources = sources;
        for (Declaration declaration : all) {
            declarations
                    .computeIfAbsent(declaration.indicator(), key -> new ArrayList<>())
                    .add(declaration);
            names.add(declaration.library());
        }
        names.remove("system");
    }

    public Set<Indicator> indicators() {
        return declarations.keySet();
    }

    public Set<String> names() {
        return names;
    }

    public List<Declaration> declarations(Indicator indicator) {
        return declarations.getOrDefault(indicator, List.of());
    }

    public List<String> metaArguments(Indicator indicator) {
        List<Declaration> found = declarations(indicator);
        return found.isEmpty() ? List.of() : found.get(0).metaArguments();
    }

    public boolean provides(String library) {
        return names.contains(library) || file(library) != null;
    }

    /** The library and those that it exports again. */
    public Set<String> withReexports(String library) {
        Set<String> all = new LinkedHashSet<>();
        Deque<String> pending = new ArrayDeque<>(List.of(library));
        while (!pending.isEmpty()) {
            String next = pending.pop();
            ParsedFile file = all.add(next) ? file(next) : null;
            for (LoadRequest request : file == null ? List.<LoadRequest>of() : file.loads) {
                String name = request.name();
                if (request.how().equals("reexport") && name != null) {
                    pending.add(name);
                }
            }
        }
        return all;
    }

    public List<Operator> operators(String library) {
        return withReexports(library).stream()
                .map(this::file)
                .filter(Objects::nonNull)
                .flatMap(file -> file.exportedOperators.stream())
                .toList();
    }

    public synchronized @Nullable ParsedFile file(String library) {
        return parsed.computeIfAbsent(library, name -> Optional.ofNullable(sources.apply(name))
                        .map(source ->
                                new ParsedFile(source, new ParsedFile.Surroundings(Dialect.SWI, List.of(), Map.of()))))
                .orElse(null);
    }

    /** The heads of a library predicate's clauses; none for one that is written in Java. */
    public List<Mention> heads(Declaration declaration) {
        ParsedFile file = declaration.library().equals("system") ? null : file(declaration.library());
        return file == null
                ? List.of()
                : new FileIndex(file, this, Map.of())
                        .mentions.stream()
                                .filter(mention -> mention.role() == Mention.Role.HEAD
                                        && mention.indicator().equals(declaration.indicator()))
                                .toList();
    }
}
