package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.checks.Checks;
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
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.index.Symbol;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.format.SourceFormatter;
import dev.hornbook.project.testing.TestCase;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable snapshot of a project, which any thread may question. Offsets count UTF-16 units of the text that was
 * analysed. A span's source is named by its file's path, or, for a library of the engine, by a label. A file that the
 * snapshot does not hold gives empty answers.
 */
public final class Analysis {
    private final LinkedProgram program;
    private final Set<Path> own;
    private final Source settings;

    Analysis(LinkedProgram program, Set<Path> own, Source settings) {
        this.program = program;
        this.own = own;
        this.settings = settings;
    }

    /** The project's files and the unsaved ones, sorted. */
    public List<Path> files() {
        return List.copyOf(own);
    }

    /** Those files, and the files elsewhere that they load. */
    public List<Path> filesAndDependencies() {
        return List.copyOf(program.units.keySet());
    }

    /** The text that was analysed. */
    public @Nullable Source source(Path file) {
        return ask(file, IndexedFile::source);
    }

    /** The problems of all files, also of those outside the project that it loads. */
    public List<Diagnostic> diagnostics() {
        return program.units.keySet().stream()
                .sorted()
                .flatMap(file -> diagnostics(file).stream())
                .toList();
    }

    public List<Diagnostic> diagnostics(Path file) {
        return list(file, unit -> new Checks(program, unit).run());
    }

    /** In order and without overlap. */
    public List<Highlight> highlights(Path file) {
        return list(file, unit -> Colouring.of(program, unit));
    }

    /** The best first. */
    public List<Completion> completions(Path file, int offset) {
        return list(file, unit -> new Completer(program, unit, offset).run());
    }

    public @Nullable Hover hover(Path file, int offset) {
        return ask(file, unit -> new Navigation(program, unit).hover(offset));
    }

    /** The heads of the predicate at the offset, the first use of the variable, or the start of the loaded file. */
    public List<Span> definition(Path file, int offset) {
        return list(file, unit -> new Navigation(program, unit).definition(offset));
    }

    /** Every place that names the predicate or variable at the offset, heads and declarations included. */
    public List<Span> references(Path file, int offset) {
        return list(file, unit -> new Navigation(program, unit).references(offset));
    }

    /** The occurrences in its clause of the variable at the offset. */
    public List<Span> occurrences(Path file, int offset) {
        return list(file, unit -> new Navigation(program, unit).occurrences(offset));
    }

    public List<Symbol> outline(Path file) {
        return list(file, unit -> new Navigation(program, unit).outline());
    }

    /** The project's predicates whose label holds the query's letters in order, the closest first. */
    public List<Symbol> symbols(String query) {
        return Overview.symbols(program, query);
    }

    /** The plunit tests that stand in the text. */
    public List<TestCase> tests() {
        return Overview.tests(program);
    }

    public CallGraph callGraph() {
        return Overview.callGraph(program);
    }

    /** Predicates of several clauses, clauses and comments that take several lines; by start, the longer first. */
    public List<Span> folds(Path file) {
        return list(file, unit -> Overview.folds(unit));
    }

    /** The edits that rename the variable, or across the project and its run goals the predicate, at the offset. */
    public List<Edit> rename(Path file, int offset, String newName) throws Refusal {
        return new Renaming(program, required(file), settings).edits(offset, newName);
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
                own.stream().map(this::source).filter(Objects::nonNull).toList(), query, replacement, cancelled);
    }

    private IndexedFile required(Path file) throws Refusal {
        IndexedFile unit = ask(file, found -> found);
        if (unit == null) {
            throw new Refusal(file + " is not part of the project.");
        }
        Diagnostic note = unit.note();
        if (note != null && note.code().equals("unread")) {
            throw new Refusal(note.message());
        }
        return unit;
    }

    private <T> List<T> list(Path file, Function<IndexedFile, List<T>> question) {
        IndexedFile unit = ask(file, found -> found);
        return unit == null ? List.of() : question.apply(unit);
    }

    private <T> @Nullable T ask(Path file, Function<IndexedFile, @Nullable T> question) {
        IndexedFile unit = program.units.get(file.toAbsolutePath().normalize());
        return unit == null ? null : question.apply(unit);
    }
}
