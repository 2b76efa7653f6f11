package dev.hornbook.engine;

import dev.hornbook.engine.arith.Evaluables;
import dev.hornbook.engine.load.AttachedPacks;
import dev.hornbook.engine.load.libraries.Libraries;
import dev.hornbook.engine.load.libraries.LibraryDeclarations;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.wiring.Builtins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the engine comes with: every public built-in and library predicate. It is immutable, and needs no engine. */
public final class Catalog {
    private final List<Declaration> all = new ArrayList<>(Builtins.declarations());
    private final Map<Indicator, Declaration> byIndicator = new HashMap<>();
    private final Map<String, Source> sources = new HashMap<>();

    private Catalog() {
        Libraries libraries = new Libraries();
        for (String name : libraries.names()) {
            all.addAll(LibraryDeclarations.read(libraries, name));
            sources.put(name, libraries.source(name));
        }
        all.forEach(declaration -> byIndicator.putIfAbsent(declaration.indicator(), declaration));
    }

    public static Catalog load() {
        return new Catalog();
    }

    /** The folders that hold the packs which the user has installed. Hornbook installs into the first. */
    public static List<Path> packHomes() {
        return AttachedPacks.homes();
    }

    /** The arithmetic functions. */
    public static Set<Indicator> evaluables() {
        return Set.copyOf(Evaluables.all());
    }

    public List<Declaration> all() {
        return List.copyOf(all);
    }

    /** If several libraries export the predicate, this is the one that is autoloaded. */
    public @Nullable Declaration find(Indicator indicator) {
        return byIndicator.get(indicator);
    }

    /** The text of a library, such as {@code lists} or {@code dcg/basics}; null if there is none. */
    public @Nullable Source librarySource(String library) {
        return sources.get(library);
    }
}
