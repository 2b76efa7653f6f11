package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.foreign.Export;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The predicates that a project's jars define, read from their class files without loading any. */
final class ForeignPredicates {
    private record Scan(String stamp, List<Declaration> declarations) {}

    private final Map<Path, Scan> scans = new HashMap<>();

    /** Those of the jars in the settings, and of the jars that {@code use_foreign_library/1} names. */
    synchronized Map<Indicator, Declaration> of(Project project, List<IndexedFile> units) {
        Set<Path> jars = new LinkedHashSet<>(project.jars());
        for (IndexedFile unit : units) {
            if (unit.index().called.contains(new Indicator("use_foreign_library", 1))) {
                unit.index().mentions.stream()
                        .filter(mention -> mention.calls() && mention.term().is("use_foreign_library", 1))
                        .forEach(
                                mention -> jars.addAll(candidates(mention.term().arg(0), unit.path(), project)));
            }
        }

        Map<Indicator, Declaration> found = new HashMap<>();
        jars.forEach(jar -> declarations(jar).forEach(each -> found.putIfAbsent(each.indicator(), each)));
        return found;
    }

    private static List<Path> candidates(Term specification, Path from, Project project) {
        String name = new LoadRequest("use_foreign_library", specification, null).name();
        if (name == null || name.indexOf(0) >= 0) {
            return List.of();
        }
        return Stream.of(name, name + ".jar")
                .flatMap(file ->
                        Stream.of(from.resolveSibling(file), project.root().resolve(file)))
                .filter(Files::isRegularFile)
                .toList();
    }

    private List<Declaration> declarations(Path jar) {
        try {
            String stamp = Files.size(jar) + " " + Files.getLastModifiedTime(jar);
            Scan scan = scans.get(jar);
            if (scan == null || !scan.stamp.equals(stamp)) {
                String library = String.valueOf(jar.getFileName());
                scan = new Scan(
                        stamp,
                        Export.in(jar).stream()
                                .map(each -> each.declaration(library))
                                .toList());
                scans.put(jar, scan);
            }
            return scan.declarations;
        } catch (IOException reportedWhenLoaded) {
            return List.of();
        }
    }
}
