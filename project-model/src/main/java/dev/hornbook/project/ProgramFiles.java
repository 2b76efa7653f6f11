package dev.hornbook.project;

import dev.hornbook.engine.Engine;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * One program of a folder: what to load in order to run it, and what else to load in order to test it.
 *
 * @param root the file that stands for the program, or the project's folder for the whole folder
 * @param name what to call it; programs whose roots have the same name are told apart
 * @param loadList the files to load, in order. One may load another, so each is loaded only if it is not yet.
 * @param joined those of them that are there because the program calls them without loading them
 * @param testFiles the files to load after those for a run of tests
 * @param files all of these, and all that they load
 * @param libraryFolders where {@code library(Name)} is looked for besides the project's own library paths
 */
public record ProgramFiles(
        Path root,
        String name,
        List<Path> loadList,
        List<Path> joined,
        List<Path> testFiles,
        Set<Path> files,
        List<Path> libraryFolders) {
    public ProgramFiles {
        loadList = List.copyOf(loadList);
        joined = List.copyOf(joined);
        testFiles = List.copyOf(testFiles);
        files = Collections.unmodifiableSet(new TreeSet<>(files));
        libraryFolders = List.copyOf(libraryFolders);
    }

    /** All of a project as one program. It reads the disk. */
    public static ProgramFiles whole(Project project) {
        Set<Path> files = new TreeSet<>(project.sourceFiles());
        List<Path> loadList = project.loadList();
        files.addAll(loadList);
        return new ProgramFiles(
                project.root(), project.name(), loadList, List.of(), project.testFiles(), files, List.of());
    }

    /** Gives an engine the project's settings and this program's library folders. */
    public Engine.Builder configure(Project project, Engine.Builder builder) {
        project.configure(builder);
        libraryFolders.forEach(builder::libraryFolder);
        return builder;
    }
}
