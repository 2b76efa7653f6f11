package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Edits the exports and imports of one file. It reads the file anew for each edit, so edits to one list may follow each other. */
final class ModuleHeader {
    private static final Set<String> IMPORTS = Set.of("use_module", "reexport", "autoload", "ensure_loaded");

    private final FileText file;
    private final Revision revision;

    /** The files that the directives name, with those that were added. */
    private final Map<Term, Path> targets;

    ModuleHeader(FileText file, Revision revision) {
        this.file = file;
        this.revision = revision;
        targets = new HashMap<>(file.unit().targets());
    }

    /** Removes an item of a list or a conjunction, with one comma and its own comment. */
    static void remove(Term item, ClauseText text, Revision from) {
        Span span = text.outer(item);
        Source source = span.source();
        Token next = text.after(span.end());
        Token previous = text.before(span.start());
        if (next.kind() == TokenKind.COMMA) {
            Span gone = Margins.withLines(new Span(source, span.start(), next.end()));
            boolean joinsNextLine = gone.start() == span.start()
                    && source.text().startsWith("\n", gone.end())
                    && previous.kind() != TokenKind.COMMA;
            from.put(
                    joinsNextLine
                            ? new Span(
                                    source, span.start(), text.after(next.end()).start())
                            : gone,
                    "");
        } else if (previous.kind() != TokenKind.COMMA) {
            from.put(Margins.withLines(span), "");
        } else if (source.text().substring(previous.end(), span.start()).isBlank()) {
            boolean ownLine = Margins.beginsLine(source.text(), span.start())
                    || Margins.beginsLine(source.text(), previous.start());
            int start = Margins.beginsLine(source.text(), previous.start())
                    ? Margins.lineStart(source.text(), previous.start()) - 1
                    : previous.start();
            boolean afterComment = source.text()
                    .substring(text.before(previous.start()).end(), previous.start())
                    .contains("%");
            int end = ownLine ? Margins.afterComment(source.text(), span.end()) : span.end();
            from.put(
                    new Span(
                            source,
                            afterComment && !source.text().startsWith("\n", end) ? previous.start() : start,
                            end),
                    "");
        } else {
            from.put(new Span(source, previous.start(), previous.end()), "");
            from.put(Margins.withLines(span), "");
        }
    }

    void export(DefinedPredicate predicate) {
        ParsedFile now = read();
        if (!now.exports.contains(predicate.indicator)) {
            directives(now, goal -> goal.is("module", 2) || goal.is("module", 3))
                    .findFirst()
                    .ifPresent(clause -> append(clause, clause.term().arg(0).arg(1), label(predicate)));
        }
    }

    void stopExporting(Indicator predicate) {
        drop(predicate, goal -> goal.is("module", 2) || goal.is("module", 3));
    }

    /** Takes a predicate out of the lists of what is imported from a file. */
    void stopImporting(Indicator predicate, Path from) {
        drop(predicate, goal -> goal.arity() == 2 && isImport(goal) && from.equals(targets.get(goal.arg(0))));
    }

    void importFrom(Path module, DefinedPredicate predicate) {
        String path = file.unit()
                .path()
                .resolveSibling(".")
                .normalize()
                .relativize(module)
                .toString()
                .replace('\\', '/')
                .replaceFirst("\\.pl$", "");
        targets.put(new Atom(path), module);
        addImport(goal -> module.equals(targets.get(goal.arg(0))), Quoting.atom(path), predicate);
    }

    /** A library with operators is imported whole, so that they come along. */
    void importLibrary(String library, DefinedPredicate predicate) {
        addImport(
                goal -> goal.arg(0).is("library", 1)
                        && library.equals(new LoadRequest("use_module", goal.arg(0), null).name()),
                "library(" + library + ")",
                file.program().libraries.operators(library).isEmpty() ? predicate : null);
    }

    private void addImport(Predicate<Term> loadsIt, String specification, @Nullable DefinedPredicate only) {
        ParsedFile now = read();
        for (ReadResult.Clause clause :
                directives(now, goal -> isImport(goal) && loadsIt.test(goal)).toList()) {
            Term goal = clause.term().arg(0);
            List<Term> listed = goal.arity() == 2 ? Terms.elements(goal.arg(1)) : null;
            if (goal.arity() == 1
                    || (listed != null
                            && only != null
                            && listed.stream().anyMatch(item -> only.indicator.equals(Indicator.parse(item))))) {
                return;
            }
            if (listed != null && only != null && !goal.is("reexport", 2)) {
                append(clause, goal.arg(1), label(only));
                return;
            }
        }
        String directive = ":- use_module(" + specification + (only == null ? "" : ", [" + label(only) + "]") + ").";
        int end = -1;
        for (ReadResult.Clause clause : now.clauses) {
            Term goal = ParsedFile.directive(clause.term());
            if (goal == null || !(isImport(goal) || "module".equals(Terms.name(goal)) || goal.is("encoding", 1))) {
                break;
            }
            end = Margins.afterComment(now.source.text(), clause.span().end());
        }
        int first = now.clauses.isEmpty()
                ? now.source.text().length()
                : Documentation.start(now.clauses.get(0).span());
        Revision change = new Revision();
        change.insert(now.source, end < 0 ? first : end, end < 0 ? directive + "\n\n" : "\n" + directive);
        revision.set(file.source(), change.text(now.source));
    }

    private static boolean isImport(Term goal) {
        return goal.arity() > 0 && IMPORTS.contains(Terms.name(goal));
    }

    private String label(DefinedPredicate predicate) {
        String name = Quoting.atom(predicate.indicator.name());
        boolean operator =
                file.operators().isOperator(predicate.indicator.name()) || Characters.isSymbol(name.charAt(0));
        return (operator ? "(" + name + ")" : name) + predicate.label().substring(name.length());
    }

    private void drop(Indicator predicate, Predicate<Term> wanted) {
        ParsedFile now = read();
        Revision change = new Revision();
        directives(now, wanted).forEach(clause -> {
            Term list = clause.term().arg(0).arg(1);
            ParsedFile.listed(list.is("except", 1) ? list.arg(0) : list).stream()
                    .filter(item -> predicate.equals(Indicator.parse(item)))
                    .findFirst()
                    .ifPresent(item -> remove(item, file.text(clause), change));
        });
        revision.set(file.source(), change.text(now.source));
    }

    private void append(ReadResult.Clause clause, Term list, String item) {
        Source source = clause.span().source();
        String text = source.text();
        List<Term> items = ParsedFile.listed(list);
        Revision change = new Revision();
        if (items.isEmpty()) {
            change.insert(source, ParsedFile.spanOf(list).start() + 1, item);
        } else {
            Span last = file.text(clause).outer(items.get(items.size() - 1));
            String margin = text.substring(Margins.lineStart(text, last.start()), last.start());
            int end = Margins.afterComment(text, last.end());
            if (margin.strip().equals(",")) {
                change.insert(source, end, "\n" + margin + item);
            } else {
                change.insert(
                        source,
                        end,
                        (margin.isBlank() || end > last.end() ? "\n" + Margins.upTo(text, last.start()) : " ") + item);
                change.insert(source, last.end(), ",");
            }
        }
        revision.set(file.source(), change.text(source));
    }

    private static Stream<ReadResult.Clause> directives(ParsedFile parsed, Predicate<Term> wanted) {
        return parsed.clauses.stream()
                .filter(clause -> ParsedFile.directive(clause.term()) != null
                        && wanted.test(clause.term().arg(0)));
    }

    private ParsedFile read() {
        return Revision.read(file.unit(), revision.text(file.source()), List.of());
    }
}
