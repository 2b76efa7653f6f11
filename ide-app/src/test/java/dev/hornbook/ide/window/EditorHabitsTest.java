package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static javafx.scene.input.KeyCode.SHIFT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.ide.workspace.Document;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.TreeView;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.stage.Window;
import org.eclipse.jgit.api.Git;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.Test;

/** What users of other editors do without thinking. */
class EditorHabitsTest extends WindowFixture {
    @Test
    void bothSidesOfASplitShowOneTextAndKeepTheirOwnCarets() throws Exception {
        openWith("a.\nb.\n");
        caretAt("b");
        push(KeyCode.F9);
        push(CONTROL, KeyCode.BACK_SLASH);
        until(() -> sides().size() == 2 && sides().get(1).isFocused());
        push(CONTROL, KeyCode.HOME);
        type("c.\n");
        assertEquals(
                List.of("c.\na.\nb.\n", "c.\na.\nb.\n"),
                get(() -> sides().stream().map(CodeArea::getText).toList()));
        command("Other Side of");
        until(() -> sides().get(0).isFocused() && document().place().line() == 3);
        push(CONTROL, KeyCode.W);
        until(() -> sides().size() == 1 && text().startsWith("c."));
        command("Breakpoints");
        until(() -> shows("family.pl:3"));
    }

    @Test
    void severalCaretsTypeAsOneAndAreUndoneAsOne() throws Exception {
        openWith("p(X, Xs) :- q(X).\nr(1).\nr(2).\n");
        caretAt("X");
        push(CONTROL, SHIFT, KeyCode.D);
        push(CONTROL, SHIFT, KeyCode.D);
        type("Y");
        assertEquals("p(Y, Xs) :- q(Y).\nr(1).\nr(2).\n", get(this::text));
        push(CONTROL, KeyCode.Z);
        assertEquals("p(X, Xs) :- q(X).\nr(1).\nr(2).\n", get(this::text));
        caretAt("r(1)");
        push(CONTROL, SHIFT, KeyCode.DOWN);
        robot.type(KeyCode.END, KeyCode.BACK_SPACE);
        type(";");
        push(KeyCode.ESCAPE);
        type("!");
        assertEquals("p(X, Xs) :- q(X).\nr(1);\nr(2);!\n", get(this::text));
    }

    @Test
    void linesAreDuplicatedMovedAndDeletedAndTheSelectionGrowsByTerm() throws Exception {
        openWith("a.\np(X) :- q(f(X, 1), 2), r.");
        push(CONTROL, KeyCode.D);
        push(KeyCode.ALT, KeyCode.DOWN);
        assertEquals("a.\np(X) :- q(f(X, 1), 2), r.\na.", get(this::text));
        push(CONTROL, SHIFT, KeyCode.K);
        caretAt("1)");
        until(() -> styled("1)", "number"));
        for (String wanted : List.of("1", "X, 1", "f(X, 1)", "f(X, 1), 2", "q(f(X, 1), 2)", "q(f(X, 1), 2), r")) {
            push(CONTROL, KeyCode.UP);
            assertEquals(wanted, get(() -> editor().getSelectedText()));
        }
        push(CONTROL, KeyCode.DOWN);
        assertEquals("q(f(X, 1), 2)", get(() -> editor().getSelectedText()));
    }

    @Test
    void bracketsCloseThemselvesArgumentsAreNamedAndUndoTakesOneClause() throws Exception {
        openWith("");
        type("a(['x)', 0')]).\nb :- atom_length(x, ");
        assertEquals("a(['x)', 0')]).\nb :- atom_length(x, )", get(this::text));
        until(() ->
                robot.lookup(".argument-hints .present").queryText().getText().contains("Length"));
        type("1).");
        push(CONTROL, KeyCode.Z);
        assertTrue(get(this::text).startsWith("a(['x)', 0')])."), get(this::text));
    }

    @Test
    void closingBracketsNeverChangeWhatIsTyped() throws Exception {
        openWith("");
        for (String typed : List.of(
                "a('it''s', \"a\\\"b)\", '\\\\', '').",
                "b(0'(, 0''', 0'\", [0'], 0']]).",
                "c({X}, `q`) :- /* don't ( */ d. % it's [",
                "e(\"(\", '[', \"it's\", (a, b), 'a\"', 0'\\n).",
                "f(X) :- X = \"\", g(\\+(X), 2'101, '0', a:'B'(c)).")) {
            run(() -> editor().replaceText(""));
            type(typed);
            assertEquals(typed, get(this::text));
        }
    }

    @Test
    void anEarlierVersionIsRestoredFromTheLocalHistory() throws Exception {
        openWith("first.\n");
        run(() -> document().text().set("second.\n"));
        push(CONTROL, KeyCode.S);
        until(() -> !document().changed().get());
        command("Local History");
        until(() -> shows("+ first.") && shows("- second."));
        answer("Restore");
        until(() -> text().equals("first.\n"));
    }

    @Test
    void aLineThatDiffersFromGitIsMarkedAndReverted() throws Exception {
        write("family.pl", "a.\r\nb.\r\nc.\r\n");
        try (Git git = Git.init().setDirectory(project.toFile()).call()) {
            git.add().addFilepattern("family.pl").call();
            git.commit()
                    .setMessage("Start")
                    .setAuthor("Test", "test@example.org")
                    .setCommitter("Test", "test@example.org")
                    .setSign(false)
                    .call();
        }
        openWith("a.\r\nx.\r\nc.\r\nd.\r\n");
        until(() -> robot.lookup(".git-changed").queryAll().size() == 1
                && robot.lookup(".git-added").queryAll().size() == 1);
        caretAt("x");
        command("Show This Line's Change");
        answer("Revert");
        until(() -> text().equals("a.\nb.\nc.\nd.\n"));
    }

    @Test
    void theGutterRunsATestAndKeysLeadFromProblemToProblem() throws Exception {
        write("family.plt", "");
        openWith(":- begin_tests(t).\ntest(a) :- true.\n:- end_tests(t).\np(Lone).\nq(Single).\n");
        until(() -> shows("Problems (2)")
                && robot.lookup(".stripe").queryAll().size() == 2
                && robot.lookup(".run-test").tryQuery().isPresent());
        push(CONTROL, KeyCode.J);
        push(CONTROL, KeyCode.J);
        until(() -> document().place().line() == 5);
        robot.clickOn(".run-test");
        until(() -> shows("1 passed."));
    }

    @Test
    void theMenuOfATabRevealsItsFileAndClosesTheOthers() throws Exception {
        Path deep = write("deep/inner.pl", "inner.\n");
        open(project);
        front("deep/inner.pl");
        until(() -> tree().getSelectionModel().getSelectedItem() != null
                && tree().getSelectionModel().getSelectedItem().toString().contains("inner.pl"));
        run(() -> {
            tree().getSelectionModel().getSelectedItem().getParent().setExpanded(false);
            tree().getSelectionModel().clearSelection();
        });
        chooseOnTab("inner.pl", "Reveal in the Project Pane");
        until(() -> tree().isFocused()
                && String.valueOf(tree().getSelectionModel().getSelectedItem()).contains("inner.pl"));
        chooseOnTab("inner.pl", "Close Other Tabs");
        until(() -> window.workspace().documents().stream()
                .map(Document::path)
                .toList()
                .equals(List.of(deep)));
    }

    @Test
    void longLinesWrapAndTheTextStaysTheSame() throws Exception {
        String text = "% " + "word ".repeat(120) + "\n";
        openWith(text);
        until(() -> editor().getParagraphLinesCount(0) == 1);
        command("Wrap Long Lines");
        until(() -> editor().getParagraphLinesCount(0) > 1);
        command("Wrap Long Lines");
        until(() -> editor().getParagraphLinesCount(0) == 1 && text().equals(text));
    }

    @Test
    void inferredModesAreShownAndWrittenAndWhatNothingUsesIsDimmed() throws Exception {
        write("family.plt", "");
        openWith(":- module(m, [twice/2]).\ntwice(N, M) :- M is 2 * N.\nspare.\n");
        until(() -> styled("spare", "unused") && styled("twice(N", "head") && !styled("twice(N", "unused"));
        caretAt("twice(N");
        push(CONTROL, KeyCode.I);
        until(() -> shows("Inferred: twice(+N:number, -M:number) is det."));
        push(KeyCode.ALT, KeyCode.ENTER);
        until(() -> shows("Write the mode line"));
        push(KeyCode.ENTER);
        until(() -> text().contains("%! twice(+N:number, -M:number) is det.\ntwice(N"));
    }

    private TreeView<?> tree() {
        return robot.lookup("#project-tree").queryAs(TreeView.class);
    }

    private void chooseOnTab(String tab, String item) throws Exception {
        Predicate<Node> title = node ->
                node instanceof Label label && tab.equals(label.getText()) && label.getOnContextMenuRequested() != null;
        until(() -> robot.lookup(title).tryQuery().isPresent());
        run(() -> {
            robot.lookup(title)
                    .query()
                    .fireEvent(
                            new ContextMenuEvent(ContextMenuEvent.CONTEXT_MENU_REQUESTED, 0, 0, 300, 100, false, null));
            ContextMenu menu = (ContextMenu)
                    Window.getWindows().filtered(ContextMenu.class::isInstance).get(0);
            menu.hide();
            menu.getItems().filtered(each -> item.equals(each.getText())).get(0).fire();
        });
    }

    private List<CodeArea> sides() {
        return robot.lookup(".source-editor").queryAllAs(CodeArea.class).stream()
                .sorted(Comparator.comparingDouble(
                        area -> area.localToScene(0, 0).getX()))
                .toList();
    }
}
