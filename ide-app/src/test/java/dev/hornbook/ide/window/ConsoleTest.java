package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.SHIFT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class ConsoleTest extends WindowFixture {
    @Test
    void runsAnEditedRuleThatIsNotSaved() throws Exception {
        write("hornbook.toml", "format = 1\n[goals]\nmain = \"grandparent(pat, Who)\"\n");
        open(project);
        caretAt("female(pam)");
        type("parent(jim, zoe). ");
        push(KeyCode.F5);
        awaitOutput("?- grandparent(pat, Who).\nWho = zoe");
        assertFalse(read("family.pl").contains("zoe"));
    }

    @Test
    void givesAnswersOneByOneOrAllAndRemembersTheQuery() throws Exception {
        open(project);
        ask("member(X,\n[a, b, c, d])");
        until(() -> shows("more answers"));
        type(";");
        awaitOutput("X = a ;\nX = b");
        push(SHIFT, KeyCode.F6);
        awaitOutput("X = b ;\nX = c ;\nX = d.\n");
        push(KeyCode.UP);
        assertEquals(
                "member(X,\n[a, b, c, d]).",
                get(() -> robot.lookup("#console-input").queryTextInputControl().getText()));
    }

    @Test
    void readsWhatIsTypedAfterThePrompt() throws Exception {
        open(project);
        ask("write('Name? '), read(N).");
        awaitOutput("Name? ");
        until(() -> shows("waiting for what you type"));
        type("城市.\n");
        awaitOutput("Name? 城市.\nN = 城市.\n");
    }

    @Test
    void stopEndsAnyQueryAndTheNextOneWorks() throws Exception {
        openWith("spin :- catch(spin, _, spin).\nflood :- repeat, write(flood), nl, fail.\n");
        for (String query : List.of("spin", "read(_)", "flood")) {
            ask(query);
            awaitOutput(query.equals("flood") ? "flood\nflood\n" : "?- " + query);
            robot.clickOn("#run-stop");
            awaitOutput("% Stopped.\n");
            assertTrue(get(() -> transcript().lines().count()) <= 5000);
            robot.clickOn("#run-clear");
        }
        ask("X is 6 * 7");
        awaitOutput("X = 42.");
    }

    @Test
    void theFirstStopAtAnOpenAnswerEndsItsThreadsToo() throws Exception {
        openWith("spin :- spin.\n");
        ask("thread_create(spin, _), member(X, [first, second])");
        awaitOutput("X = first");
        until(() -> window.actions().get("run.next").enabled().get());
        robot.clickOn("#run-stop");
        awaitOutput("The threads were stopped.");
        until(() -> robot.lookup("#run-stop").query().isDisabled());
    }

    @Test
    void stopEndsThreadsThatOutlastTheirQuery() throws Exception {
        openWith("spin :- spin.\n");
        ask("thread_create(spin, _, [alias(spinner)]), X = started");
        awaitOutput("X = started.");
        until(() -> shows("Ready"));
        robot.clickOn("#run-stop");
        awaitOutput("The threads were stopped.");
        until(() -> robot.lookup("#run-stop").query().isDisabled());
        ask("findall(T, (thread_property(T, status(running)), T \\== main), Left)");
        awaitOutput("Left = [].");
    }

    @Test
    void factsLastUntilTheProgramHalts() throws Exception {
        openWith(":- dynamic seen/1.\n");
        ask("assertz(seen(1))");
        awaitOutput("true.");
        ask("seen(X), write(X), halt");
        awaitOutput("1\n% The program ended with status 0.");
        ask("seen(X)");
        awaitOutput("?- seen(X).\nfalse.");
    }

    @Test
    void loadErrorsLeadToTheirPlace() throws Exception {
        write("family.plt", "");
        openWith("main.\n\n:- X is 1 / 0, write(X).\n");
        push(KeyCode.F5);
        until(() -> shows("Problems (1)") && shows("family.pl:3:"));
        command("Problems");
        robot.clickOn("line 3");
        until(() -> document().place().line() == 3);
    }

    @Test
    void aLongAnswerIsShortenedUntilClicked() throws Exception {
        open(project);
        ask("numlist(1, 60, L)");
        until(() -> shows("show all"));
        assertFalse(get(this::transcript).contains("59"));
        robot.clickOn("show all");
        awaitOutput("59, 60]");
    }
}
