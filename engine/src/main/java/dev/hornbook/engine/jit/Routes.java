package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LUSHR;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.CodeTable;
import dev.hornbook.engine.machine.EventDescriptor;
import dev.hornbook.engine.machine.SharedProgram;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.Label;

/** How control enters and leaves one generated method. A descriptor of its own never goes back to the Agent. */
final class Routes {
    /** HotSpot optimises no method above 8,000 bytes. */
    static final int MAX_METHOD = 7900;

    final Label proceed = new Label();
    final Label backtrack = new Label();
    final boolean coroutining;

    private final Bytecode out;
    private final Label dispatch = new Label();

    /** For a descriptor that a callee has returned, and that is not the continuation of its call. */
    private final Label unexpected = new Label();

    private final TreeMap<Integer, Label> entries = new TreeMap<>();
    private final Map<Procedure, Label> procedures = new HashMap<>();
    /** The key of the entry that was made first, which is that of a call. */
    private int first;

    private int highBits;
    private boolean unswitchable;
    private boolean callsItself;
    private boolean callsOthers;

    Routes(Bytecode out, boolean coroutining) {
        this.out = out;
        this.coroutining = coroutining;
        out.word(0).store(Locals.CANDIDATES);
        out.integer(0).storeInt(Locals.MARKED_H).integer(0).storeInt(Locals.MARKED_TR);
        out.jump(GOTO, dispatch);
    }

    /** The switch looks at the low half of a descriptor, so all entries must agree in the high half. */
    void enterAt(long descriptor, Label label) {
        unswitchable |= !entries.isEmpty() && highBits != (int) (descriptor >>> Integer.SIZE);
        highBits = (int) (descriptor >>> Integer.SIZE);
        first = entries.isEmpty() ? (int) descriptor : first;
        entries.put((int) descriptor, label);
    }

    /** Makes calls of a procedure jumps to a label, with the arguments in their registers. */
    void callAt(Procedure procedure, Label label) {
        procedures.put(procedure, label);
    }

    /** Goes to a procedure. True if that has been run, and the descriptor that it returned is on the stack. */
    boolean call(Procedure procedure, long site) {
        Label local = procedures.get(procedure);
        if (local != null) {
            callsItself = true;
            out.jump(GOTO, local);
            return false;
        }
        spill(procedure.arity, false);
        if (procedure.isPrimitive() || !procedure.isDefined()) {
            out.set("site", site);
        }

        // Written out, so that HotSpot sees one callee at each place.
        out.get("codes", CodeTable.class).field(CodeTable.class, "clients", Client[].class);
        out.integer(EventDescriptor.clause(procedure.entry)).op(AALOAD);
        out.machine().word(procedure.entry).call(Client.class, "run");
        return true;
    }

    /** Follows the descriptor on the stack. Control goes on behind this code if it is {@code continuation}, unless that is 0. */
    void follow(long continuation) {
        callsOthers = true;
        out.store(Locals.DESCRIPTOR);
        if (continuation == 0) {
            out.jump(GOTO, unexpected);
            return;
        }
        out.load(Locals.DESCRIPTOR).word(continuation).op(LCMP).jump(IFNE, unexpected);
        if (!coroutining) {
            // The callee may have made the first attributed variable, and this code wakes no goal.
            out.get("program", SharedProgram.class).field(SharedProgram.class, "coroutining", boolean.class);
            out.jump(IFNE, unexpected);
        }
    }

    /** Copies the arguments from their registers, or their shadows, to the machine. */
    void spill(int arity, boolean fromShadows) {
        SavedWords.pass(out, Locals.arguments(arity, fromShadows));
    }

    boolean isFull() {
        return out.size() > MAX_METHOD;
    }

    /** Ends the method. False if it is of no use. */
    boolean finish() {
        out.at(proceed).get("cp", long.class);
        leave(callsItself);
        out.at(backtrack).machine().call("alternative");
        leave(callsItself);
        if (callsOthers) {
            Label foreign = new Label();
            out.at(unexpected)
                    .load(Locals.DESCRIPTOR)
                    .integer(Integer.SIZE)
                    .op(LUSHR)
                    .op(L2I);
            out.integer(highBits).jump(IF_ICMPNE, foreign);
            // The callee may have replaced this code.
            out.get("codes", CodeTable.class).load(Locals.DESCRIPTOR).self();
            out.call(CodeTable.class, "leadsTo").jump(IFNE, dispatch);
            out.at(foreign).load(Locals.DESCRIPTOR).op(LRETURN);
        }
        Label unknown = new Label();
        out.at(dispatch);
        Label commonest = entries.size() > 1 ? entries.remove(first) : null;
        if (commonest != null) {
            out.load(Locals.DESCRIPTOR).op(L2I).integer(first).jump(IF_ICMPEQ, commonest);
        }
        out.load(Locals.DESCRIPTOR).op(L2I);
        out.select(
                entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                entries.values().toArray(new Label[0]),
                unknown);
        out.at(unknown).self().machine().load(Locals.DESCRIPTOR);
        out.call(Support.class, "elsewhere").op(LRETURN);
        return !unswitchable && !isFull();
    }

    private void leave(boolean mayStay) {
        if (mayStay) {
            out.store(Locals.DESCRIPTOR);
            out.load(Locals.DESCRIPTOR).integer(Integer.SIZE).op(LUSHR).op(L2I);
            out.integer(highBits).jump(IF_ICMPEQ, dispatch).load(Locals.DESCRIPTOR);
        }
        out.op(LRETURN);
    }
}
