package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static javafx.scene.input.KeyCode.SHIFT;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.KeyMap;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;

/** What a user without a mouse must be able to do. */
class KeyboardTest extends WindowFixture {
    @Test
    void noKeyMapTakesAKeyOfItsSystemOrUsesOneTwice() throws Exception {
        Map<KeyMap, String> taken = Map.of(
                KeyMap.MAC,
                        "Alt\\+(Shift\\+)?(.|LEFT|RIGHT|UP|DOWN)|Meta\\+(H|M|SPACE|TAB|PERIOD|F5|Back Quote)|Meta\\+(Shift\\+)?(LEFT|RIGHT|UP|DOWN)|Meta\\+Shift\\+(Q|3|4|5|SLASH)|Alt\\+Meta\\+(H|D|ESCAPE|SPACE)|Ctrl\\+(SPACE|LEFT|RIGHT|UP|DOWN|F\\d)|Ctrl\\+Meta\\+(SPACE|Q|F)|F11",
                KeyMap.WINDOWS,
                        "Alt\\+(F4|TAB|SPACE|ESCAPE)|Alt\\+Ctrl\\+.*|Ctrl\\+(Shift\\+)?ESCAPE|Ctrl\\+Shift\\+0|(Shift\\+)?F10",
                KeyMap.LINUX, "Alt\\+(F\\d+|TAB|SPACE|ESCAPE)|Alt\\+Ctrl\\+.*|Ctrl\\+Shift\\+(U|E)");
        open(project);
        for (KeyMap system : KeyMap.values()) {
            Set<String> used = new HashSet<>();
            for (Action action : get(() -> window.actions().all())) {
                String keys = system.translate(action.definedKeys())
                        .replace("Shortcut", system == KeyMap.MAC ? "Meta" : "Ctrl");
                if (!keys.isEmpty()) {
                    List<String> parts = new ArrayList<>(List.of(keys.split("\\+", -1)));
                    parts.subList(0, parts.size() - 1).sort(null);
                    String press = String.join("+", parts);
                    assertFalse(
                            press.matches(taken.get(system)) || !used.add(press),
                            system + ": " + action.title() + " has " + press);
                    assertInstanceOf(KeyCodeCombination.class, KeyCombination.valueOf(keys), keys);
                }
            }
        }
    }

    @Test
    void enterOnATemplateMakesTheProject() throws Exception {
        open(null);
        push(CONTROL, SHIFT, KeyCode.N);
        awaitDialog();
        type("mine");
        robot.clickOn("Grammar");
        push(KeyCode.ENTER);
        until(() -> Files.exists(home.resolve("projects/mine/hornbook.toml")));
    }

    @Test
    void theTimelineKeepsTheFocusWhileTheSourceFollows() throws Exception {
        openWith("p :- q, r.\nq.\nr.\n");
        debug("p");
        until(() -> shows("Step 1 of 1"));
        assertFalse(
                get(() -> Double.isNaN(robot.lookup("#timeline .thumb").query().getLayoutX())));
        for (int step = 2; step <= 4; step++) {
            String position = "Step " + step + " of";
            push(KeyCode.F7);
            until(() -> shows(position));
        }
        command("Debugger");
        push(KeyCode.LEFT);
        until(() -> styled("q,", "port-call"));
        push(KeyCode.LEFT);
        until(() -> shows("Step 2 of 4"));
    }

    @Test
    void arrowsWalkTheTreeAndEnterGoesToAMoment() throws Exception {
        openWith("p :- q.\np :- r.\nq :- fail.\nr.\n");
        ask("p");
        until(() -> shows("true"));
        command("Tree");
        push(KeyCode.SPACE);
        until(() -> shows("nodes"));
        robot.type(KeyCode.DOWN, KeyCode.DOWN, KeyCode.RIGHT, KeyCode.ENTER);
        until(() -> styled("r.", "port-call"));
        robot.type(KeyCode.LEFT, KeyCode.ENTER);
        until(() -> styled("q.", "port-call"));
        push(SHIFT, KeyCode.TAB);
        until(() -> stage.getScene().getFocusOwner() instanceof Button button
                && button.getText().startsWith("Enlarge"));
        Region canvas = robot.lookup("#tree-canvas").query();
        double usual = get(canvas::getHeight);
        push(CONTROL, KeyCode.M);
        until(() -> canvas.getHeight() > 2 * usual);
        push(CONTROL, KeyCode.M);
        until(() -> Math.abs(canvas.getHeight() - usual) < 2);
    }

    @Test
    void aLinkInTheConsoleIsPickedFromAList() throws Exception {
        openWith("p.\nq :- X is foo + 1, write(X).\n");
        ask("q");
        until(() -> shows("in q/0"));
        push(CONTROL, KeyCode.L);
        type("family.pl:2\n");
        until(() -> document().place().line() == 2);
    }

    @Test
    void aManualPageScrollsFromTheSearchField() throws Exception {
        open(project);
        push(SHIFT, KeyCode.F1);
        type("format/2");
        until(() -> shows("format/1"));
        push(KeyCode.ENTER);
        until(() -> robot.lookup(".page").tryQuery().isPresent());
        push(KeyCode.PAGE_DOWN);
        until(() -> robot.lookup("#sheet").queryAs(ScrollPane.class).getVvalue() > 0);
        ScrollPane sheet = robot.lookup("#sheet").query();
        run(() -> sheet.setVvalue(1));
        push(KeyCode.TAB);
        until(() -> sheet.getVvalue() < 1);
    }

    @Test
    void aMenuStaysOpenWhenAltIsLetGoFirst() throws Exception {
        open(project);
        robot.press(KeyCode.ALT).press(KeyCode.D).release(KeyCode.ALT).release(KeyCode.D);
        until(() -> shows("Step Into"));
    }

    @Test
    void theOnlyBreakpointIsDeletedFromItsList() throws Exception {
        openWith("p.\n");
        push(KeyCode.F9);
        command("Breakpoints");
        until(() -> shows("family.pl:1"));
        push(KeyCode.DELETE);
        until(() -> shows("or press Add"));
    }

    @Test
    void tabReachesTheSearchOptions() throws Exception {
        openWith("zebra(Zebra, Zebra).\n");
        push(CONTROL, SHIFT, KeyCode.F);
        type("zebra");
        until(() -> shows("3 matches"));
        robot.type(KeyCode.TAB, KeyCode.SPACE);
        until(() -> shows("1 match "));
    }

    @Test
    void aPaneThatCoversTheFocusTakesIt() throws Exception {
        open(project);
        push(KeyCode.ALT, KeyCode.DIGIT3);
        push(CONTROL, KeyCode.F6);
        until(() -> robot.lookup("#test-list").query().isFocused());
    }

    @Test
    void undoTakesBackAReplacementInFilesThatWereNotInFront() throws Exception {
        write("other.pl", "zebra.\n");
        openWith("p.\n");
        push(CONTROL, SHIFT, KeyCode.F);
        type("zebra");
        robot.clickOn("#project-replacement");
        type("horse");
        robot.clickOn("Replace All…");
        answer("Replace");
        until(() -> text().equals("horse.\n"));
        command("Undo");
        until(() -> text().equals("zebra.\n"));
    }
}
