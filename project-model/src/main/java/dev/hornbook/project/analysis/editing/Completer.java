package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.FileLabels;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Offers ways to finish the word before the caret. It works on tokens, since the clause being typed seldom parses. */
public final class Completer {
    private static final int MAX_COMPLETIONS = 200;
    private static final Pattern VARIABLE = Pattern.compile("[\\p{Lu}_][\\p{L}\\p{N}_]*");
    /** What may stand before the dot of a dict's key: a variable, perhaps with keys already, or a bracket. */
    private static final Pattern FIELD_OWNER = Pattern.compile("(\\b[\\p{Lu}_][\\w.]*|[)}])\\z");

    private static final Pattern LIBRARY = Pattern.compile("library\\(([a-z0-9_/]*)\\z");

    /** What programs call most, the most used first. It decides among predicates that this program calls equally often. */
    private static final List<String> COMMON =
            List.of(("write/1 nl/0 member/2 append/3 format/2 length/2 writeln/1 findall/3 fail/0 "
                            + "assertz/1 retract/1 retractall/1 format/1 format/3 maplist/3 maplist/2 reverse/2 nth0/3 nth1/3 sort/2 between/3 forall/2 "
                            + "memberchk/2 select/3 read/1 atom/1 var/1 nonvar/1 number/1 integer/1 setof/3 bagof/3 call/1 catch/3 throw/1 "
                            + "atom_codes/2 atom_chars/2 atom_length/2 atom_concat/3 atomic_list_concat/2 atomic_list_concat/3 foldl/4 include/3 "
                            + "exclude/3 msort/2 last/2 sum_list/2 max_list/2 min_list/2 numlist/3 permutation/2 functor/3 arg/3 copy_term/2 "
                            + "phrase/2 phrase/3 once/1 asserta/1 use_module/1 dynamic/1 halt/0 print/1 open/3 close/1")
                    .split(" "));

    private final LinkedProgram program;
    private final IndexedFile unit;
    private final FileLabels labels;
    private final String text;
    private final int caret;
    private int start;

    public Completer(LinkedProgram program, IndexedFile unit, int caret, FileLabels labels) {
        this.labels = labels;
        this.program = program;
        this.unit = unit;
        text = unit.source().text();
        this.caret = Math.max(0, Math.min(caret, text.length()));
        start = this.caret;
    }

    public List<Completion> run() {
        Set<String> variables = new TreeSet<>();
        boolean grammar = false;
        // For each bracket that is open at the caret, whether it begins a dict.
        Deque<Boolean> brackets = new ArrayDeque<>();
        boolean inDict = false;
        for (Token token : Lexer.tokens(text, program.project.dialect())) {
            boolean atCaret = token.start() < caret && caret <= token.end();
            if (token.end() <= caret
                    && token.kind() != TokenKind.COMMENT
                    && !(atCaret
                            && token.kind() == TokenKind.NAME
                            && Characters.isAlphanumeric(text.codePointAt(token.start())))) {
                inDict = awaitsKey(token, brackets);
            }
            if (token.kind() == TokenKind.END) {
                if (token.start() >= caret) {
                    break;
                }
                variables.clear();
                grammar = false;
            } else if (atCaret && isProse(token)) {
                return List.of();
            } else if (atCaret && Characters.isAlphanumeric(text.codePointAt(token.start()))) {
                start = token.start();
            } else if (token.kind() == TokenKind.VARIABLE) {
                variables.add(text.substring(token.start(), token.end()));
            }
            grammar |= token.start() < caret && text.startsWith("-->", token.start());
        }
        Matcher library = LIBRARY.matcher(text).region(Math.max(0, caret - 80), caret);
        if (library.find()) {
            return program.libraries.names().stream()
                    .filter(name -> name.startsWith(library.group(1)))
                    .map(name -> new Completion(Completion.Kind.LIBRARY_NAME, name, name, "library", library.start(1)))
                    .toList();
        }
        String prefix = text.substring(start, caret);
        if (start > 1
                && text.charAt(start - 1) == '.'
                && FIELD_OWNER
                        .matcher(text)
                        .region(Math.max(0, start - 80), start - 1)
                        .find()) {
            return Stream.concat(keys(prefix, ""), functions(prefix)).toList();
        }
        if (inDict) {
            return keys(prefix, text.startsWith(":", caret) ? "" : ": ").toList();
        }
        variables.remove("_");
        Stream<Completion> local = variables.stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> new Completion(Completion.Kind.VARIABLE, name, name, "variable", start));
        return Stream.concat(local, predicates(prefix, grammar)).toList();
    }

    /** Keeps track of the brackets, and tells whether a key of a dict comes after a token. */
    private boolean awaitsKey(Token token, Deque<Boolean> brackets) {
        switch (token.kind()) {
            case OPEN, OPEN_LIST -> brackets.push(false);
            case OPEN_CURLY ->
                brackets.push(token.start() > 0 && Characters.isAlphanumeric(text.codePointBefore(token.start())));
            case CLOSE, CLOSE_LIST, CLOSE_CURLY -> brackets.poll();
            case END -> brackets.clear();
            default -> {}
        }
        return (token.kind() == TokenKind.OPEN_CURLY || token.kind() == TokenKind.COMMA)
                && Boolean.TRUE.equals(brackets.peek());
    }

    /** The keys that the program uses elsewhere. */
    private Stream<Completion> keys(String prefix, String suffix) {
        return program.units.values().stream()
                .flatMap(file -> file.index().keys.stream())
                .filter(key -> !(ParsedFile.spanOf(key).source().equals(unit.source())
                        && ParsedFile.spanOf(key).start() == start))
                .map(key -> Quoting.atom(String.valueOf(Terms.name(key))))
                .filter(key -> key.startsWith(prefix))
                .distinct()
                .sorted()
                .limit(MAX_COMPLETIONS)
                .map(key -> new Completion(Completion.Kind.KEY, key, key + suffix, "key", start));
    }

    private Stream<Completion> functions(String prefix) {
        Stream<String> own = program.definitions().stream()
                .map(DefinedPredicate::first)
                .filter(Mention::definesFunction)
                .map(head -> ParsedFile.spanOf(head.term()).text());
        return Stream.concat(own, Stream.of("get(Key)", "get(Key, Default)", "put(New)", "put(Key, Value)"))
                .filter(call -> call.startsWith(prefix))
                .map(call -> new Completion(Completion.Kind.KEY, call, call, "function", start));
    }

    private boolean isProse(Token token) {
        return switch (token.kind()) {
            case COMMENT -> caret < token.end() || text.charAt(token.start()) == '%';
            case QUOTED_NAME, DOUBLE_QUOTED, BACK_QUOTED, NUMBER, ERROR -> true;
            default -> false;
        };
    }

    private Stream<Completion> predicates(String prefix, boolean inGrammar) {
        String module = unit.module();
        if (start > 1 && text.charAt(start - 1) == ':') {
            int from = start - 1;
            while (from > 0 && Characters.isAlphanumeric(text.charAt(from - 1))) {
                from--;
            }
            module = text.substring(from, start - 1);
        }
        Map<Indicator, Integer> uses = new HashMap<>();
        for (IndexedFile file : program.units.values()) {
            file.index().mentions.stream()
                    .filter(mention ->
                            mention.calls() && mention.indicator().name().startsWith(prefix))
                    .forEach(mention -> uses.merge(mention.indicator(), 1, Integer::sum));
        }
        return program.visible(module).entrySet().stream()
                .filter(entry -> entry.getKey().name().startsWith(prefix)
                        && Characters.isAlphanumeric(
                                Quoting.atom(entry.getKey().name()).codePointAt(0))
                        && !isBeingTyped(entry.getValue()))
                .sorted(Comparator.comparing(
                                (Map.Entry<Indicator, DefinedPredicate> entry) -> entry.getValue().declaration != null)
                        .thenComparing(entry -> !entry.getKey().name().equals(prefix))
                        .thenComparingInt(entry -> -uses.getOrDefault(entry.getKey(), 0))
                        .thenComparingInt(entry -> rank(entry.getKey()))
                        .thenComparing(entry -> entry.getKey().name())
                        .thenComparingInt(entry -> entry.getKey().arity()))
                .limit(MAX_COMPLETIONS)
                .map(entry -> completion(entry.getKey(), entry.getValue(), inGrammar));
    }

    private static int rank(Indicator indicator) {
        int index = COMMON.indexOf(indicator.toString());
        return index < 0 ? COMMON.size() : index;
    }

    private boolean isBeingTyped(DefinedPredicate definition) {
        return definition.sites.size() == 1
                && definition.first().name().source().equals(unit.source())
                && definition.first().name().start() == start;
    }

    private Completion completion(Indicator indicator, DefinedPredicate definition, boolean inGrammar) {
        Completion.Kind kind = definition.declaration == null
                ? Completion.Kind.OWN
                : definition.module.equals("system") ? Completion.Kind.BUILTIN : Completion.Kind.LIBRARY;
        int count = Math.min(255, indicator.arity() - (inGrammar && definition.isGrammar() ? 2 : 0));
        boolean bare = count <= 0 || text.startsWith("(", caret);
        String template =
                indicator.name() + (bare ? "" : "(" + String.join(", ", argumentNames(definition, count)) + ")");
        String detail =
                switch (kind) {
                    case OWN ->
                        labels.of(Path.of(definition.first().name().source().name()));
                    case BUILTIN -> "built-in";
                    default -> "library(" + definition.module + ")";
                };
        return new Completion(kind, Mention.label(indicator, definition.isGrammar()), template, detail, start);
    }

    /** From the mode line, else from the first head that has a variable there. */
    private static List<String> argumentNames(DefinedPredicate definition, int count) {
        String signature = definition.declaration != null
                ? definition.declaration.signature()
                : Documentation.of(definition.first()).signature();
        List<String> modes =
                Arrays.asList(signature.substring(signature.indexOf('(') + 1).split(",", -1));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Matcher mode = VARIABLE.matcher(signature.contains("(") && i < modes.size() ? modes.get(i) : "");
            String name = mode.find() ? mode.group() : fromHeads(definition, i);
            names.add(name == null || names.contains(name) ? "Arg" + (i + 1) : name);
        }
        return names;
    }

    private static @Nullable String fromHeads(DefinedPredicate definition, int position) {
        for (Mention site : definition.sites) {
            if (site.role() == Mention.Role.HEAD
                    && position < site.term().arity()
                    && site.term().arg(position) instanceof Var variable
                    && Checks.isUnmarked(variable)) {
                return variable.name();
            }
        }
        return null;
    }
}
