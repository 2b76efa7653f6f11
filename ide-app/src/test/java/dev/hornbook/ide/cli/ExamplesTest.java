package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
    private static final Path HOME = Path.of(System.getProperty("hornbook.home"));
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    private final StringWriter said = new StringWriter();

    static List<String> projects() throws IOException {
        try (Stream<Path> folders = Files.list(HOME.resolve("examples"))) {
            return folders.map(Path::toString).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("projects")
    void aProjectHasNoWarningsAndPassesItsTests(String project) {
        assertEquals(0, run("check", project));
        assertEquals("", said.toString());
        assertEquals(0, run("test", "--mode", "interpret", project), said::toString);
        assertEquals(0, run("test", "--mode", "compile", project), said::toString);
    }

    @Test
    void theForeignLibraryWorks(@TempDir Path folder) throws IOException {
        Path example = HOME.resolve("engine/examples/foreign");
        tool(
                "javac",
                "-proc:none",
                "-cp",
                CLASS_PATH,
                "-d",
                folder.toString(),
                example.resolve("Dates.java").toString());
        tool("jar", "cf", folder.resolve("dates.jar").toString(), "-C", folder.toString(), "Dates.class");
        Path program = Files.copy(example.resolve("fridays.pl"), folder.resolve("fridays.pl"));
        assertEquals(0, run("run", program.toString(), "-g", "main"), said::toString);
        assertEquals("2030-9\n2030-12\n2031-6\n", said.toString());
    }

    @Test
    void theEmbeddingProgramWorks() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path source = HOME.resolve("engine/examples/embedding/src/main/java/example/Discounts.java");
        Process program = new ProcessBuilder(java, "-cp", CLASS_PATH, source.toString())
                .redirectErrorStream(true)
                .start();
        assertEquals(
                List.of("bulk: 10%", "breakfast: 5%"),
                new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
        assertEquals(0, program.waitFor());
    }

    private static void tool(String name, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
    }

    private int run(String... arguments) {
        return Main.run(arguments, new PrintWriter(said), new PrintWriter(said));
    }
}
