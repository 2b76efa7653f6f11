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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds a goal to a clause. A goal that is missing usually leaves variables that are used only once, so a new goal must
 * use those. Where there are none, it is likely to be a test.
 */
final class MissingGoals {
    /** Marks a goal that goes into a grammar rule without braces. */
    private static final String NONTERMINAL = "@";

    private static final int MOST_VARIABLES = 9;
    private static final int MOST_ARGUMENTS = 6;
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

    /** Tried only where they link all variables that are used once. */
    private static final List<Indicator> LINKING = Stream.of(
                    """
            string_chars/2 string_codes/2 atom_chars/2 atom_codes/2 atom_string/2 number_codes/2 atom_number/2 char_code/2
            string_lower/2 string_upper/2 downcase_atom/2 upcase_atom/2 string_length/2 atom_length/2 last/2 max_list/2
            min_list/2 list_to_set/2 flatten/2 append/2 clumped/2 keysort/2 permutation/2 succ/2 atomic_list_concat/2
            pairs_keys/2 pairs_values/2 memberchk/2 string_concat/3 atom_concat/3 nth0/3 nth1/3 between/3 numlist/3
            subtract/3 delete/3 pairs_keys_values/3 atomic_list_concat/3 compare/3 plus/3 get_assoc/3"""
                            .split("\\s+", -1))
            .map(text -> new Indicator(text.substring(0, text.length() - 2), text.charAt(text.length() - 1) - '0'))
            .toList();

    private static final Pattern RELATION = Pattern.compile(" (is|<|>|=<|>=|\\\\=) (?!\\[)");
    private static final Pattern NO_WORD = Pattern.compile("\\W+");

    private final ClauseParts clause;
    private final Vocabulary vocabulary;
    private final List<String> variables;
    /** The variables, and the few other terms that an argument may be. */
    private final List<String> terms;

    private final List<String> lonely;
    private final boolean constrains;
    /** Each goal with its cost. */
    private final Map<String, Double> goals = new LinkedHashMap<>();

    private MissingGoals(ClauseParts clause, Vocabulary vocabulary) {
        this.clause = clause;
        this.vocabulary = vocabulary;
        lonely = clause.singletons;
        constrains = vocabulary.constrains(clause.clause);
        variables = Stream.concat(lonely.stream(), clause.variables.stream())
                .distinct()
                .limit(MOST_VARIABLES)
                .toList();
        terms = Stream.of(
                        variables.stream(),
                        Stream.of("[]", "0", "1", "_"),
                        variables.stream().map(name -> "[" + name + "]"))
                .flatMap(stream -> stream)
                .toList();
    }

    static List<Repair> of(ClauseParts clause, Vocabulary vocabulary) {
        MissingGoals missing = new MissingGoals(clause, vocabulary);
        missing.borrowed();
        missing.familiar();
        missing.tests();
        missing.computations();
        missing.recursions();
        vocabulary.orphans(clause.clause).forEach(missing::adoptions);
        missing.calls();
        missing.links();
        missing.terminals();
        return missing.placed();
    }

    private void add(String goal, double cost, String... used) {
        long unused =
                lonely.stream().filter(name -> !List.of(used).contains(name)).count();
        if (unused == 0 || unused < lonely.size() || cost < 2.5) {
            goals.merge(goal, cost, Math::min);
            if (constrains && RELATION.matcher(goal).find()) {
                goals.merge(
                        RELATION.matcher(goal)
                                .replaceFirst(found -> " #"
                                        + Matcher.quoteReplacement(
                                                found.group(1).replace("is", "=")) + " "),
                        cost - 0.05,
                        Math::min);
            }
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
            if (constrains) {
                Stream.of("label", "all_different").forEach(name -> add(name + "(" + one + ")", 2.1, one));
            }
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
            List<String> operands =
                    lonely.stream().filter(name -> !name.equals(result)).toList();
            for (String operator : operands.size() > 2 ? List.of(" + ", " * ") : List.<String>of()) {
                add(result + " is " + String.join(operator, operands), 2.5, lonely.toArray(String[]::new));
            }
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

    /** Calls of the clause's own predicate that keep each argument of the head, take a part of it, or put a lonely variable there. */
    private void recursions() {
        List<List<String>> choices = IntStream.range(0, clause.head.arity())
                .mapToObj(clause.head::arg)
                .map(argument -> Stream.concat(namesIn(argument).stream(), lonely.stream())
                        .distinct()
                        .toList())
                .toList();
        String name = clause.clause.predicate().indicator().name();
        if (!lonely.isEmpty() && name.matches("[a-z]\\w*")) {
            ClauseRepairs.combinations(choices, arguments -> {
                if (arguments.containsAll(lonely) && Set.copyOf(arguments).size() == arguments.size()) {
                    long moved = IntStream.range(0, arguments.size())
                            .filter(i -> !namesIn(clause.head.arg(i)).contains(arguments.get(i)))
                            .count();
                    addCall(clause.grammar ? NONTERMINAL : "", name, arguments, 2 + 0.1 * moved);
                }
            });
        }
    }

    /** Calls of a predicate that nothing calls so far: plain ones, and those through the common meta-predicates. */
    private void adoptions(Indicator orphan) {
        boolean nonterminal = vocabulary.isNonterminal(orphan, clause.clause);
        int arity = orphan.arity() - (nonterminal ? 2 : 0);
        String name = orphan.name();
        if (nonterminal && !clause.grammar) {
            tuples(
                    new ArrayList<>(),
                    arity + 1,
                    new int[] {MOST_CALLS},
                    true,
                    arguments -> add(
                            "phrase(" + call(name, arguments.subList(0, arity)) + ", " + arguments.get(arity) + ")",
                            2.1,
                            usedIn(arguments)));
            return;
        }
        tuples(new ArrayList<>(), arity, new int[] {4 * MOST_CALLS}, true, arguments -> {
            addCall(nonterminal ? NONTERMINAL : "", name, arguments, 2);
            if (lonely.size() < arity && !nonterminal && variables.containsAll(arguments)) {
                add("\\+ " + call(name, arguments), 2.1, usedIn(arguments));
            }
        });
        // The name of a meta-predicate, how many arguments it adds to a closure, and how many more it has.
        for (String form : nonterminal
                ? List.<String>of()
                : List.of("maplist11", "maplist22", "maplist33", "include12", "exclude12", "foldl33")) {
            int fixed = arity - (form.charAt(form.length() - 2) - '0');
            int all = fixed + form.charAt(form.length() - 1) - '0';
            if (fixed >= 0 && fixed <= 2) {
                tuples(
                        new ArrayList<>(),
                        all,
                        new int[] {MOST_CALLS / 2},
                        form.startsWith("foldl"),
                        arguments -> add(
                                form.substring(0, form.length() - 2) + "(" + call(name, arguments.subList(0, fixed))
                                        + ", " + String.join(", ", arguments.subList(fixed, all)) + ")",
                                2.25,
                                usedIn(arguments)));
            }
        }
    }

    private void links() {
        for (Indicator callee : LINKING) {
            if (lonely.size() <= callee.arity() && lonely.size() >= callee.arity() - 1) {
                tuples(
                        new ArrayList<>(),
                        callee.arity(),
                        new int[] {MOST_CALLS},
                        false,
                        arguments ->
                                addCall("", callee.name(), arguments, lonely.size() == callee.arity() ? 2.6 : 2.9));
            }
        }
    }

    private void addCall(String mark, String name, List<String> arguments, double cost) {
        add(mark + call(name, arguments), cost + (variables.containsAll(arguments) ? 0 : 0.3), usedIn(arguments));
    }

    private static String call(String name, List<String> arguments) {
        return name + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
    }

    private static String[] usedIn(List<String> arguments) {
        return arguments.stream()
                .map(argument -> argument.startsWith("[") ? argument.substring(1, argument.length() - 1) : argument)
                .toArray(String[]::new);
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
            tuples(new ArrayList<>(), arity, room, arity <= 3, arguments -> {
                addCall(nonterminal ? NONTERMINAL : "", callee.name(), arguments, cost);
                if (lonely.isEmpty() && arity <= 2 && !nonterminal && !USUAL.contains(callee)) {
                    add("\\+ " + call(callee.name(), arguments), cost + 0.2, usedIn(arguments));
                }
            });
        }
    }

    /** Lists of distinct arguments that hold as many lonely variables as they can. If {@code wide}, one may be no variable. */
    private void tuples(List<String> chosen, int arity, int[] room, boolean wide, Consumer<List<String>> action) {
        int held = 0;
        for (String name : lonely) {
            held += chosen.contains(name) ? 1 : 0;
        }
        boolean plain = variables.containsAll(chosen);
        for (int i = 0; i < lonely.size() && !plain; i++) {
            held += !chosen.contains(lonely.get(i)) && chosen.contains("[" + lonely.get(i) + "]") ? 1 : 0;
        }
        if (room[0] <= 0 || arity > MOST_ARGUMENTS || held + arity - chosen.size() < Math.min(lonely.size(), arity)) {
            return;
        }
        if (chosen.size() == arity) {
            room[0]--;
            action.accept(chosen);
            return;
        }
        for (String choice : !lonely.isEmpty() && wide && plain ? terms : variables) {
            if (!chosen.contains(choice)) {
                chosen.add(choice);
                tuples(chosen, arity, room, wide, action);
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
        List<List<String>> names = Stream.concat(Stream.of(clause.head), present.stream())
                .map(MissingGoals::namesIn)
                .toList();
        goals.forEach((goal, cost) -> {
            List<String> words = List.of(NO_WORD.split(goal, -1));
            String text = goal.startsWith(NONTERMINAL) ? goal.substring(1) : clause.grammar ? "{" + goal + "}" : goal;
            int natural = naturalPlace(goal, words, names);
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
            boolean links = words.containsAll(lonely) && (!lonely.isEmpty() || cost < 2.2 || goal.contains(" = "));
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
    private int naturalPlace(String goal, List<String> words, List<List<String>> headAndGoals) {
        List<Integer> linked = IntStream.range(1, headAndGoals.size())
                .filter(i ->
                        headAndGoals.get(i).stream().anyMatch(name -> lonely.contains(name) && words.contains(name)))
                .boxed()
                .toList();
        if (linked.size() > 1 && headAndGoals.get(0).stream().noneMatch(lonely::contains)) {
            return linked.get(linked.size() - 1) - 1;
        }
        Set<String> seen = new HashSet<>(headAndGoals.get(0));
        int place = 0;
        for (int i = 1; i < headAndGoals.size(); i++) {
            for (String name : headAndGoals.get(i)) {
                if (words.contains(name) && seen.add(name)) {
                    if (goal.startsWith(name + " is ")) {
                        return i - 1;
                    }
                    place = i;
                }
            }
        }
        return place;
    }
}
