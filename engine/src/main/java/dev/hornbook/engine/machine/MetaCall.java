package dev.hornbook.engine.machine;

import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;

/** Calls goals that are terms. */
public final class MetaCall {
    private static final int LONG_CONJUNCTION = 2000;

    private final Machine m;
    private final GoalShapes shapes;

    MetaCall(Machine machine) {
        this.m = machine;
        this.shapes = machine.program.shapes;
    }

    /** Calls a closure with {@code extra} more arguments, which are in the registers from 1 on. */
    public long call(long closure, Module context, int extra) {
        return call(closure, context, context.atom, extra);
    }

    /** The same in the machine's context, which may be the plain name of a library. */
    public long callInContext(long closure, int extra) {
        return call(closure, m.contextModule(), m.context, extra);
    }

    private long call(long closure, Module context, long contextName, int extra) {
        Module module = context;
        long name = contextName;
        long goal = m.deref(closure);
        for (int left = m.h; m.hasFunctor(goal, Names.QUALIFIED); left--) {
            if (left < 0) {
                throw PrologError.type("acyclic_term", m.transfer.toTerm(closure));
            }
            name = requireModule(m.argument(goal, 0));
            module = m.database.module(name);
            goal = m.argument(goal, 1);
        }
        if (!Word.isCallable(goal)) {
            throw Word.isVar(goal)
                    ? PrologError.instantiation()
                    : PrologError.type("callable", m.transfer.toTerm(goal));
        }
        long functor = m.functorOf(goal);
        int given = Word.arity(functor);
        m.requireRegisters(given + extra + 1);
        long[] x = m.x;
        if (given == 0) {
            for (int i = 0; i < extra; i++) {
                x[i] = x[i + 1];
            }
        } else {
            for (int i = extra; i > 0; i--) {
                x[given + i - 1] = x[i];
            }
            for (int i = 0, from = Word.arguments(goal); i < given; i++) {
                x[i] = m.heap[from + i];
            }
        }
        functor += (long) extra << Word.TAG_BITS;
        if (ClauseMaker.isControl(functor) || functor == Names.QUALIFIED) {
            long whole = extra == 0 ? goal : m.compound(Word.name(functor), x[0], x[1]);
            if (isLongAndPlain(whole)) {
                return callSystem("$call_each", whole, module.atom);
            }
            if (m.limit < 0) {
                // A goal that calls itself as a term may never enter a procedure.
                m.checkStop();
            }
            return functor == Names.QUALIFIED ? call(whole, module, 0) : shapes.call(m, whole, module, name);
        }
        Procedure procedure = m.database.resolve(module, functor);
        if (procedure == null) {
            return enter(m.database.procedure(module, functor), module);
        }
        long entry = enter(procedure, module);
        boolean needsModule =
                (procedure.moduleSensitiveArguments() != 0 || procedure.isContextual()) && name != module.atom;
        if (!needsModule && Word.name(functor) != Names.COLON) {
            m.database.callees.note(functor, name, procedure);
        }
        return entry;
    }

    /** Calls the body of a clause. Its cuts go back to the choice point that the caller then puts in B0. */
    public long callBody(long body, Module module) {
        return shapes.call(m, body, module, module.atom);
    }

    /** Calls a procedure from a module, with its arguments in the registers. */
    public long enter(Procedure procedure, Module caller) {
        for (int rest = procedure.moduleSensitiveArguments(); rest != 0; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            m.x[i] = m.qualify(caller.atom, m.x[i]);
        }
        m.context = caller.atom;
        return procedure.entry != 0 ? procedure.entry : m.linkage().entry(procedure);
    }

    /** Calls a predicate of the system or its libraries. */
    public long callSystem(String name, long... arguments) {
        return call(arguments.length == 0 ? m.symbols.atom(name) : m.compound(name, arguments), m.database.system, 0);
    }

    /** Drops the code made for control constructs. */
    public void forgetShapes() {
        shapes.clear(m.codes);
    }

    /** Compiling such a conjunction would take far longer than calling its goals in turn. It holds no cut. */
    private boolean isLongAndPlain(long goal) {
        int count = 0;
        long rest = goal;
        for (; m.hasFunctor(rest, Names.CONJUNCTION); rest = m.argument(rest, 1)) {
            if (++count > m.h || !isPlain(m.argument(rest, 0))) {
                return false;
            }
        }
        return count > LONG_CONJUNCTION && isPlain(rest);
    }

    private boolean isPlain(long goal) {
        if (Word.isAtom(goal)) {
            return !m.symbols.text(goal).equals("!");
        }
        return Word.isCompound(goal) && !ClauseMaker.isControl(m.functorOf(goal)) && !isQualified(goal);
    }

    private boolean isQualified(long goal) {
        return m.hasFunctor(goal, Names.QUALIFIED);
    }

    private long requireModule(long name) {
        if (!Word.isAtom(name)) {
            throw Word.isVar(name) ? PrologError.instantiation() : PrologError.type("module", m.transfer.toTerm(name));
        }
        return name;
    }
}
