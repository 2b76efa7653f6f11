package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The options of {@code open/4} that concern the file and not the stream: locks, and the permissions of a new file. */
final class FileOptions {
    private static final long POLL_NANOSECONDS = 5_000_000;

    private FileOptions() {}

    /** The file's name is the call's first argument. */
    static void apply(Call call, PrologStream stream, List<Option> options, boolean existed) {
        String lock = "none";
        boolean waits = true;
        for (Option option : options) {
            switch (option.name()) {
                case "lock" -> lock = option.oneOf("none", "read", "shared", "write", "exclusive");
                case "wait" -> waits = option.bool();
                case "create" -> permit(call, option, existed);
                default -> {}
            }
        }
        if (!lock.equals("none")) {
            lock(call, stream, lock.equals("read") || lock.equals("shared"), waits);
        }
    }

    private static void permit(Call call, Option option, boolean existed) {
        List<Term> rights = Terms.elements(call.m.transfer.toTerm(option.value()));
        if (rights == null) {
            throw call.typeError("list", option.value());
        }
        Set<String> names = new HashSet<>();
        for (Term right : rights) {
            names.addAll(
                    switch (right.toString()) {
                        case "all" -> List.of("read", "write", "execute");
                        case "default" -> List.of("read", "write");
                        case "read", "write", "execute" -> List.of(right.toString());
                        default -> throw PrologError.domain("file_access", right);
                    });
        }
        File file = FileBuiltins.path(call, 0).toFile();
        if (!existed) {
            // Reading and writing are already allowed as far as the user's mask lets them.
            file.setExecutable(names.contains("execute"), false);
            if (!names.contains("write")) {
                file.setWritable(false, false);
            }
            if (!names.contains("read")) {
                file.setReadable(false, false);
            }
        }
    }

    /** Locks keep other processes out, not other streams of this one. */
    private static void lock(Call call, PrologStream stream, boolean shared, boolean waits) {
        PrologError refusal = PrologError.permission("lock", "source_sink", call.term(0));
        try {
            FileChannel channel = FileChannel.open(
                    FileBuiltins.path(call, 0), shared ? StandardOpenOption.READ : StandardOpenOption.WRITE);
            stream.afterClosing(() -> release(channel));
            while (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
                if (!waits) {
                    throw refusal;
                }
                call.m.strand.pause(POLL_NANOSECONDS);
                call.m.checkStop();
            }
        } catch (OverlappingFileLockException ownAlready) {
            // This process has the lock.
        } catch (IOException failure) {
            throw refusal;
        }
    }

    private static void release(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
