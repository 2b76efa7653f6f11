package dev.hornbook.ide.versions;

import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Banner;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;

/** The banner above a text whose file another program has changed. */
public final class Conflicts {
    private Conflicts() {}

    public static void install(Editors editors, Workspace workspace, Shell shell) {
        editors.install(editor -> {
            Document document = editor.document();
            Dialogs.Choice reload = new Dialogs.Choice("Reload", document::reload);
            Dialogs.Choice keep =
                    new Dialogs.Choice("Keep Mine", () -> document.conflict().set(false));
            Dialogs.Choice compare = new Dialogs.Choice("Compare", () -> {
                String mine = document.text().get();
                String theirs = document.saved().getValue().text();
                DiffView.compare(
                        shell,
                        workspace.names().name(document.path()) + " changed on disk",
                        "Red lines are only in your text, green ones only on disk. After Reload, Undo brings yours back.",
                        () -> Differences.of(mine, theirs),
                        keep,
                        reload,
                        new Dialogs.Choice("Decide Later", () -> {}));
            });
            editor.setBanner(Controls.shownWhen(
                    document.conflict(),
                    new Banner(
                            "This file changed on disk, and you have changes here that are not saved.",
                            compare,
                            reload,
                            keep)));
        });
    }
}
