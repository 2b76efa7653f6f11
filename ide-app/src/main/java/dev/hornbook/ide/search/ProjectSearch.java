package dev.hornbook.ide.search;

import dev.hornbook.engine.term.Source;
import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.editor.TextSearch;
import dev.hornbook.ide.workspace.Changes.Rewrite;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.files.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One search through the text files below a folder, where the text on screen counts for the files that are open.
 *
 * @param texts the text of each file that has a match
 */
record ProjectSearch(TextSearch query, List<Hit> hits, Map<Path, String> texts) {
    static final int MOST_HITS = 5000;

    /** Waits for the disk. */
    static ProjectSearch run(TextSearch query, Path root, Map<Path, String> open, @Nullable Charset encoding)
            throws FileProblem {
        ProjectSearch search = new ProjectSearch(query, new ArrayList<>(), new LinkedHashMap<>());
        for (FileTree.Entry entry : FileTree.below(root)) {
            if (!entry.folder() && !search.isCutShort()) {
                String shown = open.get(entry.path());
                search.lookIn(entry.path(), shown == null ? textOf(entry.path(), encoding) : shown);
            }
        }
        return search;
    }

    boolean isCutShort() {
        return hits.size() >= MOST_HITS;
    }

    Map<Path, Rewrite> replacing(String replacement) {
        Map<Path, Rewrite> rewrites = new LinkedHashMap<>();
        texts.forEach((file, text) -> rewrites.put(file, new Rewrite(text, query.replaceAll(text, replacement))));
        return rewrites;
    }

    private void lookIn(Path file, String text) {
        Marks found = query.in(text);
        Source source = new Source(file.toString(), text);
        for (int i = 0; i < found.count() && !isCutShort(); i++) {
            texts.put(file, text);
            hits.add(Hit.at(source, found.start(i)));
        }
    }

    private static String textOf(Path file, @Nullable Charset encoding) {
        try {
            return TextFile.read(file, encoding).text();
        } catch (FileProblem notText) {
            return "";
        }
    }
}
