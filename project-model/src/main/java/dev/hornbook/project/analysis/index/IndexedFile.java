package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file as one snapshot sees it. The targets are the files that it loads, by how it writes them. */
public record IndexedFile(
        Path path,
        String module,
        boolean entry,
        FileIndex index,
        Map<Term, Path> targets,
        @Nullable Diagnostic note,
        StyleChecks style) {
    public ParsedFile file() {
        return index.file;
    }

    public Source source() {
        return index.file.source;
    }

    public String moduleOf(Mention mention) {
        return Objects.requireNonNullElse(mention.module(), module);
    }

    /** The mention whose name touches the offset; of two, the one that begins there. */
    public @Nullable Mention mentionAt(int offset) {
        Mention found = null;
        for (Mention mention : index.mentions) {
            if (mention.name().start() <= offset && offset <= mention.name().end()) {
                found = mention;
            }
        }
        return found;
    }
}
