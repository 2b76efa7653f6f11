package dev.hornbook.engine.builtin;

import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** Finds the stream that a built-in is to use. The index {@link #CURRENT} stands for the current input or output. */
public final class StreamArguments {
    public static final int CURRENT = -1;

    private StreamArguments() {}

    public static PrologStream any(Call call, int index) {
        return call.env.streams.resolve(call.term(index));
    }

    public static PrologStream textOutput(Call call, int index) {
        return output(call, index, false);
    }

    public static PrologStream textInput(Call call, int index) {
        return input(call, index, false);
    }

    public static PrologStream output(Call call, int index, boolean bytes) {
        Term name = index == CURRENT ? null : call.term(index);
        PrologStream stream = name == null ? call.env.streams.currentOutput() : call.env.streams.output(name);
        return typed(call, stream, bytes, name);
    }

    public static PrologStream input(Call call, int index, boolean bytes) {
        Term name = index == CURRENT ? null : call.term(index);
        PrologStream stream = name == null ? call.env.streams.currentInput() : call.env.streams.input(name);
        typed(call, stream, bytes, name);
        // The stream would refuse by itself, but does not know by which alias it was named.
        if (name instanceof Atom
                && stream.eofAction() == PrologStream.EofAction.ERROR
                && stream.end(false) == PrologStream.End.PAST) {
            throw PrologError.permission("input", "past_end_of_stream", name);
        }
        return stream;
    }

    private static PrologStream typed(Call call, PrologStream stream, boolean bytes, @Nullable Term name) {
        stream.setTypeChecked(call.isStrict());
        stream.requireType(bytes, name);
        return stream;
    }
}
