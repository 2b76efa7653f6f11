package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Renaming a predicate in the goals of hornbook.toml. */
class RunGoalsTest {
    private static final String PROGRAM = "‸old(1).\n:- op(700, xfx, has).\ntwice(G) :- call(G, _).\n";

    @TempDir
    Path root;

    private String renamed(String settings, String name) throws Exception {
        Fixture fixture = new Fixture(root, PROGRAM + "//- hornbook.toml\n" + settings);
        return Edit.apply(fixture.analysis.rename(fixture.file, fixture.caret, name))
                .getOrDefault(root.resolve("hornbook.toml"), settings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# old(X) is best\n[goals]\nold = \"@(X), write(old(X)), old(1, 2)\"  # old(X)\nb = 'twice(@).'",
                "[goals]\n\"a = b\" = \"\"\"\n@(X),\n  maplist(@, [a has b])\"\"\"\n",
                "[goals]\na = \"write(\\\"old(1)\\\"), \\\\+ @(2)\"\n",
                "goals = { a = \"write('😀')\", b = \"@(_)\", c = '@(1)' } # two",
                "goals.a = 'user:@(_)'"
            })
    void callsChangeAndAllElseStays(String settings) throws Exception {
        assertEquals(settings.replace("@", "fresh"), renamed(settings.replace("@", "old"), "fresh"));
    }

    @Test
    void quotesThatCannotHoldTheNameAreChanged() throws Exception {
        assertEquals("goals.a = \"'A b'(1)\" # c", renamed("goals.a = 'old(1)' # c", "'A b'"));
    }

    @Test
    void theFileIsReadFromDiskUnlessItIsOpen() throws Exception {
        Path file = Files.writeString(root.resolve("hornbook.toml"), "[goals]\r\na = 'old(X)'\r\n");
        Fixture fixture = new Fixture(root, PROGRAM);
        String text = Edit.apply(fixture.analysis.rename(fixture.file, fixture.caret, "fresh"))
                .get(file);
        assertEquals("[goals]\na = 'fresh(X)'\n", text);
        assertEquals(
                Map.of("a", "fresh(X)"),
                Project.open(root).withGoalsOf(text).settings().goals());
    }

    @Test
    void aMistakeThatMayHideTheNameIsPointedOut() {
        Refusal refusal = assertThrows(Refusal.class, () -> renamed("[goals]\na = 'old(X'", "fresh"));
        assertTrue(refusal.getMessage().contains("hornbook.toml:2:5"), refusal::getMessage);
        assertThrows(Refusal.class, () -> renamed("[goals]\na = old(X)", "fresh"));
    }
}
