package dev.hornbook.project.analysis.programs;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.CachedFile;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one file needs from other files and offers to them, whichever program it is in. A <em>name</em> here is a
 * predicate's indicator, or a module's name with the arity {@link #MODULE}.
 */
public final class FileSummary {
    private static final int MODULE = -1;
    private static final Set<String> ENDINGS = Set.of("halt", "abort");

    public final CachedFile file;
    /** The names that it uses, and neither has itself nor gets from the engine unasked. */
    final Set<Indicator> needs = new LinkedHashSet<>();
    /** The names that it gives clauses, in whichever module. */
    final Set<Indicator> has = new HashSet<>();
    /** The names that loading it makes known in {@code user}. */
    final Set<Indicator> offers = new HashSet<>();
    /** Those of them that another file cannot have too without replacing them. */
    final Set<Indicator> owns = new HashSet<>();
    /** The names of predicates whose clauses could not be read without more operators. */
    final Set<String> unread = new HashSet<>();
    /** The words in those clauses. */
    final Set<String> unreadWords = new HashSet<>();

    private final Set<Indicator> seen = new HashSet<>();

    final Set<String> testUnits = new HashSet<>();
    private @Nullable Map<String, Set<String>> calls;

    /** Whether it has clauses outside its test units. */
    boolean hasCode;

    public FileSummary(CachedFile file, BundledLibraries libraries) {
        this.file = file;
        Set<Indicator> shared = new HashSet<>();
        boolean inUnit = false;
        for (Mention mention : file.aloneIndex().mentions) {
            Indicator name = mention.indicator();
            if (mention.role() == Mention.Role.FUNCTION) {
                continue;
            }
            if (mention.calls()) {
                inUnit = noteCall(mention, libraries) ? name.name().equals("begin_tests") : inUnit;
            } else if (mention.role() == Mention.Role.HEAD || mention.role() == Mention.Role.CONSTRAINT) {
                has.add(name);
                hasCode |= !inUnit;
                if (!inUnit && isInUser(mention)) {
                    owns.add(name);
                }
            } else if (mention.defines()) {
                shared.add(name);
                if (mention.owner() != null) {
                    has.add(name);
                }
                if (!inUnit && isInUser(mention)) {
                    offers.add(name);
                }
            }
        }
        has.addAll(file.aloneIndex().generated);
        if (file.alone.module != null) {
            has.add(new Indicator(file.alone.module, MODULE));
            owns.add(new Indicator(file.alone.module, MODULE));
            owns.addAll(file.alone.exports);
        }
        offers.addAll(owns);
        owns.removeAll(shared);
        owns.removeIf(name -> name.name().endsWith("_expansion")
                || name.name().equals("portray")
                || name.name().equals("file_search_path"));
        needs.removeAll(has);
        file.alone.skipped.forEach(this::noteSkipped);
    }

    /** The names that it needs, and perhaps also those that it has. */
    public Stream<Indicator> names(boolean withOwn) {
        return Stream.concat(needs.stream(), withOwn ? has.stream() : Stream.empty());
    }

    private boolean isInUser(Mention mention) {
        return mention.module() == null
                ? file.alone.module == null
                : mention.module().equals("user");
    }

    /** Tells whether the call begins or ends a test unit. */
    private boolean noteCall(Mention call, BundledLibraries libraries) {
        Indicator name = call.indicator();
        Mention owner = call.owner();

        if (owner == null
                && name.arity() > 0
                && (name.name().equals("begin_tests") || name.name().equals("end_tests"))) {
            testUnits.add(call.term().arity() == 0 ? "" : call.term().arg(0).toString());
            return true;
        }
        String module = call.module();
        if (module != null && !module.equals("user")) {
            if (!libraries.provides(module)) {
                needs.add(new Indicator(module, MODULE));
            }
        } else if (!call.isDirective()
                && seen.add(name)
                && libraries.declarations(name).stream()
                        .noneMatch(each -> each.autoloaded() || each.library().equals("system"))) {
            needs.add(name);
        }
        return false;
    }

    private void noteSkipped(Span span) {
        unread.addAll(ParsedFile.headsIn(span));
        String text = span.text();
        for (Token token : Lexer.tokens(text, Dialect.SWI)) {
            if (token.kind() == TokenKind.NAME) {
                unreadWords.add(text.substring(token.start(), token.end()));
            }
        }
    }

    /** The names of the predicates that each predicate calls. What loading calls is under the empty name. */
    private synchronized Map<String, Set<String>> calls() {
        if (calls == null) {
            calls = new HashMap<>();
            for (Mention call : file.aloneIndex().mentions) {
                Mention owner = call.owner();
                Term directive = ParsedFile.directive(call.clause().term());
                if (call.calls()
                        && (directive == null
                                || !(directive.is("initialization", 2)
                                        && directive.arg(1).isAtom("main")))) {
                    calls.computeIfAbsent(owner == null ? "" : owner.indicator().name(), key -> new HashSet<>())
                            .add(call.indicator().name());
                }
            }
        }
        return calls;
    }

    /** Whether loading these files may end the process, as loading a script does. */
    static boolean mayHalt(List<FileSummary> files) {
        Set<String> reached = new HashSet<>(Set.of(""));
        Deque<String> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            String caller = pending.pop();
            for (FileSummary file : files) {
                file.calls().getOrDefault(caller, Set.of()).stream()
                        .filter(reached::add)
                        .forEach(pending::add);
            }
        }
        return !Collections.disjoint(reached, ENDINGS);
    }
}
