package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.stream.PrologStream;

/** Formatted output. */
final class FormatBuiltins {
    private FormatBuiltins() {}

    @Builtin("format(+Template)")
    static void format(Call call) {
        write(call, StreamArguments.textOutput(call, StreamArguments.CURRENT), 0, Names.NIL, call.m.database.user);
    }

    @Builtin(value = "format(+Template, :Arguments)", is = "det")
    static boolean formatWith(Call call) {
        return write(call, StreamArguments.textOutput(call, StreamArguments.CURRENT), 0, call.arg(1), call.module());
    }

    @Builtin("format(+Output, +Template, :Arguments)")
    static boolean formatTo(Call call) {
        long sink = call.arg(0);
        TextForm form = TextForm.ofSink(call.m, sink);
        if (form != null) {
            FormatRun formatter = new FormatRun(call, call.arg(2), call.module(), null);
            return formatter.run(Texts.any(call, 1)) && form.fill(call.m, sink, formatter.text());
        } else if (Word.isCompound(sink)) {
            throw call.typeError("output", sink);
        }
        return write(call, StreamArguments.textOutput(call, 0), 1, call.arg(2), call.module());
    }

    private static boolean write(Call call, PrologStream out, int template, long arguments, Module module) {
        FormatRun formatter = new FormatRun(call, arguments, module, out);
        try {
            return formatter.run(Texts.any(call, template));
        } finally {
            out.write(formatter.text());
        }
    }
}
