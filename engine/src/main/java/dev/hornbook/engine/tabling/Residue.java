package dev.hornbook.engine.tabling;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Opaque;
import java.util.List;

/** Shows why an answer is undefined, one literal at a time. */
final class Residue {
    private Residue() {}

    /** {@code Goal-Bodies} for an answer, and {@code tnot(Goal)-Answers} for a negation. */
    static long explain(Machine m, Literal literal) {
        Table table = literal.table();
        long goal = table.goal(m);
        Words parts = new Words();
        if (literal.row() == Literal.NEGATION) {
            table.conditions.keySet().forEach(row -> parts.add(handle(m, new Literal(table, row))));
            return m.compound(Names.MINUS, m.compound("tnot", goal), m.list(parts, Names.NIL));
        }
        Words variables = m.walk.variables(goal);
        variables.add(Names.NIL);
        table.answers.unify(m, literal.row(), m.compound(Names.CALL, variables.toArray()));
        for (List<Literal> body : table.conditions.getOrDefault(literal.row(), List.of())) {
            Words literals = new Words();
            body.forEach(each -> literals.add(handle(m, each)));
            parts.add(m.list(literals, Names.NIL));
        }
        return m.compound(Names.MINUS, goal, m.list(parts, Names.NIL));
    }

    private static long handle(Machine m, Literal literal) {
        return m.newValue(new Opaque("delay", literal));
    }
}
