package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renames a variable or a predicate, and refuses where the program would no longer mean the same. */
public final class Renaming {
    private final LinkedProgram program;
    private final IndexedFile unit;
    private final Source settings;

    public Renaming(LinkedProgram program, IndexedFile unit, Source settings) {
        this.settings = settings;
        this.program = program;
        this.unit = unit;
    }

    public List<Edit> edits(int offset, String newName) throws Refusal {
        List<Span> occurrences = new Navigation(program, unit).occurrences(offset);
        if (!occurrences.isEmpty()) {
            return variable(occurrences, newName.strip());
        }
        Mention mention = unit.mentionAt(offset);
        if (mention == null) {
            throw new Refusal(
                    "Put the caret on a variable or on the name of a predicate, in a clause without syntax errors.");
        }
        DefinedPredicate definition = program.resolve(unit, mention);
        if (definition == null || definition.declaration != null) {
            throw new Refusal(mention.label() + " is not defined in this project, so it cannot be renamed.");
        }
        if (!definition.indicator.equals(mention.indicator())) {
            throw new Refusal(mention.label() + " is another name for " + definition.label()
                    + ". Rename that where it is defined.");
        }
        return predicate(definition, atom(newName.strip()));
    }

    private List<Edit> variable(List<Span> occurrences, String name) throws Refusal {
        if (name.isEmpty()
                || !Characters.startsVariable(name.codePointAt(0))
                || !name.codePoints().allMatch(Characters::isAlphanumeric)) {
            throw new Refusal("A variable begins with a capital letter or _, and goes on with letters, digits and _.");
        }
        if (name.equals("_") && occurrences.size() > 1) {
            throw new Refusal("Each _ is a different variable, so the occurrences would no longer be linked.");
        }
        ReadResult.Clause clause =
                Objects.requireNonNull(unit.file().clauseAt(occurrences.get(0).start()));
        if (clause.variables().containsKey(name)
                && !name.equals(occurrences.get(0).text())) {
            throw new Refusal("This clause has a variable " + name + " already.");
        }
        return Stream.concat(
                        occurrences.stream(),
                        inQuotations(clause, occurrences.get(0).text()).stream())
                .map(span -> new Edit(span, name))
                .toList();
    }

    /**
     * Where a variable stands in the text of a quasi-quotation. In a script that is any word of its name; in other text,
     * a word that fills a pair of braces, quotes or tags.
     */
    private List<Span> inQuotations(ReadResult.Clause clause, String variable) {
        List<Span> found = new ArrayList<>();
        for (Term part : Terms.subterms(clause.term())) {
            if (part.is(FileIndex.QUOTATION, 2)) {
                boolean script = "javascript".equals(Terms.name(part.arg(0)));
                boolean given = Terms.variables(part.arg(0)).stream()
                        .anyMatch(other -> other.name().equals(variable));
                String word = "(" + Pattern.quote(variable) + ")";
                Pattern use = Pattern.compile(
                        !given
                                ? "\\{" + word + "}"
                                : script
                                        ? "(?<![\\w.\"'])" + word + "\\b"
                                        : "[{>\"'=]\\s*" + word + "(?=\\s*[}<>\"'])");
                use.matcher(unit.source().text())
                        .region(
                                ParsedFile.spanOf(part.arg(0)).end(),
                                ParsedFile.spanOf(part).end())
                        .results()
                        .forEach(match -> found.add(new Span(unit.source(), match.start(1), match.end(1))));
            }
        }
        return found;
    }

    private String atom(String written) throws Refusal {
        ReadResult read = Parser.parseOne(
                new Source("name", written), ReadOptions.of(program.project.dialect(), unit.file().operators));
        if (read instanceof ReadResult.Clause clause && clause.term() instanceof Atom atom) {
            return atom.name();
        }
        throw new Refusal("The name of a predicate begins with a lower-case letter, or stands in single quotes.");
    }

    private List<Edit> predicate(DefinedPredicate definition, String name) throws Refusal {
        String old = definition.indicator.name();
        if (name.equals(old)) {
            return List.of();
        }
        String spelled = Quoting.atom(name);
        Set<Span> spans = new LinkedHashSet<>();
        for (IndexedFile where : program.units.values()) {
            spans.addAll(uses(where, definition, name, span -> span));
        }
        for (Mention site : definition.sites) {
            for (Span line : site.owner() == null ? Documentation.of(site).signatures() : List.<Span>of()) {
                String text = line.text();
                if (text.startsWith(old)
                        && (text.length() == old.length()
                                || !Characters.isAlphanumeric(text.codePointAt(old.length())))) {
                    spans.add(new Span(line.source(), line.start(), line.start() + old.length()));
                }
            }
        }
        List<Edit> edits = new ArrayList<>(replace(spans, spelled));
        for (Map.Entry<Path, String> changed : Edit.apply(edits).entrySet()) {
            refuseIfReadOtherwise(
                    Objects.requireNonNull(program.units.get(changed.getKey())), changed.getValue(), spelled);
        }
        edits.addAll(runGoals(definition, name));
        return List.copyOf(edits);
    }

    private List<Edit> runGoals(DefinedPredicate definition, String name) throws Refusal {
        if (!settings.text().contains("goals")) {
            return List.of();
        }
        RunGoals goals = new RunGoals(program, settings);
        String spelled = Quoting.atom(name);
        List<Edit> edits = new ArrayList<>();
        for (Map.Entry<String, IndexedFile> goal : goals.units.entrySet()) {
            List<Edit> inner =
                    replace(uses(goal.getValue(), definition, name, span -> goals.place(goal.getKey())), spelled);
            for (String changed : Edit.apply(inner).values()) {
                refuseIfReadOtherwise(goal.getValue(), changed, spelled);
                edits.add(goals.rewrite(goal.getKey(), changed));
            }
        }
        return edits;
    }

    /** The tokens to replace in one unit. {@code shown} gives the place that a refusal names for a span of it. */
    private Set<Span> uses(IndexedFile where, DefinedPredicate definition, String name, UnaryOperator<Span> shown)
            throws Refusal {
        Indicator old = definition.indicator;
        refuseIfSkipped(where, old.name(), shown);
        Set<Span> spans = new LinkedHashSet<>();
        for (Mention mention : where.index().mentions) {
            if (!program.means(where, mention, definition)) {
                continue;
            }
            DefinedPredicate taken = program.resolve(where.moduleOf(mention), new Indicator(name, old.arity()));
            if (taken != null) {
                throw new Refusal(taken.label()
                        + (taken.declaration == null
                                ? " exists already."
                                : " comes with Hornbook, and would be hidden."));
            }
            if (mention.indicator().name().equals(old.name())) {
                refuseIfOperator(where, mention, name, shown);
                spans.add(mention.name());
            }
        }
        return spans;
    }

    private static List<Edit> replace(Set<Span> spans, String spelled) {
        return spans.stream()
                .sorted(Comparator.comparing((Span span) -> span.source().name())
                        .thenComparingInt(Span::start))
                .map(span -> new Edit(span, apart(span, spelled)))
                .toList();
    }

    /** A name that is an operator can change how the text around it is read. */
    private static void refuseIfReadOtherwise(IndexedFile where, String changed, String name) throws Refusal {
        ParsedFile after = new ParsedFile(new Source("renamed", changed), where.file().surroundings);
        if (!arities(where.file()).equals(arities(after))) {
            throw new Refusal(name + " is an operator, and " + where.path().getFileName()
                    + " would be read differently with it. Choose another name.");
        }
    }

    private static List<Integer> arities(ParsedFile file) {
        return file.clauses.stream()
                .flatMap(clause -> Terms.subterms(clause.term()).stream())
                .map(Term::arity)
                .toList();
    }

    /** Keeps the new name from joining a neighbour, as when {@code ~a} becomes {@code not a}. */
    private static String apart(Span span, String name) {
        String text = span.source().text();
        boolean before = span.start() > 0 && joins(text.codePointBefore(span.start()), name.codePointAt(0));
        boolean after =
                span.end() < text.length() && joins(name.codePointBefore(name.length()), text.codePointAt(span.end()));
        return (before ? " " : "") + name + (after ? " " : "");
    }

    private static boolean joins(int left, int right) {
        return (Characters.isAlphanumeric(left) && Characters.isAlphanumeric(right))
                || (Characters.isSymbol(left) && Characters.isSymbol(right));
    }

    private static void refuseIfOperator(IndexedFile where, Mention mention, String name, UnaryOperator<Span> shown)
            throws Refusal {
        Term term = mention.term();
        Span token = mention.name();
        boolean canonical = token.start() == ParsedFile.spanOf(term).start()
                && token.source().text().startsWith("(", token.end());
        if (canonical || term.arity() == 0 || !mention.indicator().name().equals(Terms.name(term))) {
            return;
        }
        Operators operators = where.file().operators;
        Function<String, @Nullable Operator> lookUp = term.arity() == 2
                ? operators::infix
                : token.start() == ParsedFile.spanOf(term).start() ? operators::prefix : operators::postfix;
        Operator before = lookUp.apply(mention.indicator().name());
        if (before == null || !new Operator(name, before.type(), before.priority()).equals(lookUp.apply(name))) {
            throw new Refusal("At " + shown.apply(token) + " it is written as an operator. Declare " + name
                    + " as the same kind of operator first.");
        }
    }

    private void refuseIfSkipped(IndexedFile where, String name, UnaryOperator<Span> shown) throws Refusal {
        for (Span span : where.file().skipped) {
            String text = span.text();
            for (Token token : Lexer.tokens(text, program.project.dialect())) {
                if (text.substring(token.start(), token.end()).equals(Quoting.atom(name))) {
                    throw new Refusal("Mend the syntax error near "
                            + shown.apply(new Span(span.source(), span.start() + token.start(), span.end()))
                            + " first: that clause uses the name.");
                }
            }
        }
    }
}
