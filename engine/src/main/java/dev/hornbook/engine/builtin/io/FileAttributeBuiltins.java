package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.PrologError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** Links, permissions and times, for library(filesex). */
final class FileAttributeBuiltins {
    private interface Change {
        void make(Path file) throws IOException;
    }

    private FileAttributeBuiltins() {}

    @Builtin("$link_file(+New, +Old, +Kind)")
    static void link(Call call) {
        change(call, "link", file -> {
            if (call.name(2).equals("hard")) {
                Files.createLink(file, FileBuiltins.path(call, 1));
            } else {
                Files.createSymbolicLink(file, Path.of(Texts.any(call, 1)));
            }
        });
    }

    @Builtin("$is_link(+File)")
    static boolean isLink(Call call) {
        return Files.isSymbolicLink(FileBuiltins.path(call, 0));
    }

    @Builtin("$delete_link(+File)")
    static void deleteLink(Call call) {
        change(call, "delete", Files::delete);
    }

    /** The new mode is the old one without the bits of {@code Clear} and with those of {@code Set}. */
    @Builtin("$change_mode(+File, +Clear, +Set)")
    static void changeMode(Call call) {
        change(call, "chmod", file -> {
            int old = (Integer) Files.getAttribute(file, "unix:mode") & 0xFFF;
            Files.setAttribute(file, "unix:mode", (old & ~(int) call.count(1)) | (int) call.count(2));
        });
    }

    /** {@code Which} is the JDK's name of a time, which is given and may be set in milliseconds. */
    @Builtin("$file_time(+File, +Which, -Old, ?New)")
    static boolean time(Call call) {
        long[] old = {0};
        change(call, "set_time", file -> {
            old[0] = ((FileTime) Files.getAttribute(file, call.name(1))).toMillis();
            if (!call.isVar(3)) {
                Files.setAttribute(file, call.name(1), FileTime.fromMillis(call.integer(3)));
            }
        });
        return call.unifyInteger(2, old[0]);
    }

    private static void change(Call call, String action, Change change) {
        Path file = FileBuiltins.path(call, 0);
        call.env.outside("change the file " + file);
        try {
            change.make(file);
        } catch (NoSuchFileException missing) {
            throw PrologError.existence("file", call.term(0));
        } catch (IOException | UnsupportedOperationException refused) {
            throw PrologError.permission(action, "file", call.term(0));
        }
    }
}
