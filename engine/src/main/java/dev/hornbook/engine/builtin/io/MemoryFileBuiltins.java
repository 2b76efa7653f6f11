package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.stream.Encoding;
import dev.hornbook.engine.stream.MemoryFile;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Opaque;
import org.jspecify.annotations.Nullable;

/** What is under library(memfile). The encoding {@code own} is that of the file. */
final class MemoryFileBuiltins {
    private MemoryFileBuiltins() {}

    @Builtin("$memory_file(?ReadOnlyText, -File)")
    static boolean create(Call call) {
        return call.unify(1, (call.isVar(0) ? new MemoryFile() : MemoryFile.of(Texts.any(call, 0))).term());
    }

    @Builtin("$memory_file_open(+File, +Mode, +Encoding, +FreeOnClose, -Stream)")
    static boolean open(Call call) {
        return call.unify(
                4,
                call.env
                        .streams
                        .add(file(call).open(call.name(1), encoding(call, 2), call.arg(3) == Names.TRUE))
                        .term());
    }

    @Builtin("$memory_file_text(+File, +Encoding, -Text)")
    static boolean text(Call call) {
        return call.unifyString(2, file(call).text(encoding(call, 1)));
    }

    @Builtin("$memory_file_replace(+File, +Text)")
    static void replace(Call call) {
        file(call).replace(Texts.any(call, 1));
    }

    @Builtin("$memory_file_position(+File, -Here, -Size)")
    static boolean position(Call call) {
        PrologStream stream = file(call).stream();
        return call.unifyInteger(1, stream == null ? 0 : stream.byteCount())
                && call.unifyInteger(2, file(call).size());
    }

    @Builtin("$memory_file_free(+File)")
    static void free(Call call) {
        PrologStream stream = file(call).stream();
        if (stream != null) {
            call.env.streams.close(stream);
        }
        file(call).free();
    }

    private static @Nullable Encoding encoding(Call call, int index) {
        return call.name(index).equals("own") ? null : Encoding.named(call.name(index));
    }

    private static MemoryFile file(Call call) {
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof MemoryFile file) {
            return file;
        }
        throw call.typeError("memory_file", call.arg(0));
    }
}
