package dev.hornbook.engine.interpret;

import dev.hornbook.engine.code.Definition;
import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The entry of a static procedure: selects the clauses that may match, and tries them in turn. */
public final class InterpretedProcedure extends Client {
    private static final int FEW_KEYS = 6;

    private final Definition definition;
    private final Heat heat;
    final int arity;
    private final InterpretedClause[] clauses;

    public InterpretedProcedure(Definition definition, Heat heat) {
        this.definition = definition;
        this.heat = heat;
        this.arity = definition.procedure.arity;
        this.clauses = new InterpretedClause[definition.codes.size()];
        for (int i = 0; i < clauses.length; i++) {
            clauses[i] = new InterpretedClause(definition.codes.get(i), definition, heat, this);
        }
    }

    public Definition definition() {
        return definition;
    }

    public InterpretedClause clause(int index) {
        return clauses[index];
    }

    @Override
    public long run(Machine m, long descriptor) {
        return Interpreter.run(m, this, descriptor);
    }

    /** The first clause that may match, ready to run; null if there is none. */
    @Nullable
    InterpretedClause enter(Machine m) {
        m.countInference();
        heat.add(definition);
        long candidates = select(m);
        return candidates == 0
                ? null
                : start(m, clauses[Long.numberOfTrailingZeros(candidates)], candidates & (candidates - 1));
    }

    /** Pushes a choice point if there are later clauses, and returns the clause. */
    InterpretedClause start(Machine m, InterpretedClause clause, long later) {
        m.b0 = m.b;
        if (later != 0) {
            m.pushChoice(clause.nextClause(), arity + 1);
            m.saveAll(m.x, arity);
            m.save(arity, Word.ofInt(later));
        }
        return clause;
    }

    /** Goes back to the state of the call, and takes the next clause from its choice point. */
    InterpretedClause advance(Machine m) {
        heat.add(definition);
        m.restore();
        m.fetchAll(m.x, arity);
        long candidates = Word.intValue(m.saved(arity));
        InterpretedClause clause = clauses[Long.numberOfTrailingZeros(candidates)];
        long later = candidates & (candidates - 1);
        m.b0 = m.previousChoice(m.b);
        if (later == 0) {
            m.popChoice();
        } else {
            m.setAlternative(clause.nextClause());
            m.save(arity, Word.ofInt(later));
        }
        return clause;
    }

    private long select(Machine m) {
        Selection node = definition.selection;
        while (node instanceof Selection.Switch choice) {
            Selection.Operand place = choice.place();
            long word = m.deref(m.x[place.argument()]);
            m.x[place.argument()] = word;
            if (place.child() >= 0) {
                word = Selection.Operand.childOf(m, word, place.word(), place.child());
            }
            node = Word.isVar(word) ? choice.unbound() : branch(choice, Selection.key(m.heap, word));
        }
        Selection.Leaf leaf = (Selection.Leaf) node;
        long candidates = leaf.clauses();
        for (Selection.Guard guard : leaf.guards()) {
            long left = guard.left().value(m, m.x);
            long right = guard.right().value(m, m.x);
            if (Word.isInt(left | right) && !guard.test().holds(Long.compare(left, right))) {
                candidates &= ~(1L << guard.clause());
            }
        }
        return candidates;
    }

    private static Selection branch(Selection.Switch choice, long key) {
        long[] keys = choice.keys();
        int found = keys.length - 1;
        if (found >= FEW_KEYS) {
            found = Arrays.binarySearch(keys, key);
        } else {
            while (found >= 0 && keys[found] != key) {
                found--;
            }
        }
        return found < 0 ? choice.otherwise() : choice.cases()[found];
    }
}
