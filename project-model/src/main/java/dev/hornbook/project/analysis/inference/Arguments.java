package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.inference.Rules.BodyGoal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Infers what each argument of a predicate is for.
 *
 * <p>In each clause an argument is a pattern, which gives its sort, or a variable, which is followed through the goals
 * that the body joins with commas. The first of those that holds the variable decides whether it is needed or produced,
 * and all of them narrow its sorts. A predicate's result is the least that holds for all its clauses. Calls are
 * followed only so deep, and what lies deeper is taken to allow anything. So no result depends on the order of the
 * questions, nor on a clause that is further away.
 */
public final class Arguments {
    /**
     * What is known of one argument.
     *
     * @param sorts those that a call can succeed with
     * @param needed whether a call without a value for it must end in an error, sooner or later, or fail
     * @param produced whether some clause computes it
     */
    public record Use(Set<Sort> sorts, boolean needed, boolean produced) {}

    /** Through how many predicates an argument is followed. */
    public static final int DEEPEST = 8;

    private static final Set<Sort> ANY = Collections.unmodifiableSet(EnumSet.allOf(Sort.class));
    private static final Use UNKNOWN = new Use(ANY, false, false);
    /** An expression may be a constant such as {@code pi}, or a sum. */
    public static final Set<Sort> EVALUABLE = Set.of(Sort.NUMBER, Sort.ATOM, Sort.STRUCTURE, Sort.TEXT);

    private static final Set<Sort> LISTS = Set.of(Sort.LIST, Sort.TEXT);
    private static final Set<String> COMPARISONS = Set.of("<", ">", "=<", ">=", "=:=", "=\\=");

    /** For each argument: l a list, n a number, and ? anything; a capital if it is needed, and r a number that results. */
    private static final Map<String, String> BUILT_IN =
            table("length ln, append lll, member ?l, memberchk ?l, reverse ll, nth0 nl?, nth1 nl?, last l?,"
                    + " msort Ll, sort Ll, keysort Ll, sum_list Lr, sumlist Lr, max_list lr, min_list lr, numlist NNl, select ?ll, permutation ll, between N?n,"
                    + " succ nn, atom_length Xr, upcase_atom X?, findall ??l, include ?ll, exclude ?ll, maplist ?l, maplist ?ll, foldl ?l??, subtract lll,"
                    + " union lll, intersection lll, list_to_set Ll, call X, assert X, asserta X, assertz X, arg nX?");

    private final LinkedProgram program;

    /** For each argument of a predicate, its use as seen from each depth. */
    private final Map<DefinedPredicate, Use[]> known = new HashMap<>();

    private int depth;

    private Arguments(LinkedProgram program) {
        this.program = program;
    }

    public static Arguments of(LinkedProgram program) {
        return program.derived(Arguments.class, Arguments.class, () -> new Arguments(program));
    }

    private static Map<String, String> table(String text) {
        return Stream.of(text.split(", ", -1))
                .map(entry -> entry.split(" ", -1))
                .collect(Collectors.toMap(entry -> entry[0] + "/" + entry[1].length(), entry -> entry[1]));
    }

    public synchronized Use of(@Nullable DefinedPredicate predicate, int position) {
        if (predicate == null) {
            return UNKNOWN;
        }
        if (predicate.declaration != null) {
            return known.computeIfAbsent(predicate, key -> IntStream.range(0, key.indicator.arity())
                    .mapToObj(i -> builtIn(key.indicator, i))
                    .toArray(Use[]::new))[position];
        }
        if (depth == DEEPEST
                || position >= predicate.sites.get(0).term().arity()
                || !Rules.isClosed(predicate, program)) {
            return UNKNOWN;
        }
        Use[] uses = known.computeIfAbsent(predicate, key -> new Use[key.indicator.arity() * DEEPEST]);
        int slot = position * DEEPEST + depth;
        if (uses[slot] == null) {
            depth++;
            uses[slot] = infer(predicate, predicate.sites, position);
            depth--;
        }
        return uses[slot];
    }

    private static Use builtIn(Indicator predicate, int position) {
        if (predicate.arity() == 2
                && (COMPARISONS.contains(predicate.name()) || predicate.name().equals("is"))) {
            return position == 0 && predicate.name().equals("is")
                    ? new Use(Set.of(Sort.NUMBER), false, true)
                    : new Use(EVALUABLE, true, false);
        }
        String letters = BUILT_IN.get(predicate.toString());
        char letter = letters == null ? '?' : letters.charAt(position);
        Set<Sort> sorts =
                switch (Character.toLowerCase(letter)) {
                    case 'l' -> LISTS;
                    case 'n', 'r' -> Set.of(Sort.NUMBER);
                    default -> ANY;
                };
        return new Use(
                sorts,
                Character.isUpperCase(letter),
                letter == 'r' || (position == 2 && predicate.name().equals("findall")));
    }

    private Use infer(DefinedPredicate predicate, List<Mention> heads, int position) {
        Set<Sort> sorts = EnumSet.noneOf(Sort.class);
        boolean someNeed = false;
        boolean allNeed = true;
        boolean produced = false;
        for (Mention head : heads) {
            Term pattern = head.term().arg(position);
            if (pattern instanceof Var variable) {
                Use use = follow(variable, head, predicate, position);
                sorts.addAll(use.sorts);
                someNeed |= use.needed;
                allNeed &= use.needed;
                produced |= use.produced;
            } else {
                Sort sort = Objects.requireNonNull(Sort.of(pattern));
                sorts.addAll(
                        sort == Sort.LIST || sort == Sort.TEXT
                                ? LISTS
                                : Rules.isComputed(pattern) ? ANY : Set.of(sort));
                // A base case for one number does not make a predicate a generator.
                allNeed &= pattern.isNumber() && !Rules.hasCut(head);
            }
        }
        return new Use(sorts.isEmpty() ? ANY : sorts, someNeed && allNeed, produced);
    }

    private Use follow(Var variable, Mention head, DefinedPredicate own, int position) {
        Set<Sort> sorts = EnumSet.allOf(Sort.class);
        boolean seen = Rules.occurrences(variable, head.term()) > 1;
        boolean needed = false;
        boolean produced = false;
        String module = program.fileOf(head).module();
        for (BodyGoal goal : Rules.goals(head)) {
            Indicator called = goal.indicator();
            if (Rules.occurrences(variable, goal.term()) == 0) {
                continue;
            }
            DefinedPredicate callee = called == null ? null : program.resolve(module, called);
            for (int i = 0; callee != null && i < goal.term().arity(); i++) {
                Term argument = goal.term().arg(i);
                boolean matters = !callee.equals(own) && (callee.declaration != null || argument.equals(variable));
                Use use = matters ? of(callee, i) : UNKNOWN;
                if (argument.equals(variable)
                        || (callee.declaration != null
                                && use.sorts.equals(EVALUABLE)
                                && isOperand(variable, argument))) {
                    sorts.retainAll(
                            callee.equals(own) && i == position && sorts.size() == ANY.size() ? Set.of() : use.sorts);
                    needed |= !seen && use.needed;
                    produced |= !seen && use.produced;
                }
            }
            seen = true;
        }
        return new Use(sorts, needed, produced);
    }

    /** Whether a variable is evaluated as a part of an expression. In brackets it would stand for a character. */
    private static boolean isOperand(Var variable, Term expression) {
        List<Term> parts = Terms.subterms(expression);
        return parts.contains(variable)
                && parts.stream().noneMatch(part -> part.is(Terms.CONS, 2) || Rules.isComputed(part));
    }
}
