package dev.hornbook.project.analysis.refactoring;

import com.github.difflib.DiffUtils;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The new text of some files while a refactoring works it out. An edit may take in edits that were made inside it. */
final class Revision {
    private static final Pattern LOOSE_COMMENT =
            Pattern.compile("\\.\n\n+((?:%.*\n){1,30}+\n|/\\*(?s:[^*]|\\*(?!/)){0,600}+\\*/\n)\\z");
    private static final Pattern RULE = Pattern.compile("([-=*%#])\\1{3}");
    private static final int LONGEST_COMMENT = 3000;

    private final Map<Source, NavigableMap<Integer, Edit>> edits = new LinkedHashMap<>();

    /** Replaces a stretch, with the edits in it. */
    void put(Span span, String code) {
        NavigableMap<Integer, Edit> own = edits.computeIfAbsent(span.source(), source -> new TreeMap<>());
        own.subMap(span.start(), span.end()).clear();
        own.merge(
                span.start(),
                new Edit(span, code),
                (there, added) -> new Edit(there.span(), code + there.replacement()));
    }

    void insert(Source source, int offset, String code) {
        put(new Span(source, offset, offset), code);
    }

    /** A stretch as it now reads. */
    String text(Span span) {
        String old = span.source().text();
        StringBuilder text = new StringBuilder();
        int done = span.start();
        for (Edit edit : edits.getOrDefault(span.source(), Collections.emptyNavigableMap())
                .subMap(span.start(), true, span.end(), span.end() == old.length())
                .values()) {
            text.append(old, done, Math.max(done, edit.span().start())).append(edit.replacement());
            done = Math.max(done, edit.span().end());
        }
        return text.append(old, done, span.end()).toString();
    }

    String text(Source source) {
        return text(new Span(source, 0, source.text().length()));
    }

    /** Replaces a whole file. */
    void set(Source source, String text) {
        edits.remove(source);
        put(new Span(source, 0, source.text().length()), text);
    }

    /** Removes clauses with their comments, and the empty line that set them off. Returns the text that goes.
     *
     * @param generous whether a comment goes along that may be about more than these clauses, which suits text that is kept elsewhere
     */
    String cut(List<ReadResult.Clause> clauses, boolean generous) {
        List<Span> runs = new ArrayList<>();
        for (ReadResult.Clause clause : clauses) {
            Source source = clause.span().source();
            Span span = Margins.withLines(new Span(
                    source, commentStart(clause.span(), generous), clause.span().end()));
            Span last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (last != null
                    && areOnlyComments(source.text().substring(last.end(), Math.max(last.end(), span.start())))) {
                runs.set(runs.size() - 1, new Span(source, last.start(), span.end()));
            } else {
                runs.add(span);
            }
        }
        String gone = runs.stream().map(run -> text(run).strip()).collect(Collectors.joining("\n"));
        for (Span run : runs) {
            String text = run.source().text();
            boolean spaceBefore = run.start() == 0 || text.startsWith("\n\n", run.start() - 2);
            int start = spaceBefore && run.end() == text.length() ? Math.max(0, run.start() - 1) : run.start();
            put(
                    new Span(
                            run.source(), start, run.end() + (spaceBefore && text.startsWith("\n", run.end()) ? 1 : 0)),
                    "");
        }
        return gone;
    }

    /** Some authors leave an empty line under a clause's comment. A file's header and a heading with a rule in it are not such. */
    private static int commentStart(Span clause, boolean generous) {
        int start = Documentation.start(clause);
        if (!generous || start != clause.start()) {
            return start;
        }
        Matcher above =
                LOOSE_COMMENT.matcher(clause.source().text()).region(Math.max(0, start - LONGEST_COMMENT), start);
        return above.find() && !RULE.matcher(above.group(1)).find() ? above.start(1) : start;
    }

    private static boolean areOnlyComments(String gap) {
        return Lexer.tokens(gap, Dialect.SWI).stream().allMatch(token -> token.kind() == TokenKind.COMMENT);
    }

    /**
     * The edits to some files, line by line. A variable that the change has left alone gets an underscore.
     *
     * @param more operators that the change brings to the files
     * @throws Refusal if a new text has more syntax errors than the old
     */
    List<Edit> finish(Collection<IndexedFile> units, List<Operator> more) throws Refusal {
        List<Edit> all = new ArrayList<>();
        Set<Source> done = new HashSet<>();
        for (IndexedFile unit : units) {
            if (edits.containsKey(unit.source()) && done.add(unit.source())) {
                ParsedFile after = read(unit, text(unit.source()), more);
                if (after.skipped.size() > unit.file().skipped.size()) {
                    throw new Refusal(unit.path().getFileName() + " could not be read after this change: "
                            + after.problems.get(after.problems.size() - 1).message());
                }
                all.addAll(differences(unit.source(), withSingletonsMarked(unit.file(), after)));
            }
        }
        return all;
    }

    static ParsedFile read(IndexedFile unit, String text, List<Operator> more) {
        ParsedFile.Surroundings old = unit.file().surroundings;
        return new ParsedFile(
                new Source(unit.source().name(), text),
                new ParsedFile.Surroundings(
                        old.dialect(),
                        Stream.concat(old.inherited().stream(), more.stream()).toList(),
                        old.imports()));
    }

    private static String withSingletonsMarked(ParsedFile before, ParsedFile after) {
        Set<String> known = new HashSet<>();
        before.clauses.forEach(clause -> clause.singletons().forEach(variable -> known.add(variable.name())));
        Revision marks = new Revision();
        for (ReadResult.Clause clause : after.clauses) {
            for (Var variable : clause.singletons()) {
                if (Checks.isUnmarked(variable) && !known.contains(variable.name())) {
                    String marked = "_" + variable.name();
                    marks.put(ParsedFile.spanOf(variable), clause.variables().containsKey(marked) ? "_" : marked);
                }
            }
        }
        return marks.text(after.source);
    }

    private static List<Edit> differences(Source source, String text) {
        IntUnaryOperator offset = line -> line < source.lineCount()
                ? source.lineStart(line + 1)
                : source.text().length();
        return DiffUtils.diff(lines(source.text()), lines(text)).getDeltas().stream()
                .map(delta -> new Edit(
                        new Span(
                                source,
                                offset.applyAsInt(delta.getSource().getPosition()),
                                offset.applyAsInt(delta.getSource().getPosition()
                                        + delta.getSource().size())),
                        String.join("", delta.getTarget().getLines())))
                .toList();
    }

    private static List<String> lines(String text) {
        return List.of(text.split("(?<=\n)|(?<=\r)(?!\n)", -1));
    }
}
