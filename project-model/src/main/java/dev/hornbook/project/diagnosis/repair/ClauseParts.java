package dev.hornbook.project.diagnosis.repair;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A clause taken apart into the places that a repair can change. */
final class ClauseParts {
    /** What a term is used as. */
    enum Use {
        HEAD,
        GOAL,
        CONTROL,
        DATA,
        NUMBER
    }

    /** A subterm. {@code goal} is the goal or head that it stands in. */
    record Part(Term term, Use use, Term goal) {
        Span span() {
            return ParsedFile.spanOf(term);
        }
    }

    /** Goals that are joined by commas. In a grammar rule they are terminals and nonterminals, unless they stand in braces. */
    record Sequence(List<Term> goals, boolean grammar) {}

    static final Set<String> COMPARISONS =
            Set.of("<", ">", "=<", ">=", "=:=", "=\\=", "#=", "#\\=", "#<", "#>", "#=<", "#>=");
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Set<String> CHOICES = Set.of(";", "->", "*->", "|");

    final SourceClause clause;
    final Term head;
    final @Nullable Term body;
    final boolean grammar;
    final List<Part> parts = new ArrayList<>();
    /** The body first, then those within it. */
    final List<Sequence> sequences = new ArrayList<>();
    /** The names of its variables, in order. */
    final List<String> variables;

    final List<String> singletons;
    private final Subject subject;

    ClauseParts(SourceClause clause, Subject subject) {
        this.clause = clause;
        this.subject = subject;
        Term whole = clause.read().term();
        head = clause.head().term();
        grammar = whole.is("-->", 2);
        body = grammar || whole.is(":-", 2) || whole.is("=>", 2) ? whole.arg(1) : null;
        variables = clause.read().variables().keySet().stream()
                .filter(name -> !name.equals("_"))
                .toList();
        singletons = clause.read().singletons().stream()
                .filter(Checks::isUnmarked)
                .map(Var::name)
                .toList();
        parts.add(new Part(head, Use.HEAD, head));
        for (int i = 0; i < head.arity(); i++) {
            data(head.arg(i), Use.DATA, head);
        }
        if (body != null) {
            sequence(body, grammar);
        }
        if (whole.is("=>", 2) && whole.arg(0).is(",", 2)) {
            sequence(whole.arg(0).arg(1), false);
        }
    }

    private void sequence(Term conjunction, boolean inGrammar) {
        List<Term> goals = new ArrayList<>();
        Term rest = conjunction;
        while (rest.is(",", 2)) {
            parts.add(new Part(rest, Use.CONTROL, rest));
            goals.add(rest.arg(0));
            rest = rest.arg(1);
        }
        goals.add(rest);
        sequences.add(new Sequence(goals, inGrammar));
        goals.forEach(goal -> goal(goal, inGrammar));
    }

    private void goal(Term goal, boolean inGrammar) {
        String name = Terms.name(goal);
        if (name == null || (inGrammar && (goal.is(Terms.CONS, 2) || goal.isAtom("[]")))) {
            data(goal, Use.DATA, goal);
        } else if (goal.is(",", 2)) {
            sequence(goal, inGrammar);
        } else if (goal.arity() == 2 && CHOICES.contains(name)) {
            parts.add(new Part(goal, Use.CONTROL, goal));
            sequence(goal.arg(0), inGrammar);
            sequence(goal.arg(1), inGrammar);
        } else if (inGrammar && goal.is("{}", 1)) {
            sequence(goal.arg(0), false);
        } else {
            parts.add(new Part(goal, Use.GOAL, goal));
            List<String> modes = subject.program.libraries.metaArguments(new Indicator(name, goal.arity()));
            for (int i = 0; i < goal.arity(); i++) {
                if (goal.is("\\+", 1)
                        || (i < modes.size()
                                && (modes.get(i).equals("0") || modes.get(i).equals("^"))
                                && !goal.arg(i).is("^", 2))) {
                    sequence(goal.arg(i), inGrammar && goal.is("\\+", 1));
                } else {
                    data(
                            goal.arg(i),
                            COMPARISONS.contains(name) || (goal.is("is", 2) && i == 1) ? Use.NUMBER : Use.DATA,
                            goal);
                }
            }
        }
    }

    private void data(Term term, Use use, Term goal) {
        for (Term part : Terms.subterms(term)) {
            if (part.span() != null && !isImplied(part)) {
                parts.add(new Part(part, use, goal));
            }
        }
    }

    /** The cells of a list after its first, and its end, have no text of their own. */
    private static boolean isImplied(Term term) {
        Span span = ParsedFile.spanOf(term);
        return (term.is(Terms.CONS, 2)
                        && (!span.text().startsWith("[")
                                || ParsedFile.spanOf(term.arg(0)).start() == span.start()))
                || (term.isAtom("[]")
                        && !(span.text().startsWith("[")
                                && span.text().substring(1).strip().equals("]")));
    }

    /** The goals of the body that are joined by commas. */
    List<Term> goals() {
        return body == null ? List.of() : sequences.get(0).goals();
    }

    /** The text of a term, with the parentheses around it. */
    Span outer(Term term) {
        Span span = ParsedFile.spanOf(term);
        String text = span.source().text();
        int start = span.start();
        int end = span.end();
        while (true) {
            int open = start - 1;
            int close = end;
            while (open > 0 && Character.isWhitespace(text.charAt(open))) {
                open--;
            }
            while (close < text.length() - 1 && Character.isWhitespace(text.charAt(close))) {
                close++;
            }
            if (open <= 0
                    || text.charAt(open) != '('
                    || text.charAt(close) != ')'
                    || Characters.isAlphanumeric(text.charAt(open - 1))) {
                return new Span(span.source(), start, end);
            }
            start = open;
            end = close + 1;
        }
    }

    /** A goal's text as one of several, where a choice needs its parentheses. */
    Span asGoal(Term goal) {
        return goal.arity() == 2 && (goal.is(",", 2) || CHOICES.contains(Terms.name(goal)))
                ? outer(goal)
                : ParsedFile.spanOf(goal);
    }

    /** Adds a goal to a sequence before the goal at an index, or at its end, laid out like those that are there. */
    Edit insertion(List<Term> goals, int index, String goal) {
        Source source = clause.span().source();
        if (goals.isEmpty()) {
            return Edit.insert(source, clause.span().end() - 1, " :- " + goal);
        }
        Span neighbour = asGoal(goals.get(Math.min(index, goals.size() - 1)));
        String before = source.text().substring(source.lineStart(neighbour.line()), neighbour.start());
        String gap = before.isBlank() ? ",\n" + before : ", ";
        return index < goals.size()
                ? Edit.insert(source, neighbour.start(), goal + gap)
                : Edit.insert(source, neighbour.end(), gap + goal);
    }

    /** A name that no variable of the clause has. */
    String fresh(String stem) {
        String letters = stem.replaceAll("^_|\\d+$", "");
        return IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> letters + i)
                .filter(name -> !variables.contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** A span's text on one line, as code, and cut short if it is long. */
    static String quote(Span span) {
        return quote(span.text());
    }

    static String quote(String code) {
        boolean plain = code.indexOf('\n') < 0 && code.indexOf('\t') < 0 && !code.contains("  ");
        String line = plain ? code.strip() : SPACE.matcher(code.strip()).replaceAll(" ");
        return "`" + (line.length() > 60 ? line.substring(0, 57) + "..." : line) + "`";
    }
}
