package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.project.ProjectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
    @TempDir
    Path root;

    /** Each program as the files that it loads, then after a plus its test files. */
    private void check(String text, String... expected) throws ProjectException {
        Analysis analysis = new Fixture(root, text).analysis;
        assertEquals(
                List.of(expected),
                analysis.programs().stream()
                        .map(program -> names(analysis, program.loadList())
                                + (program.testFiles().isEmpty() ? "" : " + " + names(analysis, program.testFiles())))
                        .toList(),
                text);
    }

    private static String names(Analysis analysis, List<Path> files) {
        return files.stream().map(analysis::label).collect(Collectors.joining(" "));
    }

    @Test
    void aRootIsAFileThatNoOtherLoads() throws ProjectException {
        check(":- [part].\n//- part.pl\na.\n//- other.pl\na.", "main.pl", "other.pl");
        check(":- ensure_loaded(ring).\n//- ring.pl\n:- ensure_loaded(main).", "main.pl");
        check("a.\n//- one/x.pl\na.\n//- two/x.pl\na.", "main.pl", "one/x.pl", "two/x.pl");
    }

    @Test
    void theOnlyRootThatHasWhatIsCalledJoins() throws ProjectException {
        check("a :- b.\n//- z.pl\nb.", "z.pl main.pl", "z.pl");
        check("a :- b.\n//- z.pl\nb :- a.", "z.pl main.pl");
        check("a :- b.\n//- y.pl\nb.\n//- z.pl\nb.", "main.pl", "y.pl", "z.pl");
        check("a :- b.\n//- y.pl\nb.\n//- far/z.pl\nb.", "z.pl", "y.pl main.pl", "y.pl");
        check("a :- m:b.\n//- m.pl\n:- module(m, []). b.", "m.pl", "m.pl main.pl");
        check("f(a has b).\n//- z.pl\n:- op(700, xfx, has).", "z.pl main.pl", "z.pl");
    }

    @Test
    void aRootThatWouldDoHarmStaysOut() throws ProjectException {
        check("a :- b. c.\n//- z.pl\nb. c.", "main.pl", "z.pl");
        check("a :- b.\n//- z.pl\nb. go :- halt. :- go.", "main.pl", "z.pl");
        check("a :- append(_, _, _).\n//- z.pl\nappend(a, b, c).", "main.pl", "z.pl");
    }

    @Test
    void aTestJoinsWhatItTests() throws ProjectException {
        String unit = ":- begin_tests(t). test(a) :- a. :- end_tests(t).\n";
        check("a.\n//- main.plt\n" + unit + "//- z.pl\na.", "main.pl + main.plt", "z.pl");
        check("a.\n//- z.pl\na.\n//- t/test_z.pl\n" + unit, "main.pl", "z.pl + test_z.pl");
        check(
                ":- use_module(m).\n//- m.pl\n:- module(m, []). a.\n//- m.plt\n" + unit,
                "m.pl + m.plt",
                "main.pl + m.plt");
    }

    @Test
    void theSettingsDefineTheProgramOutright() throws Exception {
        Files.writeString(root.resolve("hornbook.toml"), "load = ['main.pl']");
        check("a.\n//- z.pl\na.", "main.pl");
    }

    @Test
    void aSharedFileBelongsToTheProgramUsedLast() throws ProjectException {
        Analysis analysis = new Fixture(root, ":- [shared].\n//- z.pl\n:- [shared].\n//- shared.pl\na.").analysis;
        Path shared = root.resolve("shared.pl");
        assertEquals("main.pl", analysis.programOf(shared).name());
        assertEquals(
                "z.pl",
                analysis.preferring(List.of(root.resolve("z.pl")))
                        .programOf(shared)
                        .name());
        assertEquals(root, analysis.preferring(List.of(root)).programOf(shared).root());
    }

    @Test
    void navigationAndRenameStayWithinAProgram() throws Exception {
        Fixture fixture = new Fixture(root, "a. b :- ‸a.\n//- z.pl\na. c :- a.");
        assertEquals(List.of("main.pl:1:1"), Fixture.places(fixture.analysis.definition(fixture.file, fixture.caret)));
        assertEquals(
                "n. b :- n.\n//- z.pl\na. c :- a.",
                fixture.after(fixture.analysis.rename(fixture.file, fixture.caret, "n")));
    }

    @Test
    void renamingInASharedFileReachesEveryProgramThatHoldsIt() throws Exception {
        Fixture fixture = new Fixture(root, ":- [s]. b :- ‸a.\n//- z.pl\n:- [s]. b :- a.\n//- s.pl\na.\n//- y.pl\na.");
        assertEquals(
                ":- [s]. b :- n.\n//- z.pl\n:- [s]. b :- n.\n//- s.pl\nn.\n//- y.pl\na.",
                fixture.after(fixture.analysis.rename(fixture.file, fixture.caret, "n")));
        assertEquals(3, fixture.analysis.references(fixture.file, fixture.caret).size());
    }
}
