package dev.hornbook.project.analysis;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.checks.Undefined;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Arguments;
import dev.hornbook.project.analysis.inference.LeftCycles;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the new text of a file by analysing a copy in which most clauses are blanked out.
 *
 * <p>The <em>changed</em> stretch runs from the last clause before the edit to where reading is in step with the old text
 * again. A predicate is <em>affected</em> if it has a clause in or beside that stretch, leads to one that has within
 * {@link #REACH} calls, or had a problem before. No other can have a problem now. The copy keeps the affected predicates,
 * what they lead to, the anchors, and one clause of whatever they only need to exist. Offsets and lines stay the same.
 */
final class Excerpt {
    /** No check follows calls further than this. */
    static final int REACH = Arguments.DEEPEST + 1;

    /** Beyond these, an excerpt saves too little. */
    private static final int MOST_CHANGED = 500;

    private static final int MOST_KEPT = 5000;
    private static final int MOST_UNDEFINED = 50;

    /** From so many syntax errors on, their wording depends on the number of clauses. */
    private static final int MOST_ERRORS = 7;

    private final ClauseMap map;
    private final Source source;
    private final String old;
    private final int growth;

    /** The changed stretch takes the place of the old clauses from {@code first} up to {@code last}. */
    private int first;

    private int last;
    private int start;
    private int end;

    /** What reading the true text finds in that stretch. */
    private final List<ReadResult> read = new ArrayList<>();

    private final BitSet kept = new BitSet();

    Excerpt(ClauseMap map, Source source) {
        this.map = map;
        this.source = source;
        old = map.parsed.source.text();
        growth = source.text().length() - old.length();
    }

    /** Null if the edit may have effects that an excerpt would not show. */
    @Nullable
    List<Diagnostic> diagnostics() {
        if (map.opaque || !findChange()) {
            return null;
        }
        FileIndex fresh = indexChange();
        Set<String> changed = changedNames(fresh);
        Set<Indicator> doubtful = doubtful(fresh);
        if (reachesFar(fresh, changed) || doubtful.size() > MOST_UNDEFINED) {
            return null;
        }
        Set<String> affected = affected(changed);
        keep(affected, fresh, changed, doubtful);
        if (kept.cardinality() > MOST_KEPT) {
            return null;
        }
        Analysis analysis = map.analysis.withText(map.file, blanked());
        List<Diagnostic> found = analysis.diagnostics(map.file);
        return isFaithful(analysis)
                ? found.stream()
                        .filter(each -> counts(each, affected))
                        .map(this::inTrueText)
                        .toList()
                : null;
    }

    private boolean findChange() {
        String text = source.text();
        int shared = Math.min(old.length(), text.length());
        int head = 0;
        while (head < shared && old.charAt(head) == text.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shared && old.charAt(old.length() - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
            tail++;
        }
        // A full stop only ends a clause because of the character after it.
        first = map.endingAfter(head - 1);
        start = map.end(first - 1);
        Parser parser = new Parser(source);
        parser.seek(start);
        ReadOptions options = ReadOptions.of(map.parsed.surroundings.dialect(), map.parsed.operators);
        while (read.size() < MOST_CHANGED) {
            ReadResult result = parser.next(options);
            end = result instanceof ReadResult.End ? text.length() : parser.offset();
            last = map.endingAfter(end - growth);
            if (result instanceof ReadResult.End) {
                return true;
            }
            read.add(result);
            if (result instanceof ReadResult.Clause
                    && end > text.length() - tail
                    && last > first
                    && map.end(last - 1) == end - growth) {
                return true;
            }
        }
        return false;
    }

    private FileIndex indexChange() {
        LinkedProgram program = map.programs.get(0);
        ParsedFile part = new ParsedFile(
                new Source("change", source.text().substring(start, end)),
                new ParsedFile.Surroundings(
                        map.parsed.surroundings.dialect(),
                        map.parsed.operators.all().stream()
                                .filter(operator -> !operator.name().equals(","))
                                .toList(),
                        Map.of()));
        return new FileIndex(part, program.libraries, program.metas());
    }

    private Stream<Span> oldErrors() {
        return map.parsed.skipped.stream().filter(span -> span.start() >= start && span.end() <= end - growth);
    }

    private Set<String> changedNames(FileIndex fresh) {
        Set<String> names = new HashSet<>();
        Stream.concat(map.mentionsIn(first, last), fresh.mentions.stream())
                .filter(mention -> !mention.calls()
                        && ParsedFile.directive(mention.clause().term()) == null)
                .forEach(mention -> names.add(mention.indicator().name()));
        Stream.concat(oldErrors(), fresh.file.skipped.stream()).forEach(span -> names.addAll(ParsedFile.headsIn(span)));
        return names;
    }

    /** What may be undefined now. */
    private Set<Indicator> doubtful(FileIndex fresh) {
        Set<Indicator> found = new HashSet<>(map.undefined);
        for (LinkedProgram program : map.programs) {
            fresh.called.stream()
                    .filter(called -> program.resolve(map.unit(program).module(), called) == null)
                    .forEach(found::add);
            map.troubled.stream().forEach(clause -> map.mentionsIn(clause, clause + 1)
                    .filter(mention -> program.isUnresolved(map.unit(program), mention)
                            && old.substring(start, end - growth)
                                    .contains(mention.indicator().name()))
                    .forEach(mention -> found.add(mention.indicator())));
        }
        map.mentionsIn(first, last).filter(Mention::defines).forEach(mention -> found.add(mention.indicator()));
        fresh.mentions.stream().filter(Mention::defines).forEach(mention -> found.remove(mention.indicator()));
        return found;
    }

    private boolean reachesFar(FileIndex fresh, Set<String> changed) {
        BundledLibraries libraries = map.programs.get(0).libraries;
        long errors = map.parsed.skipped.size() - oldErrors().count() + fresh.file.skipped.size();
        List<String> before = map.farReaching.get(first, last).stream()
                .mapToObj(i -> map.parsed.clauses.get(first + i).span().text())
                .toList();
        // The last clause of the stretch is often one that only shows that reading is in step.
        boolean endsAlike = before.size() == 1
                && map.farReaching.get(last - 1)
                && source.text().startsWith(before.get(0), end - before.get(0).length())
                && read.get(read.size() - 1) instanceof ReadResult.Clause clause
                && clause.span().text().equals(before.get(0));
        int limit = end - start - (endsAlike ? before.get(0).length() : 0);
        return (!before.isEmpty() && !endsAlike)
                || errors > MOST_ERRORS
                || (errors == 0 && !map.parsed.skipped.isEmpty())
                || map.parsed.skipped.stream()
                        .anyMatch(span -> span.start() < start && span.text().matches("(?s).*['\"`].*"))
                || map.parsed.results.size() > map.count() + map.parsed.skipped.size()
                || fresh.file.results.size() > fresh.file.clauses.size() + fresh.file.skipped.size()
                || fresh.assertsUnknown
                || fresh.file.loads.stream()
                        .anyMatch(request ->
                                ParsedFile.spanOf(request.specification()).start() < limit)
                || fresh.file.clauses.stream()
                        .anyMatch(
                                clause -> clause.span().start() < limit && ParsedFile.directive(clause.term()) != null)
                || fresh.mentions.stream()
                        .anyMatch(mention -> mention.name().start() < limit
                                && ClauseMap.isFarReaching(mention.indicator().name()))
                || changed.stream().anyMatch(name -> name.isEmpty() || !Characters.isAlphanumeric(name.codePointAt(0)))
                || Stream.concat(map.mentionsIn(first, last), fresh.mentions.stream())
                        .anyMatch(mention -> mention.defines()
                                && !libraries.metaArguments(mention.indicator()).isEmpty());
    }

    private Set<String> affected(Set<String> changed) {
        Set<String> names = map.above(changed, REACH);
        BitSet others = (BitSet) map.troubled.clone();
        // A clause may part the clauses around it, or a comment on the line of the one before may silence it.
        others.set(Math.max(0, map.anchors.previousClearBit(Math.max(0, first - 1))), first);
        others.set(last, Math.min(map.count(), map.anchors.nextClearBit(last) + 1));
        others.stream()
                .mapToObj(clause -> map.heads[clause])
                .filter(Objects::nonNull)
                .forEach(names::add);
        return names;
    }

    private void keep(Set<String> affected, FileIndex fresh, Set<String> changed, Set<Indicator> doubtful) {
        kept.or(map.anchors);
        // New directives are put before the first clause.
        kept.set(0);
        affected.forEach(name -> kept.or(map.clausesOf(name)));
        map.parsed.skipped.forEach(span -> kept.set(map.endingAfter(span.start())));
        // The clause before one shows whether a predicate's clauses are together, and where a condition begins.
        for (int clause : kept.stream().toArray()) {
            kept.set(Math.max(0, clause - 1));
        }
        Set<String> roots = new HashSet<>(affected);
        fresh.mentions.forEach(mention -> roots.add(mention.indicator().name()));
        map.below(roots, REACH).forEach(name -> kept.or(map.clausesOf(name)));
        kept.or(map.ties);
        Set<String> existing = new HashSet<>();
        map.anchors.stream().forEach(clause -> map.mentionsIn(clause, clause + 1)
                .forEach(mention -> existing.add(mention.indicator().name())));
        List<Indicator> steady = doubtful.isEmpty()
                ? List.of()
                : map.defined.stream()
                        .filter(each -> !changed.contains(each.name()))
                        .toList();
        for (Indicator missing : doubtful) {
            Undefined.nearMisses(steady, missing).forEach(near -> existing.add(near.name()));
            // Where a program builds clauses, a name that stands anywhere may come to exist.
            for (int at = old.indexOf(missing.name());
                    at >= 0
                            && !missing.name().isEmpty()
                            && map.programs.stream()
                                    .anyMatch(program -> program.gaps().buildsClauses());
                    at = old.indexOf(missing.name(), at + 1)) {
                kept.set(map.endingAfter(at));
            }
        }
        existing.forEach(name -> map.witnesses(name).forEach(kept::set));
    }

    /** A clause is kept with the comments and the unreadable text before it. */
    private String blanked() {
        String text = source.text();
        char[] copy = text.toCharArray();
        for (int clause = kept.nextClearBit(0); clause < map.count(); clause = kept.nextClearBit(clause + 1)) {
            if (clause < first || clause >= last) {
                int shift = clause < first ? 0 : growth;
                // What follows the clause before on its line may be a comment on that one.
                int from = map.end(clause - 1) + shift;
                int own = map.parsed.clauses.get(clause).span().start() + shift;
                from = (clause > 0 && kept.get(clause - 1)) || clause == last ? own : from;
                for (int i = from, to = map.end(clause) + shift; i < to; i++) {
                    copy[i] = copy[i] == '\n' ? '\n' : ' ';
                }
            }
        }
        return new String(copy);
    }

    /** Whether the copy was read as the true text would be, and makes the same programs. */
    private boolean isFaithful(Analysis analysis) {
        if (!analysis.opinions(map.file).equals(map.analysis.opinions(map.file))) {
            return false;
        }
        List<String> expected = Stream.of(
                        map.parsed.results.stream()
                                .filter(result -> result instanceof ReadResult.Failure failure
                                        && failure.span().start() < start)
                                .map(result -> describe(result, 0)),
                        read.stream().map(result -> describe(result, 0)),
                        map.parsed.results.stream()
                                .filter(result -> result instanceof ReadResult.Failure failure
                                        && failure.span().start() >= end - growth)
                                .map(result -> describe(result, growth)))
                .flatMap(part -> part)
                .toList();
        return analysis.opinions(map.file).stream()
                .map(analysis::linked)
                .allMatch(program -> !LeftCycles.hasAskedAboutCallers(program)
                        && map.unit(program).file().results.stream()
                                .filter(result -> !(result instanceof ReadResult.Clause clause)
                                        || isChanged(clause.span().start()))
                                .map(result -> describe(result, 0))
                                .toList()
                                .equals(expected));
    }

    private static String describe(ReadResult result, int shift) {
        return result instanceof ReadResult.Failure failure
                ? failure.span().start() + shift + " " + (failure.span().end() + shift) + " " + failure.code()
                : ((ReadResult.Clause) result).term().toString();
    }

    private boolean isChanged(int offset) {
        return start <= offset && offset < end;
    }

    /** A clause that is only there for others lacks what it needs itself, so its problems are false. */
    private boolean counts(Diagnostic problem, Set<String> affected) {
        int offset = problem.span().start();
        int before = offset < start ? offset : offset - growth;
        int clause = map.endingAfter(before);
        return isChanged(offset)
                || clause == map.count()
                || before < map.parsed.clauses.get(clause).span().start()
                || map.heads[clause] == null
                || affected.contains(map.heads[clause]);
    }

    private Diagnostic inTrueText(Diagnostic problem) {
        return new Diagnostic(
                inTrueText(problem.span()),
                problem.severity(),
                problem.code(),
                problem.message(),
                problem.fixes().stream()
                        .map(fix -> new Diagnostic.Fix(
                                fix.title(),
                                fix.edits().stream()
                                        .map(edit -> new Edit(inTrueText(edit.span()), edit.replacement()))
                                        .toList()))
                        .toList());
    }

    private Span inTrueText(Span span) {
        return span.source().name().equals(source.name()) ? new Span(source, span.start(), span.end()) : span;
    }
}
