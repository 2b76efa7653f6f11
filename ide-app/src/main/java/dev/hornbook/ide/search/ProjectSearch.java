package dev.hornbook.ide.search;

import dev.hornbook.engine.term.Source;
import dev.hornbook.ide.workspace.Changes.Rewrite;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.editing.SearchQuery;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.files.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One search through the text files below a folder, where the text on screen counts for the files that are open.
 *
 * @param rewrites what replacing would make of each file that has a match
 * @param refusal why the search was given up, or empty
 */
record ProjectSearch(List<Hit> hits, Map<Path, Rewrite> rewrites, String refusal) {
    static final int MOST_HITS = 5000;

    /** A regular expression can backtrack for ever. */
    private static final Duration LONGEST_IN_A_FILE = Duration.ofSeconds(3);

    /** Waits for the disk. */
    static ProjectSearch run(
            SearchQuery query, String replacement, Path root, Map<Path, String> open, @Nullable Charset encoding)
            throws FileProblem {
        ProjectSearch search = new ProjectSearch(new ArrayList<>(), new LinkedHashMap<>(), "");
        try {
            for (FileTree.Entry entry : FileTree.below(root)) {
                if (!entry.folder() && !search.isCutShort()) {
                    String shown = open.get(entry.path());
                    Source source =
                            new Source(entry.path().toString(), shown == null ? textOf(entry.path(), encoding) : shown);
                    long start = System.nanoTime();
                    search.add(
                            source,
                            query.replaceIn(
                                    source,
                                    replacement,
                                    () -> System.nanoTime() - start > LONGEST_IN_A_FILE.toNanos()));
                }
            }
            return search;
        } catch (Refusal refused) {
            return new ProjectSearch(List.of(), Map.of(), String.valueOf(refused.getMessage()));
        } catch (CancellationException slow) {
            return new ProjectSearch(List.of(), Map.of(), "This search takes too long. Try a simpler expression.");
        }
    }

    boolean isCutShort() {
        return hits.size() >= MOST_HITS;
    }

    private void add(Source source, List<Edit> edits) {
        edits.stream()
                .limit(MOST_HITS - hits.size())
                .forEach(edit -> hits.add(Hit.at(source, edit.span().start())));
        Edit.apply(edits).forEach((file, text) -> rewrites.put(file, new Rewrite(source.text(), text)));
    }

    private static String textOf(Path file, @Nullable Charset encoding) {
        try {
            return TextFile.read(file, encoding).text();
        } catch (FileProblem notText) {
            return "";
        }
    }
}
