package dev.hornbook.ide.project;

import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Saving;
import dev.hornbook.project.Project;
import dev.hornbook.project.build.Build;
import java.nio.file.Path;
import javafx.beans.value.ObservableValue;

/** The command that makes a jar of the project. */
public final class BuildAction {
    private final Shell shell;
    private final Background thread;

    private BuildAction(Shell shell, Background thread) {
        this.shell = shell;
        this.thread = thread;
    }

    public static void define(Shell shell, ObservableValue<Project> project, Saving saving, Background thread) {
        BuildAction action = new BuildAction(shell, thread);
        shell.actions()
                .add(Actions.Menu.RUN, 8, "run.build", "Save All and Build a Jar…", () -> {
                    Project current = project.getValue();
                    String name = current.name().replaceFirst("\\.pl$", "").replaceAll("[^\\p{L}\\p{N}._-]+", "-");
                    shell.choosers().fileToSave("Build a Jar", current.root().resolve(name + ".jar"), jar -> {
                        saving.saveAll();
                        // The disk's thread keeps its order, so this comes after the saves.
                        shell.disk().run(() -> {}, () -> action.build(current, jar));
                    });
                })
                .when(project.map(any -> true).orElse(false));
    }

    private void build(Project project, Path jar) {
        thread.get(
                () -> Build.jar(project, null, jar),
                errors -> announce(jar, errors.isEmpty()),
                reason -> shell.notices().tell("Cannot build " + jar.getFileName() + ": " + reason));
    }

    private void announce(Path jar, boolean sound) {
        String command = "java -jar \"" + jar + "\"";
        shell.notices()
                .offer(
                        "The jar is built. " + (sound ? "" : "The program has errors, which Problems lists. ")
                                + "Run it in a terminal with " + command,
                        new Dialogs.Choice("Copy the Command", () -> Controls.copy(command)),
                        new Dialogs.Choice("Close", () -> {}));
    }
}
