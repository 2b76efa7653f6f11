package dev.hornbook.project.analysis;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.syntax.decode.DecodedText;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.CachedFile;
import dev.hornbook.project.analysis.index.Linker;
import dev.hornbook.project.analysis.index.SearchPaths;
import dev.hornbook.project.analysis.programs.FileSummary;
import dev.hornbook.project.analysis.programs.LoadGraph;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes snapshots of a project, reading again only what has changed. It reads the disk, so keep it off a window's thread. */
public final class Analyzer {
    /** A larger file is not analysed, and says so. */
    public static final int MAX_FILE_BYTES = 16 << 20;

    /** A file is binary if it has a zero among so many first characters. */
    private static final int BINARY_PROBE = 8000;
    /** Perl scripts end in .pl too. */
    private static final Pattern PERL = Pattern.compile("\\A#!.*\\bperl\\b|^use (strict|warnings);", Pattern.MULTILINE);

    private final Project project;
    private final BundledLibraries libraries;
    private final Linker linker;
    private final Map<Path, FileSummary> cache = new HashMap<>();
    private Supplier<List<Path>> sources;

    public Analyzer(Project project) {
        this(project, Catalog.load());
    }

    public Analyzer(Project project, Catalog catalog) {
        this(project, catalog.all(), catalog::librarySource);
    }

    /** Takes what comes with the engine as given: the declarations, and the source of a library by its name. */
    public Analyzer(
            Project project, List<Declaration> declarations, Function<String, @Nullable Source> librarySources) {
        this(project, new BundledLibraries(declarations, librarySources), project::sourceFiles);
    }

    Analyzer(Project project, BundledLibraries libraries, Supplier<List<Path>> sources) {
        this.project = project;
        this.libraries = libraries;
        this.sources = sources;
        linker = new Linker(project, libraries);
    }

    /** An analyzer that sees a file among the others of its project, or, if it lies in none, among its neighbours. */
    public static Analyzer around(Path file) throws ProjectException {
        Path absolute = file.toAbsolutePath().normalize();
        Optional<Project> enclosing = Project.enclosing(absolute);
        Project project =
                enclosing.isPresent() ? enclosing.get() : Project.open(Objects.requireNonNull(absolute.getParent()));
        Analyzer analyzer = new Analyzer(project);
        analyzer.sources = () -> Stream.concat(
                        Stream.of(absolute),
                        (enclosing.isPresent() ? project.sourceFiles() : Project.neighbours(absolute)).stream())
                .toList();
        return analyzer;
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
        Set<Path> own = new TreeSet<>(sources.get());
        own.addAll(unsaved.keySet());
        own.remove(project.settingsFile());
        if (!project.settings().load().isEmpty()) {
            own.addAll(project.loadList());
        }
        Map<Path, FileSummary> files = new TreeMap<>();
        SearchPaths paths = new SearchPaths(project, own, libraries);
        Consumer<Path> take = path -> {
            check(cancelled);
            FileSummary summary = summarise(path, unsaved.get(path));
            files.put(path, summary);
            paths.learn(path, summary.file.alone);
            progress.accept(Math.min(100, 100 * files.size() / own.size()));
        };
        own.forEach(take);
        Map<Path, Map<Term, Path>> targets = new HashMap<>();
        Deque<Path> pending = new ArrayDeque<>(own);
        while (!pending.isEmpty()) {
            Path path = pending.pop();
            Map<Term, Path> loaded = new LinkedHashMap<>();
            for (LoadRequest request : Objects.requireNonNull(files.get(path)).file.alone.loads) {
                Path target = paths.resolve(request, path);
                if (target != null) {
                    loaded.put(request.specification(), target);
                }
            }
            targets.put(path, loaded);
            List<Path> others = new ArrayList<>(loaded.values());
            if (Project.isTest(path) && Files.isRegularFile(Project.testedBy(path))) {
                others.add(Project.testedBy(path));
            }
            for (Path other : others) {
                if (!files.containsKey(other)) {
                    take.accept(other);
                    pending.add(other);
                }
            }
        }
        cache.keySet().retainAll(files.keySet());
        LoadGraph graph = new LoadGraph(files, targets);

        String settings = Objects.requireNonNullElseGet(unsaved.get(project.settingsFile()), project::settingsText);
        return new Analysis(new LinkedFolder(project, own, graph, paths, libraries, linker, settings));
    }

    private FileSummary summarise(Path path, @Nullable String unsaved) {
        FileSummary known = cache.get(path);
        CachedFile file = read(path, unsaved, known == null ? null : known.file);
        FileSummary summary = known != null && known.file.equals(file) ? known : new FileSummary(file, libraries);
        cache.put(path, summary);
        return summary;
    }

    private CachedFile read(Path path, @Nullable String unsaved, @Nullable CachedFile known) {
        if (unsaved != null) {
            return known != null && known.source.text().equals(unsaved)
                    ? known
                    : new CachedFile(new Source(path.toString(), unsaved), project.dialect(), libraries, "", null);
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
            if (decoded.text().lastIndexOf(0, BINARY_PROBE) >= 0) {
                return unread(path, Diagnostic.Severity.ERROR, "This is a binary file, not Prolog text.");
            }
            if (isPerl(decoded.text())) {
                return unread(path, Diagnostic.Severity.NOTE, "This is Perl, not Prolog, and was not analysed.");
            }
            Source source = new Source(
                    path.toString(), decoded.text().replace("\r\n", "\n").replace('\r', '\n'));
            String note = decoded.note();
            return new CachedFile(
                    source,
                    project.dialect(),
                    libraries,
                    stamp,
                    note == null
                            ? null
                            : new Diagnostic(
                                    new Span(source, 0, 0),
                                    isPlainCode(source) ? Diagnostic.Severity.NOTE : Diagnostic.Severity.WARNING,
                                    "encoding",
                                    note,
                                    List.of()));
        } catch (IOException failure) {
            return unread(
                    path,
                    Diagnostic.Severity.ERROR,
                    Files.exists(path) ? "This file cannot be read." : "This file does not exist.");
        }
    }

    /** The pattern is slow, so it only sees a text that has one of its words. */
    private static boolean isPerl(String text) {
        return (text.startsWith("#!") || text.contains("use strict;") || text.contains("use warnings;"))
                && PERL.matcher(text).find();
    }

    /** Whether all outside the comments is ASCII, so that a wrong encoding changes nothing in the program. */
    private boolean isPlainCode(Source source) {
        return Lexer.tokens(source.text(), project.dialect()).stream()
                .allMatch(token -> token.kind() == TokenKind.COMMENT
                        || source.text()
                                .substring(token.start(), token.end())
                                .chars()
                                .allMatch(c -> c < 128));
    }

    private CachedFile unread(Path path, Diagnostic.Severity severity, String why) {
        Source empty = new Source(path.toString(), "");
        return new CachedFile(
                empty,
                project.dialect(),
                libraries,
                "",
                new Diagnostic(new Span(empty, 0, 0), severity, "unread", why, List.of()));
    }

    private static void check(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
