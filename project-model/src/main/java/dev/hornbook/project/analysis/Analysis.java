package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.checks.Elsewhere;
import dev.hornbook.project.analysis.checks.Repetitions;
import dev.hornbook.project.analysis.editing.CallGraph;
import dev.hornbook.project.analysis.editing.Colouring;
import dev.hornbook.project.analysis.editing.Completer;
import dev.hornbook.project.analysis.editing.Completion;
import dev.hornbook.project.analysis.editing.Highlight;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.editing.Navigation;
import dev.hornbook.project.analysis.editing.Overview;
import dev.hornbook.project.analysis.editing.Renaming;
import dev.hornbook.project.analysis.editing.SearchQuery;
import dev.hornbook.project.analysis.editing.TextSearch;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.index.Symbol;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.format.SourceFormatter;
import dev.hornbook.project.testing.TestCase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An immutable snapshot of a project, which any thread may question. Offsets count UTF-16 units of the text that was
 * analysed. A span's source is named by its file's path, or, for a library of the engine, by a label. A file that the
 * snapshot does not hold gives empty answers.
 *
 * <p>A folder may hold many programs. A question about a file is answered within {@linkplain #programOf its program}.
 */
public final class Analysis {
    /** In how many of the programs that share a file a doubt about it is looked at. */
    private static final int MAX_OPINIONS = 8;

    private final LinkedFolder folder;
    private final List<Path> preferred;
    private final @Nullable ProgramFiles chosen;

    Analysis(LinkedFolder folder) {
        this(folder, List.of(), null);
    }

    private Analysis(LinkedFolder folder, List<Path> preferred, @Nullable ProgramFiles chosen) {
        this.folder = folder;
        this.preferred = preferred;
        this.chosen = chosen;
    }

    public Project project() {
        return folder.project;
    }

    /** The programs of the folder, by their roots. If the settings say what to load, that is the only one. */
    public List<ProgramFiles> programs() {
        return folder.programs.all();
    }

    /** The whole folder as one program. Its root is the folder. */
    public ProgramFiles wholeFolder() {
        return folder.programs.whole();
    }

    /** One file as a program, with only what it loads itself; null for a file that the snapshot does not hold. */
    public @Nullable ProgramFiles alone(Path file) {
        return source(file) == null ? null : folder.programs.alone(normal(file));
    }

    /** The programs that hold a file, with the one that it belongs to first. */
    public List<ProgramFiles> programsOf(Path file) {
        Path path = normal(file);
        List<ProgramFiles> found = new ArrayList<>(folder.programs.holding(path));
        if (preferred.contains(project().root()) && !found.isEmpty() && !found.contains(wholeFolder())) {
            found.add(wholeFolder());
        }
        found.sort(Comparator.comparingInt(
                program -> preferred.contains(program.root()) ? preferred.indexOf(program.root()) : preferred.size()));
        if (chosen != null && chosen.files().contains(path) && !found.isEmpty()) {
            found.remove(chosen);
            found.add(0, chosen);
        }
        return found;
    }

    /** The program that a file belongs to; null for a file that the snapshot does not hold. */
    public @Nullable ProgramFiles programOf(Path file) {
        List<ProgramFiles> found = programsOf(file);
        return found.isEmpty() ? null : found.get(0);
    }

    /** The same snapshot, in which a file that several programs hold belongs to the one whose root is listed first. */
    public Analysis preferring(List<Path> roots) {
        return new Analysis(folder, List.copyOf(roots), chosen);
    }

    /** The same snapshot, in which a program's files belong to it, and questions that name no file are about it alone. */
    public Analysis within(ProgramFiles program) {
        return new Analysis(folder, preferred, program);
    }

    /** A snapshot of one program alone, with some files' text replaced. */
    public Analysis edited(ProgramFiles program, Map<Path, String> texts) {
        LinkedProgram linked = folder.link(program);
        Map<Path, String> all = new HashMap<>();
        linked.units.forEach((file, unit) -> all.put(file, unit.source().text()));
        all.putAll(texts);
        return new Analyzer(project(), linked.libraries, List::of)
                .analyse(all, () -> false, percent -> {})
                .within(program);
    }

    /** The programs to test so that every test file is run in the program that it belongs to. */
    public List<ProgramFiles> testedPrograms() {
        Set<Path> roots = folder.own.stream()
                .filter(folder.programs::hasTests)
                .map(this::programOf)
                .filter(Objects::nonNull)
                .map(ProgramFiles::root)
                .collect(Collectors.toSet());
        return programs().stream()
                .filter(program -> roots.contains(program.root()))
                .toList();
    }

    /** Whether a file is part of an installed pack, and not the user's to change. */
    public boolean isInstalled(Path file) {
        return folder.programs.isInstalled(normal(file));
    }

    /** A file's name, with as much of its path as tells it from others of that name. */
    public String label(Path file) {
        return folder.programs.labels().of(normal(file));
    }

    /** The project's files and the unsaved ones, sorted. */
    public List<Path> files() {
        return List.copyOf(folder.own);
    }

    /** Those files, and the files elsewhere that they load. */
    public List<Path> filesAndDependencies() {
        return List.copyOf(folder.graph.paths());
    }

    /** A file and all that it loads, directly or not. */
    public List<Path> loadedWith(Path file) {
        return source(file) == null ? List.of() : List.copyOf(new TreeSet<>(folder.graph.closure(normal(file))));
    }

    /** Whether a file declares a module. */
    public boolean isModule(Path file) {
        return source(file) != null && folder.graph.summary(normal(file)).file.alone.module != null;
    }

    /** The text of hornbook.toml; empty for a lone file. */
    public Source settings() {
        return folder.settings;
    }

    /** The text that was analysed. */
    public @Nullable Source source(Path file) {
        return folder.graph.paths().contains(normal(file)) ? folder.graph.summary(normal(file)).file.source : null;
    }

    /** The problems of all files, also of those outside the project that it loads. */
    public List<Diagnostic> diagnostics() {
        return diagnostics(chosen == null ? folder.graph.paths() : chosen.files());
    }

    /** The problems of some files. What several of them have for one reason, such as a missing library, is told once. */
    public List<Diagnostic> diagnostics(Collection<Path> files) {
        return Repetitions.dropAcrossFiles(
                files.stream().flatMap(file -> diagnostics(file).stream()).toList());
    }

    /** A file that several programs hold has only the problems that it has in all of them. */
    public List<Diagnostic> diagnostics(Path file) {
        if (folder.programs.isInstalled(normal(file))) {
            return List.of();
        }
        Source source = source(file);
        if (source != null && folder.programs.isData(normal(file))) {
            return folder.ignoredChecks.contains("unchecked")
                    ? List.of()
                    : List.of(
                            Diagnostic.note(
                                    new Span(source, 0, 0),
                                    "This file and those like it seem to be input in the notation of a program in this folder, and are not checked."));
        }
        List<Diagnostic> found = null;
        for (ProgramFiles holder : opinions(file)) {
            List<Diagnostic> there = Checks.of(folder.link(holder), unit(holder, file));
            Set<String> places = there.stream().map(Analysis::identity).collect(Collectors.toSet());
            found = found == null
                    ? there
                    : found.stream()
                            .filter(each -> places.contains(identity(each)))
                            .toList();
            if (found.isEmpty()) {
                break;
            }
        }
        return found == null
                ? List.of()
                : Elsewhere.explain(
                        found.stream()
                                .filter(each -> !folder.ignoredChecks.contains(each.code()))
                                .toList(),
                        place -> providers(file, place));
    }

    /** The programs in which a file is checked. */
    List<ProgramFiles> opinions(Path file) {
        return programsOf(file).stream().limit(MAX_OPINIONS).toList();
    }

    LinkedFolder folder() {
        return folder;
    }

    /** The same snapshot with another text for one file, which loads the same files as before. */
    Analysis withText(Path file, String text) {
        return new Analysis(folder.withText(file, text), preferred, chosen);
    }

    private static String identity(Diagnostic diagnostic) {
        return diagnostic.code() + diagnostic.span().start();
    }

    /** The files of other programs that define what is called at a place. */
    private List<String> providers(Path file, Span place) {
        Mention call = ask(file, (program, unit) -> unit.mentionAt(place.start()));
        ProgramFiles own = programOf(file);
        return call == null || own == null || !call.calls()
                ? List.of()
                : folder.programs.providers(call.indicator()).stream()
                        .filter(other -> !own.files().contains(other))
                        .map(this::label)
                        .toList();
    }

    /** In order and without overlap. */
    public List<Highlight> highlights(Path file) {
        return list(file, Colouring::of);
    }

    /** The best first. */
    public List<Completion> completions(Path file, int offset) {
        return list(file, (program, unit) -> new Completer(program, unit, offset, folder.programs.labels()).run());
    }

    public @Nullable Hover hover(Path file, int offset) {
        return ask(file, (program, unit) -> new Navigation(program, unit).hover(offset));
    }

    /** The heads of the predicate at the offset, the first use of the variable, or the start of the loaded file. */
    public List<Span> definition(Path file, int offset) {
        return list(file, (program, unit) -> new Navigation(program, unit).definition(offset));
    }

    /** Every place that names the predicate or variable at the offset, also in the programs that share the predicate. */
    public List<Span> references(Path file, int offset) {
        Set<Span> found = new LinkedHashSet<>();
        sharing(file, offset)
                .forEach((program, place) -> found.addAll(
                        new Navigation(folder.link(program), unit(program, fileOf(place))).references(place.start())));
        return found.stream()
                .sorted(Comparator.comparing(span -> span.source().name()))
                .toList();
    }

    /** The occurrences in its clause of the variable at the offset. */
    public List<Span> occurrences(Path file, int offset) {
        return list(file, (program, unit) -> new Navigation(program, unit).occurrences(offset));
    }

    public List<Symbol> outline(Path file) {
        return list(file, (program, unit) -> new Navigation(program, unit).outline());
    }

    /** The project's predicates whose label holds the query's letters in order, the closest first. */
    public List<Symbol> symbols(String query) {
        return Overview.symbols(linked(), query);
    }

    /** The plunit tests that stand in the text. */
    public List<TestCase> tests() {
        return linked().stream()
                .flatMap(program -> Overview.tests(program).stream())
                .distinct()
                .toList();
    }

    public CallGraph callGraph() {
        return Overview.callGraph(folder.link(chosen == null ? wholeFolder() : chosen));
    }

    /** Predicates of several clauses, clauses and comments that take several lines; by start, the longer first. */
    public List<Span> folds(Path file) {
        return list(file, (program, unit) -> Overview.folds(unit));
    }

    /** The edits that rename the variable at the offset, or the predicate in the programs that share it and in the run goals. */
    public List<Edit> rename(Path file, int offset, String newName) throws Refusal {
        required(file);
        Map<Span, Edit> edits = new LinkedHashMap<>();
        for (Map.Entry<ProgramFiles, Span> use : sharing(file, offset).entrySet()) {
            new Renaming(folder.link(use.getKey()), unit(use.getKey(), fileOf(use.getValue())), folder.settings)
                    .edits(use.getValue().start(), newName)
                    .forEach(edit -> edits.putIfAbsent(edit.span(), edit));
        }
        return List.copyOf(edits.values());
    }

    /** The file's text, formatted. */
    public String format(Path file) throws Refusal {
        ParsedFile parsed = required(file).file();
        return SourceFormatter.format(
                parsed.source.text(), parsed.surroundings.dialect(), parsed.operators, text -> new ParsedFile(
                                new Source("formatted", text), parsed.surroundings)
                        .results);
    }

    /** The matches in the project's files. Throws {@link CancellationException} soon after {@code cancelled} turns true. */
    public List<Span> search(SearchQuery query, BooleanSupplier cancelled) throws Refusal {
        return replace(query, "", cancelled).stream().map(Edit::span).toList();
    }

    /** An edit for each match. With a regular expression, {@code $1} in the replacement is its first group. */
    public List<Edit> replace(SearchQuery query, String replacement, BooleanSupplier cancelled) throws Refusal {
        return TextSearch.replace(
                folder.own.stream().map(this::source).filter(Objects::nonNull).toList(), query, replacement, cancelled);
    }

    /** A program with its files linked, for tools that work on its clauses. */
    public LinkedProgram linked(ProgramFiles program) {
        return folder.link(program);
    }

    private List<LinkedProgram> linked() {
        return (chosen == null ? programs() : List.of(chosen))
                .stream().map(folder::link).toList();
    }

    /** For each program that shares the predicate at an offset, a place in it that names the predicate. */
    public Map<ProgramFiles, Span> sharing(Path file, int offset) {
        ProgramFiles program = programOf(file);
        return program == null
                ? Map.of()
                : folder.sharing(program, new Span(unit(program, file).source(), offset, offset));
    }

    private IndexedFile required(Path file) throws Refusal {
        IndexedFile unit = ask(file, (program, found) -> found);
        if (unit == null) {
            throw new Refusal(file + " is not part of the project.");
        }
        Diagnostic note = unit.note();
        if (note != null && note.code().equals("unread")) {
            throw new Refusal(note.message());
        }
        return unit;
    }

    private <T> List<T> list(Path file, BiFunction<LinkedProgram, IndexedFile, List<T>> question) {
        ProgramFiles program = programOf(file);
        return program == null ? List.of() : question.apply(folder.link(program), unit(program, file));
    }

    private <T> @Nullable T ask(Path file, BiFunction<LinkedProgram, IndexedFile, @Nullable T> question) {
        ProgramFiles program = programOf(file);
        return program == null ? null : question.apply(folder.link(program), unit(program, file));
    }

    private IndexedFile unit(ProgramFiles program, Path file) {
        return Objects.requireNonNull(folder.link(program).units.get(normal(file)));
    }

    private static Path fileOf(Span span) {
        return Path.of(span.source().name());
    }

    private static Path normal(Path file) {
        return file.toAbsolutePath().normalize();
    }
}
