package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.inference.Rules.BodyGoal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how many answers a predicate gives when its inputs have values.
 *
 * <p>An <em>input</em> is an argument that the predicate needs, or the first one whose patterns tell its clauses apart.
 * There may be several answers if two clauses without a cut overlap on the inputs and have no opposite tests, or if a goal
 * after the last cut may have several. There may be none if the clauses leave a case out, or a goal may fail. A recursive
 * call is taken to give one answer.
 */
public final class Determinacy {
    /** The words of a mode line. */
    public record Count(boolean mayFail, boolean mayRepeat) {
        public String word() {
            return mayRepeat ? (mayFail ? "nondet" : "multi") : mayFail ? "semidet" : "det";
        }

        Count then(Count next) {
            return new Count(mayFail || next.mayFail, mayRepeat || next.mayRepeat);
        }
    }

    private static final Count ONE = new Count(false, false);
    private static final Count ANY = new Count(true, true);
    private static final int MOST_COMPARED = 40;
    private static final int DEEPEST = 60;
    /** These can enumerate, but are nearly always called to compute their last argument. */
    private static final Set<String> FUNCTIONS =
            Set.of("length/2", "reverse/2", "atom_concat/3", "is/2", "maplist/3", "foldl/4");
    /** For each comparison, which of less, equal and greater it allows, as bits. */
    private static final Map<String, Integer> TESTS = Map.ofEntries(
            Map.entry("<", 1),
            Map.entry("=<", 3),
            Map.entry(">", 4),
            Map.entry(">=", 6),
            Map.entry("=:=", 2),
            Map.entry("=\\=", 5),
            Map.entry("==", 2),
            Map.entry("\\==", 5),
            Map.entry("\\=", 5),
            Map.entry("@<", 1),
            Map.entry("@=<", 3),
            Map.entry("@>", 4),
            Map.entry("@>=", 6));

    private final LinkedProgram program;
    private final Map<DefinedPredicate, Count> known = new HashMap<>();
    private final Set<DefinedPredicate> open = new HashSet<>();

    private Determinacy(LinkedProgram program) {
        this.program = program;
    }

    public static Determinacy of(LinkedProgram program) {
        return program.derived(Determinacy.class, Determinacy.class, () -> new Determinacy(program));
    }

    public synchronized Count of(@Nullable DefinedPredicate predicate) {
        if (predicate != null && predicate.declaration != null) {
            String word =
                    FUNCTIONS.contains(predicate.indicator.toString()) ? "det" : predicate.declaration.determinism();
            return new Count(
                    !word.equals("det") && !word.equals("multi"), word.equals("nondet") || word.equals("multi"));
        }
        if (predicate == null || !Rules.isClosed(predicate, program) || open.size() > DEEPEST) {
            return ANY;
        }
        if (!known.containsKey(predicate) && open.add(predicate)) {
            known.put(predicate, infer(predicate));
            open.remove(predicate);
        }
        return known.getOrDefault(predicate, ONE);
    }

    /** The positions of the arguments that are taken to have values. A table of facts has none. */
    public List<Integer> inputs(DefinedPredicate predicate) {
        List<Mention> heads = predicate.heads();
        List<Integer> inputs = new ArrayList<>();
        boolean switches = heads.stream().allMatch(head -> Rules.goals(head).isEmpty());
        for (int i = 0; i < heads.get(0).term().arity(); i++) {
            int position = i;
            Arguments.Use use = Arguments.of(program).of(predicate, i);
            boolean tellsApart = !switches
                    && !use.produced()
                    && !heads.get(0).grammar()
                    && heads.stream()
                                    .map(head -> head.term().arg(position))
                                    .filter(pattern -> !(pattern instanceof Var))
                                    .map(Determinacy::shape)
                                    .distinct()
                                    .count()
                            > 1;
            switches |= tellsApart;
            if (use.needed() || tellsApart) {
                inputs.add(i);
            }
        }
        return inputs;
    }

    private static Object shape(Term pattern) {
        return Objects.requireNonNullElse(Indicator.of(pattern), pattern);
    }

    private Count infer(DefinedPredicate predicate) {
        List<Mention> heads = predicate.heads();
        if (heads.size() > MOST_COMPARED) {
            return ANY;
        }
        List<Integer> inputs = inputs(predicate);
        Count count = new Count(!isExhaustive(heads, inputs), false);
        for (int i = 0; i < heads.size(); i++) {
            Mention head = heads.get(i);
            List<BodyGoal> goals = Rules.goals(head);
            int cut = goals.lastIndexOf(new BodyGoal(new Atom("!"), false));
            String module = program.fileOf(head).module();
            for (BodyGoal goal : goals.subList(cut + 1, goals.size())) {
                count = count.then(of(goal, module));
            }
            count = count.then(new Count(
                    false,
                    cut < 0
                            && heads.subList(i + 1, heads.size()).stream()
                                    .anyMatch(later -> overlap(head, later, inputs))));
        }
        return count;
    }

    private Count of(BodyGoal goal, String module) {
        Term term = goal.term();
        if (term.is(",", 2) || term.is(";", 2) || term.is("->", 2)) {
            Function<Term, Count> part = inner -> of(new BodyGoal(inner, goal.nonterminal()), module);
            if (term.is(";", 2) && term.arg(0).is("->", 2)) {
                return part.apply(term.arg(0).arg(1)).then(part.apply(term.arg(1)));
            }
            return (term.is("->", 2) ? new Count(true, false) : part.apply(term.arg(0)))
                    .then(part.apply(term.arg(1)))
                    .then(new Count(false, term.is(";", 2)));
        }
        if (term.is("{}", 1) && goal.nonterminal()) {
            return of(new BodyGoal(term.arg(0), false), module);
        }
        if (term.is("=", 2) || (term.is("append", 3) && term.arg(2) instanceof Var && !isSplit(term))) {
            return ONE;
        }
        Indicator called = goal.indicator();
        return called == null || term.is("\\+", 1)
                ? new Count(!term.isAtom("[]"), term instanceof Var)
                : of(program.resolve(module, called));
    }

    /** Whether a call of append/3 takes a list apart, which shows in a part that is not wanted. */
    private static boolean isSplit(Term call) {
        return Terms.variables(call).stream()
                .anyMatch(variable -> variable.name().startsWith("_"));
    }

    private static boolean isExhaustive(List<Mention> heads, List<Integer> inputs) {
        if (heads.stream()
                .allMatch(head -> Rules.goals(head).isEmpty()
                        && Terms.variables(head.term()).isEmpty()
                        && head.term().arity() > 0)) {
            return false;
        }
        List<Integer> judged = inputs.isEmpty()
                ? IntStream.range(0, heads.get(0).term().arity()).boxed().toList()
                : inputs;
        return judged.stream().allMatch(position -> {
            List<Term> patterns =
                    heads.stream().map(head -> head.term().arg(position)).toList();
            return patterns.stream().anyMatch(Var.class::isInstance)
                    || (patterns.stream().anyMatch(pattern -> pattern.isAtom("[]"))
                            && patterns.stream()
                                    .anyMatch(pattern -> pattern.is(Terms.CONS, 2)
                                            && pattern.arg(0) instanceof Var
                                            && pattern.arg(1) instanceof Var));
        });
    }

    private static boolean overlap(Mention one, Mention other, List<Integer> inputs) {
        Map<Term, Term> partners = new HashMap<>();
        for (int position : inputs) {
            if (!Rules.mayUnify(one.term().arg(position), other.term().arg(position))) {
                return false;
            }
        }
        pair(one.term(), other.term(), partners);
        Map<Term, Term> reverse = new HashMap<>();
        pair(other.term(), one.term(), reverse);
        return !excludes(one, other, partners) && !excludes(other, one, reverse);
    }

    /** Notes what stands in the second term where the first has each of its variables. */
    private static void pair(Term one, Term other, Map<Term, Term> partners) {
        if (one instanceof Var) {
            partners.putIfAbsent(one, other);
        }
        for (int i = 0;
                one instanceof Compound compound && other.is(compound.name(), compound.arity()) && i < one.arity();
                i++) {
            pair(one.arg(i), other.arg(i), partners);
        }
    }

    /** Whether a test of the first clause fails for the second's head, or is the opposite of one of its tests. */
    private static boolean excludes(Mention one, Mention other, Map<Term, Term> partners) {
        for (BodyGoal goal : Rules.goals(one)) {
            int allowed = goal.term().arity() == 2 ? TESTS.getOrDefault(Terms.name(goal.term()), 0) : 0;
            if (allowed == 0) {
                continue;
            }
            Term left = partners.getOrDefault(goal.term().arg(0), goal.term().arg(0));
            Term right = partners.getOrDefault(goal.term().arg(1), goal.term().arg(1));
            int holds = left instanceof Int a && right instanceof Int b
                    ? 1 << (Long.signum(a.longValue() - b.longValue()) + 1)
                    : left.equals(right) ? 2 : 7;
            for (BodyGoal test : Rules.goals(other)) {
                boolean same = test.term().arity() == 2
                        && test.term().arg(0).equals(left)
                        && test.term().arg(1).equals(right);
                holds &= same ? TESTS.getOrDefault(Terms.name(test.term()), 7) : 7;
            }
            if ((allowed & holds) == 0) {
                return true;
            }
        }
        return false;
    }
}
