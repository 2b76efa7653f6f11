package dev.hornbook.ide.programs;

import dev.hornbook.ide.session.LoadPlan;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What decides the current program. Immutable, so that a background thread can apply it to an analysis.
 *
 * @param front the last of the project's source files that was in front
 * @param pinned the root of the program that the user chose, or the project's folder for all of it
 * @param alone whether that root is to be loaded without the files that would join it
 * @param recent the roots of the programs that were current, the latest first
 */
record ProgramChoice(@Nullable Path front, @Nullable Path pinned, boolean alone, List<Path> recent) {
    static final ProgramChoice NONE = new ProgramChoice(null, null, false, List.of());

    private static final int MOST_RECENT = 50;

    ProgramChoice facing(Path file) {
        return new ProgramChoice(file, pinned, alone, recent);
    }

    ProgramChoice pinning(@Nullable Path root, boolean byItself) {
        return new ProgramChoice(front, root, byItself, recent);
    }

    ProgramChoice after(Path root) {
        return new ProgramChoice(
                front,
                pinned,
                alone,
                Stream.concat(Stream.of(root), recent.stream())
                        .distinct()
                        .limit(MOST_RECENT)
                        .toList());
    }

    /** The analysis as the window asks it: within the current program. */
    Analysis apply(Analysis folder) {
        return folder.preferring(recent).within(program(folder));
    }

    ProgramFiles program(Analysis folder) {
        List<ProgramFiles> all = folder.programs();
        boolean listed = !folder.project().settings().load().isEmpty();
        return pinnedIn(folder)
                .or(() -> Optional.ofNullable(front).filter(any -> !listed).map(folder.preferring(recent)::programOf))
                .or(() -> all.stream().findFirst())
                .orElseGet(folder::wholeFolder);
    }

    /** Empty also if the pinned program is gone. */
    Optional<ProgramFiles> pinnedIn(Analysis folder) {
        if (pinned == null) {
            return Optional.empty();
        } else if (pinned.equals(folder.project().root())) {
            return Optional.of(folder.wholeFolder());
        }
        return alone
                ? Optional.ofNullable(folder.alone(pinned))
                : folder.programs().stream()
                        .filter(each -> each.root().equals(pinned))
                        .findFirst();
    }

    /** A file in front that nothing loads is surely meant too, unless another program is pinned. */
    LoadPlan plan(Analysis folder, Map<Path, String> texts) {
        ProgramFiles program = program(folder);
        Path file = front;
        boolean left = file != null
                && !Project.isTest(file)
                && folder.source(file) != null
                && (pinnedIn(folder).isEmpty() || program.testFiles().contains(file))
                && program.loadList().stream()
                        .noneMatch(root -> folder.loadedWith(root).contains(file));
        return new LoadPlan(folder.project(), program, left ? List.of(file) : List.of(), texts);
    }
}
