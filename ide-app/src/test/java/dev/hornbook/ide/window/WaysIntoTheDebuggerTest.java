package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class WaysIntoTheDebuggerTest extends WindowFixture {
    private static final String PROGRAM = "p(X, Y) :-\n    q(X),\n    Y is X + 1.\nq(1) :- fail.\nq(2).\n";

    @Test
    void aTypedQueryStopsAtABreakpointAndAnEditOffersARestart() throws Exception {
        openWith(PROGRAM);
        caretAt("Y is");
        push(KeyCode.F9);
        ask("p(A, B)");
        until(() -> styled("Y is", "port-call")
                && robot.lookup(".line-note").queryLabeled().getText().equals("X = 2"));
        run(() -> editor().replaceText(text().indexOf("2"), text().indexOf("2") + 1, "7"));
        press("Restart with the New Code");
        until(() -> shows("X = 7") && !shows("old code"));
    }

    @Test
    void breakpointsFollowARenamedPredicate() throws Exception {
        write("family.plt", "");
        openWith("p :- q, r, q.\nq.\nr.\n");
        caretAt("r,");
        push(KeyCode.SHIFT, KeyCode.F9);
        robot.clickOn("#breakpoints-tab").clickOn("Add…");
        awaitDialog();
        type("q/0");
        answer("OK");
        caretAt("q,");
        until(() -> editor().isFocused());
        push(KeyCode.F2);
        awaitDialog();
        type("longer");
        answer("OK");
        answer("Rename");
        until(() -> shows("longer/0")
                && text().contains("longer, r, longer")
                && editor().getStyleOfChar(text().indexOf(" r,") + 1).contains("goal-breakpoint"));
    }

    @Test
    void aBreakpointInAThreadPausesThere() throws Exception {
        openWith("work(N) :-\n    M is N + 1,\n    write(M).\n");
        caretAt("write");
        push(KeyCode.F9);
        ask("thread_create(work(1), T), thread_join(T)");
        until(() -> styled("write", "port-call") && shows("M = 2"));
        push(KeyCode.F8);
        awaitOutput("T = ");
    }

    @Test
    void debugTakesTheLastQueryAndLeavesTheGoalBoxShut() throws Exception {
        openWith(PROGRAM);
        ask("q(N)");
        awaitOutput("N = 2.");
        robot.clickOn("#goal");
        push(KeyCode.F4);
        until(() -> shows("Step 1 of 1") && shows("N = _"));
        assertFalse(get(() -> robot.lookup("#goal").queryComboBox().isShowing()));
    }

    @Test
    void traceListsTheFollowingQueriesAndALineLeadsToItsMoment() throws Exception {
        openWith(PROGRAM);
        ask("trace");
        until(() -> shows("[trace] ?-"));
        ask("p(A, B)");
        awaitOutput("B = 3.");
        assertEquals(
                List.of(
                        "Call: (1) p(A,B)",
                        "Call: (2) q(A)",
                        "Call: (3) fail",
                        "Fail: (3) fail",
                        "Redo: (2) q(A)",
                        "Exit: (2) q(2)",
                        "Call: (2) B is 2+1",
                        "Exit: (2) 3 is 2+1",
                        "Exit: (1) p(2,3)"),
                get(() -> transcript()
                        .lines()
                        .filter(line -> line.contains(": ("))
                        .map(line -> line.strip().split("   ", -1)[0])
                        .toList()));
        follow("Redo");
        until(() -> styled("q(2)", "port-unify"));
        ask("notrace");
        until(() -> !shows("[trace]"));
    }

    @Test
    void whyAndTreeShowTheRunThatHappenedAndLeaveTheDatabaseAlone() throws Exception {
        openWith(":- dynamic at/1.\nat(1).\ngo :- retract(at(A)), B is A + 1, assertz(at(B)), door(B).\ndoor(9).\n");
        ask("go");
        follow("Why false?");
        until(() -> shows("door(2)"));
        command("Search Tree");
        until(() -> shows(" nodes"));
        ask("at(Place)");
        awaitOutput("Place = 2.");
    }

    @Test
    void aReplayAsksBeforeItWritesAFileAgain() throws Exception {
        openWith("log :- open('log.txt', append, S), write(S, x), close(S), 1 > 2.\n");
        ask("log");
        follow("Why false?");
        press("Stop Before That");
        until(() -> shows("Ready"));
        assertEquals("x", read("log.txt"));
        command("Why False");
        press("Repeat");
        until(() -> shows("1>2"));
        assertEquals("xx", read("log.txt"));
    }

    @Test
    void aRepeatedAnswerAndALoopAfterItAreExplained() throws Exception {
        openWith("p(a).\np(a).\np(X) :- p(X), idle.\nidle :- fail.\n");
        ask("p(X)");
        until(() -> shows("more answers"));
        type(";");
        follow("Why twice?");
        until(() -> shows("The two proofs part at"));
        command("Why Does It Not Stop");
        until(() -> shows("comes back unchanged") && styled("idle.", "idle") && !styled("p(X),", "idle"));
    }
}
