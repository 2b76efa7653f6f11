package dev.hornbook.project.files;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** What a name that was typed into a file chooser comes to. */
public record PathChoice(Path path, Step step) {
    /** What the chooser is for. */
    public enum Purpose {
        OPEN_FILE,
        SAVE_FILE,
        CHOOSE_FOLDER
    }

    /** What the chooser does next. */
    public enum Step {
        SHOW_FOLDER,
        ASK_TO_REPLACE,
        ACCEPT
    }

    /** Looks at the disk. The name may be a path, from {@code folder}, from the root or from {@code ~}. */
    public static PathChoice of(Purpose purpose, Path folder, String typed, Path home) throws FileProblem {
        Path path = resolve(folder, typed, home);
        if (Files.isDirectory(path)) {
            return new PathChoice(path, purpose == Purpose.CHOOSE_FOLDER ? Step.ACCEPT : Step.SHOW_FOLDER);
        }
        boolean exists = Files.exists(path);
        if (purpose == Purpose.SAVE_FILE) {
            if (!Files.isDirectory(path.resolveSibling(""))) {
                throw new FileProblem("save", path, "its folder does not exist");
            }
            return new PathChoice(path, exists ? Step.ASK_TO_REPLACE : Step.ACCEPT);
        }
        if (!exists || purpose == Purpose.CHOOSE_FOLDER) {
            throw new FileProblem("open", path, exists ? "it is not a folder" : "it does not exist");
        }
        return new PathChoice(path, Step.ACCEPT);
    }

    private static Path resolve(Path folder, String typed, Path home) throws FileProblem {
        try {
            boolean fromHome = typed.equals("~")
                    || typed.startsWith("~/")
                    || typed.startsWith("~" + folder.getFileSystem().getSeparator());
            return (fromHome ? home.resolve("." + typed.substring(1)) : folder.resolve(typed)).normalize();
        } catch (InvalidPathException invalid) {
            throw new FileProblem("look in", folder, "a file cannot have that name");
        }
    }
}
