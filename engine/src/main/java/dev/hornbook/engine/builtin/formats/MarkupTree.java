package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds the terms of library(sgml) from what a parser finds. It resolves namespaces and treats white space. */
final class MarkupTree {
    private static final Pattern BLANKS = Pattern.compile("[ \\t\\r\\n]+");

    /** The HTML elements that hold no text of their own, and those whose text is kept as it is. */
    private static final Set<String> CONTAINERS = Set.of(
            "html",
            "head",
            "ul",
            "ol",
            "dl",
            "table",
            "thead",
            "tbody",
            "tfoot",
            "tr",
            "colgroup",
            "select",
            "optgroup");

    private static final Set<String> VERBATIM = Set.of("pre", "textarea");

    private static final class Element {
        final String tag;
        final Map<String, String> scope;
        final String space;
        final List<Term> attributes = new ArrayList<>();
        final List<Term> content = new ArrayList<>();
        Term name = Atom.NIL;
        boolean hasText;

        Element(String tag, Map<String, String> scope, String space) {
            this.tag = tag;
            this.scope = scope;
            this.space = space;
        }
    }

    String dialect = "sgml";

    @Nullable
    String space;

    boolean textAsString;
    boolean valueAsString;
    boolean keepsPrefix;
    boolean qualifiesAttributes;
    boolean takesDefaults = true;
    boolean needsNamespaces = true;
    final Map<String, String> namespaces = new HashMap<>();
    final Map<String, String> entities = new HashMap<>();
    final List<Term> problems = new ArrayList<>();

    private final Deque<Element> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();

    /** Forgets what an earlier attempt has built. */
    void start() {
        open.clear();
        text.setLength(0);
        open.push(new Element("", namespaces, space != null ? space : dialect.startsWith("x") ? "preserve" : "sgml"));
    }

    boolean isHtml() {
        return dialect.startsWith("html");
    }

    void problem(int line, String message) {
        problems.add(new Compound("-", new Int(line), new Atom(message)));
    }

    /** {@code lists} names the attributes whose values are lists of words. */
    void begin(String tag, Map<String, String> attributes, Set<String> lists, int line) {
        flush(false);
        Map<String, String> scope = open.element().scope;
        for (Map.Entry<String, String> each : attributes.entrySet()) {
            if (each.getKey().equals("xmlns") || each.getKey().startsWith("xmlns:")) {
                scope = new HashMap<>(scope);
                scope.put(each.getKey().replaceFirst("xmlns:?", ""), each.getValue());
            }
        }
        String inherited = isHtml() && VERBATIM.contains(tag) && space == null ? "sgml" : open.element().space;
        Element element = new Element(tag, scope, attributes.getOrDefault("xml:space", inherited));
        element.name = name(tag, scope, true, line);
        attributes.forEach((key, value) -> element.attributes.add(new Compound(
                "=",
                name(key, element.scope, qualifiesAttributes && !key.equals("xmlns"), line),
                lists.contains(key)
                        ? Terms.list(BLANKS.splitAsStream(value).map(Atom::new).toList())
                        : valueAsString ? new Str(value) : new Atom(value))));
        open.push(element);
    }

    void end() {
        flush(true);
        Element done = open.pop();
        open.element()
                .content
                .add(new Compound("element", done.name, Terms.list(done.attributes), Terms.list(done.content)));
    }

    void text(CharSequence more) {
        text.append(more);
    }

    void instruction(String words) {
        flush(false);
        open.element().content.add(new Compound("pi", new Atom(words)));
    }

    Term content() {
        flush(true);
        return Terms.list(open.element().content);
    }

    private Term name(String written, Map<String, String> scope, boolean defaulted, int line) {
        int colon = written.indexOf(':');
        String prefix = colon < 0 ? "" : written.substring(0, colon);
        String uri = scope.get(prefix);
        if (!dialect.equals("xmlns") || (colon < 0 && (!defaulted || uri == null || uri.isEmpty()))) {
            return new Atom(written);
        } else if (uri == null && !prefix.startsWith("xml") && needsNamespaces) {
            problem(line, "the namespace " + prefix + " is not declared");
        }
        Term namespace = new Atom(uri == null ? prefix : uri);
        return new Compound(
                ":",
                keepsPrefix ? new Compound("ns", new Atom(uri == null ? "" : prefix), namespace) : namespace,
                new Atom(written.substring(colon + 1)));
    }

    private void flush(boolean last) {
        Element element = open.element();
        String words = text.toString();
        text.setLength(0);
        boolean blank = words.isEmpty() || BLANKS.matcher(words).matches();
        boolean kept = element.space.equals("preserve") || element.space.equals("strict");
        boolean layout = isHtml() ? CONTAINERS.contains(element.tag) : !kept && !element.hasText;
        if (blank && (open.size() == 1 || layout)) {
            return;
        } else if (!kept) {
            words = element.content.isEmpty() && words.startsWith("\n") ? words.substring(1) : words;
            words = last && words.endsWith("\n") ? words.substring(0, words.length() - 1) : words;
            words = element.space.equals("sgml") ? words : BLANKS.matcher(words).replaceAll(" ");
            words = element.space.equals("remove") ? words.trim() : words;
        }
        if (!words.isEmpty()) {
            element.hasText = true;
            element.content.add(textAsString ? new Str(words) : new Atom(words));
        }
    }
}
