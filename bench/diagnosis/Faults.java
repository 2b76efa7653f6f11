import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Plants faults at random. It shares no code with the repairs, and three of its kinds no single repair can undo. */
final class Faults {
    enum Kind {
        VARIABLE,
        CONSTANT,
        OPERATOR,
        ARGUMENTS,
        GOALS,
        NO_GOAL,
        NO_CLAUSE,
        NO_CUT,
        TWO_FAULTS,
        /** An argument gives way to a structure that is made up. */
        REWRITTEN,
        /** A rule loses two goals. */
        NO_TWO_GOALS
    }

    /** Edits, and the clauses that they make faulty. For a missing clause those are the others of its predicate. */
    record Fault(Kind kind, List<Edit> edits, List<SourceClause> clauses) {}

    private static final List<List<String>> OPERATORS = List.of(
            List.of("<", "=<", ">", ">="),
            List.of("=:=", "=\\="),
            List.of("+", "-", "*", "//"),
            List.of("=", "\\=", "=="),
            List.of("is", "="));

    private final Subject subject;
    private final Random random;

    Faults(Subject subject, Random random) {
        this.subject = subject;
        this.random = random;
    }

    /** Null if the clause that was drawn has no room for such a fault. */
    Fault plant(Kind kind) {
        if (kind == Kind.TWO_FAULTS) {
            Fault one = plant(Kind.values()[random.nextInt(4)]);
            Fault other = plant(Kind.values()[random.nextInt(4)]);
            return one == null || other == null || one.clauses.equals(other.clauses)
                    ? null
                    : new Fault(kind, both(one.edits, other.edits), both(one.clauses, other.clauses));
        }
        SourceClause clause = any(subject.clauses);
        List<Edit> edits = edits(kind, clause);
        List<SourceClause> faulty = kind == Kind.NO_CLAUSE
                ? clause.predicate().clauses.stream()
                        .filter(other -> !other.equals(clause))
                        .toList()
                : List.of(clause);
        return edits.isEmpty() || faulty.isEmpty() ? null : new Fault(kind, edits, faulty);
    }

    private List<Edit> edits(Kind kind, SourceClause clause) {
        Term whole = clause.read().term();
        boolean rule = whole.is(":-", 2) || whole.is("-->", 2);
        List<Term> goals = rule ? Terms.operands(whole.arg(1), ",") : List.of();
        List<Term> calls = both(List.of(clause.head().term()), goals);
        List<Term> inside = calls.stream()
                .flatMap(call -> Terms.subterms(call).stream().skip(1))
                .toList();
        List<String> names = List.copyOf(clause.read().variables().keySet());
        return switch (kind) {
            case VARIABLE -> replace(any(only(inside, Var.class)), any(names));
            case CONSTANT -> constant(inside);
            case OPERATOR -> operator(both(goals, inside));
            case ARGUMENTS -> {
                Term call = any(calls);
                yield call.arity() < 2 || isChoice(call) || call.is(Terms.CONS, 2)
                        ? List.of()
                        : swap(any(((Compound) call).args()), any(((Compound) call).args()));
            }
            case GOALS -> swap(any(goals), any(goals));
            case NO_GOAL -> goals.isEmpty() ? List.of() : without(clause, goals, random.nextInt(goals.size()), 1);
            case NO_CUT -> without(clause, goals, goals.indexOf(new Atom("!")), 1);
            case NO_TWO_GOALS ->
                goals.size() < 3 ? List.of() : without(clause, goals, random.nextInt(goals.size() - 1), 2);
            case NO_CLAUSE -> List.of(new Edit(clause.span(), ""));
            default -> {
                Term call = any(calls);
                yield !(call instanceof Compound compound)
                                || isChoice(call)
                                || call.arity() == 0
                                || names.isEmpty()
                                || call.is(Terms.CONS, 2)
                        ? List.of()
                        : replace(
                                any(compound.args()),
                                any(List.of("[X,Y,7]", "X*3-Y", "pair(X,[Y])"))
                                        .replace("X", "\0")
                                        .replace("Y", any(names))
                                        .replace("\0", any(names)));
            }
        };
    }

    private List<Edit> constant(List<Term> inside) {
        Term term = any(inside.stream()
                .filter(each -> each instanceof Int || isWord(each))
                .toList());
        if (term instanceof Int number) {
            return replace(term, Long.toString(Math.abs(number.longValue() + any(List.of(-1, 1, 1, 2)))));
        }
        List<Term> words = subject.clauses.stream()
                .flatMap(clause -> Terms.subterms(clause.head().term()).stream().skip(1))
                .filter(Faults::isWord)
                .toList();
        return replace(
                term,
                words.isEmpty() || random.nextInt(4) == 0
                        ? "other"
                        : any(words).span().text());
    }

    private static boolean isWord(Term term) {
        return term instanceof Atom && term.span() != null && term.span().text().matches("[a-z]\\w*|\\[]");
    }

    private List<Edit> operator(List<Term> terms) {
        Term term = any(terms.stream()
                .filter(each ->
                        each.arity() == 2 && OPERATORS.stream().anyMatch(group -> group.contains(Terms.name(each))))
                .toList());
        if (term == null) {
            return List.of();
        }
        String other = any(any(OPERATORS.stream()
                .filter(group -> group.contains(Terms.name(term)))
                .toList()));
        return other.equals(Terms.name(term))
                ? List.of()
                : List.of(new Edit(Mention.nameOf(term, Terms.name(term)), other));
    }

    private static List<Edit> without(SourceClause clause, List<Term> goals, int from, int count) {
        if (from < 0
                || goals.subList(Math.max(0, from - 1), Math.min(goals.size(), from + count + 1)).stream()
                        .anyMatch(Faults::isChoice)) {
            return List.of();
        }
        Span last = goals.get(from + count - 1).span();
        if (from + count < goals.size()) {
            return List.of(new Edit(
                    new Span(
                            last.source(),
                            goals.get(from).span().start(),
                            goals.get(from + count).span().start()),
                    ""));
        }
        Term before = from == 0 ? clause.head().term() : goals.get(from - 1);
        return List.of(new Edit(
                new Span(last.source(), before.span().end(), last.end()),
                from == 0 && clause.head().grammar() ? " --> []" : ""));
    }

    private static boolean isChoice(Term goal) {
        return goal.is(";", 2) || goal.is("->", 2);
    }

    private static List<Edit> swap(Term one, Term other) {
        return one == null
                        || isChoice(one)
                        || isChoice(other)
                        || one.span().text().equals(other.span().text())
                ? List.of()
                : List.of(
                        new Edit(one.span(), other.span().text()),
                        new Edit(other.span(), one.span().text()));
    }

    private static List<Edit> replace(Term term, String text) {
        return term == null || text == null || term.span().text().equals(text)
                ? List.of()
                : List.of(new Edit(term.span(), text));
    }

    private static List<Term> only(List<Term> terms, Class<?> type) {
        return terms.stream().filter(type::isInstance).toList();
    }

    private static <T> List<T> both(List<T> one, List<T> other) {
        return new ArrayList<>(Stream.concat(one.stream(), other.stream()).toList());
    }

    private <T> T any(List<T> choices) {
        return choices.isEmpty() ? null : choices.get(random.nextInt(choices.size()));
    }
}
