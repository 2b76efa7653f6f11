package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.hornbook.engine.foreign.Export;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForeignLibraryTest {
    private static final String SOURCE =
            """
            import dev.hornbook.engine.foreign.Predicate;
            import java.util.*;
            import java.util.stream.*;

            public class Sample {
                static { System.setProperty("sample.loaded", "yes"); }
                public static int closed;
                @Predicate("version") public static String version() { return "%s"; }
                @Predicate("even") public static boolean even(long n) { return n %% 2 == 0; }
                @Predicate("total") public static double total(List<Double> xs) { return xs.stream().mapToDouble(x -> x).sum(); }
                @Predicate("maybe") public static Optional<List<String>> maybe(boolean some) { return Optional.ofNullable(some ? List.of("a") : null); }
                @Predicate("from") public static Stream<Integer> from(int n) { return Stream.iterate(n, i -> i + 1).onClose(() -> closed++); }
                @Predicate("inverses") public static Stream<Integer> inverses() { return Stream.of(1, 0).map(n -> 1 / n); }
                @Predicate("hidden") static void hidden() {}
            }
            """;

    private final StringWriter output = new StringWriter();

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"INTERPRETED", "COMPILED"})
    void annotatedMethodsArePredicatesAndARebuiltJarIsPickedUp(Setting setting) throws IOException {
        build("one");
        try (Engine engine = setting.builder().output(output).build()) {
            engine.consult(folder.resolve("main.pl"), ":- use_foreign_library(sample).\nv(V) :- version(V).");
            assertEquals("V = one.", ask(engine, "v(V)"));
            assertEquals(
                    "X = 3.5, L = [a].",
                    ask(engine, "even(2), \\+ even(3), total([1, 2.5], X), maybe(true, L), \\+ maybe(false, _)"));
            assertEquals("X = 7, N = 1.", ask(engine, "from(5, X), X > 6, !, java_get('Sample', closed, N)"));
            assertEquals("N = 0.", ask(engine, "java_set('Sample', closed, 0), java_get('Sample', closed, N)"));
            assertEquals("error(type_error(long,a)).", ask(engine, "even(a)"));
            assertEquals("error(instantiation_error).", ask(engine, "total([_], _)"));
            assertEquals(
                    "error(java_exception('java.lang.ArithmeticException','/ by zero')).",
                    ask(engine, "inverses(_), fail"));
            assertEquals("error(existence_error(java_method,'Sample.hidden')).", ask(engine, "hidden"));
            build("second");
            assertEquals("V = second.", ask(engine, "v(V)"));
        }
    }

    @Test
    void readingTheDeclarationsRunsNothing() throws IOException {
        System.clearProperty("sample.loaded");
        List<String> signatures = Export.in(build("one")).stream()
                .map(export -> export.declaration("sample").signature())
                .toList();
        assertEquals(List.of("version(-Result)", "even(+Long)", "total(+List, -Result)"), signatures.subList(0, 3));
        assertNull(System.getProperty("sample.loaded"));
    }

    private String ask(Engine engine, String query) {
        return Transcript.outcome(engine, output, query);
    }

    private Path build(String version) throws IOException {
        Path source = Files.writeString(folder.resolve("Sample.java"), SOURCE.formatted(version));
        Path jar = folder.resolve("sample.jar");
        tool("javac", "-proc:none", "-cp", "target/classes", source.toString());
        tool("jar", "cf", jar.toString(), "-C", folder.toString(), "Sample.class");
        return jar;
    }

    private static void tool(String name, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
    }
}
