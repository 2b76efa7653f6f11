package dev.hornbook.project;

import java.nio.file.Path;

/** A project that cannot be opened, made or saved. The message is for the user, and begins with the place. */
public final class ProjectException extends Exception {
    private final Path file;
    private final int line;

    ProjectException(Path file, int line, String problem) {
        super(file + (line > 0 ? ":" + line : "") + ": " + problem);
        this.file = file;
        this.line = line;
    }

    public Path file() {
        return file;
    }

    /** Counted from 1; 0 if the problem has no line. */
    public int line() {
        return line;
    }
}
