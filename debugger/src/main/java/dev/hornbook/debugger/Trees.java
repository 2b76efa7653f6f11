package dev.hornbook.debugger;

import dev.hornbook.debugger.why.Cuts;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds trees from the history. Each port knows the last one that backtracking has not undone; those are the edges. */
final class Trees {
    private static final int LABEL_DEPTH = 8;
    private static final int BINDING_SEARCH = 40;

    private final History history;
    private final VariableNames names;
    private final List<Tree.Node> nodes = new ArrayList<>();

    private Trees(Tracer tracer) {
        history = tracer.history;
        names = new VariableNames(tracer);
        nodes.add(new Tree.Node(-1, Tree.Kind.GOAL, "?-", "", null, "", history.start()));
    }

    static Tree proof(Tracer tracer, long answer) {
        History history = tracer.history;
        Deque<Moment> branch = new ArrayDeque<>();
        for (long time = answer; history.holds(time); time = history.at(time).previous()) {
            branch.push(history.at(time));
        }
        Trees trees = new Trees(tracer);
        Map<Long, Integer> nodeOf = new HashMap<>();
        for (Moment moment : branch) {
            Activation goal = moment.top();
            Integer own = nodeOf.get(goal.called());
            if (moment.port() == Port.CALL && trees.nodes.size() < Tree.MAX_NODES) {
                Activation caller = goal.caller();
                nodeOf.put(goal.called(), trees.nodes.size());
                trees.add(
                        caller == null ? 0 : nodeOf.getOrDefault(caller.called(), 0),
                        Tree.Kind.GOAL,
                        trees.names.goal(goal.at(history.at(answer)), Views.DEPTH),
                        "",
                        moment);
            } else if (moment.port() == Port.EXIT && own != null) {
                // After a collection the answer's bindings cannot be read through the call, only through the exit.
                Tree.Node node = trees.nodes.get(own);
                String label = trees.names.goal(goal.at(history.at(answer)), Views.DEPTH);
                trees.nodes.set(
                        own,
                        new Tree.Node(node.parent(), node.kind(), label, "", node.span(), node.place(), node.time()));
            } else if (moment.port() == Port.UNIFY && own != null) {
                Tree.Node node = trees.nodes.get(own);
                trees.nodes.set(
                        own,
                        new Tree.Node(
                                node.parent(),
                                node.kind(),
                                node.label(),
                                "",
                                moment.site().span,
                                moment.site().place(),
                                node.time()));
            }
        }
        return trees.finish();
    }

    static Tree search(Tracer tracer, List<Long> answers) {
        History history = tracer.history;
        Trees trees = new Trees(tracer);
        Set<Long> answered = new HashSet<>(answers);
        long start = history.start();
        int[] nodeAt = new int[(int) (history.end() - start)];
        BitSet inner = new BitSet();
        BitSet pruned = new BitSet();
        for (long time = start; time < history.end() && trees.nodes.size() < Tree.MAX_NODES; time++) {
            Moment moment = history.at(time);
            int node = moment.previous() < start ? 0 : nodeAt[(int) (moment.previous() - start)];
            long called = moment.top().called();
            if (moment.port() == Port.CALL) {
                inner.set(node);
                node = trees.add(
                        node,
                        Tree.Kind.GOAL,
                        trees.names.goal(moment.top(), LABEL_DEPTH),
                        trees.bindings(node, moment),
                        moment);
                if (moment.site().isCut()) {
                    trees.prune(moment, nodeAt, pruned);
                }
            } else if (moment.port() == Port.FAIL && called >= start && !inner.get(nodeAt[(int) (called - start)])) {
                int failed = nodeAt[(int) (called - start)];
                Tree.Node old = trees.nodes.get(failed);
                trees.nodes.set(
                        failed,
                        new Tree.Node(
                                old.parent(),
                                Tree.Kind.FAILURE,
                                old.label(),
                                old.edge(),
                                old.span(),
                                old.place(),
                                old.time()));
            }
            nodeAt[(int) (time - start)] = node;
            if (answered.contains(time)) {
                inner.set(node);
                trees.add(node, Tree.Kind.SUCCESS, trees.answer(moment), trees.bindings(node, moment), moment);
            }
        }
        return trees.finish();
    }

    /** Marks the calls since the clause was entered that still had clauses to try. */
    private void prune(Moment cut, int[] nodeAt, BitSet pruned) {
        for (long called : Cuts.discarded(history, cut)) {
            int node = nodeAt[(int) (called - history.start())];
            if (!pruned.get(node)) {
                pruned.set(node);
                add(node, Tree.Kind.CUT, "cut", "", cut);
            }
        }
    }

    /** The query's variables at an answer. */
    private String answer(Moment moment) {
        Activation query = moment.top();
        for (Activation caller = query.caller(); caller != null; caller = caller.caller()) {
            query = caller;
        }
        List<String> bindings = new ArrayList<>();
        for (Map.Entry<String, Value> variable : query.variables().entrySet()) {
            if (!variable.getKey().startsWith("_") && !variable.getValue().isUnbound()) {
                bindings.add(variable.getKey() + " = " + names.text(query, variable.getValue(), LABEL_DEPTH));
            }
        }
        return bindings.isEmpty() ? "true" : String.join(", ", bindings);
    }

    /** What the variables of a node's goal have become. */
    private String bindings(int node, Moment later) {
        if (node == 0) {
            return "";
        }
        Activation goal = history.at(nodes.get(node).time()).top();
        Set<String> found = new LinkedHashSet<>();
        Deque<Value> pending = new ArrayDeque<>(List.of(goal.goal()));
        for (int steps = 0; steps < BINDING_SEARCH && !pending.isEmpty(); steps++) {
            Value part = pending.remove();
            if (part.isUnbound() && !part.at(later).isUnbound()) {
                found.add(names.text(goal, part, 1) + " = " + names.text(later.top(), part.at(later), LABEL_DEPTH));
            }
            for (int i = 0; i < Math.min(part.arity(), BINDING_SEARCH); i++) {
                pending.add(part.arg(i));
            }
        }
        return String.join(", ", found);
    }

    private int add(int parent, Tree.Kind kind, String label, String edge, Moment moment) {
        nodes.add(new Tree.Node(
                parent, kind, label, edge, moment.site().span, moment.site().place(), moment.time()));
        return nodes.size() - 1;
    }

    private Tree finish() {
        return new Tree(nodes, history.start() == 0 && nodes.size() < Tree.MAX_NODES);
    }
}
