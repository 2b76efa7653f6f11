package dev.hornbook.project.analysis;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.syntax.decode.DecodedText;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.CachedFile;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.ForeignPredicates;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.LoadOrder;
import dev.hornbook.project.analysis.index.MetaPredicates;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Makes snapshots of a project, reading again only what has changed. It reads the disk, so keep it off a window's thread. */
public final class Analyzer {
    /** A larger file is not analysed, and says so. */
    public static final int MAX_FILE_BYTES = 16 << 20;

    private final Project project;
    private final BundledLibraries libraries;
    private final ForeignPredicates foreign = new ForeignPredicates();
    private final Map<Path, CachedFile> cache = new HashMap<>();

    public Analyzer(Project project) {
        this(project, Catalog.load());
    }

    public Analyzer(Project project, Catalog catalog) {
        this(project, catalog.all(), catalog::librarySource);
    }

    /** Takes what comes with the engine as given: the declarations, and the source of a library by its name. */
    public Analyzer(
            Project project, List<Declaration> declarations, Function<String, @Nullable Source> librarySources) {
        this.project = project;
        libraries = new BundledLibraries(declarations, librarySources);
    }

    /** The project as it is on disk. */
    public Analysis analyse() {
        return analyse(Map.of(), () -> false, percent -> {});
    }

    /**
     * The project with some files' text replaced. Files from the disk are seen with LF line ends, as an editor shows them.
     *
     * @param unsaved texts by absolute path; the files need not exist, and hornbook.toml may be among them
     * @param progress told the percentage of files read
     * @throws CancellationException soon after {@code cancelled} turns true; the work done so far is kept
     */
    public synchronized Analysis analyse(Map<Path, String> unsaved, BooleanSupplier cancelled, IntConsumer progress) {
        Set<Path> own = new TreeSet<>(project.sourceFiles());
        own.addAll(unsaved.keySet());
        own.remove(project.settingsFile());
        if (!project.settings().load().isEmpty()) {
            own.addAll(project.loadList());
        }
        Map<Path, CachedFile> files = new TreeMap<>();
        Map<Path, Map<Term, Path>> targets = new HashMap<>();
        Deque<Path> pending = new ArrayDeque<>(own);
        while (!pending.isEmpty()) {
            Path path = pending.pop();
            if (files.containsKey(path)) {
                continue;
            }
            check(cancelled);
            CachedFile file = read(path, unsaved.get(path));
            cache.put(path, file);
            files.put(path, file);
            Map<Term, Path> loaded = new HashMap<>();
            for (LoadRequest request : file.alone.loads) {
                Path target = request.resolve(
                        path, project, candidate -> own.contains(candidate) || Files.isRegularFile(candidate));
                if (target != null) {
                    loaded.put(request.specification(), target);
                }
            }
            targets.put(path, loaded);
            pending.addAll(loaded.values());
            if (Project.isTest(path) && Files.isRegularFile(LoadOrder.testedBy(path))) {
                pending.add(LoadOrder.testedBy(path));
            }
            progress.accept(Math.min(100, 100 * files.size() / own.size()));
        }
        cache.keySet().retainAll(files.keySet());
        return new Analysis(
                link(new LoadOrder(project, files, targets, libraries).finished, cancelled), own, settings(unsaved));
    }

    /** A lone file has no run goals. */
    private Source settings(Map<Path, String> unsaved) {
        Path file = project.settingsFile();
        String text = project.loneFile() == null ? unsaved.get(file) : "";
        return new Source(file.toString(), text == null ? project.settingsText() : text);
    }

    private LinkedProgram link(List<LoadOrder.Visit> visits, BooleanSupplier cancelled) {
        List<FileIndex> plain = new ArrayList<>();
        for (LoadOrder.Visit visit : visits) {
            check(cancelled);
            plain.add(visit.file.plainIndex(
                    new ParsedFile.Surroundings(project.dialect(), visit.inherited, visit.imports), libraries));
        }
        Map<Indicator, FileIndex.Meta> metas = MetaPredicates.of(plain, libraries);
        List<IndexedFile> units = new ArrayList<>();
        for (LoadOrder.Visit visit : visits) {
            check(cancelled);
            units.add(new IndexedFile(
                    visit.path,
                    visit.module,
                    visit.entry,
                    visit.file.index(metas, libraries),
                    visit.targets,
                    visit.file.note));
        }
        return new LinkedProgram(project, libraries, foreign.of(project, units), units);
    }

    private CachedFile read(Path path, @Nullable String unsaved) {
        CachedFile known = cache.get(path);
        if (unsaved != null) {
            return known != null && known.source.text().equals(unsaved)
                    ? known
                    : new CachedFile(new Source(path.toString(), unsaved), project.dialect(), "", null);
        }
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            String stamp = attributes.size() + " " + attributes.lastModifiedTime();
            if (known != null && known.stamp.equals(stamp)) {
                return known;
            }
            if (attributes.size() > MAX_FILE_BYTES) {
                return unread(
                        path, Diagnostic.Severity.WARNING, "This file is larger than 16 MB and was not analysed.");
            }
            DecodedText decoded = SourceDecoder.decode(
                    Files.readAllBytes(path), project.settings().encoding());
            if (decoded.text().indexOf(0) >= 0) {
                return unread(path, Diagnostic.Severity.ERROR, "This is a binary file, not Prolog text.");
            }
            Source source = new Source(
                    path.toString(), decoded.text().replace("\r\n", "\n").replace('\r', '\n'));
            String note = decoded.note();
            return new CachedFile(
                    source,
                    project.dialect(),
                    stamp,
                    note == null ? null : Diagnostic.warning(new Span(source, 0, 0), "encoding", note));
        } catch (IOException failure) {
            return unread(
                    path,
                    Diagnostic.Severity.ERROR,
                    Files.exists(path) ? "This file cannot be read." : "This file does not exist.");
        }
    }

    private CachedFile unread(Path path, Diagnostic.Severity severity, String why) {
        Source empty = new Source(path.toString(), "");
        return new CachedFile(
                empty,
                project.dialect(),
                "",
                new Diagnostic(new Span(empty, 0, 0), severity, "unread", why, List.of()));
    }

    private static void check(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
