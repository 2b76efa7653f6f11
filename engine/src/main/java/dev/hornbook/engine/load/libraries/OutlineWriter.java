package dev.hornbook.engine.load.libraries;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes the text of the {@link LibraryOutline}. The build runs it with the folder of the libraries' resources. */
public final class OutlineWriter {
    private static final Pattern MULTIFILE = Pattern.compile("(?m)^:- multifile (.+)\\.$");

    private static final Map<String, String> KINDS = Map.of(
            ":-", LibraryOutline.Part.CLAUSES, "-->", LibraryOutline.Part.GRAMMAR, "=>", LibraryOutline.Part.MATCHING);
    private static final ReadOptions SYNTAX = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));

    private OutlineWriter() {}

    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0], LibraryOutline.RESOURCE), text(new Libraries(null), true));
    }

    static String text(Libraries libraries, boolean withParts) {
        Map<String, String> lines = new TreeMap<>();
        for (String name : libraries.names()) {
            for (Indicator export : libraries.exports(name)) {
                if (libraries.isAutoloaded(name)) {
                    lines.putIfAbsent(LibraryOutline.key('E', export), name);
                }
                if (name.startsWith("system/")) {
                    lines.putIfAbsent(LibraryOutline.key('B', export), name);
                }
            }
            String source = Objects.requireNonNull(libraries.source(name)).text();
            hooks(source).forEach(hook -> lines.put(LibraryOutline.key('H', hook), name));
            if (withParts) {
                outline(name, Objects.requireNonNull(libraries.source(name)), lines);
            }
        }
        StringBuilder text = new StringBuilder();
        lines.forEach((key, value) -> text.append(key).append(value).append('\n'));
        return text.toString();
    }

    private static void outline(String name, Source source, Map<String, String> lines) {
        List<String> parts =
                parts(source.text()).stream().map(LibraryOutline.Part::field).toList();
        if (!parts.isEmpty()) {
            lines.put(LibraryOutline.key('L', name), LibraryOutline.hash(source) + String.join("\t", parts));
        }
        Parser parser = new Parser(source);
        Term module = ((ReadResult.Clause) parser.next(SYNTAX)).term().arg(0);
        StringBuilder header =
                new StringBuilder(LibraryOutline.hash(source) + parser.offset() + "\t" + Terms.name(module.arg(0)));
        for (Term export : Objects.requireNonNull(Terms.elements(module.arg(1)))) {
            Indicator predicate = Indicator.parse(export);
            if (predicate == null) {
                return;
            }
            header.append('\t').append(predicate.arity()).append(' ').append(predicate.name());
        }
        lines.put(LibraryOutline.key('M', name), header.toString());
    }

    /** Each {@code module:name} that a library declares multifile in its own module. */
    private static List<String> hooks(String text) {
        int header = text.indexOf(":- module(");
        String module = text.substring(text.indexOf('(', header) + 1, text.indexOf(',', header));
        List<String> hooks = new ArrayList<>();
        for (Matcher line = MULTIFILE.matcher(text); line.find(); ) {
            for (String indicator : line.group(1).split(", ", -1)) {
                if (!indicator.contains(":")) {
                    hooks.add(module + ":" + indicator.substring(0, indicator.indexOf('/')));
                }
            }
        }
        return hooks;
    }

    /** Works on tokens alone, so that it needs no operators. It leaves out what is neither plainly one run of clauses nor a {@code meta_predicate}. */
    static List<LibraryOutline.Part> parts(String text) {
        Map<Indicator, LibraryOutline.Part> parts = new LinkedHashMap<>();
        Set<Indicator> scattered = new HashSet<>();
        List<LibraryOutline.Part> found = new ArrayList<>();
        List<Token> clause = new ArrayList<>();
        Lexer lexer = new Lexer(text, Dialect.SWI);
        int start = 0;
        for (Token token = lexer.next(); token.kind() != TokenKind.END_OF_TEXT; token = lexer.next()) {
            if (token.kind() != TokenKind.COMMENT) {
                clause.add(token);
            }
            if (token.kind() == TokenKind.END) {
                LibraryOutline.Part part = part(text, clause, start);
                LibraryOutline.Part before = part == null ? null : parts.get(part.predicate());
                if (part != null && before == null) {
                    parts.put(part.predicate(), part);
                } else if (before != null && before.end() == start) {
                    parts.put(
                            before.predicate(),
                            new LibraryOutline.Part(before.start(), token.end(), before.predicate(), before.kind()));
                } else if (before != null) {
                    scattered.add(before.predicate());
                } else if (text.startsWith(":- meta_predicate ", clause.get(0).start())) {
                    metaPredicate(text, start, token.end()).ifPresent(found::add);
                }
                start = token.end();
                clause.clear();
            }
        }
        parts.keySet().removeAll(scattered);
        found.addAll(parts.values());
        found.sort(Comparator.comparingInt(LibraryOutline.Part::start));
        return found;
    }

    /** Only a directive about one predicate of the library's own, which is written without the library's operators. */
    private static Optional<LibraryOutline.Part> metaPredicate(String text, int start, int end) {
        if (Parser.parseOne(new Source("directive", text.substring(start, end)), SYNTAX)
                        instanceof ReadResult.Clause read
                && read.term().arg(0).arg(0) instanceof Compound head
                && head.name().matches("[a-z$]\\w*|>>")
                && !head.is("as", 2)) {
            return Optional.of(new LibraryOutline.Part(
                    start,
                    end,
                    new Indicator(head.name(), head.arity()),
                    String.join(",", Procedure.specifiers(head))));
        }
        return Optional.empty();
    }

    private static LibraryOutline.@Nullable Part part(String text, List<Token> clause, int start) {
        Token first = clause.get(0);
        String name = spelling(text, first);
        boolean hasArguments =
                clause.get(1).kind() == TokenKind.OPEN && clause.get(1).start() == first.end();
        if (!name.matches("[a-z]\\w*|'\\$\\w+'") && !(hasArguments && name.equals(">>"))) {
            return null;
        }
        int at = 1;
        int arity = 0;
        if (hasArguments) {
            int depth = 0;
            do {
                TokenKind kind = clause.get(at++).kind();
                depth += switch (kind) {
                    case OPEN, OPEN_LIST, OPEN_CURLY -> 1;
                    case CLOSE, CLOSE_LIST, CLOSE_CURLY -> -1;
                    default -> 0;
                };
                arity += depth == 0 || (depth == 1 && kind == TokenKind.COMMA) ? 1 : 0;
            } while (depth > 0);
        }
        String neck = clause.get(at).kind() == TokenKind.END ? ":-" : spelling(text, clause.get(at));
        boolean grammar = neck.equals("-->");
        String kind = KINDS.get(neck);
        return kind != null
                ? new LibraryOutline.Part(
                        start,
                        clause.get(clause.size() - 1).end(),
                        new Indicator(name.replace("'", ""), arity + (grammar ? 2 : 0)),
                        kind)
                : null;
    }

    private static String spelling(String text, Token token) {
        return text.substring(token.start(), token.end());
    }
}
