package dev.hornbook.ide.workspace;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.FileLabels;
import java.nio.file.Path;
import java.util.Set;

/** Names files as briefly as tells them apart: {@code a.pl}, or {@code ch1/a.pl} beside {@code ch2/a.pl}. Immutable. */
public final class FileNames {
    private final Set<Path> files;
    private final FileLabels labels;

    FileNames(Set<Path> files) {
        this.files = files;
        labels = new FileLabels(files);
    }

    boolean isOf(Set<Path> others) {
        return files.equals(others);
    }

    public String name(Path file) {
        return file.isAbsolute() ? labels.of(file) : file.toString();
    }

    /** Such as {@code family.pl:7}. */
    public String label(Place place) {
        return name(place.file()) + ":" + place.line();
    }

    public String label(Span span) {
        return label(Place.of(span));
    }
}
