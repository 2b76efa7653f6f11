package dev.hornbook.ide.console;

import dev.hornbook.ide.workspace.Scratch;
import dev.hornbook.ide.workspace.ScratchFolder;
import dev.hornbook.project.Project;
import dev.hornbook.project.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one program that the console has loaded: a project's or an example's. Only the console's worker changes it. */
final class ProgramSlot {
    private final Function<Project, Program> maker;
    private volatile @Nullable Program program;
    private @Nullable ScratchFolder scratchFolder;

    ProgramSlot(Function<Project, Program> maker) {
        this.maker = maker;
    }

    Optional<Program> get() {
        return Optional.ofNullable(program);
    }

    /** The project's program with all that a query needs; the present one unless {@code reload}. */
    Program load(Project project, Map<Path, String> texts, Optional<Path> inFront, boolean reload) {
        Program running = program;
        if (running == null || reload) {
            unload();
            running = maker.apply(project);
            program = running;
            running.load(project.loadList(), texts);
        }
        // A file in front that the settings do not list is surely meant too.
        if (!project.settings().load().isEmpty()) {
            inFront.filter(file -> !project.includes(file)).ifPresent(running::ensureLoaded);
        }
        return running;
    }

    /** {@code placed} is told the example's file before that is loaded. */
    Program load(Scratch example, Consumer<Path> placed) {
        unload();
        ScratchFolder folder = ScratchFolder.create();
        scratchFolder = folder;
        placed.accept(folder.program());
        Program running = maker.apply(new Project(folder.path(), null, Settings.defaults("example")));
        program = running;
        running.load(folder.program(), example);
        return running;
    }

    void stop() {
        get().ifPresent(Program::stop);
    }

    void unload() {
        Program old = program;
        program = null;
        if (old != null) {
            old.close();
        }
        ScratchFolder folder = scratchFolder;
        scratchFolder = null;
        if (folder != null) {
            folder.close();
        }
    }
}
