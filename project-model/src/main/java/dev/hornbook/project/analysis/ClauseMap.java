package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.LeftCycles;
import dev.hornbook.project.analysis.programs.LoadGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where each name stands in one file of a snapshot and in the programs that hold it. Clauses are known by their numbers
 * in the file. A name here has no module and no arity, which only ever ties more clauses together.
 */
final class ClauseMap {
    /** What a check asks of the whole program, and what changes how a program is read or put together. */
    private static final Pattern FAR_REACHING = Pattern.compile(
            "clause|abolish|arithmetic_function|.*_foreign_library|compile_aux_clauses|(term|goal)_expansion|op|(no_)?style_check"
                    + "|file_search_path|library_directory|attach_packs|pack_attach|halt|abort|(begin|end)_tests");

    final Analysis analysis;
    final Path file;
    final ParsedFile parsed;
    final List<LinkedProgram> programs;

    /** The clauses that every excerpt holds: directives, and those whose effects no call leads to. */
    final BitSet anchors = new BitSet();

    /** The anchors that no edit may touch. */
    final BitSet farReaching = new BitSet();

    /** The clauses that have a problem, or a call that reaches nothing. */
    final BitSet troubled = new BitSet();

    /** One clause for each name that ties the file to another. */
    final BitSet ties = new BitSet();

    /** The name of each clause's predicate; null for a directive. */
    final @Nullable String[] heads;

    final Set<Indicator> undefined = new HashSet<>();
    final Set<Indicator> defined = new LinkedHashSet<>();

    /** Whether some name or some check cannot be followed from clause to clause. */
    final boolean opaque;

    private final Map<String, List<Mention>> byName = new HashMap<>();
    private final Map<String, List<Mention>> byOwner = new HashMap<>();
    private final int[] ends;

    ClauseMap(Analysis analysis, Path file) {
        this.analysis = analysis;
        this.file = file;
        programs = analysis.opinions(file).stream().map(analysis::linked).toList();
        parsed = unit(programs.get(0)).file();
        ends = parsed.clauses.stream().mapToInt(clause -> clause.span().end()).toArray();
        heads = new String[ends.length];
        Set<FileIndex> seen = new HashSet<>();
        for (LinkedProgram program : programs) {
            program.units.values().stream()
                    .map(IndexedFile::index)
                    .filter(seen::add)
                    .forEach(this::note);
            noteOwn(program, unit(program));
        }
        noteAnchors();
        noteTies();
        opaque = programs.stream()
                .anyMatch(program -> LeftCycles.hasAskedAboutCallers(program)
                        || !unit(program).file().skipped.equals(parsed.skipped)
                        || program.units.values().stream()
                                .flatMap(unit -> unit.file().loads.stream())
                                .anyMatch(ClauseMap::renames));
    }

    private static boolean renames(LoadRequest request) {
        Term imports = request.imports();
        return imports != null && Terms.subterms(imports).stream().anyMatch(part -> part.is("as", 2));
    }

    static boolean isFarReaching(String name) {
        return FAR_REACHING.matcher(name).matches();
    }

    IndexedFile unit(LinkedProgram program) {
        return Objects.requireNonNull(program.units.get(file));
    }

    boolean isOf(Analysis other, Path path) {
        return analysis.folder().equals(other.folder())
                && file.equals(path)
                && analysis.opinions(file).equals(other.opinions(file));
    }

    boolean differsOnlyInItsFile(ClauseMap other) {
        return file.equals(other.file)
                && analysis.opinions(file).equals(other.analysis.opinions(file))
                && analysis.folder().differsOnlyIn(file, other.analysis.folder());
    }

    private void note(FileIndex index) {
        for (Mention mention : index.mentions) {
            byName.computeIfAbsent(mention.indicator().name(), key -> new ArrayList<>(2))
                    .add(mention);
            Mention owner = mention.owner();
            if (owner != null) {
                byOwner.computeIfAbsent(owner.indicator().name(), key -> new ArrayList<>(2))
                        .add(mention);
            }
        }
    }

    private void noteOwn(LinkedProgram program, IndexedFile unit) {
        for (Mention mention : unit.index().mentions) {
            if (mention.role() == Mention.Role.HEAD) {
                heads[number(mention)] = mention.indicator().name();
            }
            if (mention.defines()) {
                defined.add(mention.indicator());
            } else if (program.isUnresolved(unit, mention)) {
                troubled.set(number(mention));
                if (program.isUndefined(unit, mention)) {
                    undefined.add(mention.indicator());
                }
            }
        }
        Checks.of(program, unit)
                .forEach(problem -> troubled.set(endingAfter(problem.span().start())));
        unit.index().calledVariables.stream()
                .filter(variable -> unit.index().assertsUnknown)
                .forEach(variable ->
                        farReaching.set(endingAfter(ParsedFile.spanOf(variable).start())));
        for (int i = 0; i < ends.length; i++) {
            Term clause = parsed.clauses.get(i).term();
            anchors.set(
                    i,
                    anchors.get(i) || program.expansions().rewritesClause(unit, clause) || Checks.expectsError(clause));
        }
    }

    private void noteAnchors() {
        int conditions = 0;
        for (int i = 0; i < ends.length; i++) {
            Term directive = ParsedFile.directive(parsed.clauses.get(i).term());
            if (directive != null) {
                farReaching.set(i);
                conditions += directive.is("if", 1) ? 1 : directive.isAtom("endif") ? -1 : 0;
            }
            anchors.set(i, anchors.get(i) || conditions > 0 || heads[i] == null);
        }
        parsed.loads.forEach(request -> farReaching.set(
                endingAfter(ParsedFile.spanOf(request.specification()).start())));
        byName.keySet().stream().filter(ClauseMap::isFarReaching).forEach(name -> own(name)
                .forEach(mention -> farReaching.set(number(mention))));
        // A hook is followed into the predicates that it calls.
        Set<String> hooks = below(Set.of("term_expansion", "goal_expansion"), Excerpt.REACH);
        hooks.forEach(name -> farReaching.or(clausesOf(name)));
        anchors.or(farReaching);
        String text = parsed.source.text();
        for (int at = text.indexOf(Checks.SILENCER); at >= 0; at = text.indexOf(Checks.SILENCER, at + 1)) {
            troubled.set(Math.max(0, endingAfter(at) - 1), endingAfter(at) + 1);
        }
        troubled.clear(ends.length, ends.length + 1);
    }

    private void noteTies() {
        LoadGraph graph = analysis.folder().graph;
        for (Path other : graph.paths()) {
            graph.summary(other).names(!other.equals(file)).forEach(name -> own(name.name())
                    .filter(mention -> mention.indicator().equals(name) && mention.calls() == other.equals(file))
                    .findFirst()
                    .ifPresent(mention -> ties.set(number(mention))));
        }
    }

    private Stream<Mention> own(String name) {
        return byName.getOrDefault(name, List.of()).stream()
                .filter(mention -> mention.name().source().equals(parsed.source));
    }

    private int number(Mention mention) {
        return endingAfter(mention.clause().span().start());
    }

    int count() {
        return ends.length;
    }

    /** Where a clause ends; 0 for the one before the first. */
    int end(int clause) {
        return clause < 0 ? 0 : ends[clause];
    }

    /** The first clause that ends after an offset; the number of clauses if there is none. */
    int endingAfter(int offset) {
        int found = Arrays.binarySearch(ends, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The clauses that define, declare or assert a name. */
    BitSet clausesOf(String name) {
        BitSet clauses = new BitSet();
        own(name).filter(mention -> !mention.calls()).forEach(mention -> clauses.set(number(mention)));
        return clauses;
    }

    /** One clause for each arity of a name, which is enough to show that it exists. */
    IntStream witnesses(String name) {
        Set<Indicator> seen = new HashSet<>();
        return own(name)
                .filter(mention -> mention.defines() && seen.add(mention.indicator()))
                .mapToInt(this::number);
    }

    /** The mentions in the clauses from one number up to another. */
    Stream<Mention> mentionsIn(int from, int to) {
        List<Mention> mentions = unit(programs.get(0)).index().mentions;
        int low = 0;
        for (int high = mentions.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (mentions.get(middle).name().start() < end(from - 1)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return mentions.subList(low, mentions.size()).stream()
                .takeWhile(mention -> mention.name().start() < end(to - 1));
    }

    /** Some names, and those of the predicates that lead to them in up to so many calls. */
    Set<String> above(Set<String> names, int calls) {
        return spread(names, calls, name -> byName.getOrDefault(name, List.of()).stream()
                .map(Mention::owner)
                .filter(Objects::nonNull));
    }

    /** Some names, and those that they lead to in up to so many calls. */
    Set<String> below(Set<String> names, int calls) {
        return spread(names, calls, name -> byOwner.getOrDefault(name, List.of()).stream());
    }

    private static Set<String> spread(Set<String> names, int steps, Function<String, Stream<Mention>> next) {
        Set<String> all = new HashSet<>(names);
        List<String> front = List.copyOf(names);
        for (int step = 0; step < steps && !front.isEmpty(); step++) {
            front = front.stream()
                    .flatMap(next)
                    .map(mention -> mention.indicator().name())
                    .filter(all::add)
                    .toList();
        }
        return all;
    }
}
