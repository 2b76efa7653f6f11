package dev.hornbook.help;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    private static final String LISTS =
            """
            # Lists

            ## sort/2
            Sorts a list, removing `duplicates`.

            ```query
            ## not a heading
            ```

            **Keywords:** order

            **See also:** `msort/2`, `max/2`, `nothing/9`

            ## msort/2, (=)/2, ','/2, blanks//0
            Sorts a list and keeps everything.

            ## function max/2, //2
            Arithmetic.
            """;

    private final Manual manual = Manual.of(
            Map.of("lists.md", LISTS, "guide/1-start.md", "# Start\n\nHello.\n\n## More\n[x](2-end.md)"),
            List.of(new Declaration(
                    new Indicator("sort", 2), "system", "sort(+List, -Sorted)", "det", List.of(), true, true)));

    @Test
    void findsEveryNameOfAFamily() {
        for (Indicator each : List.of(new Indicator("=", 2), new Indicator(",", 2), new Indicator("blanks", 2))) {
            assertEquals("msort/2", manual.find(each).orElseThrow().names().get(0));
        }
        assertEquals("Arithmetic.", manual.link("function (/)/2").orElseThrow().summary());
        assertTrue(manual.find(new Indicator("max", 2)).isEmpty());
        assertEquals(1, manual.named("max").size());
    }

    @Test
    void putsTheGuideFirstAndSortsTheIndex() {
        assertEquals(
                List.of("Guide", "Lists"),
                manual.contents().stream().map(Topic::title).toList());
        assertEquals("sort/2", manual.index().get(manual.index().size() - 1).name());
    }

    @Test
    void searchesByNameAndByPurpose() {
        assertEquals("sort/2", manual.search("remove duplicate").get(0).title());
        assertEquals("sort/2", manual.search("order").get(0).title());
        assertEquals("msort/2", manual.search("mso").get(0).names().get(0));
        assertEquals(List.of(), manual.search("zebra"));
    }

    @Test
    void reportsBrokenLinks() {
        assertEquals(
                List.of("Guide, Start: no page for 2-end.md", "Lists, sort/2: no page for nothing/9"),
                manual.brokenLinks());
    }

    @Test
    void printsAPageWithItsDeclaration() {
        assertEquals(
                """
                sort/2  [built-in, ISO]
                    sort(+List, -Sorted) is det

                Sorts a list, removing duplicates.

                    ## not a heading

                See also: msort/2, max/2, nothing/9
                """,
                PlainText.of(manual.named("sort").get(0)));
    }

    @Test
    void scansAJar(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("a b.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("dev/hornbook/help/manual/guide/one.md"));
            zip.write("# 城市".getBytes(StandardCharsets.UTF_8));
        }
        assertEquals(Map.of("guide/one.md", "# 城市"), ManualFiles.in(jar));
    }
}
