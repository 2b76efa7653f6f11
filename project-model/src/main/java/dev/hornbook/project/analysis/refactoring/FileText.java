package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of a program, with what every refactoring asks about its clauses. */
record FileText(LinkedProgram program, IndexedFile unit) {
    /** The directives that a new clause must not be put beyond. */
    private static final Set<String> BORDERS =
            Set.of("if", "elif", "else", "endif", "begin_tests", "end_tests", "op", "set_prolog_flag");

    static FileText of(Analysis analysis, Path path) throws Refusal {
        ProgramFiles program = analysis.programOf(path);
        if (program == null) {
            throw new Refusal(path.getFileName() + " is not one of the project's Prolog files.");
        }
        LinkedProgram linked = analysis.linked(program);
        return new FileText(
                linked,
                Objects.requireNonNull(linked.units.get(path.toAbsolutePath().normalize())));
    }

    static boolean touches(Span span, int offset) {
        return span.start() <= offset && offset <= span.end();
    }

    /** A place as a refusal names it. */
    static String place(Span span) {
        return Path.of(span.source().name()).getFileName() + ":" + span.line();
    }

    Source source() {
        return unit.source();
    }

    Operators operators() {
        return unit.file().operators;
    }

    Dialect dialect() {
        return unit.file().surroundings.dialect();
    }

    ClauseText text(ReadResult.Clause clause) {
        return new ClauseText(clause, dialect(), operators());
    }

    @Nullable
    DefinedPredicate resolve(Indicator predicate) {
        return program.resolve(unit.module(), predicate);
    }

    /** Two programs have an object each for a predicate that they share. */
    static boolean isSame(@Nullable DefinedPredicate one, @Nullable DefinedPredicate other) {
        return one != null && other != null && one.module.equals(other.module) && one.indicator.equals(other.indicator);
    }

    /** Whether a call here reaches a predicate, without relying on what {@code user} happens to import. */
    boolean sees(DefinedPredicate predicate) {
        DefinedPredicate found = resolve(predicate.indicator);
        Declaration declaration = predicate.declaration;
        if (declaration != null) {
            return isSame(found, predicate)
                    && (declaration.autoloaded()
                            || predicate.module.equals("system")
                            || unit.file().loads.stream()
                                    .anyMatch(load -> load.isLibrary()
                                            && load.imports() == null
                                            && predicate.module.equals(load.name())));
        }
        return predicate.module.equals("user")
                ? found == null || isSame(found, predicate)
                : isSame(found, predicate)
                        && (predicate.module.equals(unit.module())
                                || program.isImported(unit.module(), predicate.indicator));
    }

    /** The innermost wanted mention whose name or arguments hold an offset. */
    @Nullable
    Mention mentionAround(int offset, Predicate<Mention> wanted) {
        Mention found = null;
        for (Mention mention : unit.index().mentions) {
            if (touches(ParsedFile.spanOf(mention.term()), offset) && wanted.test(mention)) {
                found = mention;
            }
        }
        return found;
    }

    List<Mention> mentionsIn(ReadResult.Clause clause) {
        return unit.index().mentions.stream()
                .filter(mention -> mention.clause().span().equals(clause.span()))
                .toList();
    }

    /** Whether a clause calls, asserts or looks up a term that is only known when it runs. */
    boolean callsVariable(ReadResult.Clause clause) {
        return unit.index().calledVariables.stream()
                .anyMatch(variable ->
                        touches(clause.span(), ParsedFile.spanOf(variable).start()));
    }

    /** Whether a place is between {@code :- if} and {@code :- endif}. */
    boolean isConditional(int offset) {
        return count("if", offset) > count("endif", offset);
    }

    /** The number of the test unit that holds a place, from 1; 0 outside the units. */
    long testUnit(int offset) {
        long begun = count("begin_tests", offset);
        return begun > count("end_tests", offset) ? begun : 0;
    }

    private long count(String name, int offset) {
        return directivesBefore(offset)
                .filter(goal -> name.equals(Terms.name(goal)))
                .count();
    }

    private Stream<Term> directivesBefore(int offset) {
        return unit.file().clauses.stream()
                .filter(clause -> clause.span().start() < offset)
                .map(clause -> ParsedFile.directive(clause.term()))
                .filter(Objects::nonNull);
    }

    /** The settings of the flags that give quoted text its meaning at a place. */
    private Map<Term, Term> quoteFlags(int offset) {
        Map<Term, Term> flags = new HashMap<>();
        directivesBefore(offset)
                .filter(goal -> goal.is("set_prolog_flag", 2)
                        && String.valueOf(Terms.name(goal.arg(0))).endsWith("_quotes"))
                .forEach(goal -> flags.put(goal.arg(0), goal.arg(1)));
        return flags;
    }

    /** Refuses unless a clause of this file would be read as the same term at a place of another, with more operators. */
    void requireSameReading(ReadResult.Clause clause, FileText other, int offset, List<Operator> more) throws Refusal {
        Operators there = other.operators().child();
        more.forEach(operator -> there.define(operator.priority(), operator.type(), operator.name()));
        String text = clause.span().text();
        ReadResult read = Parser.parseOne(new Source("clause", text), ReadOptions.of(other.dialect(), there));
        String prefix = "The clause at " + place(clause.span()) + " would be read differently in "
                + other.unit.path().getFileName();
        if (!(read instanceof ReadResult.Clause again && again.term().equals(clause.term()))) {
            throw new Refusal(prefix + ". Declare its operators there first.");
        }
        if (!quoteFlags(clause.span().start()).equals(other.quoteFlags(offset))
                && Lexer.tokens(text, dialect()).stream()
                        .anyMatch(token ->
                                token.kind() == TokenKind.DOUBLE_QUOTED || token.kind() == TokenKind.BACK_QUOTED)) {
            throw new Refusal(prefix + ", where a flag gives quoted text another meaning.");
        }
    }

    /** Refuses a clause that need not mean what it says. */
    void requirePlain(ReadResult.Clause clause) throws Refusal {
        if (program.expansions().rewritesClause(unit, clause.term())) {
            throw new Refusal("Term expansion may rewrite the clause at " + place(clause.span())
                    + ", so what it means is not known.");
        }
        if (Terms.subterms(clause.term()).stream().anyMatch(part -> part.is(FileIndex.QUOTATION, 2))) {
            throw new Refusal("The clause at " + place(clause.span())
                    + " has a quasi-quotation, whose variables cannot be seen.");
        }
    }

    /** Refuses a name for a new predicate if a call in the file's module reaches something by it. */
    void requireFree(Indicator predicate, boolean grammar) throws Refusal {
        DefinedPredicate taken = resolve(predicate);
        if (taken != null) {
            throw new Refusal(Mention.label(predicate, grammar)
                    + (taken.declaration == null ? " exists already." : " comes with Hornbook, and would be hidden."));
        }
    }

    /** Where a new predicate goes so that it follows a clause, and parts no predicate's clauses. */
    int placeAfter(ReadResult.Clause clause) {
        Map<Span, Indicator> heads = new HashMap<>();
        unit.index().mentions.stream()
                .filter(mention -> mention.role() == Mention.Role.HEAD
                        && !mention.indicator().name().equals("test"))
                .forEach(head -> heads.put(head.clause().span(), head.indicator()));
        Indicator own = heads.get(clause.span());
        Span last = clause.span();
        for (ReadResult.Clause next : own == null ? List.<ReadResult.Clause>of() : unit.file().clauses) {
            Term directive = ParsedFile.directive(next.term());
            if (next.span().start() < last.end()) {
                continue;
            }
            if (directive == null
                    ? !Objects.equals(own, heads.get(next.span()))
                    : BORDERS.contains(String.valueOf(Terms.name(directive)))) {
                break;
            }
            last = directive == null ? next.span() : last;
        }
        return Margins.afterComment(source().text(), last.end());
    }

    /** The end of the text that loading reads. */
    int end() {
        return unit.file().results.stream()
                .mapToInt(result -> result instanceof ReadResult.Failure failure
                                && failure.code().equals("end_of_file")
                                && failure.message().isEmpty()
                        ? failure.span().start()
                        : source().text().length())
                .min()
                .orElse(source().text().length());
    }

    /** What stands before the goals of this file's rules. */
    String indentation() {
        for (ReadResult.Clause clause : unit.file().clauses) {
            if (clause.term().is(":-", 2) || clause.term().is("-->", 2)) {
                int start = ParsedFile.spanOf(clause.term().arg(1)).start();
                if (Margins.beginsLine(source().text(), start) && source().column(start) > 1) {
                    return Margins.upTo(source().text(), start);
                }
            }
        }
        return "    ";
    }
}
