package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Questions about a run: at a pause, and afterwards by running it again. */
class ExplainingTest extends WindowFixture {
    @Test
    void aPausedFrameAnswersWatchesAndTheConsole() throws Exception {
        openWith("p(X) :-\n    write(X).\n");
        caretAt("write");
        push(KeyCode.F9);
        Node stop = robot.lookup("#run-stop").query();
        double place = get(() -> stop.localToScene(0, 0).getX());
        debug("p(21)");
        until(() -> styled("write", "port-call"));
        assertEquals(place, get(() -> stop.localToScene(0, 0).getX()), "the step buttons moved Stop");
        type("Y is 2 * X\n");
        until(() -> shows("Y = 42"));
        robot.clickOn("Watches").clickOn("#watch");
        type("X\nNobody\n");
        until(() -> shows("not in this clause"));
        assertFalse(get(() -> shows("raised")));
        robot.clickOn("Nobody");
        push(KeyCode.DELETE);
        until(() -> !shows("Nobody"));
    }

    @Test
    void choicesAndCodeShowAsSoonAsTheirTabIsChosen() throws Exception {
        openWith("p :- q(_),\n    nl.\nq(1).\nq(2).\n");
        caretAt("nl");
        push(KeyCode.F9);
        debug("p");
        until(() -> styled("nl", "port-call"));
        robot.clickOn("Choices");
        until(() -> shows("next: family.pl:4"));
        robot.clickOn("PAM");
        until(() -> shows("% at <S"));
        command("Stop");
        debug("q(2)");
        until(() -> shows("No breakpoint was reached"));
    }

    @Test
    void whyFalseRepeatsWhatTheUserTyped() throws Exception {
        openWith("p :- read(X), query_user(how, term, Y), likes(X, Y).\nlikes(ann, tea).\n");
        ask("p");
        until(() -> shows("|:"));
        type("ann.\n");
        until(() -> robot.lookup("#question-term")
                .tryQuery()
                .filter(Node::isFocused)
                .isPresent());
        type("tee\n");
        until(() -> shows("Why false?"));
        command("Why False");
        until(() -> says("has tee where the clause has tea"));
    }

    @Test
    void aTreeShowsTheTextAsItIsNow() throws Exception {
        openWith("p.\n");
        ask("p");
        until(() -> shows("true"));
        run(() -> document().text().set("p :- q, q.\nq.\n"));
        robot.clickOn("#search-tree-tab").clickOn("#show-search");
        until(() -> shows("5 nodes"));
    }

    @Test
    void treesAndProfilesAreCommands() throws Exception {
        openWith("p :- q, q.\nq.\n");
        ask("p");
        until(() -> shows("true"));
        command("Search Tree");
        until(() -> shows("5 nodes"));
        command("Proof Tree");
        until(() -> shows(" nodes") && !shows("5 nodes"));
        command("Profile the Last");
        until(() -> shows("q/0"));
    }

    @Test
    void aQueryThatFilledTheDatabaseRunsAgainInAFreshEngine() throws Exception {
        openWith(":- dynamic full/0.\np :- \\+ full, assertz(full), q(a).\nq(_) :- resource_error(program_space).\n");
        ask("p");
        until(() -> shows("Why does it not stop?"));
        robot.clickOn("#profile-tab").clickOn("#start-profile");
        until(() -> shows("q/1"));
    }

    @Test
    void anOverflowAndAStoppedLoopAreExplained() throws Exception {
        openWith(":- set_prolog_flag(stack_limit, 8000000).\nup(X) :- up(X), nl.\nspin :- repeat, fail.\n");
        ask("up(1)");
        until(() -> shows("Why does it not stop?"));
        command("Why Does It Not Stop");
        until(() -> shows("comes back unchanged"));
        ask("spin");
        until(() -> shows("spin.") && shows("Running"));
        push(KeyCode.ESCAPE);
        until(() -> shows("Ready"));
        command("Why Does It Not Stop");
        until(() -> shows("keeps backtracking"));
    }
}
