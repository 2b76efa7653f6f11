package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static javafx.scene.input.KeyCode.SHIFT;

import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class DebugCommandsTest extends WindowFixture {
    @Test
    void goalBreakpointCursorRetryOutRunBackTimelineAndFail() throws Exception {
        openWith("p(X) :- q(Y), r(Y),\n    s(X).\nq(1).\nr(_).\ns(2).\n");
        caretAt(" r(Y)");
        push(SHIFT, KeyCode.F9);
        until(() -> styled("r(Y)", "goal-breakpoint"));
        debug("p(Z)");
        until(() -> styled("r(Y)", "port-call"));
        caretAt("s(2)");
        push(CONTROL, KeyCode.F8);
        until(() -> styled("s(2)", "port-unify"));
        robot.clickOn("#debug-retry");
        until(() -> styled("s(X)", "port-call") && shows("X = _"));
        robot.clickOn("#debug-fail");
        until(() -> styled("s(X)", "port-fail"));
        robot.clickOn("#debug-out");
        until(() -> shows("Step 13 of 13"));
        robot.clickOn("#debug-rewind");
        until(() -> styled("r(Y)", "port-call"));
        Bounds thumb = get(() -> {
            Node node = robot.lookup("#timeline .thumb").query();
            return node.localToScreen(node.getLayoutBounds());
        });
        robot.drag(thumb.getCenterX(), thumb.getCenterY()).dropBy(-200, 0);
        until(() -> shows("Step 1 of 13"));
    }

    @Test
    void theDialogsBreakpointPausesInADeepStackAndSoDoPauseAndSpy() throws Exception {
        openWith("d(0) :- !, bottom, spin.\nd(N) :- M is N - 1, d(M).\nbottom.\nspin :- repeat, turn, fail.\nturn.\n");
        robot.clickOn("#breakpoints-tab").clickOn("Add…");
        awaitDialog();
        type("bottom/0");
        answer("OK");
        robot.clickOn("#console-tab");
        debug("d(100000)");
        until(() -> styled("bottom", "port-call"));
        until(() -> {
            ListView<?> stack = robot.lookup("#call-stack").queryListView();
            stack.scrollTo(stack.getItems().size() - 1);
            return stack.getItems().size() == 100_002;
        });
        push(KeyCode.F8);
        until(() -> !robot.lookup("#debug-pause").query().isDisabled());
        robot.clickOn("#debug-pause");
        until(() -> shows("Paused"));
        command("Stop");
        ask("spy(turn/0), spin");
        until(() -> styled("turn.", "port-unify") || styled("turn,", "port-call"));
    }

    @Test
    void aProofTreeIsDrawn() throws Exception {
        openWith("p :- q(X), X > 1.\nq(1).\nq(2).\n");
        ask("p");
        until(() -> shows("true"));
        robot.clickOn("#search-tree-tab").clickOn("#show-proof");
        until(() -> shows("4 nodes"));
    }
}
