package dev.hornbook.project.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A failure whose message is a sentence for the user. */
public final class FileProblem extends IOException {
    /** Makes "Cannot save a.pl: it is read-only." from its three parts. */
    FileProblem(String verb, Path path, String reason) {
        super("Cannot " + verb + " " + Objects.requireNonNullElse(path.getFileName(), path) + ": " + reason + ".");
    }

    static FileProblem of(String verb, Path path, IOException cause) {
        if (cause instanceof FileProblem problem) {
            return problem;
        }
        FileProblem problem = new FileProblem(verb, path, reason(cause));
        problem.initCause(cause);
        return problem;
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "it or its folder does not exist";
        } else if (cause instanceof AccessDeniedException) {
            return "permission is denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "that name is already taken";
        }
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        if (reason == null) {
            return "the system refused";
        }
        return reason.contains("No space left") ? "the disk is full" : reason;
    }
}
