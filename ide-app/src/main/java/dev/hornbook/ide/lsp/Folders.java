package dev.hornbook.ide.lsp;

import dev.hornbook.engine.Catalog;
import dev.hornbook.help.Manual;
import dev.hornbook.ide.protocol.ProtocolLink;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.Analyzer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The analyses of the folders that the client works in. Only the server's worker uses it. */
final class Folders {
    final List<Path> roots = new CopyOnWriteArrayList<>();

    private final Map<Project, Analyzer> analyzers = new HashMap<>();
    private @Nullable Catalog catalog;
    private @Nullable Manual manual;

    Catalog catalog() {
        catalog = catalog == null ? Catalog.load() : catalog;
        return catalog;
    }

    Manual manual() {
        manual = manual == null ? Manual.load(catalog().all()) : manual;
        return manual;
    }

    /** The analysis of the project that a file belongs to: that of its settings, of the client's folder, or the file alone. */
    Analysis around(Path file, Map<Path, OpenText> open, BooleanSupplier cancelled) {
        Path root = Stream.iterate(file, Objects::nonNull, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve(Project.SETTINGS_FILE)))
                .findFirst()
                .or(() -> roots.stream().filter(file::startsWith).max(Comparator.comparingInt(Path::getNameCount)))
                .orElse(Files.exists(file) ? file : file.resolve("..").normalize());
        try {
            Project project = Project.open(root);
            analyzers
                    .keySet()
                    .removeIf(old -> !old.equals(project)
                            && old.root().equals(project.root())
                            && Objects.equals(old.loneFile(), project.loneFile()));
            Map<Path, String> texts = new HashMap<>();
            open.forEach((path, text) -> {
                if (path.startsWith(root)) {
                    texts.put(path, text.source().text());
                }
            });
            return analyzers
                    .computeIfAbsent(project, fresh -> new Analyzer(fresh, catalog()))
                    .analyse(texts, cancelled, percent -> {});
        } catch (ProjectException refused) {
            throw ProtocolLink.refusal(String.valueOf(refused.getMessage()));
        }
    }
}
