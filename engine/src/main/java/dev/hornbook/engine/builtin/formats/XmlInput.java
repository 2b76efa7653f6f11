package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.stream.Encoding;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.helpers.DefaultHandler;

/** Reads well-formed XML, or a fragment of it, with the JDK's parser. It never reads an external entity or DTD. */
final class XmlInput extends DefaultHandler {
    private static final String WRAPPER = "hornbook.fragment";
    private static final Pattern DECLARATION = Pattern.compile("\\A<\\?xml\\s[^>]*\\?>");
    private static final Pattern CHARSET =
            Pattern.compile("(?i)(?:<\\?xml[^>]*encoding|<meta[^>]*charset)\\s*=\\s*[\"']?([\\w-]+)");

    private final MarkupTree tree;
    private final Runnable poll;
    private @Nullable Locator place;

    private XmlInput(MarkupTree tree, Runnable poll) {
        this.tree = tree;
        this.poll = poll;
    }

    /** The rest of a stream. Bytes are decoded as the document says, or else as UTF-8, or else as Latin-1. */
    static String text(PrologStream in) {
        if (in.encoding() != Encoding.OCTET) {
            StringBuilder text = new StringBuilder();
            for (int code = in.read(); code >= 0; code = in.read()) {
                text.appendCodePoint(code);
            }
            return text.toString();
        }
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int next = in.readByte(); next >= 0; next = in.readByte()) {
            all.write(next);
        }
        String raw = all.toString(StandardCharsets.ISO_8859_1);
        Matcher named = CHARSET.matcher(raw).region(0, Math.min(raw.length(), 1024));
        Charset charset = raw.startsWith("\u00FF\u00FE") || raw.startsWith("\u00FE\u00FF")
                ? StandardCharsets.UTF_16
                : named.find() && Character.isLetter(named.group(1).charAt(0)) && Charset.isSupported(named.group(1))
                        ? Charset.forName(named.group(1))
                        : StandardCharsets.UTF_8;
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(all.toByteArray()))
                    .toString()
                    .replaceFirst("\\A\uFEFF", "");
        } catch (CharacterCodingException notThat) {
            return raw;
        }
    }

    /** False, with a problem added to the tree, if the text is not well-formed. */
    static boolean read(String text, MarkupTree tree, Runnable poll) {
        StringBuilder whole = new StringBuilder();
        if (text.contains("<!DOCTYPE")) {
            whole.append(text.stripLeading());
        } else {
            whole.append("<!DOCTYPE " + WRAPPER + " [");
            tree.entities.forEach((name, value) -> whole.append("<!ENTITY " + name + " \"")
                    .append(value.codePoints()
                            .mapToObj(code -> "&#38;#" + code + ";")
                            .collect(Collectors.joining()))
                    .append("\">"));
            whole.append("]><" + WRAPPER + ">"
                    + DECLARATION.matcher(text.stripLeading()).replaceFirst("") + "</" + WRAPPER + ">");
        }
        tree.start();
        try {
            parser().parse(new InputSource(new StringReader(whole.toString())), new XmlInput(tree, poll));
            return true;
        } catch (SAXParseException fault) {
            String message = String.valueOf(fault.getMessage());
            if (message.startsWith("JAXP0001")) {
                throw PrologError.of(new Compound("resource_error", new Atom("xml_entities")), message);
            }
            tree.problem(
                    fault.getLineNumber(),
                    message.contains(WRAPPER) ? "the start tags and end tags do not match" : message);
            return false;
        } catch (SAXException | ParserConfigurationException | IOException failure) {
            tree.problem(1, String.valueOf(failure.getMessage()));
            return false;
        }
    }

    private static SAXParser parser() throws SAXException, ParserConfigurationException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        SAXParser parser = factory.newSAXParser();
        // Newer versions of Java would refuse documents that are merely deep or large.
        parser.setProperty("jdk.xml.maxElementDepth", "0");
        parser.setProperty("jdk.xml.elementAttributeLimit", "10000");
        parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        parser.setProperty("jdk.xml.entityExpansionLimit", "64000");
        parser.setProperty("jdk.xml.totalEntitySizeLimit", "50000000");
        return parser;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        place = locator;
    }

    @Override
    public void startElement(String uri, String local, String tag, Attributes found) {
        poll.run();
        Map<String, String> attributes = new LinkedHashMap<>();
        Set<String> lists = new HashSet<>();
        for (int i = 0; i < found.getLength(); i++) {
            if (tree.takesDefaults || ((Attributes2) found).isSpecified(i)) {
                attributes.put(found.getQName(i), found.getValue(i));
                if (found.getType(i).endsWith("S")) {
                    lists.add(found.getQName(i));
                }
            }
        }
        if (!tag.equals(WRAPPER)) {
            tree.begin(tag, attributes, lists, line());
        }
    }

    @Override
    public void endElement(String uri, String local, String tag) {
        if (!tag.equals(WRAPPER)) {
            tree.end();
        }
    }

    @Override
    public void characters(char[] text, int start, int length) {
        tree.text(new String(text, start, length));
    }

    @Override
    public void processingInstruction(String target, String data) {
        tree.instruction(data.isEmpty() ? target : target + " " + data);
    }

    @Override
    public void skippedEntity(String name) {
        String given = tree.entities.get(name);
        if (given != null) {
            tree.text(given);
        } else {
            tree.problem(line(), "the entity " + name + " is defined outside the document, and is not read");
        }
    }

    private int line() {
        return place == null ? 1 : place.getLineNumber();
    }
}
