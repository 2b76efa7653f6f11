package dev.hornbook.project.diagnosis.repair;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.checks.Undefined;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names and constants that a program and its failing tests use, which are what a repair may put in. */
public final class Vocabulary {
    private static final int MOST = 40;
    private static final int MOST_ORPHANS = 4;
    private static final WriteOptions WRITING =
            WriteOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI)).withQuoted(true);
    /** Predicates and functions that are mistaken for each other. */
    private static final List<List<String>> KIN = Stream.of(
                    "< =< > >= =:= =\\= = \\= == \\==",
                    "= is == =:= \\= \\== =\\=",
                    "@< @=< @> @>= < >",
                    "#= #\\= #< #> #=< #>=",
                    "+ - * / // mod",
                    "/ // mod rem div",
                    "** ^ *",
                    "min max",
                    "floor ceiling round truncate",
                    "abs -",
                    "sqrt abs",
                    "member memberchk",
                    "nth0 nth1",
                    "sort msort reverse",
                    "max_list min_list sum_list length last",
                    "max_member min_member",
                    "asserta assertz",
                    "retract retractall",
                    "findall bagof setof",
                    "include exclude maplist",
                    "var nonvar",
                    "atom atomic number integer is_list compound var",
                    "select delete subtract union intersection append",
                    "write writeq print writeln",
                    "atom_chars atom_codes atom_string number_codes atom_number",
                    "fail true",
                    "in ins",
                    "/\\ \\/ xor",
                    "<< >>",
                    "string_chars string_codes",
                    "string_lower string_upper",
                    "upcase_atom downcase_atom",
                    "sort list_to_set",
                    "succ_or_zero succ")
            .map(group -> List.of(group.split(" ", -1)))
            .toList();

    final Subject subject;
    /** Calls that matched no clause in the failing runs. */
    final Map<SourcePredicate, List<Term>> unmatched;

    final List<Discrepancy> mismatches;

    private final Set<SourcePredicate> orphans;
    private final Map<SourceClause, List<Indicator>> near = new HashMap<>();
    private final Map<Term, Integer> atoms = new HashMap<>();
    private final List<Term> inTests = new ArrayList<>();
    private final Map<Path, List<Term>> inFiles = new HashMap<>();
    private final Map<Path, List<Rules.BodyGoal>> goals = new HashMap<>();
    private final Map<SourceClause, ClauseParts> parts = new HashMap<>();

    public Vocabulary(
            Subject subject,
            List<Term> failingTests,
            Map<SourcePredicate, List<Term>> unmatched,
            List<Discrepancy> mismatches) {
        this.subject = subject;
        this.mismatches = mismatches;
        orphans = subject.uncalled();
        this.unmatched = unmatched;
        failingTests.forEach(test -> inTests.addAll(Terms.subterms(test)));
    }

    ClauseParts partsOf(SourceClause clause) {
        return parts.computeIfAbsent(clause, key -> new ClauseParts(clause, subject));
    }

    static List<String> kinOf(String name) {
        return KIN.stream()
                .filter(group -> group.contains(name))
                .flatMap(List::stream)
                .filter(other -> !other.equals(name))
                .distinct()
                .toList();
    }

    /** The texts of the constants that are like one, the likeliest first, and each with the cost of putting it there. */
    Map<String, Double> constantsLike(Term constant, SourceClause clause) {
        Map<String, Double> found = new LinkedHashMap<>();
        BiConsumer<Stream<Term>, Double> add = (terms, cost) -> terms.filter(term -> isAlike(term, constant))
                .map(Vocabulary::text)
                .distinct()
                .limit(MOST)
                .forEach(text -> found.putIfAbsent(
                        text, Undefined.isNear(text(constant), text) && text.length() > 3 ? cost - 0.5 : cost));
        add.accept(
                unmatched.getOrDefault(clause.predicate(), List.of()).stream()
                        .flatMap(call -> Terms.subterms(call).stream().skip(1)),
                1.4);
        add.accept(clause.predicate().clauses.stream().limit(4 * MOST).flatMap(other -> data(other).stream()), 1.4);
        add.accept(inTests.stream(), 1.6);
        add.accept(inFile(clause).stream(), 1.6);
        return found;
    }

    /** Whether a name stands only once in the program, and in no test. */
    boolean isRare(Term constant) {
        if (atoms.isEmpty()) {
            subject.program.units.values().stream()
                    .flatMap(file -> file.file().clauses.stream())
                    .flatMap(clause -> Terms.subterms(clause.term()).stream())
                    .filter(Atom.class::isInstance)
                    .forEach(atom -> atoms.merge(atom, 1, Integer::sum));
        }
        return atoms.getOrDefault(constant, 0) == 1;
    }

    private static boolean isAlike(Term term, Term constant) {
        return !term.equals(constant)
                && !term.isAtom("[]")
                && !term.isAtom("!")
                && (constant.isNumber() ? term.isNumber() : term.getClass() == constant.getClass());
    }

    static String text(Term constant) {
        return TermWriter.write(constant, WRITING);
    }

    /** A piece of the program, as a reason quotes it. */
    public static String code(Span span) {
        return ClauseParts.quote(span);
    }

    /** A call in few characters, with a line for each variable. */
    public static String shown(Term call) {
        return shown(call, WRITING);
    }

    private static String shown(Term call, WriteOptions options) {
        Map<Var, String> names =
                Terms.variables(call).stream().collect(Collectors.toMap(variable -> variable, variable -> "_"));
        return TermWriter.write(
                call, options.withVariableNames(names).withMaxDepth(8).withSpacing(true));
    }

    /** The same with the operators of a clause's file. Of a call of a grammar rule, the input is told apart. */
    public static String shownFor(Term call, SourceClause clause) {
        WriteOptions options =
                WriteOptions.of(Dialect.SWI, clause.file().file().operators).withQuoted(true);
        int arity = call.arity() - 2;
        if (!clause.head().grammar() || arity < 0) {
            return "`" + shown(call, options) + "`";
        }
        String name = ((Compound) call).name();
        Term written = arity == 0
                ? new Atom(name)
                : new Compound(name, ((Compound) call).args().subList(0, arity));
        return "`" + shown(written, options) + "`"
                + (call.arg(arity) instanceof Var ? "" : " on the input `" + shown(call.arg(arity), options) + "`");
    }

    /** The predicates of a clause's file that nothing calls. What is missing is likely to have called one. */
    List<Indicator> orphans(SourceClause clause) {
        return orphans.stream()
                .filter(each -> !each.equals(clause.predicate())
                        && each.clauses
                                .get(0)
                                .file()
                                .path()
                                .equals(clause.file().path())
                        && each.indicator().name().matches("[a-z]\\w*"))
                .sorted(Comparator.comparingInt(each -> distance(each.clauses.get(0), clause)))
                .limit(MOST_ORPHANS)
                .map(SourcePredicate::indicator)
                .toList();
    }

    /** Whether the clause's file states constraints over integers. */
    boolean constrains(SourceClause clause) {
        return clause.span().source().text().contains("library(clpfd)");
    }

    /** The names of the structures with so many arguments that the file and the failing tests use. */
    List<String> functors(int arity, SourceClause clause) {
        return Stream.concat(inFile(clause).stream(), inTests.stream().filter(term -> !isPredicate(term, clause)))
                .filter(term -> term instanceof Compound && term.arity() == arity && !term.is(Terms.CONS, 2))
                .map(term -> String.valueOf(Terms.name(term)))
                .filter(name -> name.matches("[a-z]\\w*"))
                .distinct()
                .limit(MOST / 4)
                .toList();
    }

    private boolean isPredicate(Term term, SourceClause clause) {
        Indicator indicator = Indicator.of(term);
        return indicator != null && exists(indicator, clause);
    }

    boolean exists(Indicator predicate, SourceClause from) {
        return subject.program.resolve(from.file().module(), predicate) != null;
    }

    boolean isNonterminal(Indicator predicate, SourceClause from) {
        DefinedPredicate definition = subject.program.resolve(from.file().module(), predicate);
        return definition != null && definition.isGrammar();
    }

    /** The goals and terminals that the rules of a clause's file have, each once and the commonest first. */
    List<Rules.BodyGoal> goalsInFile(SourceClause clause) {
        return goals.computeIfAbsent(clause.file().path(), path -> {
            Map<String, List<Rules.BodyGoal>> byText = new LinkedHashMap<>();
            subject.clauses.stream()
                    .filter(other -> other.file().path().equals(path))
                    .limit(25 * MOST)
                    .flatMap(other -> partsOf(other).sequences.stream())
                    .flatMap(sequence ->
                            sequence.goals().stream().map(goal -> new Rules.BodyGoal(goal, sequence.grammar())))
                    .filter(goal -> !Set.of(",", ";", "->", "*->", "|", "{}", "!", "true", "[]")
                            .contains(String.valueOf(Terms.name(goal.term()))))
                    .forEach(goal -> byText.computeIfAbsent(
                                    ParsedFile.spanOf(goal.term()).text(), key -> new ArrayList<>())
                            .add(goal));
            return byText.values().stream()
                    .sorted(Comparator.comparingInt(same -> -same.size()))
                    .map(same -> same.get(0))
                    .toList();
        });
    }

    /** The predicates that a clause might call: its own, then those nearest to it in its file. */
    List<Indicator> predicatesNear(SourceClause clause) {
        return near.computeIfAbsent(clause, key -> subject.predicates.stream()
                .sorted(Comparator.comparingInt(predicate ->
                        predicate.equals(clause.predicate()) ? -1 : distance(predicate.clauses.get(0), clause)))
                .map(SourcePredicate::indicator)
                .filter(predicate -> predicate.name().matches("[a-z]\\w*") && exists(predicate, clause))
                .limit(MOST / 2)
                .toList());
    }

    private static int distance(SourceClause one, SourceClause other) {
        return one.file().path().equals(other.file().path())
                ? Math.abs(one.span().start() - other.span().start())
                : Integer.MAX_VALUE;
    }

    private List<Term> inFile(SourceClause clause) {
        return inFiles.computeIfAbsent(clause.file().path(), path -> subject.clauses.stream()
                .filter(other -> other.file().path().equals(path))
                .limit(25 * MOST)
                .flatMap(other -> data(other).stream())
                .toList());
    }

    private List<Term> data(SourceClause clause) {
        return partsOf(clause).parts.stream()
                .filter(part -> part.use() == ClauseParts.Use.DATA || part.use() == ClauseParts.Use.NUMBER)
                .map(ClauseParts.Part::term)
                .toList();
    }
}
