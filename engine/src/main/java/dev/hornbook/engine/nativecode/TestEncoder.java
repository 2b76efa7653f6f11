package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Condition;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Native code for one type test or comparison. */
final class TestEncoder {
    private final ClauseState state;
    private final Emitter out;
    private final Instruction instruction;
    private final Test test;
    private final Mark otherwise;
    private final Mark holds = new Mark();

    TestEncoder(ClauseState state, Instruction instruction, Mark otherwise) {
        this.state = state;
        this.out = state.out;
        this.instruction = instruction;
        this.test = instruction.subject(Test.class);
        this.otherwise = otherwise;
    }

    /** What the flags say if a comparison holds. */
    static Condition condition(Test test) {
        if (test.holds(0)) {
            return test.holds(-1) ? NOT_GREATER : test.holds(1) ? NOT_LESS : EQUAL;
        }
        return !test.holds(-1) ? GREATER : !test.holds(1) ? LESS : NOT_EQUAL;
    }

    void encode() {
        int[] in = instruction.operands;
        if (test.isArithmetic()) {
            new ArithmeticEncoder(state, instruction).comparison(test, otherwise);
        } else if (in.length == 2) {
            compareTerms(in[0], in[1]);
        } else {
            typeTest(state.fetch(in[0], RAX));
        }
        out.at(holds);
    }

    private void compareTerms(int left, int right) {
        boolean identity = test == Test.IDENTICAL || test == Test.NOT_IDENTICAL;
        if (identity && (state.isImmediate(left) || state.isImmediate(right))) {
            int constant = state.isImmediate(left) ? left : right;
            Register word = state.fetch(constant == left ? right : left, RAX);
            out.dereference(word);
            out.compare(word, state.code.constant(constant));
            out.jumpIf(condition(test).opposite(), otherwise);
            return;
        }
        state.copy(RAX, left);
        state.copy(RDX, right);
        out.call(identity ? out.routines.identical : out.routines.order);
        out.jumpIf(identity ? condition(test) : condition(test).opposite(), otherwise);
    }

    private void typeTest(Register word) {
        out.expectBound(word, test == Test.VAR ? holds : otherwise);
        switch (test) {
            case VAR -> out.jump(otherwise);
            case ATOM -> atom(word);
            case FLOAT -> require(word, Word.FLOAT);
            case INTEGER, NUMBER -> number(word);
            case ATOMIC, COMPOUND -> {
                out.testCompound(word);
                out.jumpIf(test == Test.ATOMIC ? EQUAL : NOT_EQUAL, otherwise);
            }
            case CALLABLE -> {
                out.testCompound(word);
                out.jumpIf(EQUAL, holds);
                atom(word);
            }
            default -> {}
        }
    }

    private void atom(Register word) {
        require(word, Word.ATOM);
        if (!state.unit.nilIsAtom) {
            out.compare(word, Names.NIL);
            out.jumpIf(EQUAL, otherwise);
        }
    }

    /** Only Java can tell a big number from a string. */
    private void number(Register word) {
        Mark other = new Mark();
        out.testTag(word, Word.INT);
        out.jumpIf(NOT_EQUAL, other);
        out.aside(other);
        if (test == Test.NUMBER) {
            out.testTag(word, Word.FLOAT);
            out.jumpIf(EQUAL, holds);
        }
        require(word, Word.BLOB);
        out.move(RAX, word);
        out.ask(Request.HOLDS, test.ordinal());
        out.jumpIf(EQUAL, otherwise);
        out.jump(holds);
        out.back();
    }

    private void require(Register word, int tag) {
        out.testTag(word, tag);
        out.jumpIf(NOT_EQUAL, otherwise);
    }
}
