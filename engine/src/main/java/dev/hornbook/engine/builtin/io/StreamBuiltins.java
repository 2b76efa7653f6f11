package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.builtin.system.ProcessBuiltins;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.stream.StreamPair;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;

/** Opening, closing and choosing streams. */
final class StreamBuiltins {
    private StreamBuiltins() {}

    @Builtin("open(+File, +Mode, -Stream)")
    static boolean open(Call call) {
        return open(call, List.of());
    }

    @Builtin("open(+File, +Mode, -Stream, +Options)")
    static boolean openWith(Call call) {
        call.bound(0);
        call.bound(1);
        return open(call, Option.list(call, 3, "stream_option"));
    }

    private static boolean open(Call call, List<Option> options) {
        long file = call.bound(0);
        String modeName = call.name(1);
        if (!call.isVar(2)) {
            throw PrologError.uninstantiation(call.term(2));
        } else if (call.isStrict() && !Word.isAtom(file)) {
            throw PrologError.domain("source_sink", call.term(0));
        }
        PrologStream.Mode mode =
                switch (modeName) {
                    case "read" -> PrologStream.Mode.READ;
                    case "write" -> PrologStream.Mode.WRITE;
                    case "append" -> PrologStream.Mode.APPEND;
                    case "update" -> PrologStream.Mode.UPDATE;
                    default -> throw PrologError.domain("io_mode", call.term(1));
                };
        // Opening for writing empties the file, so the options are tried first on a stream that does not matter.
        configure(call, PrologStream.reading(""), options, mode);
        if (mode != PrologStream.Mode.READ) {
            call.env.outside("write the file " + call.term(0));
        }
        boolean piped = call.term(0).is("pipe", 1);
        boolean existed = piped || options.isEmpty() || Files.exists(FileBuiltins.path(call, 0));
        PrologStream stream;
        try {
            stream = piped
                    ? ProcessBuiltins.pipe(
                            call, Texts.anyOf(call, call.m.argument(file, 0)), mode == PrologStream.Mode.READ)
                    : PrologStream.open(FileBuiltins.path(call, 0), mode, call.term(0));
        } catch (PrologError refusal) {
            return FileBuiltins.refused(call, refusal);
        }
        try {
            stream.setEofAction(call.isStrict() ? PrologStream.EofAction.ERROR : PrologStream.EofAction.EOF_CODE);
            if (configure(call, stream, options, mode)) {
                stream.useBom();
            }
            if (!piped && !options.isEmpty()) {
                FileOptions.apply(call, stream, options, existed);
            }
        } catch (PrologError refusal) {
            stream.close();
            throw refusal;
        }
        call.env.streams.add(stream);
        for (Option option : options) {
            if (option.name().equals("alias")) {
                call.env.streams.setAlias(option.atom(), stream);
            }
        }
        return call.unify(2, stream.term());
    }

    /** Applies the options but for aliases, and says whether a byte-order mark is wanted. */
    private static boolean configure(Call call, PrologStream stream, List<Option> options, PrologStream.Mode mode) {
        boolean bomByDefault = mode == PrologStream.Mode.READ;
        Boolean bom = null;
        for (Option option : options) {
            switch (option.name()) {
                case "alias" -> {
                    if (call.env.streams.withAlias(option.atom()) != null && call.isStrict()) {
                        throw refusal(option);
                    }
                }
                case "reposition" -> {
                    if (!option.bool()) {
                        stream.setRepositionable(false);
                    } else if (call.isStrict() && (mode == PrologStream.Mode.APPEND || !stream.isRepositionable())) {
                        throw refusal(option);
                    }
                }
                case "bom" -> bom = option.bool();
                default -> {
                    bomByDefault &= !option.name().equals("encoding");
                    if (!StreamPropertyBuiltins.set(stream, option)) {
                        option.unknown();
                    }
                }
            }
        }
        return bom != null ? bom : bomByDefault && !stream.isBinary() && stream.isRepositionable();
    }

    private static PrologError refusal(Option option) {
        return PrologError.permission(
                "open", "source_sink", option.call().m.transfer.toTerm(option.whole()));
    }

    @Builtin("open_string(+Text, -Stream)")
    static boolean openString(Call call) {
        PrologStream stream = PrologStream.reading(Texts.any(call, 0));
        stream.setEofAction(PrologStream.EofAction.EOF_CODE);
        return call.unify(1, call.env.streams.add(stream).term());
    }

    @Builtin("open_null_stream(-Stream)")
    static boolean openNullStream(Call call) {
        return call.unify(
                0,
                call.env.streams.add(PrologStream.writing(Writer.nullWriter())).term());
    }

    @Builtin("close(+Stream)")
    static void close(Call call) {
        call.env.streams.close(StreamArguments.any(call, 0));
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof StreamPair pair) {
            call.env.streams.close(pair.input());
        }
    }

    @Builtin(value = "stream_pair(?Pair, ?Input, ?Output)", is = "det")
    static boolean pair(Call call) {
        if (call.isVar(0)) {
            return call.unify(
                    0,
                    new Opaque(
                            "stream",
                            new StreamPair(
                                    call.env.streams.input(call.term(1)), call.env.streams.output(call.term(2)))));
        }
        if (call.term(0) instanceof Opaque handle && handle.value() instanceof StreamPair pair) {
            return (pair.input().isClosed() || call.unify(1, pair.input().term()))
                    && (pair.output().isClosed() || call.unify(2, pair.output().term()));
        }
        PrologStream stream = StreamArguments.any(call, 0);
        return call.unify(stream.isInput() ? 1 : 2, call.arg(0));
    }

    @Builtin("close(+Stream, +Options)")
    static void closeWith(Call call) {
        call.bound(0);
        boolean force = false;
        for (Option option : Option.list(call, 1, "close_option")) {
            if (option.name().equals("force")) {
                force = option.bool();
            } else {
                option.unknown();
            }
        }
        PrologStream stream = StreamArguments.any(call, 0);
        try {
            call.env.streams.close(stream);
        } catch (PrologError failure) {
            if (!force) {
                throw failure;
            }
        }
    }

    @Builtin("current_input(?Stream)")
    static boolean currentInput(Call call) {
        return isCurrent(call, call.env.streams.currentInput());
    }

    @Builtin("current_output(?Stream)")
    static boolean currentOutput(Call call) {
        return isCurrent(call, call.env.streams.currentOutput());
    }

    private static boolean isCurrent(Call call, PrologStream current) {
        return call.isVar(0) ? call.unify(0, current.term()) : named(call).equals(current);
    }

    /** The stream in the first argument, where the standard allows no alias. */
    static PrologStream named(Call call) {
        if (call.isStrict()
                && !(call.term(0) instanceof Opaque handle
                        && handle.value() instanceof PrologStream stream
                        && !stream.isClosed())) {
            throw PrologError.domain("stream", call.term(0));
        }
        return StreamArguments.any(call, 0);
    }

    @Builtin("set_input(+Stream)")
    static void setInput(Call call) {
        call.env.streams.setCurrentInput(call.env.streams.input(call.term(0)));
    }

    @Builtin("set_output(+Stream)")
    static void setOutput(Call call) {
        call.env.streams.setCurrentOutput(call.env.streams.output(call.term(0)));
    }

    @Builtin("is_stream(@Term)")
    static boolean isStream(Call call) {
        Term term = Word.isAtomic(call.arg(0)) ? call.term(0) : Atom.NIL;
        return term instanceof Atom alias
                ? call.env.streams.withAlias(alias.name()) != null
                : term instanceof Opaque handle
                        && (handle.value() instanceof StreamPair
                                || (handle.value() instanceof PrologStream stream && !stream.isClosed()));
    }

    @Builtin("$stream_ready(+Stream)")
    static boolean isReady(Call call) {
        return call.env.streams.input(call.term(0)).isReady();
    }

    @Builtin("set_end_of_stream(+Stream)")
    static void truncate(Call call) {
        call.env.streams.output(call.term(0)).truncate();
    }

    @Builtin("flush_output")
    static void flushOutput(Call call) {
        call.env.streams.currentOutput().flush();
    }

    @Builtin("flush_output(+Stream)")
    static void flushOutputOf(Call call) {
        call.env.streams.output(call.term(0)).flush();
    }

    @Builtin("at_end_of_stream")
    static boolean atEnd(Call call) {
        return call.env.streams.currentInput().end(true) != PrologStream.End.NOT;
    }

    @Builtin("at_end_of_stream(+Stream)")
    static boolean atEndOf(Call call) {
        PrologStream stream = StreamArguments.any(call, 0);
        return stream.isInput() && stream.end(true) != PrologStream.End.NOT;
    }

    @Builtin("prompt(?Old, +New)")
    static boolean prompt(Call call) {
        if (!call.unifyAtom(0, call.env.streams.prompt())) {
            return false;
        }
        call.env.streams.setPrompt(Texts.atomic(call, 1, "atom"));
        return true;
    }

    @Builtin("prompt1(+Prompt)")
    static void promptOnce(Call call) {
        call.env.streams.setNextPrompt(Texts.any(call, 0));
    }

    /** Copies the console to a file, or with {@code []} stops doing so. */
    @Builtin("$protocol(+Stream)")
    static void protocol(Call call) {
        Term given = call.term(0);
        PrologStream copy = given.isAtom("[]") ? null : call.env.streams.output(given);
        if (copy != null && call.env.streams.standardRole(copy) != null) {
            throw PrologError.permission("protocol", "stream", given);
        }
        call.env.streams.setProtocol(copy);
    }
}
