package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.SHIFT;

import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class DebuggingTest extends WindowFixture {
    @Test
    void editRunBreakStepAndLookUp() throws Exception {
        open(project);
        caretAt("parent(Parent, Grandchild)");
        push(KeyCode.F9);
        caretAt("parent(Grandparent, Parent)");
        type("atom(a),\n");
        ask("grandparent(tom, ann)");

        until(() -> styled("parent(Parent, Grandchild)", "port-call") && shows("Parent = bob"));
        robot.clickOn("#debug-over");
        until(() -> styled("parent(Parent, Grandchild)", "port-exit") && shows("Grandchild = ann"));
        push(SHIFT, KeyCode.F7);
        until(() -> styled("parent(bob, ann)", "port-unify"));
        caretAt("forall");
        push(KeyCode.F1);
        until(() -> shows("forall/2"));
    }

    @Test
    void aBreakpointFromTheGutterSurvivesARestart() throws Exception {
        openWith("p(X) :-\n    X = 1.\n");
        Bounds sign = onScreen("#breakpoint-2");
        robot.clickOn(sign.getCenterX(), sign.getCenterY());
        until(() -> !user().stateOf(project).list("breakpoints.1").isEmpty());
        kill();
        open(project);
        robot.clickOn("#console-input");
        type("p(Y)");
        push(SHIFT, KeyCode.F4);
        until(() -> styled("X = 1", "port-call"));
    }

    @Test
    void anExampleInTheGuideOpensInTheDebuggerAndLeavesTheProjectAlone() throws Exception {
        openWith("size(mine).\n");
        command("Search the Manual");
        type("Backtracking");
        until(() -> shows("Prolog proves"));
        type("\n");
        until(() -> robot.lookup(".debug-example").tryQuery().isPresent());
        run(() -> robot.lookup(".debug-example").queryButton().fire());
        until(() -> shows("Step 1 of"));
        push(KeyCode.F7);
        until(() -> document().isReadOnly() && styled("shirt(Size", "port-unify"));
        robot.clickOn("#search-tree-tab").clickOn("#show-search");
        until(() -> shows("nodes"));
        robot.clickOn("#console-tab");
        ask("size(Whose)");
        until(() -> shows("mine"));
    }

    @Test
    void traceInAProgramPauses() throws Exception {
        openWith("p(X) :- X = 1.\n");
        ask("trace, p(Y)");
        until(() -> shows("Y = _") && shows("Step "));
    }

    @Test
    void oneClickSaysWhyAQueryFailed() throws Exception {
        openWith("order(17, widgit).\nstock(widget, 4).\nship(O) :- order(O, I), stock(I, _).\n");
        ask("ship(17)");
        until(() -> shows("Why false?"));
        robot.clickOn("Why false?");
        until(() -> says("has widgit where the clause has widget"));
    }

    @Test
    void theKeyboardAsksWhyFalseToo() throws Exception {
        openWith("stock(widget).\n");
        ask("stock(widgit)");
        until(() -> shows("Why false?"));
        command("Why False");
        until(() -> says("has widgit where the clause has widget"));
    }

    @Test
    void theTreeLeadsToAMomentAndTheProfileMarksTheGutter() throws Exception {
        openWith("p :- q.\nq.\nunused.\n");
        ask("p");
        until(() -> shows("true"));
        robot.clickOn("#search-tree-tab").clickOn("#show-search");
        until(() -> shows("nodes"));
        Bounds canvas = onScreen("#tree-canvas");
        robot.clickOn(canvas.getCenterX(), canvas.getMinY() + 66);
        until(() -> shows("Step 1 of"));
        robot.clickOn("#profile-tab").clickOn("#start-profile");
        until(() -> shows("q/0") && robot.lookup(".unreached").tryQuery().isPresent());
    }

    /** The gutter's nodes come and go, so they are found and measured in one step. */
    private Bounds onScreen(String id) throws Exception {
        until(() -> robot.lookup(id).tryQuery().isPresent());
        return get(() -> {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
            Node node = robot.lookup(id).query();
            return node.localToScreen(node.getLayoutBounds());
        });
    }
}
