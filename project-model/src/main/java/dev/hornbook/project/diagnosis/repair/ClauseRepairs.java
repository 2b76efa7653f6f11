package dev.hornbook.project.diagnosis.repair;

import static dev.hornbook.project.diagnosis.repair.ClauseParts.quote;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves, removes and adds whole clauses. A new clause is a base case, a plain step of a recursion, or a variation of a
 * clause that is there. It is never a fact for a table of facts, which would only repeat what a test says.
 */
final class ClauseRepairs {
    private static final int MOST_CLAUSES = 20;
    private static final int MOST_HEADS = 1500;

    private final SourcePredicate predicate;
    private final Vocabulary vocabulary;
    private final ClauseParts first;
    private final List<Repair> found = new ArrayList<>();

    private ClauseRepairs(SourcePredicate predicate, Vocabulary vocabulary) {
        this.predicate = predicate;
        this.vocabulary = vocabulary;
        first = vocabulary.partsOf(predicate.clauses.get(0));
    }

    /** Removing a clause, and swapping it with the next. */
    static List<Repair> rearranging(SourceClause clause) {
        Span span = clause.span();
        Span head = ParsedFile.spanOf(clause.head().term());
        String text = span.source().text();
        int end = text.startsWith("\n", span.end()) && span.column() == 1 ? span.end() + 1 : span.end();
        List<Repair> found = new ArrayList<>();
        List<SourceClause> all = clause.predicate().clauses;
        if (all.size() > 1) {
            found.add(Repair.within(
                    clause,
                    head,
                    3.2,
                    "This clause gives answers that are wrong",
                    "without it",
                    new Edit(new Span(span.source(), span.start(), end), "")));
        }
        for (int next = clause.position() + 1; next < Math.min(all.size(), clause.position() + 3); next++) {
            Span other = all.get(next).span();
            if (other.source().equals(span.source())) {
                found.add(new Repair(
                        clause,
                        head,
                        clause.position(),
                        next - clause.position() + 1,
                        List.of(new Edit(span, other.text()), new Edit(other, span.text())),
                        1.9,
                        "This clause seems to be tried too early",
                        "with it and the one on line " + other.line() + " swapped"));
            }
        }
        return found;
    }

    static List<Repair> additions(SourcePredicate predicate, Vocabulary vocabulary) {
        ClauseRepairs repairs = new ClauseRepairs(predicate, vocabulary);
        // One or two facts may be the base cases of a recursion that is missing.
        if (predicate.clauses.size() <= (isTable(predicate) ? 2 : MOST_CLAUSES)
                && repairs.first.head.arity() <= 6
                && !repairs.first.clause.read().term().is("=>", 2)
                && predicate.indicator().name().matches("[a-z]\\w*")) {
            if (!isTable(predicate)) {
                repairs.baseCases();
                predicate.clauses.forEach(repairs::variations);
            }
            repairs.steps();
            repairs.schemes();
            vocabulary.orphans(repairs.first.clause).forEach(repairs::delegations);
        }
        return repairs.found;
    }

    /** For a table of facts: the facts that the failing runs asked for in vain. They show a gap, and are no fix. */
    static List<Repair> gaps(SourcePredicate predicate, Vocabulary vocabulary) {
        ClauseRepairs repairs = new ClauseRepairs(predicate, vocabulary);
        if (isTable(predicate) && repairs.first.head.arity() > 0) {
            List<String> constants = List.copyOf(
                    vocabulary.constantsLike(Atom.NIL, repairs.first.clause).keySet());
            for (Term call : vocabulary.unmatched.getOrDefault(predicate, List.of()).stream()
                    .distinct()
                    .limit(MOST_CLAUSES)
                    .toList()) {
                List<List<String>> choices = IntStream.range(0, call.arity())
                        .mapToObj(call::arg)
                        .map(argument -> argument instanceof Var
                                ? Stream.concat(
                                                Stream.of("_"),
                                                constants.stream()
                                                        .limit(
                                                                Terms.variables(call)
                                                                                        .size()
                                                                                == 1
                                                                        ? 30
                                                                        : 0))
                                        .toList()
                                : List.of(Vocabulary.text(argument)))
                        .toList();
                combinations(
                        choices,
                        arguments -> repairs.add(
                                repairs.call(arguments) + ".",
                                1.7,
                                "No fact of " + predicate.label() + " matches "
                                        + Vocabulary.shownFor(call, repairs.first.clause),
                                0));
            }
        }
        return repairs.found.stream().map(Repair::asProbe).toList();
    }

    private static boolean isTable(SourcePredicate predicate) {
        return predicate.clauses.stream()
                .allMatch(clause -> clause.read().term().equals(clause.head().term())
                        && Terms.variables(clause.read().term()).isEmpty());
    }

    private void add(String clause, double cost, String doubt, int... positions) {
        for (int position : IntStream.of(positions).distinct().toArray()) {
            SourceClause neighbour = predicate.clauses.get(Math.min(position, predicate.clauses.size() - 1));
            Span span = neighbour.span();
            Edit edit = position < predicate.clauses.size()
                    ? Edit.insert(span.source(), span.start(), clause + "\n")
                    : Edit.insert(span.source(), endOfLine(span), "\n" + clause);
            found.add(new Repair(
                    neighbour,
                    ParsedFile.spanOf(neighbour.head().term()),
                    position,
                    0,
                    List.of(edit),
                    cost + (position == positions[0] ? 0 : 0.2),
                    doubt,
                    "with " + quote(clause) + " added"));
        }
    }

    /** After the comment that ends a clause's line, if there is one. */
    private static int endOfLine(Span clause) {
        String text = clause.source().text();
        int end = text.indexOf('\n', clause.end());
        return end >= 0 && text.substring(clause.end(), end).strip().startsWith("%") ? end : clause.end();
    }

    private String call(List<String> arguments) {
        return predicate.indicator().name() + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
    }

    private void baseCases() {
        List<Term> calls = vocabulary.unmatched.getOrDefault(predicate, List.of());
        String doubt = predicate.label()
                + (calls.isEmpty()
                        ? " seems to lack a clause"
                        : " has no clause for " + Vocabulary.shownFor(calls.get(0), first.clause));
        boolean recursive = predicate.clauses.stream().anyMatch(clause -> vocabulary.partsOf(clause).parts.stream()
                .anyMatch(part -> part.use() == ClauseParts.Use.GOAL
                        && predicate.indicator().name().equals(Terms.name(part.term()))));
        List<List<String>> choices = IntStream.range(0, first.head.arity())
                .mapToObj(i -> patterns(i, calls))
                .toList();
        combinations(choices, arguments -> {
            String head = call(arguments);
            long xs = count(head, "X");
            long ts = count(head, "T");
            // A fact that holds for everything would only silence the tests.
            if (xs == 1
                    || ts == 1
                    || (!first.grammar
                            && !arguments.isEmpty()
                            && arguments.stream().allMatch("_"::equals))
                    || (!recursive && xs == 0 && count(head, "_") == 0 && !head.contains("[]"))) {
                return;
            }
            double cost = (calls.isEmpty() ? 2.5 : 2)
                    + 0.25 * count(head, "_")
                    + 0.1
                            * arguments.stream()
                                    .filter(argument -> argument.contains("|") || argument.contains("[X"))
                                    .count();
            add(head + (first.grammar ? " --> []." : "."), cost, doubt, 0, predicate.clauses.size());
            if (!first.grammar && arguments.stream().noneMatch(argument -> argument.contains("|"))) {
                add(head + " :- !.", cost + 0.4, doubt, 0);
            }
        });
    }

    private static long count(String text, String variable) {
        return Stream.of(text.split("[^\\w]+", -1)).filter(variable::equals).count();
    }

    /** What may stand at one position of a base case, judged by what stands there in the other clauses and the calls. */
    private List<String> patterns(int position, List<Term> calls) {
        Set<String> patterns = new LinkedHashSet<>(List.of("X", "_"));
        List<Term> seen = Stream.concat(
                        predicate.clauses.stream().map(clause -> clause.head().term()), calls.stream())
                .filter(term -> position < term.arity())
                .map(term -> term.arg(position))
                .toList();
        boolean list = seen.stream().anyMatch(term -> term.is(Terms.CONS, 2) || term.isAtom("[]"));
        boolean unknown = seen.stream().allMatch(Var.class::isInstance);
        if (list || unknown) {
            patterns.addAll(List.of("[]", "[X]"));
        }
        if (list) {
            patterns.addAll(List.of("[X|_]", "[_]", "[X|T]", "[_|T]", "T"));
        } else {
            patterns.addAll(List.of("0", "1"));
            if (first.head.arity() <= 4) {
                patterns.add("T");
            }
        }
        Stream.concat(
                        seen.stream(),
                        vocabulary.unmatched.values().stream()
                                .flatMap(List::stream)
                                .flatMap(call -> Terms.subterms(call).stream().skip(1))
                                .filter(term -> unknown))
                .filter(term -> term instanceof Atom && !term.isAtom("[]") && !list)
                .map(Vocabulary::text)
                .distinct()
                .limit(2)
                .forEach(patterns::add);
        return List.copyOf(patterns);
    }

    static void combinations(List<List<String>> choices, Consumer<List<String>> action) {
        long total = choices.stream().mapToLong(List::size).reduce(1, (a, b) -> a * b);
        for (long n = 0; n < Math.min(total, 8L * MOST_HEADS); n++) {
            List<String> chosen = new ArrayList<>();
            long rest = n;
            for (List<String> choice : choices) {
                chosen.add(choice.get((int) (rest % choice.size())));
                rest /= choice.size();
            }
            action.accept(chosen);
        }
    }

    /** Rules that take one element off some lists, and pass the other arguments on. Each choice is "in the head/in the call". */
    private void steps() {
        if (first.grammar || first.head.arity() > 4) {
            return;
        }
        List<List<String>> choices = IntStream.range(0, first.head.arity())
                .mapToObj(i -> {
                    String own = String.valueOf("ABCD".charAt(i));
                    return Stream.of("V/V", "[H|V]/V", "[_|V]/V", "V/[H|V]", "s(V)/V")
                            .map(pair -> pair.replace("V", own))
                            .toList();
                })
                .toList();
        combinations(choices, pairs -> {
            String head = call(pairs.stream()
                    .map(pair -> pair.substring(0, pair.indexOf('/')))
                    .toList());
            String next = call(pairs.stream()
                    .map(pair -> pair.substring(pair.indexOf('/') + 1))
                    .toList());
            boolean peano = head.contains("s(") && pairs.stream().anyMatch(pair -> pair.startsWith("s("));
            if (head.equals(next)
                    || (peano && !vocabulary.functors(1, first.clause).contains("s"))
                    || (next.contains("[H") && !head.contains("[H"))) {
                return;
            }
            String doubt = predicate.label() + " seems to lack a rule that goes on with the rest";
            if (count(head + " " + next, "H") != 1) {
                add(head + " :- " + next + ".", 2.4, doubt, predicate.clauses.size());
            }
            for (int i = 0; i < pairs.size() && head.contains("[H"); i++) {
                for (String operator : pairs.get(i).length() == 3
                        ? List.of(" \\= ", " < ", " > ", " =< ", " >= ")
                        : List.<String>of()) {
                    add(
                            head + " :- H" + operator + pairs.get(i).charAt(0) + ", " + next + ".",
                            2.7,
                            doubt,
                            predicate.clauses.size());
                }
            }
        });
    }

    /** The usual recursions over a list that compute something, with a predicate that nothing calls so far or with arithmetic. */
    private void schemes() {
        List<String> rules = new ArrayList<>();
        for (String step : List.of("1", "H")) {
            String element = step.equals("H") ? "H" : "_";
            rules.add("P([" + element + "|T], N) :- P(T, M), N is M + " + step + ".");
            rules.add("P([" + element + "|T], A, N) :- B is A + " + step + ", P(T, B, N).");
        }
        for (Indicator orphan : vocabulary.orphans(first.clause)) {
            Stream.of(
                            "P([H|T]) :- Q(H), P(T).",
                            "P([H|T], [G|U]) :- Q(H, G), P(T, U).",
                            "P([H|T], R) :- P(T, S), Q(H, S, R).",
                            "P([H|T], A, R) :- Q(H, A, B), P(T, B, R).")
                    .filter(rule -> arityOf("Q", rule) == orphan.arity())
                    .forEach(rule -> rules.add(rule.replace("Q(", orphan.name() + "(")));
        }
        rules.stream()
                .filter(rule -> !first.grammar && arityOf("P", rule) == first.head.arity())
                .forEach(rule -> add(
                        rule.replaceAll("\\bP\\(", predicate.indicator().name() + "("),
                        2.5,
                        predicate.label() + " seems to lack a rule that goes on with the rest",
                        predicate.clauses.size()));
    }

    private static long arityOf(String name, String rule) {
        int start = rule.indexOf(name + "(");
        return 1
                + rule.substring(start, rule.indexOf(')', start))
                        .chars()
                        .filter(c -> c == ',')
                        .count();
    }

    /** Rules that only call a predicate which nothing calls so far. */
    private void delegations(Indicator orphan) {
        boolean nonterminal = vocabulary.isNonterminal(orphan, first.clause);
        int arity = orphan.arity() - (nonterminal ? 2 : 0);
        if (nonterminal != first.grammar || arity > first.head.arity() || first.head.arity() > 4) {
            return;
        }
        List<String> passed = List.of("A", "B", "C", "D").subList(0, arity);
        List<String> choices =
                Stream.concat(passed.stream(), Stream.of("_", "X")).toList();
        String goal = orphan.name() + (arity == 0 ? "" : "(" + String.join(", ", passed) + ")");
        combinations(Collections.nCopies(first.head.arity(), choices), arguments -> {
            if (passed.stream().allMatch(name -> Collections.frequency(arguments, name) == 1)
                    && Collections.frequency(arguments, "X") != 1) {
                add(
                        call(arguments) + (nonterminal ? " --> " : " :- ") + goal + ".",
                        2.2,
                        "Nothing calls " + Mention.label(orphan, nonterminal) + ", and " + predicate.label()
                                + " seems to lack a clause that does",
                        predicate.clauses.size(),
                        0);
            }
        });
    }

    /** A clause that is there, with one small change or two. */
    private void variations(SourceClause model) {
        ClauseParts parts = vocabulary.partsOf(model);
        List<Repair> small = TermRepairs.of(parts, vocabulary).stream()
                .filter(repair -> repair.cost() < 1.75)
                .toList();
        String doubt = predicate.label() + " seems to lack a clause like the one on line "
                + model.span().line();
        int after = model.position() + 1;
        if (Terms.variables(model.read().term()).isEmpty() && parts.body == null) {
            return;
        }
        small.forEach(repair -> add(repair.newText().strip(), 1.9 + repair.cost(), doubt, after));
        List<Repair> opposites = small.stream()
                .filter(repair ->
                        ClauseParts.COMPARISONS.contains(repair.place().text())
                                && ClauseParts.COMPARISONS.contains(
                                        repair.edits().get(0).replacement()))
                .toList();
        for (Repair opposite : opposites.subList(0, Math.min(opposites.size(), 10))) {
            for (Repair other : small) {
                if (other.edits().stream()
                        .allMatch(edit -> edit.span().end()
                                <= ParsedFile.spanOf(parts.head).end())) {
                    List<Edit> both = Stream.concat(opposite.edits().stream(), other.edits().stream())
                            .toList();
                    add(
                            new Repair(model, other.place(), model.position(), 1, both, 0, "", "")
                                    .newText()
                                    .strip(),
                            2.2 + other.cost(),
                            doubt,
                            after);
                }
            }
        }
    }
}
