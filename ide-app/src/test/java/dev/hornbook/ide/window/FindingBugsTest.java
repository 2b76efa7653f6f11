package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertFalse;

import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class FindingBugsTest extends WindowFixture {
    private static final String SUM = "sum([], 1).\nsum([H|T], S) :-\n    sum(T, R),\n    S is R + H.\n";

    @Test
    void aFailingTestLeadsToAFixThatIsAppliedAndUndoneWithOneClick() throws Exception {
        write(
                "family.plt",
                ":- begin_tests(s).\ntest(none) :- sum([], 0).\ntest(two) :- sum([2, 3], 5).\n:- end_tests(s).\n");
        openWith(SUM);
        command("Run Tests");
        press("Find the Bug");
        until(() -> shows("+ sum([], 0).") && shows("family.pl:1"));
        press("Apply the Fix");
        until(() -> text().startsWith("sum([], 0)."));
        press("Undo the Fix");
        until(() -> text().equals(SUM));
    }

    @Test
    void forTeachingAFailedQueryGetsHintsButNoFix() throws Exception {
        var settings = user().settings();
        settings.put("diagnosis.fixes", false);
        settings.save();
        write("family.plt", "");
        openWith(SUM);
        ask("sum([], 0)");
        follow("Find the Bug");
        until(() -> shows("The likeliest places") && shows("family.pl:1"));
        assertFalse(get(() -> shows("Apply the Fix")));
    }

    @Test
    void questionsAboutAWrongAnswerEndAtOneClauseAndBecomeTests() throws Exception {
        write("family.plt", "");
        openWith("twice(X, Z) :- next(X, Y), next(Y, Z).\nnext(a, b).\nnext(b, wrong).\n");
        ask("twice(a, Z)");
        press("Wrong Answer?");
        type("This answer\n");
        until(() -> says("Is next("));
        robot.clickOn(get(() -> robot.lookup(".part").queryAllAs(Text.class).stream()
                .filter(part -> part.getText().equals("wrong"))
                .findFirst()
                .orElseThrow()));
        until(() -> document().place().line() == 3);
        if (get(() -> says("Is next(a,b) right?"))) {
            press("Yes");
        }
        until(() -> says("Is next(b,wrong) right?"));
        press("No");
        until(() -> shows("Your answers lead here") && shows("family.pl:3"));
        press("Save Answers as Tests");
        until(() -> document().name().equals("family.plt") && text().contains("fail) :- next(b,wrong)."));
    }

    @Test
    void aMissingAnswerIsAskedAboutWithTheKeyboard() throws Exception {
        write("family.plt", "");
        openWith("pet(X) :- cat(X).\ncat(tom).\n");
        ask("pet(kit)");
        follow("An answer is missing");
        until(() -> says("Should cat(kit) succeed?"));
        type("y");
        until(() -> shows("Your answers lead here") && shows("family.pl:2"));
    }
}
