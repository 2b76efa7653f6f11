package dev.hornbook.engine.routines;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.store.KnownResults;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;

/** Writes the {@link Routines} that find a global variable, and a result that a built-in has given before. */
final class LookUpRoutines {
    /** The routine's own words: the number of the built-in, the variable that it is to bind, and the keys of its arguments. */
    private static final int BUILT_IN = 0;

    private static final int OUTPUT = 1;
    private static final int KEYS = 2;

    private final Emitter out;
    private final MachineLayout at;
    private final Mark unknown = new Mark();

    LookUpRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    void write() {
        global();
        recall(2);
        recall(3);
        out.at(unknown);
        out.set(RAX, Word.NONE);
        out.ret();
    }

    private void global() {
        out.routine(out.routines.global);
        out.expectTag(RAX, Word.ATOM, unknown, unknown);
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.object(RCX, at.program);
        out.object(RCX, RCX.plus(at.objects.namedGlobals));
        out.checkIndex(RAX, RCX, unknown);
        out.move32(RDX, new Memory(RCX, RAX, 2, at.start));
        out.test(RDX, RDX);
        out.jumpIf(EQUAL, unknown);
        out.object(RCX, at.globals);
        out.checkIndex(RDX, RCX, unknown);
        out.address(RAX, out.element(RCX, RDX, 0));
        out.ret();
    }

    /** The keys are those of {@code Remembering}, which notes the results. */
    private void recall(int arity) {
        Mark name = out.routines.routine();
        Mark failed = new Mark();
        out.routines.recalls.put(arity, name);
        out.routine(name);
        out.store(out.scratch(BUILT_IN), RAX);
        out.put(out.scratch(OUTPUT), Word.NONE);
        for (int i = 0; i < arity; i++) {
            key(i);
        }
        if (arity > 2) {
            out.compare(RAX, Word.NONE);
            out.jumpIf(NOT_EQUAL, unknown);
        }
        out.move(RDX, out.scratch(KEYS + 1));
        out.apply(ADD, RDX, out.scratch(BUILT_IN));
        out.set(RAX, WordMap.SPREAD);
        out.multiply(RDX, RAX);
        out.shift(Shift.RIGHT, RDX, Long.SIZE - KnownResults.ROW_BITS);
        out.move(RAX, out.scratch(KEYS));
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.apply(ADD, RDX, RAX);
        out.apply32(AND, RDX, (1 << KnownResults.ROW_BITS) - 1);
        out.shift(Shift.LEFT, RDX, Integer.numberOfTrailingZeros(KnownResults.WIDTH));
        out.object(RCX, at.symbols);
        out.object(RCX, RCX.plus(at.objects.known));
        out.object(RCX, RCX.plus(at.objects.knownRows));
        out.checkIndex(RDX, RCX, unknown);
        for (int i = 0; i < KnownResults.RESULT; i++) {
            out.move(RAX, out.scratch(i == 0 ? BUILT_IN : KEYS + i - 1));
            out.compare(RAX, out.element(RCX, RDX, i));
            out.jumpIf(NOT_EQUAL, unknown);
        }
        out.move(RAX, out.element(RCX, RDX, KnownResults.RESULT));
        out.compare(RAX, Word.NONE);
        out.jumpIf(EQUAL, failed);
        out.move(RDX, out.scratch(OUTPUT));
        out.compare(RDX, Word.NONE);
        out.jumpIf(NOT_EQUAL, out.routines.unify);
        out.set(RAX, 1);
        out.ret();
        out.at(failed);
        out.set(RAX, 0);
        out.ret();
    }

    private void key(int argument) {
        Mark unbound = new Mark();
        Mark other = new Mark();
        Mark output = new Mark();
        out.object(RAX, at.arguments);
        out.move(RAX, out.element(RAX, argument));
        out.followInLine(RAX, unbound);
        out.testImmediate(RAX);
        out.jumpIf(NOT_EQUAL, other);
        Mark keyed = out.here();
        out.store(out.scratch(KEYS + argument), RAX);
        out.aside(other);
        out.testTag(RAX, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, unknown);
        out.move(RDX, out.cell(RAX, Word.STRUCT, 0));
        out.apply32(COMPARE, RDX, (int) Word.functor(Names.NIL, 1));
        out.jumpIf(NOT_EQUAL, unknown);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 1));
        out.followInLine(RAX, output);
        out.jump(unknown);
        out.at(unbound);
        out.set(RDX, Word.NONE);
        out.at(output);
        out.compare(out.scratch(OUTPUT), Word.NONE);
        out.jumpIf(NOT_EQUAL, unknown);
        out.store(out.scratch(OUTPUT), RAX);
        out.move(RAX, RDX);
        out.jump(keyed);
        out.back();
    }
}
