package dev.hornbook.ide.shell;

import dev.hornbook.project.files.PathChoice;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a file or a folder. JavaFX turns GTK's scaling off, so on a scaled Linux screen the system's chooser would be
 * tiny, and a {@link PathDialog} takes its place.
 */
public final class Choosers {
    private final Shell shell;
    private final Path home = Path.of(System.getProperty("user.home"));

    Choosers(Shell shell) {
        this.shell = shell;
    }

    /** Hornbook's own dialog starts in the folder, if one is given; the system's keeps its own place. */
    public void file(@Nullable Path start, Consumer<Path> then) {
        String title = "Open File";
        if (needsOwnDialog()) {
            new PathDialog(shell, PathChoice.Purpose.OPEN_FILE, home)
                    .show(title, Objects.requireNonNullElse(start, home), "", then);
        } else {
            FileChooser chooser = new FileChooser();
            chooser.setTitle(title);
            shell.dialogs().choose(chooser::showOpenDialog, then);
        }
    }

    public void fileToSave(String title, Path suggestion, Consumer<Path> then) {
        Path folder = Objects.requireNonNullElse(suggestion.getParent(), home);
        String name = suggestion.toFile().getName();
        if (needsOwnDialog()) {
            new PathDialog(shell, PathChoice.Purpose.SAVE_FILE, home).show(title, folder, name, then);
        } else {
            FileChooser chooser = new FileChooser();
            chooser.setTitle(title);
            chooser.setInitialDirectory(folder.toFile());
            chooser.setInitialFileName(name);
            shell.dialogs().choose(chooser::showSaveDialog, then);
        }
    }

    public void folder(String title, Consumer<Path> then) {
        if (needsOwnDialog()) {
            new PathDialog(shell, PathChoice.Purpose.CHOOSE_FOLDER, home).show(title, home, "", then);
        } else {
            DirectoryChooser chooser = new DirectoryChooser();
            chooser.setTitle(title);
            shell.dialogs().choose(chooser::showDialog, then);
        }
    }

    private boolean needsOwnDialog() {
        return System.getProperty("os.name").equals("Linux") && shell.dialogs().scale() > 1;
    }
}
