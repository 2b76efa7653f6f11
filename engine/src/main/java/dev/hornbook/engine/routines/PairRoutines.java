package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Encoder.Binary.XOR;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Floating;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/**
 * Writes the {@link Routines} that walk two terms side by side: to unify them, to test them for identity, for being variants or for a clash, and to order them.
 * The arguments that are still to be visited wait in the free part of the heap. A walk that meets a string, a big number
 * or a cycle, or runs out of room, is done again by Java, to which the bindings made so far do no harm.
 */
final class PairRoutines {
    /** The pair that is looked at is in RAX and RDX. These registers serve a walk, and are saved only for one. */
    private static final Register LEFT = R11;

    private static final Register RIGHT = R12;
    private static final Register LEFT_END = R13;
    private static final Register WAITING = R14;
    private static final Register BUDGET = R15;
    private static final List<Register> SAVED = List.of(RAX, RDX, LEFT, RIGHT, LEFT_END, WAITING, BUDGET);

    /** The routine's own word. In one that may give up, it turns from 1 to {@link Word#NONE} where variables leave the answer open. */
    private static final int ANSWER = 0;

    private static final int ATOM_RANK = Word.ATOM;

    private final Emitter out;
    private final Question question;
    private final boolean binds;
    private final boolean mayGiveUp;
    private final boolean orders;

    private enum Question {
        UNIFY,
        IDENTICAL,
        ORDER,
        ORDER_IN_SORT,
        VARIANT,
        CLASH,
        SOUNDLY_UNIFY
    }

    /** Where a routine goes with the pair in RAX and RDX, to answer yes, to answer no, or to have Java answer for it. */
    private record Outcomes(Mark same, Mark different, Mark hard) {
        Outcomes() {
            this(new Mark(), new Mark(), new Mark());
        }
    }

    private PairRoutines(Emitter out, Question question) {
        this.out = out;
        this.question = question;
        this.orders = question == Question.ORDER || question == Question.ORDER_IN_SORT;
        this.binds = question == Question.UNIFY || question == Question.SOUNDLY_UNIFY;
        this.mayGiveUp =
                question == Question.VARIANT || question == Question.CLASH || question == Question.SOUNDLY_UNIFY;
    }

    static void write(Emitter out) {
        new PairRoutines(out, Question.UNIFY).write(out.routines.unify);
        new PairRoutines(out, Question.IDENTICAL).write(out.routines.identical);
        new PairRoutines(out, Question.ORDER).write(out.routines.order);
        new PairRoutines(out, Question.VARIANT).write(out.routines.variant);
        new PairRoutines(out, Question.CLASH).write(out.routines.clash);
        new PairRoutines(out, Question.SOUNDLY_UNIFY).write(out.routines.unifySoundly);
    }

    /** Writes the order of RAX and RDX for a routine to call. In place of asking Java it leaves that routine's depth, for a mark. */
    static void writeInnerOrder(Emitter out, Mark name, Mark giveUp) {
        out.at(name);
        out.depth = 2;
        new PairRoutines(out, Question.ORDER_IN_SORT).write(giveUp, new Outcomes());
    }

    private void write(Mark name) {
        out.routine(name);
        write(out.routines.ask, new Outcomes());
    }

    private void write(Mark java, Outcomes outcomes) {
        Mark compounds = new Mark();

        if (mayGiveUp) {
            out.put(out.scratch(ANSWER), 1);
        }
        pair(outcomes, compounds);
        out.at(outcomes.same);
        if (mayGiveUp) {
            out.move(RAX, out.scratch(ANSWER));
            out.ret();
        } else {
            answer(orders ? 0 : 1);
        }
        out.at(outcomes.different);
        if (orders) {
            order(outcomes.hard);
        } else {
            answer(0);
        }
        out.at(outcomes.hard);
        if (mayGiveUp) {
            answer((int) Word.NONE);
        } else if (question == Question.ORDER_IN_SORT) {
            out.pop(RCX);
            out.jump(java);
        } else {
            out.move(RCX, RDX);
            out.setSmall(
                    out.at.request,
                    binds
                            ? Request.UNIFY.number(0)
                            : question == Question.IDENTICAL
                                    ? Request.HOLDS.number(Test.IDENTICAL.ordinal())
                                    : Request.ORDER.number(0));
            out.jump(java);
        }
        out.at(compounds);
        walk(outcomes);
    }

    /**
     * Orders the first pair that differs. A float against an integer, blobs, and atoms that their {@link Symbols#prefix} does not tell apart need Java,
     * and so does a list cell against a structure, where the dialects differ.
     */
    private void order(Mark hard) {
        Mark signed = new Mark();
        Mark unsigned = new Mark();
        Mark before = new Mark();
        Mark atoms = new Mark();
        Mark mixed = new Mark();
        out.move(RCX, RAX);
        out.apply(OR, RCX, RDX);
        out.testTag(RCX, Word.INT);
        out.jumpIf(NOT_EQUAL, mixed);
        out.at(signed);
        out.compare(RAX, RDX);
        out.jumpIf(LESS, before);
        answer(1);
        out.at(before);
        answer(-1);
        out.at(mixed);
        Mark ranks = new Mark();
        for (Register each : List.of(RAX, RDX)) {
            out.testTag(each, Word.FLOAT);
            out.jumpIf(NOT_EQUAL, ranks);
        }
        FloatRoutines.load(out, RAX, 0);
        FloatRoutines.load(out, RDX, 1);
        out.floating(Floating.COMPARE, 0, 1);
        // Two zeros with different signs count as equal here, and so does NaN.
        out.jumpIf(EQUAL, hard);
        out.jump(unsigned);
        out.at(ranks);
        rank(RDX, hard);
        out.store(out.scratch(ANSWER), RCX);
        rank(RAX, hard);
        out.compare(RCX, out.scratch(ANSWER));
        out.jumpIf(NOT_EQUAL, unsigned);
        out.compare(RCX, ATOM_RANK);
        out.jumpIf(EQUAL, atoms);
        Mark functors = new Mark();
        out.jumpIf(ABOVE, functors);
        out.clearBit(RAX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.clearBit(RDX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.jump(signed);
        out.at(functors);
        for (Register compound : List.of(RAX, RDX)) {
            out.testTag(compound, Word.STRUCT);
            out.jumpIf(NOT_EQUAL, hard);
        }
        functor(RAX);
        functor(RDX);
        out.apply32(COMPARE, RAX, RDX);
        out.jumpIf(NOT_EQUAL, unsigned);
        for (Register functor : List.of(RAX, RDX)) {
            out.shift(Shift.RIGHT, functor, Integer.SIZE);
            out.address(functor, functor.timesEight(Word.ATOM));
        }
        out.at(atoms);
        prefix(RDX, hard);
        out.store(out.scratch(ANSWER), RCX);
        prefix(RAX, hard);
        out.compare(RCX, out.scratch(ANSWER));
        out.jumpIf(EQUAL, hard);
        out.at(unsigned);
        out.jumpIf(BELOW, before);
        answer(1);
    }

    /** Puts in RCX the place of a word's kind in the standard order. */
    private void rank(Register word, Mark hard) {
        out.move32(RCX, word);
        out.apply32(AND, RCX, Word.TAG_MASK);
        out.apply32(COMPARE, RCX, Word.ATOM);
        out.jumpIf(ABOVE, hard);
        Mark done = new Mark();
        Mark compound = new Mark();
        out.jumpIf(EQUAL, done);
        out.apply32(COMPARE, RCX, Word.REF);
        out.jumpIf(ABOVE, compound);
        out.apply32(XOR, RCX, Word.REF);
        out.jump(done);
        out.at(compound);
        out.set(RCX, ATOM_RANK + 1);
        out.at(done);
    }

    private void functor(Register structure) {
        out.testTag(structure, Word.STRUCT);
        out.move(structure, HEAP.plus(RCX, out.at.start));
    }

    /** Puts in RCX the prefix of an atom, if Java has found it before. */
    private void prefix(Register atom, Mark hard) {
        Mark unknown = new Mark();
        out.object(RCX, out.at.symbols);
        out.object(RCX, RCX.plus(out.at.objects.prefixes));
        out.shift(Shift.RIGHT, atom, Word.TAG_BITS);
        out.checkIndex(atom, RCX, unknown);
        out.move(RCX, out.element(RCX, atom, 0));
        out.address(atom, atom.timesEight(Word.ATOM));
        out.test(RCX, RCX);
        out.jumpIf(EQUAL, hard);
        out.aside(unknown);
        out.address(atom, atom.timesEight(Word.ATOM));
        out.jump(hard);
        out.back();
    }

    private void answer(int value) {
        out.set(RAX, value);
        out.test(RAX, RAX);
        out.ret();
    }

    /** Settles a pair, or goes to {@code compounds} if both are lists or both are structures. */
    private void pair(Outcomes outcomes, Mark compounds) {
        Mark leftUnbound = new Mark();
        Mark rightUnbound = new Mark();
        Mark open = new Mark();
        out.followInLine(RAX, leftUnbound);
        out.followInLine(RDX, binds ? rightUnbound : question == Question.CLASH ? open : outcomes.different);
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, outcomes.same);
        out.move32(RCX, RAX);
        out.apply32(XOR, RCX, RDX);
        out.test8(RCX, Word.TAG_MASK);
        out.jumpIf(NOT_EQUAL, outcomes.different);
        out.testCompound(RAX);
        out.jumpIf(EQUAL, compounds);
        out.testTag(RAX, Word.BLOB);
        out.jumpIf(EQUAL, outcomes.hard);
        out.testTag(RAX, Word.FLOAT);
        out.jumpIf(NOT_EQUAL, outcomes.different);
        for (int half = 0; half < 2; half++) {
            out.move(RCX, out.cell(RAX, Word.FLOAT, half));
            out.compare(RCX, out.cell(RDX, Word.FLOAT, half));
            out.jumpIf(NOT_EQUAL, outcomes.different);
        }
        out.jump(outcomes.same);

        out.at(leftUnbound);
        if (!binds) {
            out.dereference(RDX);
            out.compare(RAX, RDX);
            out.jumpIf(EQUAL, outcomes.same);
            if (question == Question.VARIANT) {
                out.testTag(RDX, Word.REF);
                out.jumpIf(NOT_EQUAL, outcomes.different);
            }
            if (mayGiveUp) {
                out.at(open);
                out.put(out.scratch(ANSWER), Word.NONE);
            }
            out.jump(mayGiveUp ? outcomes.same : outcomes.different);
            return;
        }
        Mark variables = new Mark();
        Mark bindLeft = new Mark();
        out.followInLine(RDX, variables);
        out.at(bindLeft);
        bind(RAX, RDX, outcomes);
        out.at(variables);
        out.compare(RAX, RDX);
        out.jumpIf(GREATER, bindLeft);
        out.jumpIf(EQUAL, outcomes.same);
        out.at(rightUnbound);
        bind(RDX, RAX, outcomes);
    }

    private void bind(Register variable, Register value, Outcomes outcomes) {
        if (question == Question.SOUNDLY_UNIFY) {
            Mark simple = new Mark();
            out.testCompound(value);
            out.jumpIf(NOT_EQUAL, simple);
            new WalkRoutines(out).checkOccurrence(variable, value, outcomes.different, outcomes.hard);
            out.at(simple);
        }
        out.bindAny(variable, value, outcomes.hard);
        out.jump(outcomes.same);
    }

    /** LEFT and RIGHT are the offsets of the next two arguments. A tree has fewer nodes than the heap has cells. */
    private void walk(Outcomes outer) {
        Outcomes inner = new Outcomes();
        Mark compounds = new Mark();
        Mark exhausted = new Mark();
        Mark lists = new Mark();
        out.test8(RAX, Word.LIST ^ Word.STRUCT);
        out.jumpIf(NOT_EQUAL, lists);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 0));
        out.compare(RCX, out.cell(RDX, Word.STRUCT, 0));
        out.jumpIf(NOT_EQUAL, outer.different);
        out.at(lists);
        for (Register each : SAVED) {
            out.push(each);
        }
        out.depth += SAVED.size();
        out.move32(WAITING, H);
        out.move32(BUDGET, H);
        out.set(LEFT, 0);
        out.set(LEFT_END, 0);
        out.at(compounds);
        descend(inner);
        out.at(inner.same);
        out.compare(LEFT, LEFT_END);
        out.jumpIf(EQUAL, exhausted);
        Mark next = out.here();
        out.move(RAX, HEAP.plus(LEFT, out.at.start));
        out.move(RDX, HEAP.plus(RIGHT, out.at.start));
        out.apply(ADD, LEFT, Long.BYTES);
        out.apply(ADD, RIGHT, Long.BYTES);
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, inner.same);
        out.testBothImmediate();
        out.jumpIf(EQUAL, inner.different);
        pair(inner, compounds);

        Mark finished = new Mark();
        out.at(exhausted);
        out.compare(WAITING, H);
        out.jumpIf(EQUAL, finished);
        out.apply(SUBTRACT, WAITING, 3);
        out.move(LEFT, out.element(HEAP, WAITING, 0));
        out.move(RIGHT, out.element(HEAP, WAITING, 1));
        out.move(LEFT_END, out.element(HEAP, WAITING, 2));
        out.jump(next);
        out.at(finished);
        endWalk(false, outer.same);
        out.at(inner.different);
        endWalk(false, outer.different);
        out.at(inner.hard);
        endWalk(true, outer.hard);
    }

    /** Turns to the arguments of the compound terms in RAX and RDX. */
    private void descend(Outcomes outcomes) {
        Mark last = new Mark();
        Mark lists = new Mark();
        out.apply(SUBTRACT, BUDGET, 1);
        out.jumpIf(NEGATIVE, outcomes.hard);
        out.compare(LEFT, LEFT_END);
        out.jumpIf(EQUAL, last);
        out.compare(WAITING, out.stacked(Stacked.HEAP_GUARD));
        out.jumpIf(GREATER, outcomes.hard);
        out.store(out.element(HEAP, WAITING, 0), LEFT);
        out.store(out.element(HEAP, WAITING, 1), RIGHT);
        out.store(out.element(HEAP, WAITING, 2), LEFT_END);
        out.apply(ADD, WAITING, 3);
        out.at(last);
        out.test8(RAX, Word.LIST ^ Word.STRUCT);
        out.jumpIf(NOT_EQUAL, lists);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 0));
        out.compare(RCX, out.cell(RDX, Word.STRUCT, 0));
        out.jumpIf(NOT_EQUAL, outcomes.different);
        out.address(LEFT, RAX.plus(Long.BYTES - Word.STRUCT));
        out.address(RIGHT, RDX.plus(Long.BYTES - Word.STRUCT));
        // The low half of a functor is eight times its arity, and its tag.
        out.move32(RCX, RCX);
        out.address(LEFT_END, LEFT.plus(RCX, -Word.FUNCTOR));
        out.jump(outcomes.same);
        out.at(lists);
        out.address(LEFT, RAX.plus(-Word.LIST));
        out.address(RIGHT, RDX.plus(-Word.LIST));
        out.address(LEFT_END, LEFT.plus(2 * Long.BYTES));
    }

    private void endWalk(boolean withFirstPair, Mark next) {
        for (int i = SAVED.size() - 1; i >= 0; i--) {
            out.pop(i < 2 && !withFirstPair ? RCX : SAVED.get(i));
        }
        out.jump(next);
    }
}
