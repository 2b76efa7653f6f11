package dev.hornbook.engine.builtin;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.stream.StreamTable;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** Collects what is written to the current output, until it is ended. */
public final class Capture {
    private final StringWriter text = new StringWriter();
    private final StreamTable streams;
    private final PrologStream previous;
    private final PrologStream stream;

    public Capture(StreamTable streams) {
        this.streams = streams;
        previous = streams.currentOutput();
        stream = streams.add(PrologStream.writing(text));
        streams.setCurrentOutput(stream);
    }

    /** What a goal writes, whose bindings are undone; null if it fails. */
    public static @Nullable String of(Call call, long goal, Module module) {
        Machine m = call.m;
        Capture capture = new Capture(call.env.streams);
        try {
            return m.agent.once(m.compound(Names.NEGATION, m.compound(Names.NEGATION, goal)), module)
                    ? capture.text()
                    : null;
        } finally {
            capture.end();
        }
    }

    public String text() {
        if (!stream.isClosed()) {
            stream.flush();
        }
        return text.toString();
    }

    public void end() {
        if (!stream.isClosed()) {
            streams.close(stream);
        }
        streams.setCurrentOutput(previous.isClosed() ? streams.userOutput() : previous);
    }
}
