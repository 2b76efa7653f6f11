package dev.hornbook.ide.packs;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a pack's {@code pack.pl} says. The file is read as terms, and never run. */
public record PackDescription(Path folder, String name, String version, String title, List<String> requires) {
    private static final int MOST_BYTES = 1 << 20;

    static boolean isPack(Path folder) {
        return Files.isRegularFile(folder.resolve("pack.pl")) && Files.isDirectory(folder.resolve("prolog"));
    }

    static PackDescription of(Path folder) throws IOException {
        Path file = folder.resolve("pack.pl");
        if (Files.size(file) > MOST_BYTES) {
            throw new IOException("its pack.pl is larger than 1 MB");
        }
        Map<String, String> facts = new HashMap<>();
        List<String> requires = new ArrayList<>();
        Parser parser = new Parser(new Source("pack.pl", new String(Files.readAllBytes(file), StandardCharsets.UTF_8)));
        ReadOptions syntax = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));
        for (ReadResult read = parser.next(syntax);
                read instanceof ReadResult.Clause || read instanceof ReadResult.Failure;
                read = parser.next(syntax)) {
            if (read instanceof ReadResult.Clause clause
                    && clause.term() instanceof Compound fact
                    && fact.arity() == 1) {
                Term value = fact.arg(0).arity() == 2 ? fact.arg(0).arg(0) : fact.arg(0);
                String text = value instanceof Str string ? string.text() : value.toString();
                facts.putIfAbsent(fact.name(), text);
                if (fact.name().equals("requires") && !text.equals("prolog")) {
                    requires.add(text);
                }
            }
        }
        return new PackDescription(
                folder,
                facts.getOrDefault("name", ""),
                facts.getOrDefault("version", ""),
                facts.getOrDefault("title", ""),
                requires);
    }

    /** Whether it comes with code in C or the like, which Hornbook neither builds nor loads. */
    public boolean hasNativeCode() {
        return Stream.of("c", "cpp", "CMakeLists.txt").anyMatch(name -> Files.exists(folder.resolve(name)));
    }
}
