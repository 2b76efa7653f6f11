package dev.hornbook.ide.session;

import dev.hornbook.engine.Engine;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What to load for one program.
 *
 * @param extra files that a query should see as well, such as a test file on screen; they need no fresh engine
 * @param texts what stands in for files on disk, such as unsaved text
 */
public record LoadPlan(Project project, ProgramFiles program, List<Path> extra, Map<Path, String> texts) {
    /** A whole project, as it is on disk. This reads the disk. */
    public static LoadPlan of(Project project) {
        return of(project, ProgramFiles.whole(project));
    }

    public static LoadPlan of(Project project, ProgramFiles program) {
        return new LoadPlan(project, program, List.of(), Map.of());
    }

    /** An engine with the program's settings, which works in the project's folder. */
    public Engine.Builder builder() {
        return program.configure(project, Engine.builder()).workingDirectory(project.root());
    }

    /** Whether both load the same files with the same settings, whatever their texts. */
    boolean isSameProgram(LoadPlan other) {
        return project.equals(other.project) && program.loadList().equals(other.program.loadList());
    }
}
