package dev.hornbook.project.diagnosis.repair;

import static dev.hornbook.project.diagnosis.repair.ClauseParts.quote;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Adds a goal to a clause. A goal that is missing usually leaves variables that are used only once, so a new goal must
 * use those. Where there are none, it is likely to be a test.
 */
final class MissingGoals {
    /** Marks a goal that goes into a grammar rule without braces. */
    private static final String NONTERMINAL = "@";

    private static final int MOST_VARIABLES = 9;
    private static final int MOST_CALLS = 400;
    private static final int MOST_FAMILIAR = 40;
    private static final List<Indicator> USUAL = List.of(
            new Indicator("member", 2),
            new Indicator("append", 3),
            new Indicator("length", 2),
            new Indicator("reverse", 2),
            new Indicator("select", 3),
            new Indicator("sort", 2),
            new Indicator("msort", 2),
            new Indicator("sum_list", 2));

    private final ClauseParts clause;
    private final Vocabulary vocabulary;
    private final List<String> variables;
    private final List<String> lonely;
    /** Each goal with its cost. */
    private final Map<String, Double> goals = new LinkedHashMap<>();

    private MissingGoals(ClauseParts clause, Vocabulary vocabulary) {
        this.clause = clause;
        this.vocabulary = vocabulary;
        lonely = clause.singletons;
        variables = Stream.concat(lonely.stream(), clause.variables.stream())
                .distinct()
                .limit(MOST_VARIABLES)
                .toList();
    }

    static List<Repair> of(ClauseParts clause, Vocabulary vocabulary) {
        MissingGoals missing = new MissingGoals(clause, vocabulary);
        missing.borrowed();
        missing.familiar();
        missing.tests();
        missing.computations();
        missing.calls();
        missing.terminals();
        return missing.placed();
    }

    private void add(String goal, double cost, String... used) {
        long unused =
                lonely.stream().filter(name -> !List.of(used).contains(name)).count();
        if (unused == 0 || unused < lonely.size() || cost < 2.5) {
            goals.merge(goal, cost, Math::min);
        }
    }

    /** The goals of the other clauses of the predicate, and their opposites. */
    private void borrowed() {
        for (SourceClause sibling :
                clause.clause.predicate().clauses.stream().limit(MOST_VARIABLES).toList()) {
            ClauseParts other = vocabulary.partsOf(sibling);
            for (Term goal : sibling.equals(clause.clause) || other.grammar ? List.<Term>of() : other.goals()) {
                String[] used = Terms.variables(goal).stream()
                        .map(Var::name)
                        .filter(name -> !name.equals("_"))
                        .toArray(String[]::new);
                if (used.length > 0 && clause.variables.containsAll(List.of(used))) {
                    add(other.asGoal(goal).text(), 2.1, used);
                    add(
                            goal.is("\\+", 1)
                                    ? other.asGoal(goal.arg(0)).text()
                                    : "\\+ " + other.asGoal(goal).text(),
                            2.35,
                            used);
                }
            }
        }
    }

    /** The goals of the file's other rules that this clause has the variables for, since authors keep to their names. */
    private void familiar() {
        vocabulary.goalsInFile(clause.clause).stream()
                .filter(goal ->
                        (clause.grammar || !goal.nonterminal()) && clause.variables.containsAll(namesIn(goal.term())))
                .limit(MOST_FAMILIAR)
                .forEach(goal -> add(
                        (goal.nonterminal() ? NONTERMINAL : "")
                                + ParsedFile.spanOf(goal.term()).text(),
                        2.15,
                        namesIn(goal.term()).toArray(String[]::new)));
    }

    private static List<String> namesIn(Term goal) {
        return Terms.variables(goal).stream()
                .map(Var::name)
                .filter(name -> !name.equals("_"))
                .toList();
    }

    private void terminals() {
        if (clause.grammar) {
            variables.forEach(name -> add(NONTERMINAL + "[" + name + "]", 2.1, name));
            vocabulary
                    .constantsLike(Atom.NIL, clause.clause)
                    .keySet()
                    .forEach(word -> add(NONTERMINAL + "[" + word + "]", 2.2));
        }
    }

    private void tests() {
        for (int i = 0; i < variables.size(); i++) {
            String one = variables.get(i);
            for (String test : List.of(" > 0", " > 1", " >= 0", " < 0", " =< 0", " \\= []", " = []", " = 0", " = 1")) {
                add(one + test, 2.2, one);
            }
            Stream.of("number", "atom", "is_list", "\\+ is_list", "atomic", "integer")
                    .forEach(type -> add(type + "(" + one + ")", 2.45, one));
            for (String other : variables.subList(i + 1, variables.size())) {
                Stream.of(" \\= ", " < ", " > ", " =< ", " >= ", " = ")
                        .forEach(operator -> add(one + operator + other, 2.2, one, other));
                Stream.of(" \\== ", " @< ", " @> ").forEach(operator -> add(one + operator + other, 2.4, one, other));
                add("\\+ member(" + one + ", " + other + ")", 2.3, one, other);
                add("\\+ member(" + other + ", " + one + ")", 2.3, one, other);
            }
        }
    }

    private void computations() {
        for (String result : variables) {
            for (String one : variables) {
                if (one.equals(result)) {
                    continue;
                }
                Stream.of(" + 1", " - 1").forEach(step -> add(result + " is " + one + step, 2.1, result, one));
                Stream.of(" - 2", " * 2", " // 2", " // 10", " mod 10", " mod 2", " * " + one)
                        .forEach(step -> add(result + " is " + one + step, 2.6, result, one));
                add(result + " = [" + one + "]", 2.6, result, one);
                for (String other : lonely.isEmpty() ? List.<String>of() : variables) {
                    if (!other.equals(result) && !other.equals(one)) {
                        binary(result, one, other);
                    }
                }
            }
        }
    }

    private void binary(String result, String one, String other) {
        Stream.of(" - ", " / ", " // ", " mod ")
                .forEach(operator -> add(result + " is " + one + operator + other, 2.6, result, one, other));
        add(result + " = [" + one + "|" + other + "]", 2.6, result, one, other);
        if (one.compareTo(other) < 0) {
            Stream.of(one + " + " + other, one + " * " + other)
                    .forEach(sum -> add(result + " is " + sum, 2.5, result, one, other));
            Stream.of(
                            "max(" + one + ", " + other + ")",
                            "min(" + one + ", " + other + ")",
                            one + " + " + other + " + 1",
                            "max(" + one + ", " + other + ") + 1")
                    .forEach(sum -> add(result + " is " + sum, 2.8, result, one, other));
        }
    }

    private void calls() {
        Indicator own = clause.clause.predicate().indicator();
        Map<Indicator, Boolean> callees = new LinkedHashMap<>();
        for (Indicator near : vocabulary.predicatesNear(clause.clause)) {
            callees.put(near, clause.grammar && vocabulary.isNonterminal(near, clause.clause));
        }
        for (Rules.BodyGoal goal :
                lonely.isEmpty() ? List.<Rules.BodyGoal>of() : vocabulary.goalsInFile(clause.clause)) {
            Indicator called = goal.indicator();
            if (called != null
                    && called.name().matches("[a-z]\\w*")
                    && !called.name().equals("is")
                    && callees.size() < MOST_FAMILIAR) {
                callees.putIfAbsent(called, clause.grammar && goal.nonterminal());
            }
        }
        USUAL.forEach(usual -> callees.putIfAbsent(usual, false));
        for (Map.Entry<Indicator, Boolean> entry : callees.entrySet()) {
            Indicator callee = entry.getKey();
            boolean nonterminal = entry.getValue();
            int arity = callee.arity() - (nonterminal ? 2 : 0);
            if (arity > 2 && lonely.isEmpty() && !callee.equals(own)) {
                continue;
            }
            double cost = callee.equals(own) ? 2.5 : USUAL.contains(callee) ? 2.8 : 2.6;
            int[] room = {MOST_CALLS};
            tuples(new ArrayList<>(), arity, room, arguments -> {
                String call = callee.name() + (arity == 0 ? "" : "(" + String.join(", ", arguments) + ")");
                String[] used = arguments.stream()
                        .map(argument -> argument.replaceAll("[\\[\\]]", ""))
                        .toArray(String[]::new);
                double extra = arguments.stream().anyMatch(argument -> !variables.contains(argument)) ? 0.3 : 0;
                add((nonterminal ? NONTERMINAL : "") + call, cost + extra, used);
                if (lonely.isEmpty() && arity <= 2 && !nonterminal && !USUAL.contains(callee)) {
                    add("\\+ " + call, cost + extra + 0.2, used);
                }
            });
        }
    }

    /** Lists of distinct arguments that hold as many lonely variables as they can, and at most one that is no variable. */
    private void tuples(List<String> chosen, int arity, int[] room, Consumer<List<String>> action) {
        long held = lonely.stream()
                .filter(name -> chosen.contains(name) || chosen.contains("[" + name + "]"))
                .count();
        if (room[0] <= 0 || held + arity - chosen.size() < Math.min(lonely.size(), arity)) {
            return;
        }
        if (chosen.size() == arity) {
            room[0]--;
            action.accept(chosen);
            return;
        }
        List<String> choices = new ArrayList<>(variables);
        if (!lonely.isEmpty() && arity <= 3 && variables.containsAll(chosen)) {
            choices.addAll(List.of("[]", "0", "1", "_"));
            variables.forEach(name -> choices.add("[" + name + "]"));
        }
        for (String choice : choices) {
            if (!chosen.contains(choice)) {
                chosen.add(choice);
                tuples(chosen, arity, room, action);
                chosen.remove(chosen.size() - 1);
            }
        }
    }

    private List<Repair> placed() {
        List<Repair> found = new ArrayList<>();
        Span place = clause.clause.read().singletons().stream()
                .filter(Checks::isUnmarked)
                .map(ParsedFile::spanOf)
                .findFirst()
                .orElse(ParsedFile.spanOf(clause.head));
        String doubt = lonely.isEmpty()
                ? "This clause seems to lack a goal"
                : "Nothing links " + quote(place) + " to the rest of the clause, so a goal seems to be missing";
        List<Term> present = clause.goals();
        goals.forEach((goal, cost) -> {
            String text = goal.startsWith(NONTERMINAL) ? goal.substring(1) : clause.grammar ? "{" + goal + "}" : goal;
            int natural = naturalPlace(goal, present);
            for (int i = 0; i <= present.size(); i++) {
                if (i == natural || present.size() <= 4 || Math.abs(i - natural) == 1) {
                    found.add(Repair.within(
                            clause.clause,
                            place,
                            cost + (i == natural ? 0 : 0.35),
                            doubt,
                            "with " + quote(text) + " added",
                            clause.insertion(present, i, text)));
                }
            }
            // Each branch is a place more, so only a goal that links all lonely variables goes there.
            boolean links = List.of(goal.split("\\W+", -1)).containsAll(lonely)
                    && (!lonely.isEmpty() || cost < 2.2 || goal.contains(" = "));
            for (ClauseParts.Sequence inner :
                    links ? clause.sequences.stream().skip(1).toList() : List.<ClauseParts.Sequence>of()) {
                String own = inner.grammar() ? text : goal;
                for (int i = 0; i <= inner.goals().size() && (inner.grammar() || !goal.startsWith(NONTERMINAL)); i++) {
                    boolean near = inner.goals().stream()
                            .anyMatch(each -> namesIn(each).stream().anyMatch(lonely::contains));
                    found.add(Repair.within(
                            clause.clause,
                            place,
                            cost + (near ? 0.1 : 0.5),
                            doubt,
                            "with " + quote(own) + " added",
                            clause.insertion(inner.goals(), i, own)));
                }
            }
        });
        return found;
    }

    /**
     * Before the first goal that uses a lonely variable which the new goal may compute; else as early as all its
     * variables have appeared.
     */
    private int naturalPlace(String goal, List<Term> present) {
        Set<String> used = new HashSet<>(List.of(goal.split("\\W+", -1)));
        Set<String> seen = Terms.variables(clause.head).stream().map(Var::name).collect(Collectors.toSet());
        int place = 0;
        for (int i = 0; i < present.size(); i++) {
            for (Var variable : Terms.variables(present.get(i))) {
                if (seen.add(variable.name()) && used.contains(variable.name())) {
                    if (goal.startsWith(variable.name() + " is ")) {
                        return i;
                    }
                    place = i + 1;
                }
            }
        }
        return place;
    }
}
