package dev.hornbook.project;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Names files by as little of their paths as tells them apart. */
public final class FileLabels {
    private final Map<String, List<Path>> byName;

    public FileLabels(Collection<Path> files) {
        byName = files.stream().collect(Collectors.groupingBy(Project::nameOf));
    }

    /** Such as {@code family.pl}, or {@code week1/exercises.pl} if there is another {@code exercises.pl}. */
    public String of(Path file) {
        List<Path> namesakes = byName.getOrDefault(Project.nameOf(file), List.of());
        int count = file.getNameCount();
        for (int start = count - 1; start >= 0; start--) {
            Path tail = file.subpath(start, count);
            if (namesakes.stream().noneMatch(other -> !other.equals(file) && other.endsWith(tail))) {
                return tail.toString().replace(file.getFileSystem().getSeparator(), "/");
            }
        }
        return file.toString();
    }
}
