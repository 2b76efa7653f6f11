package dev.hornbook.engine.compile;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs the passes that make a clause's code. */
public final class ClauseCompiler {

    private final Database database;
    private boolean compilesClosures = true;

    public ClauseCompiler(Database database) {
        this.database = database;
    }

    /** A debugger has closures left as they are written. */
    public void setCompilesClosures(boolean on) {
        compilesClosures = on;
    }

    public static Term head(Term clause) {
        Term head = clause.is(":-", 2) ? clause.arg(0) : clause;
        while (head.is(":", 2)) {
            head = head.arg(1);
        }
        return head;
    }

    public static Term body(Term clause) {
        return clause.is(":-", 2) ? clause.arg(1) : Atom.TRUE;
    }

    /** Compiles {@code Head} or {@code Head :- Body}, whose goals are resolved in {@code module}. */
    public Code compile(Heap m, Term clause, Procedure procedure, Module module) {
        Code code = Code.later(clause, procedure, module);
        complete(m, code);
        return code;
    }

    /** Compiles the clause that a code is waiting with. */
    public void complete(Heap m, Code code) {
        Term clause = Objects.requireNonNull(code.waiting);
        Procedure procedure = code.procedure;
        Module module = code.module;
        BodyParser parser = new BodyParser(
                database, m.symbols, clause, compilesClosures ? new Closures(m, database, clause, procedure) : null);
        parser.transparentIn = procedure.isTransparent() ? module : null;
        Term head = head(clause);
        Goal body = parser.parse(body(clause), module);
        if (procedure.matching) {
            HeadMatching matching = new HeadMatching(head, parser);
            List<Goal> goals = new ArrayList<>(matching.tests);
            goals.add(body);
            head = matching.head;
            body = new Goal.Sequence(goals);
        }
        code.clear();
        int argumentRegisters = Math.max(head.arity(), widestCall(body));
        code.registers = argumentRegisters;
        new GoalEmitter(m, code, new Variables(head, body)).clause(head, body, parser.clauseLevel());
        RegisterAllocation.run(code, argumentRegisters);
        Liveness.annotate(code);
        Jumps.run(code);
        code.waiting = null;
    }

    private static int widestCall(Goal goal) {
        int widest =
                goal instanceof Goal.Call call && !call.inPlace() ? call.terms().size() : 0;
        for (Goal part : goal.parts()) {
            widest = Math.max(widest, widestCall(part));
        }
        return widest;
    }
}
