package dev.hornbook.engine.tabling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Settles the conditional answers of tables that have just been completed. An answer is <em>conditional</em> if each of
 * its proofs skipped a negation whose table was not complete, or used another conditional answer. Each such proof left
 * a <em>rule</em>: the answer holds if all those literals do.
 *
 * <p>Two steps alternate until neither changes anything. Propagation makes an answer true when a rule of it has no
 * literal left, and false when it has no rule left. Then the answers that only a loop of positive literals supports are
 * found, and made false. What remains conditional is undefined in the well-founded model.
 */
final class WellFounded {
    private static final class Rule {
        final Literal head;
        final Set<Literal> body;
        boolean refuted;
        int unsupported;

        Rule(Literal head, List<Literal> body) {
            this.head = head;
            this.body = new LinkedHashSet<>(body);
        }
    }

    private final Map<Literal, List<Rule>> byHead = new LinkedHashMap<>();
    private final Map<Literal, List<Rule>> byBody = new LinkedHashMap<>();
    private final Map<Literal, Integer> liveRules = new HashMap<>();

    /** The literals whose value may have become known. */
    private final Deque<Literal> pending = new ArrayDeque<>();

    private WellFounded() {}

    static void settle(List<Table> component) {
        WellFounded model = new WellFounded();
        for (Table table : component) {
            table.conditions.forEach(
                    (row, bodies) -> bodies.forEach(body -> model.add(new Rule(new Literal(table, row), body))));
        }
        model.pending.addAll(model.byBody.keySet());
        do {
            model.propagate();
        } while (model.dropUnfounded());
        model.byHead.forEach(
                (head, rules) -> head.table().conditions.computeIfPresent(head.row(), (row, old) -> rules.stream()
                        .filter(rule -> !rule.refuted)
                        .map(rule -> List.copyOf(rule.body))
                        .distinct()
                        .toList()));
    }

    private void add(Rule rule) {
        byHead.computeIfAbsent(rule.head, head -> new ArrayList<>()).add(rule);
        liveRules.merge(rule.head, 1, Integer::sum);
        rule.body.forEach(literal ->
                byBody.computeIfAbsent(literal, each -> new ArrayList<>()).add(rule));
    }

    private void propagate() {
        while (!pending.isEmpty()) {
            Literal literal = pending.pop();
            Table table = literal.table();
            boolean negative = literal.row() == Literal.NEGATION;
            boolean holds = negative
                    ? table.hasNoAnswer()
                    : !table.isRefuted(literal.row()) && !table.isConditional(literal.row());
            boolean fails = negative ? table.hasCertainAnswer() : table.isRefuted(literal.row());
            for (Rule rule : holds || fails
                    ? Objects.requireNonNullElse(byBody.remove(literal), List.<Rule>of())
                    : List.<Rule>of()) {
                if (rule.refuted) {
                    continue;
                }
                rule.refuted = fails;
                rule.body.remove(literal);
                if (fails ? liveRules.merge(rule.head, -1, Integer::sum) == 0 : rule.body.isEmpty()) {
                    decide(rule.head, holds);
                }
            }
        }
    }

    private void decide(Literal answer, boolean holds) {
        if (answer.table().conditions.remove(answer.row()) != null) {
            if (!holds) {
                answer.table().refute(answer.row());
            }
            pending.add(answer);
            pending.add(new Literal(answer.table(), Literal.NEGATION));
        }
    }

    /** Finds the answers that could hold if every open negation did, and refutes the others. */
    private boolean dropUnfounded() {
        byHead.keySet().removeIf(answer -> !answer.table().isConditional(answer.row()));
        Set<Literal> possible = new HashSet<>();
        Deque<Literal> found = new ArrayDeque<>();
        byHead.forEach((head, rules) -> {
            for (Rule rule : rules) {
                rule.unsupported =
                        (int) rule.body.stream().filter(byHead::containsKey).count();
                if (!rule.refuted && rule.unsupported == 0 && possible.add(head)) {
                    found.add(head);
                }
            }
        });
        while (!found.isEmpty()) {
            for (Rule rule : byBody.getOrDefault(found.pop(), List.of())) {
                if (!rule.refuted
                        && byHead.containsKey(rule.head)
                        && --rule.unsupported == 0
                        && possible.add(rule.head)) {
                    found.add(rule.head);
                }
            }
        }
        byHead.keySet().stream().filter(answer -> !possible.contains(answer)).forEach(answer -> decide(answer, false));
        return !pending.isEmpty();
    }
}
