package dev.hornbook.ide.workspace;

import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.FileTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What must be known of a project before its first file is shown. Every call waits for the disk. */
final class Projects {
    private Projects() {}

    /** The nearest folder above a file that has project settings, or else the file itself. */
    static Path owning(Path file) {
        for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(Project.SETTINGS_FILE))) {
                return folder;
            }
        }
        return file;
    }

    static @Nullable String encoding(Path opened) {
        try {
            return Project.open(opened).settings().encoding();
        } catch (ProjectException reportedOnceOpen) {
            return null;
        }
    }

    /** The file to show when a project is opened for the first time, if there is one. */
    static List<Path> firstFile(Path root) throws FileProblem {
        List<Path> top = sourceAmong(FileTree.list(root));
        return top.isEmpty() ? sourceAmong(FileTree.below(root)) : top;
    }

    private static List<Path> sourceAmong(List<FileTree.Entry> entries) {
        return entries.stream()
                .filter(entry -> !entry.folder())
                .map(FileTree.Entry::path)
                .filter(file -> Project.isSource(file) && !Project.isTest(file) && !file.endsWith("pack.pl"))
                .sorted(Comparator.comparing((Path file) -> !file.endsWith("main.pl"))
                        .thenComparingInt(Path::getNameCount))
                .limit(1)
                .toList();
    }
}
