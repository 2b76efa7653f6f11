package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Capture;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.TermTexts;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Opaque;
import java.util.List;

/** Writing terms. */
final class WriteBuiltins {
    private WriteBuiltins() {}

    private static PrologStream current(Call call) {
        return StreamArguments.textOutput(call, StreamArguments.CURRENT);
    }

    private static PrologStream given(Call call) {
        return StreamArguments.textOutput(call, 0);
    }

    @Builtin("write(@Term)")
    static void write(Call call) {
        current(call).write(TermTexts.plain(call, call.arg(0)));
    }

    @Builtin("write(+Stream, @Term)")
    static void writeTo(Call call) {
        given(call).write(TermTexts.plain(call, call.arg(1)));
    }

    @Builtin("writeln(@Term)")
    static void writeln(Call call) {
        write(call);
        current(call).write('\n');
    }

    @Builtin("writeln(+Stream, @Term)")
    static void writelnTo(Call call) {
        PrologStream out = given(call);
        out.write(TermTexts.plain(call, call.arg(1)));
        out.write('\n');
    }

    @Builtin("writeq(@Term)")
    static void writeq(Call call) {
        PrologStream out = current(call);
        out.write(TermTexts.quoted(call, call.arg(0), out));
    }

    @Builtin("writeq(+Stream, @Term)")
    static void writeqTo(Call call) {
        PrologStream out = given(call);
        out.write(TermTexts.quoted(call, call.arg(1), out));
    }

    @Builtin("print(@Term)")
    static void print(Call call) {
        current(call).write(TermTexts.printed(call, call.arg(0)));
    }

    @Builtin("print(+Stream, @Term)")
    static void printTo(Call call) {
        given(call).write(TermTexts.printed(call, call.arg(1)));
    }

    @Builtin("write_canonical(@Term)")
    static void writeCanonical(Call call) {
        PrologStream out = current(call);
        out.write(TermTexts.canonical(call, call.arg(0), out));
    }

    @Builtin("write_canonical(+Stream, @Term)")
    static void writeCanonicalTo(Call call) {
        PrologStream out = given(call);
        out.write(TermTexts.canonical(call, call.arg(1), out));
    }

    @Builtin("write_term(@Term, :Options)")
    static void writeTerm(Call call) {
        PrologStream out = current(call);
        out.write(TermTexts.withOptions(call, call.arg(0), Option.list(call, 1, "write_option"), out));
    }

    @Builtin("write_term(+Stream, @Term, :Options)")
    static void writeTermTo(Call call) {
        call.bound(0);
        List<Option> options = Option.list(call, 2, "write_option");
        PrologStream out = given(call);
        out.write(TermTexts.withOptions(call, call.arg(1), options, out));
    }

    @Builtin("$capture_begin(+Output, -Capture)")
    static boolean captureBegin(Call call) {
        if (TextForm.ofSink(call.m, call.bound(0)) == null) {
            throw call.typeError("output", call.arg(0));
        }
        return call.unify(1, new Opaque("capture", new Capture(call.env.streams)));
    }

    @Builtin("$capture_end(+Capture)")
    static void captureEnd(Call call) {
        capture(call).end();
    }

    @Builtin("$capture_text(+Capture, +Output)")
    static boolean captureText(Call call) {
        TextForm form = TextForm.ofSink(call.m, call.arg(1));
        return form != null && form.fill(call.m, call.arg(1), capture(call).text());
    }

    private static Capture capture(Call call) {
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof Capture capture) {
            return capture;
        }
        throw call.typeError("capture", call.arg(0));
    }
}
