package dev.hornbook.engine.x64;

import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RBP;
import static dev.hornbook.engine.x64.Register.RSI;
import static dev.hornbook.engine.x64.Register.RSP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HexFormat;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The expected bytes were read back with {@code objdump}. */
class EncoderTest {
    @Test
    void addressesWithTheRegistersThatAreSpecialCases() {
        assertEquals("488b442408", bytes(out -> out.move(RAX, RSP.plus(8))));
        assertEquals("498b442400", bytes(out -> out.move(RAX, R12.plus(0))));
        assertEquals("498b4500", bytes(out -> out.move(RAX, R13.plus(0))));
        assertEquals("4e8b5c250e", bytes(out -> out.move(R11, RBP.plus(R12, 14))));
        assertEquals("488984f500010000", bytes(out -> out.store(RBP.element(RSI, 256), RAX)));
        assertEquals("488d04f503000000", bytes(out -> out.address(RAX, RSI.timesEight(3))));
        assertEquals("40f6c607", bytes(out -> out.test8(RSI, 7)));
    }

    @Test
    void constantsTakeTheShortestForm() {
        assertEquals("41bbffffffff", bytes(out -> out.set(R11, 0xFFFFFFFFL)));
        assertEquals("48c7c0ffffffff", bytes(out -> out.set(RAX, -1)));
        assertEquals("48b80000000001000000", bytes(out -> out.set(RAX, 1L << 32)));
        assertEquals("4883c07f", bytes(out -> out.apply(Encoder.Binary.ADD, RAX, 127)));
        assertEquals("4881c080000000", bytes(out -> out.apply(Encoder.Binary.ADD, RAX, 128)));
    }

    @Test
    void whatIsWrittenAsideGoesLastAndAJumpToTheNextInstructionIsLeftOut() {
        assertEquals("0f8401000000" + "c3" + "e9faffffff", bytes(out -> {
            Mark rare = new Mark();
            Mark done = new Mark();
            out.jumpIf(Condition.EQUAL, rare);
            out.aside(rare);
            out.jump(done);
            out.back();
            out.jump(done);
            out.at(done);
            out.ret();
        }));
    }

    @Test
    void aJumpToOtherCodeDependsOnWhereThisCodeGoes() {
        Mark routine = new Mark();
        routine.settle(0x2000);
        Encoder out = new Encoder();
        out.call(routine);
        assertEquals("e8fb0f0000", HexFormat.of().formatHex(out.finish().at(0x1000)));
        assertThrows(IllegalStateException.class, () -> bytes(other -> other.jump(new Mark())));
    }

    private static String bytes(Consumer<Encoder> writer) {
        Encoder out = new Encoder();
        writer.accept(out);
        return HexFormat.of().formatHex(out.finish().at(0));
    }
}
