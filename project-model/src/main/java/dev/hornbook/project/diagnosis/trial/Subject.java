package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A program under suspicion: its text, and the clauses that may be at fault, which are all but those of its tests. */
public final class Subject {
    private static final Pattern QUOTES =
            Pattern.compile("set_prolog_flag\\(\\s*double_quotes\\s*,\\s*(codes|chars|atom|string)\\s*\\)");
    private static final Pattern STATE = Pattern.compile(
            "assert[az]?|retract.*|abolish|erase|record[az]|flag|nb_.*|gensym|.*random.*|set_prolog_flag|op|consult");

    private static final Pattern DRAWS = Pattern.compile("rand(om\\w*|seq|set)|maybe");

    public final TestPlan plan;
    public final Analysis analysis;
    public final LinkedProgram program;
    public final List<SourcePredicate> predicates = new ArrayList<>();
    public final List<SourceClause> clauses = new ArrayList<>();
    /** The clauses of its tests and of their helpers. */
    public final List<ReadResult.Clause> testClauses = new ArrayList<>();

    /** The files that the program loads when it is run and not tested. */
    private final Set<Path> running = new HashSet<>();

    private final Set<Span> inTests = new HashSet<>();
    private final Map<Path, ReadOptions> options = new HashMap<>();
    private final Set<DefinedPredicate> expanding = new HashSet<>();
    private final boolean expandsGoals;
    private final Set<SourcePredicate> rewritten = new HashSet<>();
    private @Nullable ClausePlaces places;
    private @Nullable Set<SourcePredicate> uncalled;

    public Subject(TestPlan plan) {
        this.plan = plan;
        analysis = plan.analysis().within(plan.program());
        program = analysis.linked(plan.program());
        plan.program().loadList().forEach(root -> running.addAll(analysis.loadedWith(root)));
        program.units.values().forEach(this::noteTests);
        noteExpanding();
        expandsGoals = program.units.values().stream()
                .anyMatch(file -> file.source().text().contains("goal_expansion"));
        for (DefinedPredicate definition : program.definitions()) {
            List<Mention> heads = definition.heads();
            if (!heads.isEmpty() && heads.stream().allMatch(this::isSuspect)) {
                SourcePredicate predicate = new SourcePredicate(predicates.size() + 1, definition);
                predicates.add(predicate);
                for (Mention head : heads) {
                    SourceClause clause = new SourceClause(
                            clauses.size() + 1, predicate, predicate.clauses.size(), fileOf(head.name()), head);
                    clauses.add(clause);
                    predicate.clauses.add(clause);
                    if (isRewritten(head.clause())) {
                        rewritten.add(predicate);
                    }
                }
            }
        }
    }

    private void noteTests(IndexedFile file) {
        boolean whole = isTestFile(file);
        boolean inUnit = false;
        for (ReadResult.Clause clause : file.file().clauses) {
            Term directive = ParsedFile.directive(clause.term());
            String name = directive == null ? null : Terms.name(directive);
            inUnit = "begin_tests".equals(name) || (inUnit && !"end_tests".equals(name));
            if (whole || inUnit) {
                inTests.add(clause.span());
                testClauses.add(clause);
            }
        }
    }

    private boolean isTestFile(IndexedFile file) {
        return Project.isTest(file.path())
                || (plan.program().testFiles().contains(file.path())
                        && !running.contains(file.path())
                        && !running.isEmpty());
    }

    private boolean isSuspect(Mention head) {
        return !inTests.contains(head.clause().span())
                && !head.definesFunction()
                && !analysis.isInstalled(program.fileOf(head).path());
    }

    public ClausePlaces places() {
        places = places == null ? new ClausePlaces(this) : places;
        return places;
    }

    /** Whether a hook for term expansion may turn a clause into something else. */
    boolean isRewritten(ReadResult.Clause clause) {
        return program.expansions().rewritesClause(fileOf(clause.span()), clause.term());
    }

    public boolean isRewritten(SourcePredicate predicate) {
        return rewritten.contains(predicate);
    }

    /** A clause as it stands in the text, with variables of its own. It is read again so that quotes mean what the file's flags say. */
    Term written(SourceClause clause) {
        List<ReadResult.Clause> read = read(clause.span().text(), clause.file());
        return Terms.rewrite(
                (read == null || read.isEmpty() ? clause.read() : read.get(0)).term(),
                part -> part instanceof Var variable
                        ? new Var(variable.name(), variable.id() + ((long) clause.position() << 20))
                        : part);
    }

    /** Whether a place is in a test or a test's helper. */
    public boolean isInTest(Span place) {
        IndexedFile file = fileOf(place);
        if (isTestFile(file)) {
            return true;
        }
        // The place may be in a clause that could not be read, so the clause before it decides.
        ReadResult.Clause before = null;
        for (ReadResult.Clause clause : file.file().clauses) {
            before = clause.span().start() <= place.start() ? clause : before;
        }
        return before != null && inTests.contains(before.span());
    }

    public IndexedFile fileOf(Span place) {
        return Objects.requireNonNull(program.units.get(Path.of(place.source().name())));
    }

    public @Nullable SourceClause clauseAt(Span place) {
        return clauses.stream()
                .filter(clause -> clause.holds(place))
                .findFirst()
                .orElse(null);
    }

    /** The checker's errors and warnings outside the tests. */
    public List<Diagnostic> problems() {
        return analysis.diagnostics().stream()
                .filter(each -> each.severity() != Diagnostic.Severity.NOTE && !isInTest(each.span()))
                .toList();
    }

    /** Reads clauses as a file's own would be read; null if one has a syntax error. */
    public @Nullable List<ReadResult.Clause> read(String text, IndexedFile file) {
        Parser parser = new Parser(new Source(file.path().toString(), text));
        ReadOptions syntax = options.computeIfAbsent(file.path(), key -> readOptions(file));
        List<ReadResult.Clause> found = new ArrayList<>();
        for (ReadResult read = parser.next(syntax); !(read instanceof ReadResult.End); read = parser.next(syntax)) {
            if (!(read instanceof ReadResult.Clause clause)) {
                return null;
            }
            found.add(clause);
        }
        return found;
    }

    private static ReadOptions readOptions(IndexedFile file) {
        ReadOptions plain = ReadOptions.of(file.file().surroundings.dialect(), file.file().operators);
        Matcher quotes = QUOTES.matcher(file.source().text());
        return quotes.find() ? plain.withDoubleQuotes(quotes.group(1)) : plain;
    }

    /** Whether a hook for term or goal expansion leads to a predicate. A change to it only shows after loading again. */
    public boolean runsWhileLoading(SourcePredicate predicate) {
        return expanding.contains(predicate.definition);
    }

    /** The predicates that are not exported, and that nothing calls but they themselves. */
    public Set<SourcePredicate> uncalled() {
        uncalled = uncalled == null ? findUncalled() : uncalled;
        return uncalled;
    }

    private Set<SourcePredicate> findUncalled() {
        Set<DefinedPredicate> called = new HashSet<>();
        for (IndexedFile file : program.units.values()) {
            for (Mention call : file.index().mentions) {
                Mention owner = call.owner();
                if (call.calls() && (owner == null || !owner.indicator().equals(call.indicator()))) {
                    called.add(program.resolve(file, call));
                }
            }
        }
        return predicates.stream()
                .filter(each -> !called.contains(each.definition)
                        && !each.clauses.get(0).file().file().exports.contains(each.indicator()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void noteExpanding() {
        Deque<DefinedPredicate> pending = new ArrayDeque<>();
        program.definitions().stream()
                .filter(each -> each.indicator.name().matches("(term|goal)_expansion"))
                .forEach(pending::add);
        Map<DefinedPredicate, List<DefinedPredicate>> callees = new HashMap<>();
        for (IndexedFile file : pending.isEmpty() ? List.<IndexedFile>of() : program.units.values()) {
            for (Mention call : file.index().mentions) {
                Mention owner = call.owner();
                DefinedPredicate callee = owner == null || !call.calls() ? null : program.resolve(file, call);
                if (owner != null && callee != null) {
                    callees.computeIfAbsent(program.resolve(file, owner), key -> new ArrayList<>())
                            .add(callee);
                }
            }
        }
        while (!pending.isEmpty()) {
            DefinedPredicate next = pending.pop();
            pending.addAll(expanding.add(next) ? callees.getOrDefault(next, List.of()) : List.of());
        }
    }

    /** Whether a new clause for a predicate has to go through the program's hooks for expansion. */
    boolean expands(SourcePredicate predicate) {
        return expandsGoals || isRewritten(predicate);
    }

    /** Whether a run may draw random numbers. */
    boolean draws() {
        return program.units.values().stream()
                .filter(file -> DRAWS.matcher(file.source().text()).find())
                .flatMap(file -> file.file().clauses.stream())
                .flatMap(clause -> Terms.subterms(clause.term()).stream())
                .anyMatch(
                        term -> DRAWS.matcher(String.valueOf(Terms.name(term))).matches());
    }

    /** Whether a run may leave something behind that the next run would see. */
    boolean hasState() {
        return program.units.values().stream()
                .flatMap(file -> file.index().mentions.stream())
                .anyMatch(mention -> mention.calls()
                        && (mention.owner() != null
                                || inTests.contains(mention.clause().span()))
                        && STATE.matcher(mention.indicator().name()).matches());
    }
}
