package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.stream.PrologStream;

/** Reading and writing single characters and bytes. The item is the argument after the stream, if there is one. */
final class CharacterIoBuiltins {
    private static final int CURRENT = StreamArguments.CURRENT;

    private CharacterIoBuiltins() {}

    @Builtin("nl")
    static void nl(Call call) {
        StreamArguments.textOutput(call, CURRENT).write('\n');
    }

    @Builtin("nl(+Stream)")
    static void nlTo(Call call) {
        StreamArguments.textOutput(call, 0).write('\n');
    }

    @Builtin("tab(+Count)")
    static void tab(Call call) {
        spaces(call, CURRENT);
    }

    @Builtin("tab(+Stream, +Count)")
    static void tabTo(Call call) {
        spaces(call, 0);
    }

    @Builtin("put_char(+Char)")
    static void putChar(Call call) {
        putCharacter(call, CURRENT);
    }

    @Builtin("put_char(+Stream, +Char)")
    static void putCharTo(Call call) {
        putCharacter(call, 0);
    }

    @Builtin("put_code(+Code)")
    static void putCode(Call call) {
        putCharacterCode(call, CURRENT);
    }

    @Builtin("put_code(+Stream, +Code)")
    static void putCodeTo(Call call) {
        putCharacterCode(call, 0);
    }

    @Builtin("put_byte(+Byte)")
    static void putByte(Call call) {
        putOneByte(call, CURRENT);
    }

    @Builtin("put_byte(+Stream, +Byte)")
    static void putByteTo(Call call) {
        putOneByte(call, 0);
    }

    @Builtin("get_char(?Char)")
    static boolean getChar(Call call) {
        return readChar(call, CURRENT, false);
    }

    @Builtin("get_char(+Stream, ?Char)")
    static boolean getCharFrom(Call call) {
        return readChar(call, 0, false);
    }

    @Builtin("peek_char(?Char)")
    static boolean peekChar(Call call) {
        return readChar(call, CURRENT, true);
    }

    @Builtin("peek_char(+Stream, ?Char)")
    static boolean peekCharFrom(Call call) {
        return readChar(call, 0, true);
    }

    @Builtin("get_code(?Code)")
    static boolean getCode(Call call) {
        return readCode(call, CURRENT, false);
    }

    @Builtin("get_code(+Stream, ?Code)")
    static boolean getCodeFrom(Call call) {
        return readCode(call, 0, false);
    }

    @Builtin("peek_code(?Code)")
    static boolean peekCode(Call call) {
        return readCode(call, CURRENT, true);
    }

    @Builtin("peek_code(+Stream, ?Code)")
    static boolean peekCodeFrom(Call call) {
        return readCode(call, 0, true);
    }

    @Builtin("get_byte(?Byte)")
    static boolean getByte(Call call) {
        return readByte(call, CURRENT, false);
    }

    @Builtin("get_byte(+Stream, ?Byte)")
    static boolean getByteFrom(Call call) {
        return readByte(call, 0, false);
    }

    @Builtin("peek_byte(?Byte)")
    static boolean peekByte(Call call) {
        return readByte(call, CURRENT, true);
    }

    @Builtin("peek_byte(+Stream, ?Byte)")
    static boolean peekByteFrom(Call call) {
        return readByte(call, 0, true);
    }

    private static void spaces(Call call, int stream) {
        PrologStream out = StreamArguments.textOutput(call, stream);
        for (long left = call.integerOf(call.m.evaluator.evaluate(call.arg(stream + 1))); left > 0; left--) {
            call.m.checkStop();
            out.write(' ');
        }
    }

    private static long item(Call call, int stream) {
        if (stream != CURRENT) {
            call.bound(stream);
        }
        return call.arg(stream + 1);
    }

    private static void putCharacter(Call call, int stream) {
        long item = item(call, stream);
        int code = call.isStrict() ? Texts.characterOf(call.m, item) : Texts.anyCharacter(call, item);
        if (code < 0) {
            throw call.typeError("character", item);
        }
        StreamArguments.textOutput(call, stream).write(code);
    }

    private static void putCharacterCode(Call call, int stream) {
        long item = item(call, stream);
        int code = call.isStrict() ? Texts.codeOf(item) : Texts.anyCharacter(call, item);
        if (code < 0) {
            throw Texts.notACode(call, item, "character_code");
        }
        StreamArguments.textOutput(call, stream).write(code);
    }

    private static void putOneByte(Call call, int stream) {
        long item = item(call, stream);
        if (!isByte(item)) {
            throw call.typeError("byte", item);
        }
        StreamArguments.output(call, stream, true).writeByte(Texts.codeOf(item));
    }

    private static boolean isByte(long word) {
        return Texts.codeOf(word) >= 0 && Texts.codeOf(word) <= 0xFF;
    }

    private static boolean readChar(Call call, int stream, boolean peek) {
        Machine m = call.m;
        long item = item(call, stream);
        if (!Word.isVar(item)
                && Texts.characterOf(m, item) < 0
                && item != m.symbols.atom("end_of_file")
                && (call.isStrict() || !Word.isInt(item))) {
            throw call.typeError(call.isStrict() ? "in_character" : "character", item);
        }
        int code = next(call, stream, false, peek);
        return m.unifyConstant(item, code < 0 ? m.symbols.atom("end_of_file") : m.symbols.character(code));
    }

    private static boolean readCode(Call call, int stream, boolean peek) {
        long item = item(call, stream);
        if (Word.isVar(item) || Texts.codeOf(item) >= 0 || item == Word.ofInt(-1)) {
            return call.m.unifyConstant(item, Word.ofInt(next(call, stream, false, peek)));
        } else if (call.isStrict()) {
            throw Texts.notACode(call, item, "in_character_code");
        }
        return Texts.anyCharacter(call, item) == next(call, stream, false, peek);
    }

    private static boolean readByte(Call call, int stream, boolean peek) {
        long item = item(call, stream);
        if (!Word.isVar(item) && !isByte(item) && item != Word.ofInt(-1)) {
            throw call.typeError("in_byte", item);
        }
        return call.m.unifyConstant(item, Word.ofInt(next(call, stream, true, peek)));
    }

    private static int next(Call call, int stream, boolean bytes, boolean peek) {
        PrologStream in = StreamArguments.input(call, stream, bytes);
        return bytes ? (peek ? in.peekByte() : in.readByte()) : peek ? in.peek() : in.read();
    }
}
