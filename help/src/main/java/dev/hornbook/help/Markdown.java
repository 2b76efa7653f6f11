package dev.hornbook.help;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** The Markdown that pages are written in: CommonMark with tables. */
public final class Markdown {
    private Markdown() {}

    public static Node parse(String text) {
        return Parser.builder()
                .extensions(List.of(TablesExtension.create()))
                .build()
                .parse(text);
    }

    public static List<Node> children(Node parent) {
        List<Node> children = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            children.add(child);
        }
        return children;
    }

    /** The text of a node without its markup, on one line. */
    public static String literal(Node node) {
        if (node instanceof Text text) {
            return text.getLiteral();
        } else if (node instanceof Code code) {
            return code.getLiteral();
        } else if (node instanceof HtmlInline html) {
            return html.getLiteral();
        } else if (node instanceof HtmlBlock html) {
            return html.getLiteral();
        } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
            return " ";
        }
        return children(node).stream().map(Markdown::literal).collect(Collectors.joining());
    }

    /** The links that must lead to a page. In running text an indicator may be an example's own predicate. */
    static List<String> links(Page page) {
        List<String> targets = new ArrayList<>();
        parse(page.markdown()).accept(new AbstractVisitor() {
            @Override
            public void visit(Code code) {
                Node label = code.getParent().getFirstChild().getFirstChild();
                String name = code.getLiteral();
                if (label instanceof Text text
                        && text.getLiteral().equals("See also:")
                        && (PageNames.indicator(name) != null
                                || !PageNames.kind(name).isEmpty())) {
                    targets.add(name);
                }
            }

            @Override
            public void visit(Link link) {
                if (!link.getDestination().contains("://")) {
                    targets.add(link.getDestination());
                }
            }
        });
        return targets;
    }
}
