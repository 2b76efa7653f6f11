package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.stream.Encoding;
import dev.hornbook.engine.stream.Position;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The properties and positions of streams. */
final class StreamPropertyBuiltins {
    /** In the standard, these are no properties with an argument. */
    private static final List<String> REFUSED = List.of("input", "output", "representation_errors");

    private static final List<String> STANDARD = List.of("user_input", "user_output", "user_error");

    /** All that a stream can have, in the order in which they are given. */
    private static final List<String> NAMES = List.of(
            "file_name",
            "mode",
            "input",
            "output",
            "alias",
            "position",
            "end_of_stream",
            "eof_action",
            "reposition",
            "type",
            "file_no",
            "bom",
            "buffer",
            "encoding",
            "newline",
            "representation_errors",
            "tty",
            "locale",
            "timeout",
            "error",
            "write_errors",
            "buffer_size",
            "close_on_abort",
            "close_on_exec");

    private record Fact(PrologStream stream, Term property) {}

    private StreamPropertyBuiltins() {}

    @Builtin("stream_property(?Stream, ?Property)")
    static Solutions streamProperty(Call call) {
        boolean anyStream = call.isVar(0);
        List<PrologStream> streams = anyStream ? call.env.streams.streams() : List.of(StreamBuiltins.named(call));
        Term wanted = call.term(1);
        String name = Terms.name(wanted);
        if (call.isStrict()
                && !call.isVar(1)
                && !wanted.isAtom("input")
                && !wanted.isAtom("output")
                && !(wanted.arity() == 1 && NAMES.contains(name) && !REFUSED.contains(name))) {
            throw PrologError.domain("stream_property", wanted);
        }
        List<String> names = call.isVar(1) ? NAMES : name == null ? List.of() : List.of(name);
        boolean exact = wanted.arity() == 1 && wanted.arg(0) instanceof Atom;
        if (anyStream && exact && wanted.is("alias", 1)) {
            PrologStream named = call.env.streams.withAlias(wanted.arg(0).toString());
            return Solutions.once(named != null && call.unify(0, named.term()));
        }
        List<Fact> facts = new ArrayList<>();
        for (PrologStream stream : streams) {
            for (String each : names) {
                for (Term property : properties(call, stream, each)) {
                    if (!exact || (property.arity() == 1 && wanted.arg(0).equals(property.arg(0)))) {
                        facts.add(new Fact(stream, property));
                    }
                }
            }
        }
        return Solutions.of(
                facts, fact -> (!anyStream || call.unify(0, fact.stream.term())) && call.unify(1, fact.property));
    }

    /** Those with one name. */
    private static List<Term> properties(Call call, PrologStream stream, String name) {
        String file = stream.fileName();
        boolean input = stream.isInput();
        boolean lenient = !call.isStrict();
        return switch (name) {
            case "file_name" -> file == null ? List.of() : List.of(new Compound(name, FileName.atom(file)));
            case "mode" -> property(true, name, stream.mode());
            case "input", "output" -> input == name.equals("input") ? List.of(new Atom(name)) : List.of();
            case "alias", "file_no" -> ofAliases(call, stream, name);
            case "position" ->
                stream.isRepositionable() || lenient
                        ? List.of(new Compound(name, stream.position().toTerm()))
                        : List.of();
            case "end_of_stream" -> input ? property(true, name, stream.end(stream.isRepositionable())) : List.of();
            case "eof_action" ->
                property(true, name, !input && file == null ? PrologStream.EofAction.RESET : stream.eofAction());
            case "reposition" -> property(true, name, stream.isRepositionable());
            case "type" -> property(true, name, stream.isBinary() ? "binary" : "text");
            case "bom" -> property(lenient && input, name, stream.hasBom());
            case "buffer" -> property(lenient && !input, name, stream.buffering());
            case "encoding" -> property(lenient, name, stream.encoding());
            case "newline" -> property(lenient, name, stream.newline());
            case "representation_errors" -> property(lenient && !input, name, stream.fallback());
            case "tty" -> property(lenient && call.env.isTerminal(stream), name, true);
            case "locale" -> lenient ? List.of(new Compound(name, LocaleBuiltins.nameOf(call, stream))) : List.of();
            case "timeout" -> property(lenient, name, "infinite");
            // A failure is raised at once, so none is ever pending.
            case "error", "close_on_abort" -> property(lenient, name, false);
            case "write_errors" -> property(lenient, name, "error");
            case "buffer_size" ->
                lenient && stream.buffering() != PrologStream.Buffering.FALSE
                        ? List.of(new Compound(name, new Int(PrologStream.BUFFER_SIZE)))
                        : List.of();
            case "close_on_exec" -> property(lenient && file != null, name, true);
            default -> List.of();
        };
    }

    private static List<Term> ofAliases(Call call, PrologStream stream, String name) {
        List<Term> found = new ArrayList<>();
        for (String alias : call.env.streams.aliasesOf(stream)) {
            if (name.equals("alias")) {
                found.add(new Compound(name, new Atom(alias)));
            } else if (!call.isStrict() && STANDARD.contains(alias)) {
                found.add(new Compound(name, new Int(STANDARD.indexOf(alias))));
            }
        }
        return found;
    }

    private static List<Term> property(boolean applies, String name, Object value) {
        return applies ? List.of(new Compound(name, new Atom(value.toString().toLowerCase(Locale.ROOT)))) : List.of();
    }

    /** Applies a setting that both {@code open/4} and {@code set_stream/2} know; false if this is none. */
    static boolean set(PrologStream stream, Option option) {
        switch (option.name()) {
            case "type" -> stream.setBinary(option.oneOf("text", "binary").equals("binary"));
            case "encoding" -> stream.setEncoding(Encoding.named(option.atom()));
            case "eof_action" ->
                stream.setEofAction(PrologStream.EofAction.valueOf(constant(option, "error", "eof_code", "reset")));
            case "locale" -> LocaleBuiltins.attach(stream, option);
            case "buffer" ->
                stream.setBuffering(PrologStream.Buffering.valueOf(constant(option, "full", "line", "false")));
            case "newline" ->
                stream.setNewline(PrologStream.Newline.valueOf(constant(option, "posix", "dos", "detect")));
            default -> {
                return false;
            }
        }
        return true;
    }

    private static String constant(Option option, String... choices) {
        return option.oneOf(choices).toUpperCase(Locale.ROOT);
    }

    @Builtin("set_stream(+Stream, +Property)")
    static void setStream(Call call) {
        PrologStream stream = StreamArguments.any(call, 0);
        for (Option option : Option.listOf(call, call.m.cons(call.arg(1), Names.NIL), "stream_property")) {
            switch (option.name()) {
                case "alias" -> call.env.streams.setAlias(option.atom(), stream);
                case "line_position" -> stream.setColumn(Math.max(0, option.integer()));

                case "file_name" ->
                    stream.setFileName(Objects.requireNonNullElse(Texts.ofAtomic(call, option.value()), ""));
                case "representation_errors" ->
                    stream.setFallback(
                            PrologStream.Fallback.valueOf(constant(option, "error", "prolog", "xml", "unicode")));
                case "tty" -> stream.declareTerminal(option.bool());
                case "timeout" -> {
                    Term limit = call.m.transfer.toTerm(option.value());
                    if (!limit.isAtom("infinite") && !limit.isAtom("inf")) {
                        call.env.warn("a stream has no timeout of its own; use call_with_time_limit/2");
                    }
                }
                case "write_errors" -> option.oneOf("error");
                // These tune the system's buffers and handles, and change nothing that a program reads or writes.
                case "buffer_size", "close_on_abort", "close_on_exec", "record_position" -> {}
                default -> {
                    if (!set(stream, option)) {
                        throw option.invalid();
                    }
                }
            }
        }
    }

    @Builtin("set_stream_position(+Stream, +Position)")
    static void setPosition(Call call) {
        call.bound(1);
        PrologStream stream = StreamArguments.any(call, 0);
        Position position = Position.of(call.term(1));
        repositionable(call, stream).reposition(position);
    }

    private static PrologStream repositionable(Call call, PrologStream stream) {
        if (!stream.isRepositionable()) {
            throw PrologError.permission("reposition", "stream", call.term(0));
        }
        return stream;
    }

    @Builtin("seek(+Stream, +Offset, +Origin, -Place)")
    static boolean seek(Call call) {
        PrologStream stream = repositionable(call, StreamArguments.any(call, 0));
        long place = call.integer(1)
                + switch (call.name(2)) {
                    case "bof" -> 0;
                    case "current" -> stream.byteCount();
                    case "eof" -> stream.size();
                    default -> throw PrologError.domain("seek_method", call.term(2));
                };
        if (place < 0) {
            throw PrologError.domain("position", call.term(1));
        } else if (place != stream.byteCount()) {
            stream.reposition(new Position(place, 1, 0, place));
        }
        return call.unifyInteger(3, place);
    }

    @Builtin("line_count(+Stream, ?Line)")
    static boolean lineCount(Call call) {
        return call.unifyInteger(1, StreamArguments.any(call, 0).line());
    }

    @Builtin("line_position(+Stream, ?Column)")
    static boolean linePosition(Call call) {
        return call.unifyInteger(1, StreamArguments.any(call, 0).column());
    }

    @Builtin("character_count(+Stream, ?Count)")
    static boolean characterCount(Call call) {
        return call.unifyInteger(1, StreamArguments.any(call, 0).characterCount());
    }

    @Builtin("byte_count(+Stream, ?Count)")
    static boolean byteCount(Call call) {
        return call.unifyInteger(1, StreamArguments.any(call, 0).byteCount());
    }
}
