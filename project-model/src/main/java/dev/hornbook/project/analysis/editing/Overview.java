package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.Symbol;
import dev.hornbook.project.testing.TestCase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Views of the code from a distance. */
public final class Overview {
    private Overview() {}

    public static List<Symbol> symbols(List<LinkedProgram> programs, String query) {
        Set<Span> seen = new HashSet<>();
        return programs.stream()
                .flatMap(program -> program.definitions().stream())
                .filter(definition -> seen.add(definition.first().name()))
                .filter(definition -> closeness(definition.label(), query) >= 0)
                .map(Overview::symbol)
                .sorted(Comparator.comparingInt((Symbol symbol) -> closeness(symbol.label(), query))
                        .thenComparing(Symbol::label))
                .toList();
    }

    private static Symbol symbol(DefinedPredicate definition) {
        return definition.symbol(definition.first(), definition.heads().size());
    }

    /** 0 if the label begins with the query, 1 if it holds it, 2 if it holds its letters in order; else -1. */
    private static int closeness(String label, String query) {
        String text = label.toLowerCase(Locale.ROOT);
        String wanted = query.toLowerCase(Locale.ROOT);
        if (text.contains(wanted)) {
            return text.startsWith(wanted) ? 0 : 1;
        }
        int matched = 0;
        for (int i = 0; i < text.length() && matched < wanted.length(); i++) {
            matched += text.charAt(i) == wanted.charAt(matched) ? 1 : 0;
        }
        return matched == wanted.length() ? 2 : -1;
    }

    public static CallGraph callGraph(LinkedProgram program) {
        Map<DefinedPredicate, Symbol> symbols = new LinkedHashMap<>();
        program.definitions().forEach(definition -> symbols.put(definition, symbol(definition)));
        Map<List<Symbol>, CallGraph.Call> calls = new LinkedHashMap<>();
        for (IndexedFile unit : program.units.values()) {
            for (Mention mention : unit.index().mentions) {
                Mention owner = mention.owner();
                Symbol caller = mention.calls() && owner != null ? symbols.get(program.resolve(unit, owner)) : null;
                Symbol callee = caller == null ? null : symbols.get(program.resolve(unit, mention));
                if (caller != null && callee != null) {
                    calls.putIfAbsent(List.of(caller, callee), new CallGraph.Call(caller, callee, mention.name()));
                }
            }
        }
        return new CallGraph(List.copyOf(symbols.values()), List.copyOf(calls.values()));
    }

    public static List<TestCase> tests(LinkedProgram program) {
        List<TestCase> tests = new ArrayList<>();
        for (IndexedFile file : program.units.values()) {
            String unit = null;
            int index = 0;
            for (Mention mention : file.index().mentions) {
                Term term = mention.term();
                if (mention.calls() && (term.is("begin_tests", 1) || term.is("begin_tests", 2))) {
                    unit = Terms.name(term.arg(0));
                    index = 0;
                } else if (mention.calls() && term.is("end_tests", 1)) {
                    unit = null;
                } else if (unit != null
                        && mention.role() == Mention.Role.HEAD
                        && (term.is("test", 1) || term.is("test", 2))) {
                    String name = term.arg(0) instanceof Atom atom
                            ? atom.name()
                            : term.arg(0).toString();
                    tests.add(new TestCase(unit, ++index, name, mention.clause().span()));
                }
            }
        }
        return tests;
    }

    public static List<Span> folds(IndexedFile unit) {
        Source source = unit.source();
        Set<Span> folds = new LinkedHashSet<>();
        unit.file().clauses.forEach(clause -> folds.add(clause.span()));
        List<Mention> heads = unit.index().mentions.stream()
                .filter(mention -> mention.role() == Mention.Role.HEAD)
                .toList();
        int first = 0;
        for (int i = 0; i < heads.size(); i++) {
            if (i + 1 == heads.size()
                    || !heads.get(i + 1).indicator().equals(heads.get(i).indicator())) {
                folds.add(new Span(
                        source,
                        heads.get(first).clause().span().start(),
                        heads.get(i).clause().span().end()));
                first = i + 1;
            }
        }
        Span run = null;
        for (Token token : Lexer.tokens(source.text(), unit.file().surroundings.dialect())) {
            if (token.kind() != TokenKind.COMMENT) {
                run = null;
                continue;
            }
            boolean continues = run != null
                    && source.column(run.start()) == source.column(token.start())
                    && source.line(token.start()) == source.line(run.end()) + 1;
            if (continues) {
                folds.remove(run);
            }
            run = new Span(source, run != null && continues ? run.start() : token.start(), token.end());
            folds.add(run);
        }
        return folds.stream()
                .filter(span -> source.line(span.end()) > span.line())
                .sorted(Comparator.comparingInt(Span::start).thenComparingInt(span -> -span.end()))
                .toList();
    }
}
