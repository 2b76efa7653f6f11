package dev.hornbook.ide.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class StoppableInputTest {
    @Test
    void aReadThatWasGivenUpLosesNoCharacter() throws IOException {
        PipedOutputStream keys = new PipedOutputStream();
        BufferedReader in = new BufferedReader(new StoppableInput(new PipedInputStream(keys)));
        Thread.currentThread().interrupt();
        assertThrows(InterruptedIOException.class, in::readLine);
        keys.write("größe.\n".getBytes(StandardCharsets.UTF_8));
        keys.close();
        assertEquals("größe.", in.readLine());
        assertNull(in.readLine());
    }
}
