package dev.hornbook.engine.compile;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.TermTransfer;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Emits the instructions that match, build and evaluate terms, and moves variables between registers and slots. */
final class TermEmitter {
    /** A deeper expression is built and then evaluated as a term. */
    private static final int MAX_EXPRESSION_DEPTH = 40;

    private final Heap m;
    private final Code code;
    private final Variables variables;
    private final Map<Integer, Integer> slots = new HashMap<>();

    private record Match(Term term, int register) {}

    TermEmitter(Heap heap, Code code, Variables variables) {
        this.m = heap;
        this.code = code;
        this.variables = variables;
    }

    /** Unifies a term with the value of an operand. */
    void match(Term term, int operand, Path path) {
        Deque<Match> pending = new ArrayDeque<>();
        pending.add(new Match(term, operand));
        while (!pending.isEmpty()) {
            Match next = pending.removeFirst();
            if (next.term instanceof Var variable && isNew(variable, path)) {
                path.operands.put(variables.number(variable), next.register);
                continue;
            }
            path.mayHaveWoken = true;
            if (variables.isLargeGround(next.term)) {
                code.emit(Opcode.GET_TERM, next.register).subject = stored(next.term);
            } else if (next.term instanceof Compound compound) {
                matchCompound(compound, inRegister(next.register), path, pending);
            } else if (isImmediate(next.term)) {
                code.emit(Opcode.GET_CONSTANT, inRegister(next.register)).value = constant(next.term);
            } else {
                code.emit(Opcode.GET_VALUE, build(next.term, path), next.register);
            }
        }
    }

    private void matchCompound(Compound compound, int register, Path path, Deque<Match> pending) {
        for (Term argument : compound.args()) {
            preload(argument, path);
        }
        code.emit(Opcode.GET_STRUCTURE, register).value = m.symbols.functor(compound.name(), compound.arity());
        for (Term argument : compound.args()) {
            if (variables.isVoid(argument)) {
                code.emit(Opcode.UNIFY_VOID);
            } else if (argument instanceof Var variable) {
                cell(variable, Opcode.UNIFY_VARIABLE, Opcode.UNIFY_VALUE, path);
            } else if (isImmediate(argument)) {
                code.emit(Opcode.UNIFY_CONSTANT).value = constant(argument);
            } else {
                pending.addLast(new Match(argument, code.define(Opcode.UNIFY_VARIABLE).target));
            }
        }
    }

    /** An operand that holds the term. */
    int build(Term term, Path path) {
        if (term instanceof Var variable) {
            return operand(variables.number(variable), path);
        } else if (term instanceof Real real) {
            Instruction put = code.define(Opcode.PUT_FLOAT);
            put.value = Double.doubleToLongBits(real.value());
            return put.target;
        } else if (variables.isLargeGround(term)) {
            Instruction put = code.define(Opcode.PUT_TERM);
            put.subject = stored(term);
            return put.target;
        }
        return term instanceof Compound compound ? buildCompound(compound, path) : code.operand(constant(term));
    }

    /** Lays the term out breadth first, so that its variables are as old as their order in a list suggests. */
    private int buildCompound(Compound root, Path path) {
        List<Term> blocks = new ArrayList<>(List.of(root));
        Deque<Integer> large = new ArrayDeque<>();
        for (int i = 0; i < blocks.size(); i++) {
            for (int k = 0; k < blocks.get(i).arity(); k++) {
                Term argument = blocks.get(i).arg(k);
                if (variables.isLargeGround(argument)) {
                    large.addLast(build(argument, path));
                } else if (argument instanceof Compound || argument instanceof Real) {
                    blocks.add(argument);
                } else {
                    preload(argument, path);
                }
            }
        }
        Instruction put = code.define(Opcode.PUT_STRUCTURE);
        int size = cells(root);
        for (Term block : blocks) {
            if (block instanceof Real real) {
                long bits = Double.doubleToLongBits(real.value());
                code.emit(Opcode.SET_CONSTANT).value = Word.ofInt(bits >> Integer.SIZE);
                code.emit(Opcode.SET_CONSTANT).value = Word.ofInt(bits & 0xFFFFFFFFL);
            } else if (tag(block) == Word.STRUCT) {
                code.emit(Opcode.SET_CONSTANT).value = m.symbols.functor(((Compound) block).name(), block.arity());
            }
            for (int k = 0; k < block.arity(); k++) {
                Term argument = block.arg(k);
                if (variables.isLargeGround(argument)) {
                    code.emit(Opcode.SET_VALUE, large.removeFirst());
                } else if (argument instanceof Compound || argument instanceof Real) {
                    code.emit(Opcode.SET_SUBTERM).value = Word.tagged(size, tag(argument));
                    size += cells(argument);
                } else if (variables.isVoid(argument)) {
                    code.emit(Opcode.SET_VOID);
                } else if (argument instanceof Var variable) {
                    cell(variable, Opcode.SET_VARIABLE, Opcode.SET_VALUE, path);
                } else {
                    code.emit(Opcode.SET_CONSTANT).value = constant(argument);
                }
            }
        }
        put.value = Word.tagged(size, tag(root));
        return put.target;
    }

    /** An operand that holds the value of an expression, or a term that is still to be evaluated. */
    int expression(Term term, Point site, Path path, int depth) {
        Indicator indicator = Indicator.of(term);
        Function function =
                indicator == null || term.arity() > 2 || depth > MAX_EXPRESSION_DEPTH ? null : Function.find(indicator);
        // The second argument of roundtoward/2 is no expression, and governs the first.
        if (function == null || term.arity() == 0 || term.is("roundtoward", 2)) {
            return build(term, path);
        }
        int[] operands = new int[term.arity()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = expression(term.arg(i), site, path, depth + 1);
        }
        Instruction apply = code.define(Opcode.FUNCTION, operands);
        apply.subject = function;
        apply.site = site;
        return apply.target;
    }

    boolean isNew(Var variable, Path path) {
        return !path.knows(variables.number(variable));
    }

    /** The operand for a variable, which is loaded or made if it is not at hand. */
    int operand(int variable, Path path) {
        Integer operand = path.operands.get(variable);
        if (operand == null) {
            Instruction instruction = code.define(path.saved.get(variable) ? Opcode.LOAD : Opcode.PUT_VARIABLE);
            instruction.value = path.saved.get(variable) ? slot(variable) : 0;
            operand = instruction.target;
            path.operands.put(variable, operand);
        }
        return operand;
    }

    /** Saves those of the variables that are at hand and not yet in their slots. */
    void save(BitSet wanted, Path path) {
        for (int variable = wanted.nextSetBit(0); variable >= 0; variable = wanted.nextSetBit(variable + 1)) {
            if (!path.saved.get(variable) && path.knows(variable)) {
                code.emit(Opcode.SAVE, operand(variable, path)).value = slot(variable);
                path.saved.set(variable);
            }
        }
    }

    private void cell(Var variable, Opcode first, Opcode later, Path path) {
        if (isNew(variable, path)) {
            path.operands.put(variables.number(variable), code.define(first).target);
        } else {
            code.emit(later, operand(variables.number(variable), path));
        }
    }

    /** No {@code load} may come between a structure's instructions. */
    private void preload(Term term, Path path) {
        if (term instanceof Var variable && !isNew(variable, path)) {
            operand(variables.number(variable), path);
        }
    }

    private int inRegister(int operand) {
        return operand >= 0 ? operand : code.define(Opcode.PUT_VALUE, operand).target;
    }

    private int slot(int variable) {
        Integer slot = slots.get(variable);
        if (slot == null) {
            slot = code.slots++;
            slots.put(variable, slot);
            code.levelSlots.set(slot, variables.isLevel(variable));
            code.negationSlots.set(slot, variables.isNegationLevel(variable));
        }
        return slot;
    }

    private long constant(Term atomic) {
        return atomic instanceof Atom atom ? m.symbols.atom(atom.name()) : m.newValue(atomic);
    }

    private static boolean isImmediate(Term term) {
        return term instanceof Atom || ClauseSelector.isSmallInteger(term);
    }

    private StoredTerm stored(Term ground) {
        int top = m.h;
        StoredTerm stored = new TermStore(m).store(new TermTransfer(m).toWord(ground), false);
        m.release(top);
        return stored;
    }

    private static int tag(Term block) {
        return block instanceof Real
                ? Word.FLOAT
                : block.is(Terms.CONS, Word.arity(Names.CONS)) ? Word.LIST : Word.STRUCT;
    }

    private static int cells(Term block) {
        return tag(block) == Word.STRUCT ? block.arity() + 1 : 2;
    }
}
