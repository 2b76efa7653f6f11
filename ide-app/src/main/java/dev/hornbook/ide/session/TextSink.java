package dev.hornbook.ide.session;

import java.io.Writer;
import java.util.function.Consumer;

/** A writer that hands on each piece of text as it comes. */
public final class TextSink extends Writer {
    private final Consumer<String> receiver;

    public TextSink(Consumer<String> receiver) {
        this.receiver = receiver;
    }

    @Override
    public void write(char[] characters, int offset, int length) {
        receiver.accept(new String(characters, offset, length));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
