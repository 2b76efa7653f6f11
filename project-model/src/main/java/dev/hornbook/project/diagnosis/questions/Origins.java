package dev.hornbook.project.diagnosis.questions;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.diagnosis.questions.CallRecord.Exit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a part of an answer was made, by following it through the proof.
 *
 * <p>A <em>path</em> is a list of argument positions, from 0, that leads from a goal to one of its parts. If the text of
 * the head has more than a variable at that path, the part was made there. If it has a variable, the part either came in
 * through another occurrence in the head, and the search goes on in the caller, or a goal of the body bound it.
 */
public final class Origins {
    private static final int MOST_STEPS = 100_000;

    /** A term in the text of an answer's clause, and a path within it. Only goals before {@code limit} can have bound it. */
    private record Place(Exit exit, Term text, List<Integer> path, int limit) {}

    private final Map<Exit, Exit> callers = new HashMap<>();
    private @Nullable Span found;

    /** @param root the answer whose proof holds all that will be asked about */
    public Origins(Exit root) {
        Deque<Exit> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Exit exit = pending.pop();
            exit.parts.forEach(part -> callers.put(part, exit));
            pending.addAll(exit.parts);
        }
    }

    /** Null if the part was given in the goal that was run. */
    public @Nullable Span of(Exit exit, List<Integer> path) {
        found = null;
        Place place = isBound(exit.call.goal, path) ? inCaller(exit, path) : inHead(exit, path);
        for (int step = 0; place != null && step < MOST_STEPS; step++) {
            place = follow(place);
        }
        return found;
    }

    private static @Nullable Place inHead(Exit exit, List<Integer> path) {
        if (exit.clause == null) {
            return exit.parts.size() == 1
                            && Objects.equals(Indicator.of(exit.parts.get(0).goal), Indicator.of(exit.goal))
                    ? inHead(exit.parts.get(0), path)
                    : null;
        }
        return new Place(exit, exit.clause.head().term(), path, Integer.MAX_VALUE);
    }

    private @Nullable Place inCaller(Exit exit, List<Integer> path) {
        Exit caller = callers.get(exit);
        List<Term> goals = caller == null ? List.of() : goals(caller);
        for (int i = 0; caller != null && i < goals.size(); i++) {
            if (exit.equals(answers(caller, goals).get(i))) {
                return new Place(caller, goals.get(i), path, i);
            }
        }
        return null;
    }

    private @Nullable Place follow(Place place) {
        Term text = place.text;
        int depth = 0;
        while (depth < place.path.size() && place.path.get(depth) < text.arity()) {
            text = text.arg(place.path.get(depth++));
        }
        found = text.span();
        return text instanceof Var variable
                ? binding(place.exit, variable, place.path.subList(depth, place.path.size()), place.limit)
                : null;
    }

    private @Nullable Place binding(Exit exit, Var variable, List<Integer> rest, int limit) {
        for (List<Integer> path :
                paths(Objects.requireNonNull(exit.clause).head().term(), variable, rest)) {
            if (isBound(exit.call.goal, path)) {
                return inCaller(exit, path);
            }
        }
        List<Term> goals = goals(exit);
        Map<Integer, Exit> answers = answers(exit, goals);
        for (int i = 0; i < Math.min(limit, goals.size()); i++) {
            Term goal = goals.get(i);
            Exit answer = answers.get(i);
            for (List<Integer> path : paths(goal, variable, rest)) {
                if (answer != null && isBound(answer.goal, path)) {
                    return inHead(answer, path);
                } else if (answer == null
                        && goal.is("=", 2)
                        && goal.arg(path.get(0)).equals(variable)) {
                    return new Place(exit, goal.arg(1 - path.get(0)), rest, limit == i + 1 ? i : limit);
                } else if (answer == null && (!goal.is("is", 2) || path.get(0) == 0) && !isTest(goal)) {
                    found = goal.span();
                    return null;
                }
            }
        }
        return null;
    }

    private static boolean isTest(Term goal) {
        return goal.arity() < 2
                || (goal.arity() == 2
                        && !goal.is("is", 2)
                        && !goal.is("=..", 2)
                        && !Character.isLetter(String.valueOf(Terms.name(goal)).charAt(0)));
    }

    /** The goals of an answer's clause in the order of the text, with those of all branches. */
    private static List<Term> goals(Exit exit) {
        Term rule = exit.clause == null ? Atom.TRUE : exit.clause.read().term();
        List<Term> goals = new ArrayList<>();
        Deque<Term> pending =
                new ArrayDeque<>(rule.is(":-", 2) || rule.is("-->", 2) ? List.of(rule.arg(1)) : List.of());
        while (!pending.isEmpty()) {
            Term goal = pending.pop();
            if (goal.is(",", 2) || goal.is(";", 2) || goal.is("->", 2) || goal.is("{}", 1)) {
                for (int i = goal.arity() - 1; i >= 0; i--) {
                    pending.push(goal.arg(i));
                }
            } else {
                goals.add(goal);
            }
        }
        return goals;
    }

    /** Pairs the parts of a proof with the goals that gave them, by name and order. */
    private static Map<Integer, Exit> answers(Exit exit, List<Term> goals) {
        Map<Integer, Exit> answers = new HashMap<>();
        int next = 0;
        for (Exit part : exit.parts) {
            for (int i = next; i < goals.size(); i++) {
                if (Objects.equals(Terms.name(goals.get(i)), Terms.name(part.goal))) {
                    answers.put(i, part);
                    next = i + 1;
                    break;
                }
            }
        }
        return answers;
    }

    /** The path to each occurrence of a variable, followed by another path. */
    private static List<List<Integer>> paths(Term term, Var variable, List<Integer> rest) {
        List<List<Integer>> paths = new ArrayList<>();
        if (term.equals(variable)) {
            paths.add(rest);
        }
        for (int i = 0; i < term.arity(); i++) {
            for (List<Integer> inner : Terms.variables(term.arg(i)).contains(variable)
                    ? paths(term.arg(i), variable, rest)
                    : List.<List<Integer>>of()) {
                paths.add(Stream.concat(Stream.of(i), inner.stream()).toList());
            }
        }
        return paths;
    }

    private static boolean isBound(Term goal, List<Integer> path) {
        Term part = goal;
        for (int position : path) {
            if (position >= part.arity()) {
                return false;
            }
            part = part.arg(position);
        }
        return !(part instanceof Var);
    }
}
