package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LUSHR;

import dev.hornbook.engine.database.Procedure;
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

    private final TreeMap<Integer, Label> entries = new TreeMap<>();
    private final Map<Procedure, Label> procedures = new HashMap<>();

    private int highBits;
    private boolean unswitchable;
    private boolean callsItself;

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

        entries.put((int) descriptor, label);
    }

    /** Makes calls of a procedure jumps to a label, with the arguments in their registers. */
    void callAt(Procedure procedure, Label label) {
        procedures.put(procedure, label);
    }

    void call(Procedure procedure, long site) {
        Label local = procedures.get(procedure);
        if (local != null) {
            callsItself = true;
            out.jump(GOTO, local);
            return;
        }
        spill(procedure.arity, false);
        if (procedure.isPrimitive() || !procedure.isDefined()) {
            out.set("site", site);
        }
        out.word(procedure.entry).op(LRETURN);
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

        Label unknown = new Label();
        out.at(dispatch).load(Locals.DESCRIPTOR).op(L2I);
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
