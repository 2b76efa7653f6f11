package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class PanesTest extends WindowFixture {
    @Test
    void aFailedTestLeadsToItsClauseAndRunsAgainAlone() throws Exception {
        write("family.plt", ":- begin_tests(t).\ntest(good) :- true.\ntest(bad) :- ready.\n:- end_tests(t).\n");
        openWith("ready :- fail.\n");
        command("Run Tests");
        until(() -> shows("1 passed, 1 failed."));
        run(() -> document().text().set("ready.\n"));
        robot.clickOn("bad");
        until(() -> document().name().equals("family.plt") && document().place().line() == 3);
        robot.clickOn("#tests-one");
        until(() -> shows("2 passed."));
    }

    @Test
    void aQuestionIsAFormAndStopEndsIt() throws Exception {
        open(project);
        ask("query_user('Drink?', choice([tea, coffee]), D), query_user('Cups?', term, N)");
        until(() ->
                shows("coffee") && robot.lookup(".question .button").tryQuery().isPresent());
        robot.clickOn("coffee");
        until(() -> "question-term".equals(stage.getScene().getFocusOwner().getId()));
        type("f(\n");
        until(() -> shows("not a Prolog term"));
        type("1+2\n");
        until(() -> transcript().contains("D = coffee,\nN = 1+2"));
        ask("catch(query_user('Sure?', yes_no, _), _, true)");
        until(() -> robot.lookup(".question").query().isVisible());
        push(KeyCode.SHIFT, KeyCode.F5);
        until(() -> transcript().contains("Stopped")
                && !robot.lookup(".question").query().isVisible());
    }

    @Test
    void answersFillATable() throws Exception {
        open(project);
        command("Answers as a Table");
        ask("member(X-Y, [a-1, b-2])");
        until(() -> shows("more answers"));
        push(KeyCode.SHIFT, KeyCode.F6);
        until(() -> robot.lookup("#answer-table")
                .queryTableView()
                .getItems()
                .equals(List.of(Map.of("X", "a", "Y", "1"), Map.of("X", "b", "Y", "2"))));
    }

    @Test
    void theCallGraphLeadsToTheSource() throws Exception {
        openWith("a :- b.\nb :- c, b.\nc.\n");
        command("Call Graph");
        until(() -> robot.lookup(".call").queryAll().size() == 3);
        run(() -> robot.lookup(".call-graph .button").queryAllAs(Button.class).stream()
                .filter(box -> box.getText().equals("c/0"))
                .forEach(Button::fire));
        until(() -> document().place().line() == 3);
    }

    @Test
    void anErrorLeadsToAPageWhoseExampleRuns() throws Exception {
        open(project);
        until(() -> shows("Guide"));
        ask("atom_length(_, _)");
        until(() -> transcript().contains("manual"));
        robot.clickOn("manual");
        until(() -> robot.lookup(".run-example").tryQuery().isPresent());
        run(() -> robot.lookup(".run-example").queryButton().fire());
        until(() -> robot.lookup(".example-result").tryQuery().isPresent());
        assertFalse(get(this::transcript).contains("Stopped"));
    }

    @Test
    void theManualFindsTheProjectsOwnComments() throws Exception {
        openWith("%! brew(-Drink) is det.\n%  Makes a zesty infusion.\nbrew(tea).\n");
        command("Search the Manual");
        type("zesty");
        until(() -> robot.lookup(
                        (Node node) -> node instanceof Label label && "Makes a zesty infusion.".equals(label.getText()))
                .tryQuery()
                .isPresent());
    }

    @Test
    void anIncludedFileInFrontIsLoadedOnce() throws Exception {
        write("hornbook.toml", "format = 1\nload = [\"family.pl\"]\n");
        Path part = write("part.pl", ":- assertz(seen).\n");
        openWith(":- include(part).\n");
        run(() -> window.workspace().open(part));
        until(() -> document().name().equals("part.pl"));
        ask("aggregate_all(count, seen, N)");
        until(() -> transcript().contains("N = "));
        assertEquals("1", get(this::transcript).replaceAll("(?s).*N = (\\d+).*", "$1"));
    }

    @Test
    void theAnalyserKnowsTablesAndConstraints() throws Exception {
        write("family.plt", "");
        openWith(":- use_module(library(clpfd)).\n:- table p/1.\n:- sql_table(db, t, row/1).\n"
                + "p(X) :- row(X), X #> 1, X in 1..3, missing.\n");
        until(() -> shows("Problems (1)"));
    }

    @Test
    void replacesByARegularExpression() throws Exception {
        openWith("pair(a1, b2).\n");
        command("Find in Project");
        type("([ab])(\\d");
        robot.clickOn(
                get(() -> robot.from(robot.lookup("#project-search").query().getParent())
                        .lookup("Regex")
                        .queryLabeled()));
        until(() -> shows("not a regular expression"));
        run(() -> {
            robot.lookup("#project-search").queryAllAs(TextField.class).forEach(field -> field.appendText(")"));
            robot.lookup("#project-replacement").queryAllAs(TextField.class).forEach(field -> field.setText("$1_$2"));
        });
        until(() -> shows("2 matches in 1 file"));
        robot.clickOn("Replace All…");
        answer("Replace");
        until(() -> text().equals("pair(a_1, b_2).\n"));
    }

    @Test
    void findsReferencesAlsoAfterThePaneHasMoved() throws Exception {
        openWith("a :- sought.\nb :- sought.\nsought.\n");
        run(() -> robot.lookup(".dock").queryAllAs(TabPane.class).stream()
                .flatMap(side -> side.getTabs().stream())
                .filter(tab -> tab.getId().equals("search-tab"))
                .findFirst()
                .orElseThrow()
                .getContextMenu()
                .getItems()
                .get(2)
                .fire());
        caretAt("sought");
        push(KeyCode.SHIFT, KeyCode.F12);
        until(() -> shows("family.pl:2"));
        robot.clickOn(
                (Node node) -> node instanceof Label label && label.getText().startsWith("family.pl:2:"));
        until(() -> document().place().line() == 2);
    }

    @Test
    void listsTestsBeforeARunAndShowsWhatOnePrinted() throws Exception {
        write(
                "family.plt",
                ":- begin_tests(t).\ntest(a) :- write(one).\ntest(b) :- write(two), fail.\n:- end_tests(t).\n");
        openWith("ready.\n");
        robot.clickOn("#tests-tab");
        until(() -> shows("2 tests"));
        command("Run Tests");
        until(() -> shows("1 passed, 1 failed."));
        assertEquals(
                "two",
                get(() -> robot.lookup("#test-output").queryTextInputControl().getText()));
    }

    @Test
    void debuggingATestStepsIntoTheCodeThatItCalls() throws Exception {
        write("family.plt", ":- begin_tests(t).\ntest('is bad') :- ready.\n:- end_tests(t).\n");
        openWith("ready :- fail.\n");
        command("Run Tests");
        until(() -> shows("1 failed."));
        robot.clickOn("#tests-debug");
        until(() -> transcript().contains("run_tests(t:"));
        until(() -> {
            robot.lookup("#debug-into").tryQueryAs(Button.class).ifPresent(Button::fire);
            return document().caret().get() == text().indexOf("fail");
        });
    }
}
