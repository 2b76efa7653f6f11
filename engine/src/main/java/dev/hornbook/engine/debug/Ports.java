package dev.hornbook.engine.debug;

import static dev.hornbook.engine.code.PortLayout.DEPTH;
import static dev.hornbook.engine.code.PortLayout.FRAME;
import static dev.hornbook.engine.code.PortLayout.GOAL;
import static dev.hornbook.engine.code.PortLayout.PARENT;
import static dev.hornbook.engine.code.PortLayout.SAVED_BAGS;
import static dev.hornbook.engine.code.PortLayout.SAVED_CALL;
import static dev.hornbook.engine.code.PortLayout.SAVED_MODULE;
import static dev.hornbook.engine.code.PortLayout.SITE;
import static dev.hornbook.engine.code.PortLayout.TIME;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Var;
import java.util.function.LongUnaryOperator;

/**
 * The built-ins and choice points behind ports. Calls and frames are terms, so that backtracking, the collector and
 * tabling need not know them; a backtrackable global variable holds the call that is running. {@link PortLayout} has their shapes.
 *
 * <p>Native code has routines that do the same for a quiet port, and a change here needs one there.
 */
final class Ports {

    static final int HEAD = 1;
    static final int VARIABLES = 2;

    /** How far up a wrapped goal looks for the frame of its clause. */
    private static final int FRAME_SEARCH = 32;

    final long failing;
    final long redoing;
    final long goalFunctor;
    /** By the ordinal of a port, its built-in. */
    final Procedure[] builtIns = new Procedure[Port.EXIT.ordinal() + 1];

    private final SharedProgram program;
    private final Tracer tracer;
    private final long leaving;

    Ports(SharedProgram program, Tracer tracer) {
        this.program = program;
        this.tracer = tracer;

        goalFunctor = Word.functor(program.symbols.pin(program.symbols.atom("$goal")), GOAL + 1);
        failing = client(descriptor -> backtrack(Port.FAIL));
        redoing = client(descriptor -> backtrack(Port.REDO));
        leaving = client(this::leave);
        builtIns[Port.UNIFY.ordinal()] = define("$port_unify", 1, caller -> unify());
        builtIns[Port.CALL.ordinal()] = define("$port_call", 4, caller -> call());
        builtIns[Port.EXIT.ordinal()] =
                define("$port_exit", 1, caller -> exit(caller.deref(program.running().arguments[0])));
        for (int extra = 0; extra <= Instrumenter.MAX_EXTRA; extra++) {
            int count = extra;
            define(Instrumenter.WRAPPER, 2 + extra, caller -> callWrapped(count));
        }
    }

    long current() {
        Machine m = program.running();
        return m.globals[Machine.DEBUGGED_CALL];
    }

    long field(long term, int index) {
        Machine m = program.running();
        return m.heap[Word.address(term) + 1 + index];
    }

    Site site(long call) {
        return tracer.site((int) Word.intValue(field(call, SITE)));
    }

    /** An exception is about to drop the newest choice point. Returns where to go instead, or 0. */
    long unwinding() {
        Machine m = program.running();
        if (m.alternative() != failing || m.saved(SAVED_CALL) != current()) {
            return 0;
        }
        long call = current();
        long jump = pass(Port.EXCEPTION, call, false);
        if (jump == 0) {
            m.assignGlobal(Machine.DEBUGGED_CALL, field(call, PARENT));
        }
        return jump;
    }

    /** The choice point of the call that was made at a time, or 0 if it is gone. */
    int choiceOf(long time) {
        Machine m = program.running();
        for (int choice = m.b;
                m.alternativeOf(choice) != EventDescriptor.FAILED && choice > 0;
                choice = m.previousChoice(choice)) {
            if (m.alternativeOf(choice) == failing
                    && Word.intValue(field(m.savedOf(choice, SAVED_CALL), TIME)) == time) {
                return choice;
            }
        }
        return 0;
    }

    /** Goes back to a call's choice point, to run its goal again or to fail it. */
    long jump(int choice, boolean retry) {
        Machine m = program.running();
        m.cut(Word.ofInt(choice));
        m.bags.truncate((int) Word.intValue(m.saved(SAVED_BAGS)));
        if (!retry) {
            return failing;
        }
        m.restore();
        return start(current());
    }

    private long unify() {
        Machine m = program.running();
        long frame = m.deref(m.arguments[0]);
        Site site = tracer.site((int) Word.intValue(m.argument(frame, 0)));
        site.descriptor = m.site;
        boolean more = m.alternative() != failing;
        long jump = tracer.pass(Port.UNIFY, more, site, current(), frame);
        return jump != 0 ? jump : m.cp;
    }

    private long call() {
        Machine m = program.running();
        Site site = tracer.site((int) Word.intValue(m.deref(m.arguments[0])));
        site.descriptor = m.site;
        long call = begin(site, m.deref(m.arguments[1]), m.arguments[2]);
        m.unify(m.arguments[3], call);
        if (site.cut) {
            long jump = pass(Port.CALL, call, false);
            return jump != 0 ? jump : m.cp;
        }
        guard(call, Names.NIL);
        return start(call);
    }

    private long callWrapped(int extra) {
        Machine m = program.running();
        Site site = tracer.site((int) Word.intValue(m.deref(m.arguments[0])));
        long module = m.context;
        long goal = m.deref(m.arguments[1]);
        for (int left = m.h;
                left > 0 && m.hasFunctor(goal, Names.QUALIFIED) && Word.isAtom(m.argument(goal, 0));
                left--) {
            module = m.argument(goal, 0);
            goal = m.argument(goal, 1);
        }
        if (extra > 0 && Word.isCallable(goal)) {
            long functor = m.functorOf(goal);
            long[] arguments = new long[Word.arity(functor) + extra];
            int given = Word.arity(functor);
            System.arraycopy(m.heap, given == 0 ? 0 : Word.arguments(goal), arguments, 0, given);
            System.arraycopy(m.arguments, 2, arguments, given, extra);
            goal = m.compound(Word.name(functor), arguments);
        }
        long call = begin(site, frameOf(site, goal), goal);
        m.allocateNative(1, leaving);
        m.setSlot(1, call);
        guard(call, module);
        return start(call);
    }

    private long frameOf(Site site, long goal) {
        long call = current();
        for (int i = 0; i < FRAME_SEARCH && call != Names.NIL; i++, call = field(call, PARENT)) {
            if (site(call).head == site.head && (!site.delayed || isWrittenIn(field(call, FRAME), site, goal))) {
                return field(call, FRAME);
            }
        }
        return Names.NIL;
    }

    /** A woken goal may run inside another use of its own clause, whose variables are not the goal's. */
    private boolean isWrittenIn(long frame, Site site, long goal) {
        Machine m = program.running();
        if (frame == Names.NIL || site.term instanceof Var) {
            return false;
        }
        for (int i = 0; i < site.term.arity(); i++) {
            int variable = site.term.arg(i) instanceof Var own ? site.head.variables.indexOf(own) : -1;
            if (variable >= 0 && m.argument(frame, VARIABLES + variable) != m.argument(goal, i)) {
                return false;
            }
        }
        return true;
    }

    private long begin(Site site, long frame, long goal) {
        Machine m = program.running();
        long parent = current();
        if (parent != Names.NIL && Word.intValue(field(parent, DEPTH)) >= tracer.depthLimit) {
            throw PrologError.resource("call_depth");
        }
        long call = m.newCompound(goalFunctor);
        int at = Word.arguments(call);
        m.heap[at + TIME] = Word.ofInt(tracer.history.end());
        m.heap[at + SITE] = Word.ofInt(site.index);
        m.heap[at + DEPTH] = Word.ofInt(1) + (parent == Names.NIL ? 0 : field(parent, DEPTH));
        m.heap[at + PARENT] = parent;
        m.heap[at + FRAME] = frame;
        m.heap[at + GOAL] = goal;
        m.assignGlobal(Machine.DEBUGGED_CALL, call);
        return call;
    }

    private void guard(long call, long module) {
        Machine m = program.running();
        m.pushChoice(failing, 3);
        m.save(SAVED_CALL, call);
        m.save(SAVED_BAGS, Word.ofInt(m.bags.depth()));
        m.save(SAVED_MODULE, module);
    }

    private long start(long call) {
        Machine m = program.running();
        long module = m.saved(SAVED_MODULE);
        long jump = pass(Port.CALL, call, false);
        if (jump != 0) {
            return jump;
        }
        return module == Names.NIL ? m.cp : m.metaCall.call(field(call, GOAL), m.database.module(module), 0);
    }

    private long leave(long descriptor) {
        Machine m = program.running();
        if (m.woken) {
            return m.suspension.suspend(descriptor, 0);
        }
        long call = m.deref(m.slot(1));
        m.deallocate();
        return exit(call);
    }

    private long exit(long call) {
        Machine m = program.running();
        boolean last = m.alternative() == failing && m.saved(SAVED_CALL) == call;
        boolean more = !last && !site(call).cut;
        long jump = pass(Port.EXIT, call, more);
        if (jump != 0) {
            return jump;
        } else if (last) {
            m.popChoice();
        } else if (more) {
            m.pushChoice(redoing, 1);
            m.save(SAVED_CALL, call);
        }
        m.assignGlobal(Machine.DEBUGGED_CALL, field(call, PARENT));
        return m.cp;
    }

    private long backtrack(Port port) {
        Machine m = program.running();
        m.restore();
        long jump = pass(port, m.saved(SAVED_CALL), false);
        if (jump != 0) {
            return jump;
        }
        m.popChoice();
        return m.alternative();
    }

    private long pass(Port port, long call, boolean alternatives) {
        return tracer.pass(port, alternatives, site(call), call, field(call, FRAME));
    }

    private long client(LongUnaryOperator code) {
        return program.codes.add(new Client() {
            @Override
            public long run(Machine machine, long descriptor) {
                return code.applyAsLong(descriptor);
            }
        });
    }

    private Procedure define(String name, int arity, Primitive.Control code) {
        Procedure procedure = program.database.procedure(program.database.system, program.symbols.functor(name, arity));
        program.database.definePrimitive(procedure, () -> code, name.equals(Instrumenter.WRAPPER));
        return procedure;
    }
}
