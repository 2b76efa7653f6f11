package dev.hornbook.engine.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.stream.PrologStream.End;
import dev.hornbook.engine.stream.PrologStream.EofAction;
import dev.hornbook.engine.stream.PrologStream.Mode;
import dev.hornbook.engine.stream.PrologStream.Newline;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class StreamsTest {
    private static final String INTERRUPT = "interrupt";

    @TempDir
    Path folder;

    private final StringWriter screen = new StringWriter();

    @Test
    void longTextSurvivesEveryUnicodeEncoding() {
        String text = "aé成😀\n".repeat(5000);
        for (Encoding encoding : List.of(Encoding.UTF8, Encoding.UTF16BE, Encoding.UTF16LE)) {
            PrologStream out = open("f", Mode.WRITE);
            out.setEncoding(encoding);
            out.useBom();
            out.write(text);
            out.close();
            PrologStream in = open("f", Mode.READ);
            in.useBom();
            assertEquals(encoding, in.encoding());
            assertEquals(text, drain(in.lookahead()));
            assertEquals(text, drain(in::read));
            assertEquals(out.position(), in.position());
            in.close();
        }
    }

    @Test
    void countsCharactersLinesColumnsAndBytes() {
        PrologStream in = PrologStream.reading("é\na\tb");
        drain(in::read);
        assertEquals(new Position(5, 2, 9, 6), in.position());
    }

    @Test
    void returnsToAPositionFarBack() {
        PrologStream in = PrologStream.reading("one\ntwo\n" + "x".repeat(50_000));
        in.readLine();
        Position second = Position.of(in.position().toTerm());
        drain(in::read);
        in.reposition(second);
        assertEquals("two", in.readLine());
        assertEquals(3, in.line());
    }

    @Test
    void writesAppendsAndUpdates() throws IOException {
        for (Mode mode : List.of(Mode.WRITE, Mode.WRITE, Mode.APPEND, Mode.UPDATE)) {
            PrologStream out = open("f", mode);
            out.write(mode == Mode.UPDATE ? "X" : "abc");
            out.close();
        }
        assertEquals("Xbcabc", Files.readString(folder.resolve("f")));
    }

    @Test
    void theEndIsFirstReachedAndThenPassed() {
        PrologStream in = PrologStream.reading("a");
        in.setEofAction(EofAction.ERROR);
        assertEquals(End.NOT, in.end(false));
        in.read();
        assertEquals(-1, in.peek());
        assertEquals(End.AT, in.end(false));
        assertEquals(-1, in.read());
        assertEquals(End.PAST, in.end(false));
        assertError("permission_error(input,past_end_of_stream,", in::read);
        in.setEofAction(EofAction.EOF_CODE);
        assertEquals(-1, in.read());
    }

    @Test
    void carriageReturnsStayUnlessAskedOtherwise() {
        assertEquals("a\r\nb", drain(PrologStream.reading("a\r\nb")::read));
        assertEquals("a", PrologStream.reading("a\r\nb").readLine());
        PrologStream in = PrologStream.reading("a\r\nb");
        in.setNewline(Newline.DOS);
        assertEquals("a\nb", drain(in::read));
        PrologStream out = PrologStream.writing(screen);
        out.setNewline(Newline.DOS);
        out.write("a\n");
        out.flush();
        assertEquals("a\r\n", screen.toString());
    }

    @Test
    void malformedUtf8CostsOnlyItsOwnBytes() {
        byte[] bytes = {(byte) 0xE6, 'a', (byte) 0xFF, 'b', (byte) 0xC3};
        assertEquals("\uFFFDa\uFFFDb\uFFFD", drain(PrologStream.reading(new ByteArrayInputStream(bytes))::read));
    }

    @Test
    void misuseIsAPrologError() {
        PrologStream out = PrologStream.writing(new ByteArrayOutputStream());
        assertError("permission_error(input,stream,", out::read);
        assertError("permission_error(output,text_stream,", () -> out.writeByte(1));
        assertError("permission_error(reposition,stream,", () -> out.reposition(out.position()));
        out.setEncoding(Encoding.ASCII);
        assertError("io_error(write,", () -> out.write("é"));
        out.setBinary(true);
        assertError("permission_error(output,binary_stream,", () -> out.write("a"));
        out.close();
        assertError("existence_error(stream,", () -> out.writeByte(1));
        assertError("existence_error(source_sink,absent)", () -> open("absent", Mode.READ));
        assertError("existence_error(source_sink,absent/f)", () -> open("absent/f", Mode.WRITE));
        assertError("permission_error(open,source_sink,.)", () -> open(".", Mode.WRITE));
    }

    @Test
    void closingHandsRolesBackToTheStandardStreams() {
        StreamTable table = typing();
        PrologStream standard = table.userOutput();
        PrologStream log = table.add(open("log", Mode.WRITE));
        table.setAlias("log", log);
        table.setAlias("user_output", log);
        table.setCurrentOutput(table.output(new Atom("log")));
        assertError("permission_error(input,stream,log)", () -> table.input(new Atom("log")));
        table.closeAll();
        assertSame(standard, table.currentOutput());
        assertSame(standard, table.userOutput());
        assertFalse(standard.isClosed());
        assertError("existence_error(stream,log)", () -> table.resolve(new Atom("log")));
        assertError("domain_error(stream_or_alias,1)", () -> table.resolve(new Int(1)));
    }

    @Test
    void errorOutputKeepsItsPlaceAfterOtherOutput() {
        StreamTable table = typing();
        table.userOutput().write("first ");
        table.userError().write("second");
        assertEquals("first second", screen.toString());
    }

    @Test
    void promptsOnceForEachLine() {
        StreamTable table = typing("a\n", "b", "c\n", "d\n");
        table.userOutput().write("Name? ");
        assertEquals("a", table.userInput().readLine());
        assertEquals("Name? ", screen.toString());
        assertEquals("bc", table.userInput().readLine());
        table.setNextPrompt("> ");
        assertEquals("d", table.userInput().readLine());
        assertEquals("Name? |: > ", screen.toString());
    }

    @Test
    void anInterruptedReadLosesNothing() {
        PrologStream in = typing("ab\uD83D", INTERRUPT, "\uDE00\n").userInput();
        assertThrows(UncheckedIOException.class, in::readLine);
        assertEquals("ab😀", in.readLine());
    }

    @Test
    void theUserMayGoOnAfterAnEndOfInput() {
        PrologStream in = typing("", "a").userInput();
        assertEquals(-1, in.peek());
        assertEquals(-1, in.read());
        assertEquals('a', in.read());
    }

    /** Each chunk answers one read, and an empty one is an end of input. */
    private StreamTable typing(String... chunks) {
        Deque<String> pending = new ArrayDeque<>(List.of(chunks));
        Reader keyboard = new Reader() {
            @Override
            public int read(char[] into, int at, int room) throws IOException {
                String chunk = pending.remove();
                if (chunk.equals(INTERRUPT)) {
                    throw new InterruptedIOException();
                }
                chunk.getChars(0, chunk.length(), into, at);
                return chunk.isEmpty() ? -1 : chunk.length();
            }

            @Override
            public void close() {}
        };
        return new StreamTable(keyboard, screen, screen);
    }

    private PrologStream open(String name, Mode mode) {
        return PrologStream.open(folder.resolve(name), mode, new Atom(name));
    }

    private static String drain(IntSupplier characters) {
        StringBuilder text = new StringBuilder();
        for (int code = characters.getAsInt(); code >= 0; code = characters.getAsInt()) {
            text.appendCodePoint(code);
        }
        return text.toString();
    }

    private static void assertError(String start, Executable action) {
        String formal = assertThrows(PrologError.class, action).ball().arg(0).toString();
        assertTrue(formal.startsWith(start), formal);
    }

    @Test
    void readingATermTakesNothingBehindItsFullStop() {
        ReadOptions syntax = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));
        for (String clause : List.of("long_name(A, 'b. c', 1.5)", "X = 1", "X = 0'.", "X = 1.0e3", "é = 2", "f(,)")) {
            PrologStream in = PrologStream.reading("first. " + clause + ". the rest\nlast.");
            in.readTerm(syntax);
            in.readTerm(syntax);
            assertEquals(" the rest", in.readLine(), clause);
            assertEquals(new Atom("last"), ((ReadResult.Clause) in.readTerm(syntax)).term());
        }
    }
}
