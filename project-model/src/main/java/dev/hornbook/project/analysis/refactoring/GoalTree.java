package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The places in a clause where goals stand that run in the clause's own module, with the clause's own variables. */
final class GoalTree {
    /**
     * Goals that are joined by commas.
     *
     * @param grammar whether they are terminals and nonterminals
     * @param leftOfChoice whether they stand before a semicolon, where a lone {@code ->} would make an if-then-else
     * @param grouping whether bagof/3 or the like tells solutions apart by their variables
     */
    record Sequence(List<Term> goals, boolean grammar, boolean leftOfChoice, boolean grouping) {}

    /** Outer ones come before those within them. */
    final List<Sequence> sequences = new ArrayList<>();

    private final FileText file;
    private final ClauseText text;

    GoalTree(FileText file, ClauseText text) {
        this.file = file;
        this.text = text;
        Term clause = text.clause.term();
        Term body = bodyOf(clause) == null ? ParsedFile.directive(clause) : bodyOf(clause);
        if (body != null) {
            add(body, clause.is("-->", 2), false, false);
        }
        for (int i = 0; i < sequences.size(); i++) {
            Sequence sequence = sequences.get(i);
            sequence.goals.forEach(goal -> open(goal, sequence));
        }
    }

    /** Null for a fact or a directive. */
    static @Nullable Term bodyOf(Term clause) {
        return clause.is(":-", 2) || clause.is("-->", 2) || clause.is("=>", 2) ? clause.arg(1) : null;
    }

    static boolean isCondition(Term goal) {
        return goal.is("->", 2) || goal.is("*->", 2);
    }

    static boolean isChoice(Term goal) {
        return goal.is(";", 2) || goal.is("|", 2);
    }

    /** A cut in a goal that reaches the clause around it; null if there is none. */
    static @Nullable Term cutIn(Term goal) {
        Deque<Term> pending = new ArrayDeque<>(List.of(goal));
        while (!pending.isEmpty()) {
            Term next = pending.pop();
            if (next.isAtom("!") || next.isAtom("$")) {
                return next;
            }
            if (next.is(",", 2) || isChoice(next) || next.is("{}", 1)) {
                pending.addAll(((Compound) next).args());
            } else if (isCondition(next) || next.is(":", 2)) {
                pending.add(next.arg(1));
            }
        }
        return null;
    }

    private void add(Term conjunction, boolean grammar, boolean leftOfChoice, boolean grouping) {
        List<Term> goals = new ArrayList<>();
        Term rest = conjunction;
        while (rest.is(",", 2) && !ClauseText.isCanonical(rest) && (goals.isEmpty() || !text.isGrouped(rest))) {
            goals.add(rest.arg(0));
            rest = rest.arg(1);
        }
        goals.add(rest);
        if (leftOfChoice && isCondition(conjunction)) {
            open(conjunction, new Sequence(goals, grammar, true, grouping));
        } else {
            sequences.add(new Sequence(goals, grammar, leftOfChoice && goals.size() == 1, grouping));
        }
    }

    private void open(Term goal, Sequence around) {
        if (goal.is(",", 2) && !ClauseText.isCanonical(goal)) {
            add(goal, around.grammar, false, around.grouping);
        } else if (goal.is(",", 2) || isChoice(goal) || isCondition(goal) || goal.is("\\+", 1)) {
            for (int i = 0; i < goal.arity(); i++) {
                add(goal.arg(i), around.grammar, i == 0 && isChoice(goal), around.grouping);
            }
        } else if (around.grammar && goal.is("{}", 1)) {
            add(goal.arg(0), false, around.leftOfChoice, around.grouping);
        } else if (!around.grammar && goal instanceof Compound call) {
            openArguments(call, around.grouping);
        }
    }

    /** The program's own meta-predicates are left closed, since they may look at a goal or run it twice. */
    private void openArguments(Compound call, boolean grouping) {
        DefinedPredicate callee = file.resolve(new Indicator(call.name(), call.arity()));
        List<String> modes =
                callee == null || callee.declaration == null ? List.of() : callee.declaration.metaArguments();
        for (int i = 0; i < modes.size(); i++) {
            String mode = modes.get(i);
            Term goal = call.arg(i);
            while (mode.equals("^") && goal.is("^", 2)) {
                goal = goal.arg(1);
            }
            if (mode.equals("0") || mode.equals("^") || mode.equals("//")) {
                add(goal, mode.equals("//"), false, grouping || mode.equals("^") || call.is("foreach", 2));
            }
        }
    }
}
