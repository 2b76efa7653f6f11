package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.foreign.Predicate;
import dev.hornbook.project.Project;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForeignPredicatesTest {
    @TempDir
    Path root;

    /** What goes into the jar. */
    public static final class Sample {
        private Sample() {}

        @Predicate("twice")
        public static long twice(long number) {
            return 2 * number;
        }
    }

    @Test
    void knowsThePredicatesOfAJar() throws Exception {
        String name = Sample.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(root.resolve("sample.jar")));
                InputStream code = Sample.class.getResourceAsStream("/" + name)) {
            jar.putNextEntry(new JarEntry(name));
            code.transferTo(jar);
        }
        Files.writeString(root.resolve("a.pl"), ":- use_foreign_library(sample).\np :- twice(1, _), thrice(1, _).\n");
        assertEquals(
                List.of("thrice"),
                new Analyzer(Project.open(root))
                        .analyse().diagnostics().stream()
                                .map(problem -> problem.span().text())
                                .toList());
    }
}
