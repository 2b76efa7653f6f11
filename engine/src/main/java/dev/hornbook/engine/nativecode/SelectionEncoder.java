package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Native code for a {@link Selection}. It jumps to the first candidate, and notes in each {@link ClauseStart} what can follow. */
final class SelectionEncoder {
    private final Emitter out;
    private final ClauseStart[] clauses;
    private final Mark backtrack;

    private final IdentityHashMap<Selection, Mark> marks = new IdentityHashMap<>();
    private final List<Selection> nodes = new ArrayList<>();

    SelectionEncoder(Emitter out, Selection root, ClauseStart[] clauses, Mark backtrack) {
        this.out = out;
        this.clauses = clauses;
        this.backtrack = backtrack;

        collect(root);
    }

    void encode() {
        out.jump(mark(nodes.get(0)));
        for (Selection node : nodes) {
            if (node instanceof Selection.Switch choice) {
                out.at(mark(node));
                branch(choice);
            }
        }
        for (Selection node : nodes) {
            if (node instanceof Selection.Leaf leaf && mark(leaf) == marks.get(leaf)) {
                out.at(mark(leaf));
                leaf(leaf);
            }
        }
    }

    private void collect(Selection node) {
        if (marks.putIfAbsent(node, new Mark()) != null) {
            return;
        }
        nodes.add(node);
        if (node instanceof Selection.Switch choice) {
            for (Selection each : choice.cases()) {
                collect(each);
            }
            collect(choice.otherwise());
            collect(choice.unbound());
        } else if (node instanceof Selection.Leaf leaf) {
            for (long rest = leaf.clauses(); rest != 0; rest &= rest - 1) {
                long later = rest & (rest - 1);
                ClauseStart start = clauses[Long.numberOfTrailingZeros(rest)];
                start.followers |= leaf.guards().length > 0 ? later : Long.lowestOneBit(later);
                start.canBeLast |= later == 0 || leaf.guards().length > 0;
            }
        }
    }

    private void branch(Selection.Switch choice) {
        Mark unbound = mark(choice.unbound());
        Mark otherwise = mark(choice.otherwise());
        NavigableMap<Long, Mark> functors = new TreeMap<>();
        NavigableMap<Long, Mark> constants = new TreeMap<>();
        Register word = operand(choice.place(), RDX, unbound);
        out.expectBound(word, unbound);
        for (int i = 0; i < choice.keys().length; i++) {
            long key = choice.keys()[i];
            if (key == Names.CONS || key == Word.FLOAT || key == Word.BLOB) {
                out.testTag(word, key == Names.CONS ? Word.LIST : (int) key);
                out.jumpIf(EQUAL, mark(choice.cases()[i]));
            } else {
                (Word.tag(key) == Word.FUNCTOR ? functors : constants).put(key, mark(choice.cases()[i]));
            }
        }
        Mark atomic = constants.isEmpty() ? otherwise : new Mark();
        if (!functors.isEmpty()) {
            out.testTag(word, Word.STRUCT);
            out.jumpIf(NOT_EQUAL, atomic);
            out.move(RAX, out.cell(word, Word.STRUCT, 0));
            out.select(RAX, functors, otherwise);
        }
        if (!constants.isEmpty()) {
            out.at(atomic);
        }
        if (!constants.isEmpty() || functors.isEmpty()) {
            out.select(word, constants, otherwise);
        }
    }

    private void leaf(Selection.Leaf leaf) {
        long set = leaf.clauses();
        ClauseStart first = clauses[Long.numberOfTrailingZeros(set)];
        if (leaf.guards().length == 0) {
            out.set(RDX, set & (set - 1));
            out.jump(first.withOthers);
            return;
        }
        out.put(out.at.candidates, set & (set - 1));
        for (Selection.Guard guard : leaf.guards()) {
            Mark possible = new Mark();
            Register left = operand(guard.left(), RAX, possible);
            out.expectTag(left, Word.INT, possible, possible);
            Register right = operand(guard.right(), RDX, possible);
            out.expectTag(right, Word.INT, possible, possible);
            out.compare(left, right);
            out.jumpIf(TestEncoder.condition(guard.test()), possible);
            out.set(RAX, ~(1L << guard.clause()));
            out.applyTo(AND, out.at.candidates, RAX);
            out.at(possible);
        }
        out.move(RDX, out.at.candidates);
        out.jump(first.either);
    }

    /** A register with the operand, which is {@code scratch} unless it is an argument's own. */
    private Register operand(Selection.Operand operand, Register scratch, Mark absent) {
        if (operand.argument() < 0) {
            out.set(scratch, operand.word());
            return scratch;
        }
        Register word = out.x(operand.argument()) instanceof Register own ? own : scratch;
        out.move(word, out.x(operand.argument()));
        if (operand.child() < 0) {
            return word;
        }
        out.expectFunctor(word, operand.word(), absent, absent);
        out.move(scratch, out.argument(word, operand.word(), operand.child()));
        return scratch;
    }

    private Mark mark(Selection node) {
        if (node instanceof Selection.Leaf leaf && Long.bitCount(leaf.clauses()) < 2) {
            return leaf.clauses() == 0 ? backtrack : clauses[Long.numberOfTrailingZeros(leaf.clauses())].alone;
        }
        return Objects.requireNonNull(marks.get(node));
    }
}
