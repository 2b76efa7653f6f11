package dev.hornbook.engine.builtin;

import dev.hornbook.engine.syntax.TermWriter;

/** Writing terms. */
final class WriteBuiltins {
    private WriteBuiltins() {}

    @Builtin("nl")
    static void nl(Call call) {
        call.env.streams.currentOutput().write('\n');
    }

    @Builtin("write(@Term)")
    static void write(Call call) {
        write(call, false);
    }

    @Builtin("writeq(@Term)")
    static void writeq(Call call) {
        write(call, true);
    }

    @Builtin("print(@Term)")
    static void print(Call call) {
        write(call, true);
    }

    private static void write(Call call, boolean quoted) {
        String text = TermWriter.write(
                call.term(0),
                call.env
                        .flags
                        .writeOptions(call.m.database.user)
                        .withQuoted(quoted)
                        .withNumberVars(true));
        call.env.streams.currentOutput().write(text);
    }
}
