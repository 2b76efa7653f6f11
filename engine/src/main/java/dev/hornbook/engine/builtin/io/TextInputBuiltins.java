package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.builtin.text.ConcatBuiltins;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Blocking;
import java.util.function.IntSupplier;

/** Reading many characters at once. */
final class TextInputBuiltins {
    private TextInputBuiltins() {}

    @Builtin("read_string(+Stream, ?Length, -String)")
    static boolean readString(Call call) {
        PrologStream in = StreamArguments.textInput(call, 0);
        long wanted = call.isVar(1) ? Long.MAX_VALUE : call.count(1);
        StringBuilder text = new StringBuilder();
        long count = 0;
        for (; count < wanted; count++) {
            int code = in.read();
            if (code < 0) {
                break;
            }
            append(call, text, code);
        }
        return (!call.isVar(1) || call.unifyInteger(1, count)) && call.unifyString(2, text.toString());
    }

    @Builtin("read_string(+Stream, +Separators, +Padding, -Separator, -String)")
    static boolean readField(Call call) {
        PrologStream in = StreamArguments.textInput(call, 0);
        String separators = Texts.any(call, 1);
        String padding = Texts.any(call, 2);
        StringBuilder text = new StringBuilder();
        int code = in.read();
        while (code >= 0 && padding.indexOf(code) >= 0) {
            code = in.read();
        }
        int kept = 0;
        for (; code >= 0 && separators.indexOf(code) < 0; code = in.read()) {
            append(call, text, code);
            kept = padding.indexOf(code) < 0 ? text.length() : kept;
        }
        return call.unifyInteger(3, code) && call.unifyString(4, text.substring(0, kept));
    }

    private static void append(Call call, StringBuilder text, int code) {
        if (text.appendCodePoint(code).length() % 4096 <= 1) {
            call.m.checkStop();
            ConcatBuiltins.requireRoom(call, text.length());
        }
    }

    @Builtin("peek_string(+Stream, +Length, -String)")
    static boolean peekString(Call call) {
        IntSupplier ahead = StreamArguments.textInput(call, 0).lookahead();
        StringBuilder text = new StringBuilder();
        for (long left = call.count(1); left > 0; left--) {
            int code = ahead.getAsInt();
            if (code < 0) {
                break;
            }
            append(call, text, code);
        }
        return call.unifyString(2, text.toString());
    }

    @Builtin("$read_codes(+Stream, +Most, -Codes, ?Tail)")
    static boolean readCodes(Call call) {
        PrologStream in = StreamArguments.textInput(call, 0);
        Words codes = new Words();
        for (long left = call.count(1); left > 0 && in.peek() >= 0; left--) {
            codes.add(Word.ofInt(in.read()));
        }
        return call.unify(2, call.m.list(codes, call.arg(3)));
    }

    @Builtin("fill_buffer(+Stream)")
    static void fillBuffer(Call call) {
        call.env.streams.input(call.term(0)).end(true);
    }

    @Builtin(value = "read_pending_codes(+Stream, -Codes, ?Tail)", is = "det")
    static boolean readPending(Call call) {
        PrologStream in = call.env.streams.input(call.term(0));
        Words codes = new Words();
        if (in.end(in.isRepositionable()) != PrologStream.End.NOT) {
            return call.unify(1, Names.NIL) && call.unify(2, Names.NIL);
        }
        while (in.buffered() > 0) {
            codes.add(Word.ofInt(in.isBinary() ? in.readByte() : in.read()));
        }
        return call.unify(1, call.m.list(codes, call.arg(2)));
    }

    @Builtin("$read_line(+Stream, -Line)")
    static boolean readLine(Call call) {
        String line = StreamArguments.textInput(call, 0).readLine();
        return line == null ? call.unifyAtom(1, "end_of_file") : call.unifyString(1, line);
    }

    /** Input that is no terminal comes a line at a time, so there the first character of a line stands for a key. */
    @Builtin("get_single_char(-Code)")
    static boolean getSingleChar(Call call) {
        PrologStream in = call.env.streams.userInput();
        if (call.env.isTerminal(in) && call.env.flags.isOn("tty_control")) {
            call.env.streams.userOutput().flush();
            return call.unifyInteger(0, Blocking.during(call.env::readKey));
        }
        call.env.streams.setNextPrompt("");
        if (in.column() > 0 && in.peek() == '\n') {
            in.read();
            call.env.streams.setNextPrompt("");
        }
        String line = in.readLine();
        return call.unifyInteger(
                0,
                line == null
                        ? -1
                        : line.isBlank()
                                ? (line.isEmpty() ? '\n' : ' ')
                                : line.strip().codePointAt(0));
    }
}
