package dev.hornbook.engine.builtin.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.nodes.XmlDeclaration;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeVisitor;

/** Reads HTML, SGML and XML that is not well-formed, with jsoup. */
final class LenientInput implements NodeVisitor {
    private final MarkupTree tree;
    private final boolean hasDoctype;

    private LenientInput(MarkupTree tree, boolean hasDoctype) {
        this.tree = tree;
        this.hasDoctype = hasDoctype;
    }

    static void read(String text, MarkupTree tree) {
        Parser parser = tree.isHtml() ? Parser.htmlParser() : Parser.xmlParser();
        if (tree.dialect.equals("sgml")) {
            parser.settings(ParseSettings.htmlDefault);
        }
        Document document = parser.setTrackPosition(true).parseInput(text.replace("\r\n", "\n"), "");
        tree.start();
        document.traverse(new LenientInput(tree, document.documentType() != null));
    }

    @Override
    public void head(Node node, int depth) {
        if (node instanceof Element element && isShown(element)) {
            Map<String, String> attributes = new LinkedHashMap<>();
            for (Attribute each : element.attributes()) {
                attributes.put(each.getKey(), each.hasDeclaredValue() ? each.getValue() : each.getKey());
            }
            tree.begin(
                    element.tagName(),
                    attributes,
                    Set.of(),
                    element.sourceRange().start().lineNumber());
        } else if (node instanceof TextNode text) {
            tree.text(text.getWholeText());
        } else if (node instanceof DataNode data) {
            tree.text(data.getWholeData());
        } else if (node instanceof XmlDeclaration declaration
                && !declaration.name().equals("xml")
                && declaration.outerHtml().startsWith("<?")) {
            tree.instruction((declaration.name() + " " + declaration.getWholeDeclaration()).strip());
        }
    }

    @Override
    public void tail(Node node, int depth) {
        if (node instanceof Element element && isShown(element)) {
            tree.end();
        }
    }

    /** The elements that HTML implies are added only to a whole page, which begins with a DOCTYPE. */
    private boolean isShown(Element element) {
        if (element instanceof Document) {
            return false;
        }
        boolean implied = List.of("html", "head", "body", "tbody").contains(element.tagName())
                && (!element.sourceRange().isTracked() || element.sourceRange().isImplicit());
        return !implied || (hasDoctype && element.childNodeSize() > 0);
    }
}
