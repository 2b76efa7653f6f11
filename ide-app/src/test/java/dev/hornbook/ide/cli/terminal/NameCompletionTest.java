package dev.hornbook.ide.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.TopLevelQueries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NameCompletionTest {
    @Test
    void whatIsOfferedDependsOnThePlace(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("zoo"));
        Path file = Files.writeString(folder.resolve("zoo/animals.pl"), "zebra_stripes(zygmunt).");
        try (Engine engine = Engine.builder().workingDirectory(folder).build()) {
            engine.consult(file);
            NameCompletion names = new NameCompletion(new TopLevelQueries(engine));
            assertEquals(List.of("zebra_stripes"), names.after("X = 'a', zeb"));
            assertEquals(List.of("zygmunt"), names.after("zebra_stripes(zyg"));
            assertEquals(List.of("atom_length"), names.after("atom_le"));
            assertEquals(List.of("Result"), names.after("length([], Result), print(Re"));
            assertEquals(List.of("dcg/basics"), names.after("use_module(library(dcg/b"));
            assertEquals(List.of("zoo/animals"), names.after("[zoo/a"));
            assertEquals(List.of("zoo/animals.pl"), names.after("consult('zoo/"));
            assertEquals(List.of(), names.after("consult('nowhere/"));
        }
    }
}
