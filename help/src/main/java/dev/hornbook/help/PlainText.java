package dev.hornbook.help;

import static dev.hornbook.help.Markdown.children;

import java.util.List;
import java.util.stream.Collectors;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;

/** Lays a page out for a terminal. */
public final class PlainText {
    private static final int WIDTH = 78;

    private PlainText() {}

    public static String of(Page page) {
        StringBuilder out = new StringBuilder(page.title());
        if (!page.origins().isEmpty()) {
            out.append("  [").append(String.join(", ", page.origins())).append(']');
        }
        out.append('\n');
        page.signatures().forEach(line -> out.append("    ").append(line).append('\n'));
        for (Node block : children(Markdown.parse(page.markdown()))) {
            out.append('\n').append(block(block));
        }
        return out.toString();
    }

    /** The page's first paragraph without its markup. */
    public static String summary(Page page) {
        return Markdown.literal(Markdown.parse(page.summary()));
    }

    private static String block(Node node) {
        if (node instanceof FencedCodeBlock code) {
            return code.getLiteral().indent(4);
        } else if (node instanceof IndentedCodeBlock code) {
            return code.getLiteral().indent(4);
        } else if (node instanceof TableBlock) {
            return table(node);
        } else if (node instanceof ListBlock) {
            StringBuilder out = new StringBuilder();
            int number = 1;
            for (Node item : children(node)) {
                String marker = node instanceof OrderedList ? number++ + ". " : "- ";
                String text = children(item).stream().map(PlainText::block).collect(Collectors.joining());
                out.append(marker).append(text.indent(marker.length()).stripLeading());
            }
            return out.toString();
        }
        return wrap(Markdown.literal(node));
    }

    private static String table(Node table) {
        List<List<String>> rows = children(table).stream()
                .flatMap(part -> children(part).stream())
                .map(row -> children(row).stream().map(Markdown::literal).toList())
                .toList();
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder out = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder("    ");
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i))
                        .append(" ".repeat(widths[i] + 2 - row.get(i).length()));
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }

    private static String wrap(String text) {
        StringBuilder out = new StringBuilder();
        int column = 0;
        for (String word : text.split(" ", -1)) {
            if (column > 0) {
                boolean fits = column + 1 + word.length() <= WIDTH;
                out.append(fits ? ' ' : '\n');
                column = fits ? column + 1 : 0;
            }
            out.append(word);
            column += word.length();
        }
        return out.append('\n').toString();
    }
}
