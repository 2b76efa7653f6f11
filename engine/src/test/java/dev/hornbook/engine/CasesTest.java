package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.Dialect;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole programs: {@code main} of NAME.pl prints NAME.out, reading NAME.in if there is one. */
class CasesTest {
    private static final Path FOLDER = Path.of("src/test/resources/cases");

    static List<Arguments> cases() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".pl"))
                    .sorted()
                    .flatMap(name -> Stream.of(Mode.values()).map(mode -> Arguments.of(name.replace(".pl", ""), mode)))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void printsItsOutput(String name, Mode mode) throws IOException {
        Path input = FOLDER.resolve(name + ".in");
        StringWriter output = new StringWriter();
        long limit =
                switch (name) {
                    case "long-and-deep" -> 1L << 30;
                    case "flat-loop" -> 8L << 20;
                    default -> 64L << 20;
                };
        try (Engine engine = Engine.builder()
                .mode(mode)
                .dialect(name.startsWith("edinburgh") ? Dialect.EDINBURGH : Dialect.SWI)
                .stackLimit(limit)
                .programLimit(limit)
                .input(new StringReader(Files.exists(input) ? Files.readString(input) : ""))
                .output(output)
                .errors(new StringWriter())
                .build()) {
            engine.consult(FOLDER.resolve(name + ".pl"));
            assertTrue(engine.succeeds("main"));
        }
        assertEquals(Files.readString(FOLDER.resolve(name + ".out")), output.toString());
    }
}
