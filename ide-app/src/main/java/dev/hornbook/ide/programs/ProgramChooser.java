package dev.hornbook.ide.programs;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.OverrunStyle;
import org.kordamp.ikonli.feather.Feather;

/** The button in the tool bar that names the current program, and lets the user pin another. */
public final class ProgramChooser {
    private static final int WIDEST = 250;

    private ProgramChooser() {}

    public static Node create(CurrentProgram program, Shell shell, Workspace workspace) {
        Action choose = shell.actions()
                .add(
                        Actions.Menu.RUN,
                        1,
                        "run.program",
                        "Choose the Program…",
                        () -> program.choices(
                                items -> shell.picker().show("The program to run, check and test", items)))
                .when(workspace.root().isNotNull());
        Button button = Controls.button(choose);
        button.setMnemonicParsing(false);
        button.setMinWidth(0);
        button.setMaxWidth(WIDEST);
        button.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        button.setContentDisplay(ContentDisplay.RIGHT);
        button.textProperty().bind(program.title().map(ProgramChooser::shortened));
        button.graphicProperty()
                .bind(program.pinned().map(pinned -> Controls.icon(pinned ? Feather.LOCK : Feather.CHEVRON_DOWN)));
        button.getTooltip()
                .textProperty()
                .bind(program.title()
                        .map(title ->
                                "Run, Problems and Tests are about " + title + ". Click to choose another program."));
        return button;
    }

    /** Of many joined files only the number is shown. */
    private static String shortened(String title) {
        String[] names = title.split(" \\+ ", -1);
        return names.length <= 2 ? title : names[0] + " + " + (names.length - 1) + " files";
    }
}
