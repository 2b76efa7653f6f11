package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.stream.Encoding;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.HexFormat;
import java.util.List;

/** The entries to the parsers. They name none of the parsers' classes, so a program that reads no JSON needs no Jackson. */
final class FormatsBuiltins {
    private FormatsBuiltins() {}

    /** Gives {@code json(Pairs)} for an object and {@code @(Name)} for a constant, and fails at the end of the input. */
    @Builtin("$json_read(+Stream, +TextType, -Term)")
    static boolean readJson(Call call) {
        boolean strings = call.name(1).equals("string");
        Term value = JsonInput.read(StreamArguments.textInput(call, 0), strings);
        return value != null && call.unify(2, value);
    }

    @Builtin("$json_write_string(+Stream, +Text)")
    static void writeJsonString(Call call) {
        PrologStream out = StreamArguments.textOutput(call, 0);
        String text = Texts.atomic(call, 1, "text");
        int greatest = greatest(out.encoding());
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            int escape = "\"\\\b\f\n\r\t".indexOf(next);
            if (escape >= 0) {
                quoted.append('\\').append("\"\\bfnrt".charAt(escape));
            } else if (next < ' ' || next > greatest) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else {
                // With </ escaped, the text can stand in an HTML script.
                quoted.append(next == '/' && i > 0 && text.charAt(i - 1) == '<' ? "\\/" : next);
            }
        }
        out.write(quoted.append('"').toString());
    }

    /** Gives {@code mapping(Pairs)}, a list or {@code scalar(Text, Tag, Style)} for each node; fails if there is none. */
    @Builtin("$yaml_read(+Text, -Node)")
    static boolean readYaml(Call call) {
        Term node = YamlText.read(Texts.any(call, 0));
        return node != null && call.unify(1, node);
    }

    @Builtin("$yaml_write(+Node, +Canonical, +Unicode, +Implicit, -Text)")
    static boolean writeYaml(Call call) {
        return call.unifyString(
                4,
                YamlText.write(
                        call.term(0), call.arg(1) == Names.TRUE, call.arg(2) == Names.TRUE, call.arg(3) == Names.TRUE));
    }

    /** Each problem is {@code Line-Message}. */
    @Builtin("$markup_read(+Stream, +Options, -Content, -Problems)")
    static boolean readMarkup(Call call) {
        MarkupTree tree = new MarkupTree();
        for (Option option : Option.list(call, 1, "sgml_option")) {
            switch (option.name()) {
                case "dialect" ->
                    tree.dialect = option.oneOf("sgml", "html", "html4", "html5", "xhtml", "xhtml5", "xml", "xmlns");
                case "space" -> tree.space = option.oneOf("sgml", "preserve", "strict", "default", "remove");
                case "cdata" ->
                    tree.textAsString = option.oneOf("atom", "string").equals("string");
                case "attribute_value" ->
                    tree.valueAsString = option.oneOf("atom", "string").equals("string");
                case "keep_prefix" -> tree.keepsPrefix = option.bool();
                case "qualify_attributes" -> tree.qualifiesAttributes = option.bool();
                case "defaults" -> tree.takesDefaults = option.bool();
                case "xml_no_ns" -> tree.needsNamespaces = !option.atom().equals("quiet");
                case "xmlns", "entity" ->
                    (option.name().equals("xmlns") ? tree.namespaces : tree.entities)
                            .put(
                                    Texts.anyOf(call, call.m.argument(option.value(), 0)),
                                    Texts.anyOf(call, call.m.argument(option.value(), 1)));
                default -> option.unknown();
            }
        }
        String text = XmlInput.text(StreamArguments.any(call, 0));
        if (tree.dialect.equals("sgml") && text.startsWith("<?xml")) {
            tree.dialect = "xml";
        }
        if (!tree.dialect.startsWith("x") || !XmlInput.read(text, tree, call.m::checkStop)) {
            LenientInput.read(text, tree);
        }
        return call.unify(2, tree.content()) && call.unify(3, Terms.list(tree.problems));
    }

    /** Replaces the given characters by entities, and those beyond the encoding by their numbers. */
    @Builtin("$markup_quote(+Text, +Characters, +Encoding, -Quoted)")
    static boolean quoteMarkup(Call call) {
        String special = Texts.any(call, 1);
        int greatest =
                call.name(2).equals("unicode") ? Character.MAX_CODE_POINT : greatest(Encoding.named(call.name(2)));
        StringBuilder quoted = new StringBuilder();
        Texts.atomic(call, 0, "atomic").codePoints().forEach(code -> {
            if (code > greatest) {
                quoted.append("&#").append(code).append(';');
            } else if (special.indexOf(code) < 0) {
                quoted.appendCodePoint(code);
            } else {
                int named = "<>&\"".indexOf(code);
                quoted.append(
                        named < 0
                                ? "&#x%X;".formatted(code)
                                : List.of("&lt;", "&gt;", "&amp;", "&quot;").get(named));
            }
        });
        return call.unifyString(3, quoted.toString());
    }

    private static int greatest(Encoding encoding) {
        return switch (encoding) {
            case ASCII -> 0x7F;
            case OCTET, ISO_LATIN_1 -> 0xFF;
            default -> Character.MAX_CODE_POINT;
        };
    }
}
