package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.editing.RunGoals;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Unused;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A predicate of the project, with every place that names it: in each program that shares it, and in the run goals. */
final class PredicateUses {
    /** A mention, in its file or its run goal. */
    record Use(FileText file, Mention mention) {
        /** Whether it is written as {@code name/2}. */
        boolean isIndicator() {
            Term term = mention.term();
            return mention.role() == Mention.Role.IMPORT
                    || ((term.is("/", 2) || term.is("//", 2))
                            && mention.name().end()
                                    <= ParsedFile.spanOf(term.arg(0)).end());
        }

        /** The indicator that it is written as. */
        Term indicator() {
            return Terms.subterms(mention.clause().term()).stream()
                    .filter(term -> (term.is("/", 2) || term.is("//", 2))
                            && term.arg(1) instanceof Int
                            && FileText.touches(
                                    ParsedFile.spanOf(term.arg(0)),
                                    mention.name().start()))
                    .findFirst()
                    .orElseThrow();
        }

        /** The name of the directive that it stands in; empty in a clause. */
        String directive() {
            Term goal = ParsedFile.directive(mention.clause().term());
            return goal == null ? "" : Objects.requireNonNullElse(Terms.name(goal), "");
        }
    }

    private static final int MOST_DOUBTS = 5;

    final DefinedPredicate predicate;

    /** The file of its first clause or declaration. */
    final FileText home;

    /** The one at the caret. */
    final Use chosen;

    final List<Use> all = new ArrayList<>();
    final List<Use> inRunGoals = new ArrayList<>();

    /** The files of the programs, each once. */
    final Map<Path, FileText> files = new LinkedHashMap<>();

    private final @Nullable RunGoals goals;

    PredicateUses(Analysis analysis, FileText file, int offset) throws Refusal {
        Mention mention = file.unit().mentionAt(offset);
        mention = mention != null
                ? mention
                : file.mentionAround(offset, each -> isOwn(file.program().resolve(file.unit(), each)));
        if (mention == null) {
            throw new Refusal("Put the caret on the name of a predicate, in a clause without syntax errors.");
        }
        DefinedPredicate found = file.program().resolve(file.unit(), mention);
        if (found == null
                || !isOwn(found)
                || analysis.isInstalled(file.program().fileOf(found.first()).path())) {
            throw new Refusal(mention.label() + " is not defined in this project.");
        }
        predicate = found;
        chosen = new Use(file, mention);
        home = new FileText(file.program(), file.program().fileOf(found.first()));
        Set<Span> seen = new HashSet<>();
        for (Map.Entry<ProgramFiles, Span> shared :
                analysis.sharing(file.unit().path(), mention.name().start()).entrySet()) {
            collect(analysis.linked(shared.getKey()), shared.getValue(), seen);
        }
        goals = analysis.settings().text().contains("goals") ? new RunGoals(file.program(), analysis.settings()) : null;
        for (IndexedFile goal : goals == null ? List.<IndexedFile>of() : goals.units.values()) {
            goal.index().mentions.stream()
                    .filter(each -> file.program().means(goal, each, predicate))
                    .forEach(each -> inRunGoals.add(new Use(new FileText(file.program(), goal), each)));
        }
        requireReadable();
    }

    private static boolean isOwn(@Nullable DefinedPredicate predicate) {
        return predicate != null && predicate.declaration == null;
    }

    private void collect(LinkedProgram program, Span place, Set<Span> seen) {
        program.units.forEach((path, unit) -> files.putIfAbsent(path, new FileText(program, unit)));
        IndexedFile unit =
                Objects.requireNonNull(program.units.get(Path.of(place.source().name())));
        DefinedPredicate meant = program.resolve(unit, Objects.requireNonNull(unit.mentionAt(place.start())));
        program.forEachMention(Objects.requireNonNull(meant), (where, mention) -> {
            if (seen.add(mention.name())) {
                all.add(new Use(new FileText(program, where), mention));
            }
        });
    }

    private void requireReadable() throws Refusal {
        String name = Quoting.atom(predicate.indicator.name());
        for (FileText file : files.values()) {
            for (Span span : file.unit().file().skipped) {
                String text = span.text();
                for (Token token : Lexer.tokens(text, file.dialect())) {
                    if (text.substring(token.start(), token.end()).equals(name)) {
                        throw new Refusal("Mend the syntax error near "
                                + FileText.place(new Span(span.source(), span.start() + token.start(), span.end()))
                                + " first: that clause uses the name.");
                    }
                }
            }
        }
    }

    List<Use> heads() {
        return all.stream()
                .filter(use -> use.mention.role() == Mention.Role.HEAD)
                .toList();
    }

    /** Refuses a predicate that others than the project's own calls may use or add to. */
    void requireOwned() throws Refusal {
        String label = predicate.label();
        if (predicate.roles.contains(Mention.Role.MULTIFILE)
                || heads().stream().anyMatch(head -> head.mention.module() != null)) {
            throw new Refusal(label + " takes clauses from other files or modules.");
        }
        if (predicate.roles.contains(Mention.Role.CONSTRAINT)
                || predicate.first().definesFunction()) {
            throw new Refusal(label + " is no plain predicate, but a constraint or a function on dicts.");
        }
        if (Unused.isHook(predicate.indicator.name())) {
            throw new Refusal("The system calls " + label + " by its name.");
        }
        for (Use head : heads()) {
            head.file.requirePlain(head.mention.clause());
        }
    }

    /** Refuses unless all clauses stand in one file and one test unit, and are sure to be loaded. */
    void requireOnePlace() throws Refusal {
        long unit = home.testUnit(predicate.first().name().start());
        for (Use head : heads()) {
            Span name = head.mention.name();
            if (!name.source().equals(home.source()) || home.testUnit(name.start()) != unit) {
                throw new Refusal(predicate.label() + " is defined in more than one place: also at "
                        + FileText.place(name) + ".");
            }
            if (home.isConditional(name.start())) {
                throw new Refusal("The clause at " + FileText.place(name) + " is only loaded under a condition.");
            }
        }
        if (isTransparent()) {
            throw new Refusal(predicate.label() + " is transparent: its goals run in the module of its caller.");
        }
    }

    private boolean isTransparent() {
        return all.stream().anyMatch(use -> use.directive().equals("module_transparent"));
    }

    /** The terms with the predicate's name that are not seen to name it, but from which the program might make a goal. */
    List<Term> asData() {
        boolean builds = files.values().stream().anyMatch(file -> file.unit().index().buildsGoals);
        List<Term> found = new ArrayList<>();
        for (FileText file : files.values()) {
            Set<Integer> named = new HashSet<>();
            file.unit()
                    .index()
                    .mentions
                    .forEach(mention -> named.add(mention.name().start()));
            for (ReadResult.Clause clause : file.unit().file().clauses) {
                if (mayNameGoals(file, clause.term(), builds)) {
                    Terms.subterms(withoutTestName(clause.term())).stream()
                            .filter(term -> predicate.indicator.name().equals(Terms.name(term))
                                    && term.arity() <= predicate.indicator.arity()
                                    && !named.contains(ClauseText.nameOf(term).start()))
                            .forEach(found::add);
                }
            }
        }
        return found;
    }

    private static boolean mayNameGoals(FileText file, Term clause, boolean builds) {
        Term directive = ParsedFile.directive(clause);
        if (directive == null) {
            return builds || file.program().expansions().rewritesClause(file.unit(), clause);
        }
        return directive.is("table", 1)
                || directive.is("initialization", 1)
                || !Mention.DIRECTIVES.contains(String.valueOf(Terms.name(directive)));
    }

    private static Term withoutTestName(Term clause) {
        return clause.is(":-", 2)
                        && "test".equals(Terms.name(clause.arg(0)))
                        && clause.arg(0).arity() > 0
                ? new Compound(":-", clause.arg(0).arity() == 2 ? clause.arg(0).arg(1) : Atom.TRUE, clause.arg(1))
                : clause;
    }

    /** Names the places of {@link #asData}; empty if there is none. */
    List<String> doubts() {
        List<String> places = asData().stream()
                .map(term -> FileText.place(ParsedFile.spanOf(term)))
                .distinct()
                .toList();
        return places.isEmpty()
                ? List.of()
                : List.of(predicate.indicator.name() + " also stands as data at "
                        + String.join(", ", places.subList(0, Math.min(MOST_DOUBTS, places.size())))
                        + (places.size() > MOST_DOUBTS ? " and elsewhere" : "")
                        + ". If the program makes a goal of that, change it yourself.");
    }

    /** The edits of a revision to the files and the run goals. */
    List<Edit> edits(Revision revision) throws Refusal {
        List<Edit> edits =
                revision.finish(files.values().stream().map(FileText::unit).toList(), List.of());
        if (goals != null) {
            for (Map.Entry<String, IndexedFile> goal : goals.units.entrySet()) {
                String text = revision.text(goal.getValue().source());
                if (!text.equals(goal.getValue().source().text())) {
                    edits.add(goals.rewrite(goal.getKey(), text));
                }
            }
        }
        return edits;
    }
}
