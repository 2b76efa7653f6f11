package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.TopLevelQueries;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.FileTree;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can complete the name at the end of a query: a library, a file, a variable of the query, a predicate, or else an atom. */
final class NameCompletion {
    private static final Pattern LIBRARY = Pattern.compile("library\\(\\s*([\\w/]*)\\z");
    private static final Pattern FILE =
            Pattern.compile("(?:\\A\\s*\\[|(?:consult|ensure_loaded|use_module)\\()\\s*([\\p{L}\\w/]*)\\z");
    private static final Pattern PLAIN_NAME = Pattern.compile("\\p{Ll}[\\p{L}\\w]*");

    private final TopLevelQueries queries;
    private @Nullable Catalog catalog;

    NameCompletion(TopLevelQueries queries) {
        this.queries = queries;
    }

    /** Where the name begins with which a text ends. */
    static int start(String text) {
        int quoted = openQuote(text);
        if (quoted >= 0) {
            return quoted + 1;
        }
        for (Pattern path : List.of(LIBRARY, FILE)) {
            Matcher found = path.matcher(text);
            if (found.find()) {
                return found.start(1);
            }
        }
        int start = text.length();
        while (start > 0 && (Character.isLetterOrDigit(text.charAt(start - 1)) || text.charAt(start - 1) == '_')) {
            start--;
        }
        return start;
    }

    /** The offset of a quote that is still open at the end of a text, or -1. */
    private static int openQuote(String text) {
        return Stream.of("'", "\"")
                .flatMap(quote -> Lexer.tokens(text + quote, Dialect.SWI).stream())
                .filter(token -> token.kind() == TokenKind.QUOTED_NAME || token.kind() == TokenKind.DOUBLE_QUOTED)
                .filter(token -> token.end() > text.length() && token.start() < text.length())
                .mapToInt(Token::start)
                .findFirst()
                .orElse(-1);
    }

    /** The whole names, sorted. */
    List<String> after(String text) {
        int start = start(text);
        String begun = text.substring(start);
        if (openQuote(text) >= 0) {
            return matching(files(begun, true), begun);
        } else if (LIBRARY.matcher(text).find()) {
            return matching(declarations().map(Declaration::library), begun);
        } else if (FILE.matcher(text).find()) {
            return matching(files(begun, false), begun);
        } else if (begun.isEmpty()) {
            return List.of();
        } else if (!PLAIN_NAME.matcher(begun).matches()) {
            return matching(
                    Lexer.tokens(text.substring(0, start), Dialect.SWI).stream()
                            .filter(token -> token.kind() == TokenKind.VARIABLE)
                            .map(token -> text.substring(token.start(), token.end())),
                    begun);
        }
        Stream<String> known = declarations().filter(Declaration::autoloaded).map(each -> each.indicator()
                .name());
        List<String> predicates = matching(Stream.concat(queries.predicateNames().stream(), known), begun);
        return predicates.isEmpty()
                ? matching(queries.atoms().stream().filter(PLAIN_NAME.asMatchPredicate()), begun)
                : predicates;
    }

    /** Outside quotes, only source files are offered, and without their ending. */
    private Stream<String> files(String begun, boolean quoted) {
        String folder = begun.substring(0, begun.lastIndexOf('/') + 1);
        try {
            return FileTree.list(queries.workingDirectory()
                            .resolve(folder.replaceFirst(
                                    "^~", Matcher.quoteReplacement(System.getProperty("user.home")))))
                    .stream()
                    .filter(entry -> quoted || entry.folder() || entry.name().endsWith(".pl"))
                    .map(entry -> folder
                            + (entry.folder()
                                    ? entry.name() + "/"
                                    : quoted ? entry.name() : entry.name().replaceFirst("\\.pl$", "")));
        } catch (FileProblem | InvalidPathException noFolder) {
            return Stream.empty();
        }
    }

    private Stream<Declaration> declarations() {
        catalog = catalog == null ? Catalog.load() : catalog;
        return catalog.all().stream();
    }

    private static List<String> matching(Stream<String> names, String begun) {
        return names.filter(name -> name.startsWith(begun)).distinct().sorted().toList();
    }
}
