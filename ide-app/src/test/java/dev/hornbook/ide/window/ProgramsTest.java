package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** A folder of exercises that have nothing to do with each other. */
class ProgramsTest extends WindowFixture {
    @Test
    void theFileInFrontIsTheProgramUnlessAnotherIsPinned() throws Exception {
        project = Files.createDirectory(home.resolve("heap"));
        write("a.pl", ":- initialization(halt).\nother(Unused).\n");
        write("one/work.pl", "size(1).\n:- begin_tests(one).\ntest(a) :- size(1).\n:- end_tests(one).\n");
        write("two/work.pl", "size(2).\nbig :- size(N), N > 1.\n");
        open(project);
        until(() -> shows("Problems (1)"));
        front("two/work.pl");
        until(() -> program().equals("two/work.pl") && !shows("Problems ("));
        ask("size(N)");
        awaitOutput("N = 2.");
        front("one/work.pl");
        ask("size(M)");
        awaitOutput("M = 1.");
        command("Run Tests");
        until(() -> shows("1 passed."));
        command("Choose the Program");
        until(() -> shows("The whole folder"));
        type("two/work\n");
        until(() -> program().equals("two/work.pl"));
        ask("big");
        awaitOutput("?- big.\ntrue.");
        command("Problems");
        until(() -> shows("1 in other programs"));
        robot.clickOn("All programs");
        until(() -> shows("Unused"));
        robot.clickOn("Only errors");
        until(() -> shows("1 hidden by the filters"));
    }

    @Test
    void loadWarningsAreToldOnceAndOnlyAFewOfThem() throws Exception {
        openWith("a(A).\nb(B).\nc(C).\nd(D).\ne(E).\n");
        ask("a(1)");
        awaitOutput("Loading gave 2 more messages.");
        awaitOutput("true.");
        run(() -> document().text().set("f(F).\n" + text()));
        ask("f(1)");
        awaitOutput("?- f(1).");
        assertEquals(4, get(() -> transcript()
                .lines()
                .filter(line -> line.contains("warning"))
                .count()));
    }

    private String program() {
        return robot.lookup("#run-program").queryButton().getText();
    }
}
