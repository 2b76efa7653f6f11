package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOR;

import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.objectweb.asm.Label;

/** Bytecode for a {@link Selection}. It reads the arguments' shadows, sets the candidates and jumps to a clause. */
final class SelectionTranslator {
    private static final int FEW_KEYS = 4;

    private final Bytecode out;
    private final Routes routes;
    private final IntFunction<Label> clauses;
    private final IdentityHashMap<Selection, Label> labels = new IdentityHashMap<>();
    private final Deque<Selection> pending = new ArrayDeque<>();

    SelectionTranslator(Bytecode out, Routes routes, IntFunction<Label> clauses) {
        this.out = out;
        this.routes = routes;
        this.clauses = clauses;
    }

    void translate(Selection root) {
        label(root);
        while (!pending.isEmpty() && !routes.isFull()) {
            Selection node = pending.removeFirst();
            out.at(label(node));
            if (node instanceof Selection.Switch choice) {
                branch(choice);
            } else {
                leaf((Selection.Leaf) node);
            }
        }
    }

    private void branch(Selection.Switch choice) {
        Selection.Operand place = choice.place();
        int argument = place.child() < 0 ? Locals.shadow(place.argument()) : Locals.OTHER_WORD;
        long[] keys = choice.keys();
        if (place.child() < 0) {
            Operands.dereference(out, argument);
        } else {
            operand(place, argument);
        }
        TreeMap<Integer, Label> hashed = new TreeMap<>();
        boolean needsKey = false;
        for (int i = 0; i < keys.length; i++) {
            Label target = label(choice.cases()[i]);
            hashed.put(Long.hashCode(keys[i]), target);
            if (keys.length > FEW_KEYS || !isDirect(keys[i])) {
                needsKey = true;
            } else if (keys[i] == Names.CONS) {
                out.load(argument).tag().integer(Word.LIST).jump(IF_ICMPEQ, target);
            } else {
                out.load(argument).word(keys[i]).op(LCMP).jump(IFEQ, target);
            }
        }
        out.load(argument).tag().integer(Word.REF).jump(IF_ICMPEQ, label(choice.unbound()));
        if (needsKey) {
            out.get("heap", long[].class)
                    .load(argument)
                    .call(Selection.class, "key")
                    .store(Locals.WORD);
        }
        if (keys.length > FEW_KEYS && hashed.size() == keys.length) {
            hashedBranch(choice, hashed);
            return;
        }
        for (int i = 0; i < keys.length; i++) {
            if (keys.length > FEW_KEYS || !isDirect(keys[i])) {
                out.load(Locals.WORD).word(keys[i]).op(LCMP).jump(IFEQ, label(choice.cases()[i]));
            }
        }
        out.jump(GOTO, label(choice.otherwise()));
    }

    /** Another key with the same hash does no harm: each case includes the clauses that match any key. */
    private void hashedBranch(Selection.Switch choice, SortedMap<Integer, Label> hashed) {
        out.load(Locals.WORD).call(Long.class, "hashCode");
        out.select(
                hashed.keySet().stream().mapToInt(Integer::intValue).toArray(),
                hashed.values().toArray(new Label[0]),
                label(choice.otherwise()));
    }

    private static boolean isDirect(long key) {
        return key == Names.CONS || Word.isAtom(key) || Word.isInt(key);
    }

    private void leaf(Selection.Leaf leaf) {
        long set = leaf.clauses();
        out.word(set & (set - 1)).store(Locals.CANDIDATES);
        for (Selection.Guard guard : leaf.guards()) {
            Label refuted = new Label();
            Label done = new Label();
            operand(guard.left(), Locals.WORD);
            operand(guard.right(), Locals.OTHER_WORD);
            out.load(Locals.WORD).load(Locals.OTHER_WORD).op(LOR).tag().jump(IFNE, done);
            out.load(Locals.WORD).load(Locals.OTHER_WORD).op(LCMP);
            out.jump(TestTranslator.jumpUnless(guard.test()), refuted)
                    .jump(GOTO, done)
                    .at(refuted);
            out.load(Locals.CANDIDATES).word(~(1L << guard.clause())).op(LAND);
            out.store(Locals.CANDIDATES).at(done);
        }
        out.jump(GOTO, clauses.apply(Long.numberOfTrailingZeros(set)));
    }

    private void operand(Selection.Operand operand, int local) {
        if (operand.argument() < 0) {
            out.word(operand.word()).store(local);
            return;
        }
        int argument = Locals.shadow(operand.argument());
        Operands.dereference(out, argument);
        if (operand.child() < 0) {
            out.load(argument).store(local);
        } else {
            out.machine().load(argument).word(operand.word()).integer(operand.child());
            out.call(Selection.Operand.class, "childOf").store(local);
        }
    }

    private Label label(Selection node) {
        if (node instanceof Selection.Leaf leaf && leaf.clauses() == 0 && !labels.isEmpty()) {
            return routes.backtrack;
        }
        return labels.computeIfAbsent(node, unused -> {
            pending.addLast(node);
            return new Label();
        });
    }
}
