package dev.hornbook.project.diagnosis.repair;

import static dev.hornbook.project.diagnosis.repair.ClauseParts.quote;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.repair.ClauseParts.Part;
import dev.hornbook.project.diagnosis.repair.ClauseParts.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Changes one term of a clause: a variable, a constant, a name, a list pattern or the order of arguments. */
final class TermRepairs {
    private static final Set<String> SYMMETRIC = Set.of("=", "\\=", "==", "\\==", "=:=", "=\\=", "#=", "#\\=", "dif");
    private static final Set<Indicator> FUNCTIONS = Catalog.evaluables();
    private static final int MOST_OCCURRENCES = 6;

    private final ClauseParts clause;
    private final Vocabulary vocabulary;
    private final List<Repair> found = new ArrayList<>();

    private TermRepairs(ClauseParts clause, Vocabulary vocabulary) {
        this.clause = clause;
        this.vocabulary = vocabulary;
    }

    static List<Repair> of(ClauseParts clause, Vocabulary vocabulary) {
        TermRepairs repairs = new TermRepairs(clause, vocabulary);
        clause.parts.forEach(repairs::part);
        clause.variables.forEach(repairs::split);
        return repairs.found;
    }

    private void part(Part part) {
        Term term = part.term();
        if (term instanceof Var variable) {
            variable(part, variable);
        } else if (part.use() == Use.HEAD) {
            arguments(part);
        } else if (part.use() == Use.GOAL) {
            name(part);
            arguments(part);
        } else if (part.use() == Use.CONTROL) {
            connective(term);
        } else if (term.is(Terms.CONS, 2)) {
            list(part);
        } else if (term instanceof Compound) {
            structure(part);
        } else {
            constant(part);
        }
    }

    private void put(Span place, String text, double cost, String doubt) {
        if (!text.equals(place.text())) {
            found.add(Repair.within(
                    clause.clause, place, cost, doubt, "with " + quote(text) + " in its place", new Edit(place, text)));
        }
    }

    private String doubt(String what, Part part) {
        return what + " " + quote(part.span())
                + (part.term().equals(part.goal()) && part.term() instanceof Compound
                        ? ""
                        : " in " + quote(ParsedFile.spanOf(part.goal())))
                + " looks wrong";
    }

    private void variable(Part part, Var variable) {
        Span span = part.span();
        String name = span.text();
        String doubt = doubt("The variable", part);
        clause.variables.forEach(other -> put(span, other, name.equals("_") ? 1.2 : 1, doubt));
        put(span, "_", 1.5, doubt);
        String lower = name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
        if (clause.singletons.contains(name)) {
            put(span, lower, 1.4, quote(span) + " is a variable, since it begins with a capital letter");
        }
        double constant = clause.singletons.contains(name) || name.startsWith("_") ? 1.8 : 2.1;
        put(span, "0", constant, doubt);
        put(span, "1", constant, doubt);
        if (part.use() == Use.NUMBER) {
            Stream.of(" + 1", " - 1").forEach(step -> put(span, name + step, 2, doubt));
            for (String other : clause.variables) {
                Stream.of(" + ", " * ", " - ").forEach(operator -> put(span, name + operator + other, 2.5, doubt));
            }
            return;
        }
        String pattern = doubt("The pattern", part);
        put(span, "[]", constant, doubt);
        put(span, "[" + name + "]", 1.6, pattern);
        put(span, "[" + name + "|_]", 2.1, pattern);
        put(span, "[_|" + name + "]", 2.1, pattern);
        for (String other : clause.variables) {
            if (!other.equals(variable.name()) && !name.equals("_")) {
                put(span, "[" + other + "|" + name + "]", 1.9, pattern);
                put(span, "[" + name + "|" + other + "]", 2.3, pattern);
            }
        }
        vocabulary.functors(1, clause.clause).forEach(functor -> put(span, functor + "(" + name + ")", 2, pattern));
        clause.parts.stream()
                .filter(other -> other.use() == Use.DATA
                        && other.term() instanceof Compound
                        && !other.goal().equals(part.goal()))
                .forEach(other -> put(span, other.span().text(), 2.3, doubt));
    }

    private void constant(Part part) {
        Term term = part.term();
        Span span = part.span();
        String doubt = doubt(term.isNumber() ? "The number" : "The constant", part);
        if (term instanceof Int number && span.text().length() < 10) {
            long value = number.longValue();
            LongStream.of(value + 1, value - 1).forEach(other -> put(span, Long.toString(other), 1.1, doubt));
            LongStream.of(0, 1, 2, -value, value + 2, value - 2, value * 2, value * 10, value / 10, value / 2)
                    .forEach(other -> put(span, Long.toString(other), 1.5, doubt));
            put(span, "[]", 2, doubt);
        } else if (term instanceof Real number) {
            DoubleStream.of(number.value() + 1, number.value() - 1, -number.value())
                    .forEach(other -> put(span, Double.toString(other), 1.3, doubt));
        } else if (term.isAtom("[]")) {
            Stream.of("[_]", "0", "[[]]", "[_|_]").forEach(other -> put(span, other, 1.8, doubt));
            clause.variables.forEach(other -> put(span, "[" + other + "]", 1.7, doubt));
        } else {
            put(span, "[]", vocabulary.isRare(term) ? 1.1 : 1.7, doubt);
        }
        for (Discrepancy mismatch : vocabulary.mismatches) {
            mismatch.corrections(term)
                    .forEach(other -> put(span, Vocabulary.text(other), term.isNumber() ? 1.3 : 0.9, doubt));
            if (term instanceof Int number
                    && mismatch.excess() != 0
                    && span.text().length() < 10) {
                LongStream.of(mismatch.excess(), -mismatch.excess())
                        .forEach(step -> put(span, Long.toString(number.longValue() - step), 1.8, doubt));
            }
        }
        // A name that stands nowhere else is more likely to be the slip than the cure.
        double slip = vocabulary.isRare(term) ? -0.3 : term.isAtom("[]") ? 0.3 : 0;
        vocabulary
                .constantsLike(term, clause.clause)
                .forEach((other, cost) ->
                        put(span, other, cost + slip + (vocabulary.isRare(new Atom(other)) ? 0.4 : 0), doubt));
        if (term instanceof Atom && !part.goal().equals(clause.head)) {
            vocabulary.predicatesNear(clause.clause).forEach(other -> put(span, other.name(), 2, doubt));
        }
        clause.variables.forEach(other -> put(span, other, other.equalsIgnoreCase(span.text()) ? 0.6 : 1.7, doubt));
        put(span, "_", 2.3, doubt);
    }

    private void list(Part part) {
        Span span = part.span();
        String doubt = doubt("The list", part);
        List<Term> elements = new ArrayList<>();
        Term tail = part.term();
        while (tail.is(Terms.CONS, 2)
                && (elements.isEmpty()
                        || !span.source()
                                .text()
                                .substring(
                                        ParsedFile.spanOf(elements.get(elements.size() - 1))
                                                .end(),
                                        ParsedFile.spanOf(tail.arg(0)).start())
                                .contains("|"))) {
            elements.add(tail.arg(0));
            tail = tail.arg(1);
        }
        List<String> texts =
                elements.stream().map(element -> clause.outer(element).text()).toList();
        String rest = tail.isAtom("[]") ? "" : "|" + ParsedFile.spanOf(tail).text();
        String gap = span.text().contains(", ") || texts.size() == 1 ? ", " : ",";
        int last = texts.size() - 1;
        if (!rest.isEmpty()) {
            put(span, "[" + String.join(gap, texts) + gap + rest.substring(1) + "]", 1.3, doubt);
            put(span, "[" + String.join(gap, texts) + "]", 2, doubt);
            put(span, rest.substring(1), 1.7, doubt);
            put(span, "[" + rest.substring(1) + "|" + texts.get(0) + "]", 1.2, doubt);
        } else {
            if (last > 0) {
                put(span, "[" + String.join(gap, texts.subList(0, last)) + "|" + texts.get(last) + "]", 1.1, doubt);
            }
            put(
                    span,
                    "[" + String.join(gap, texts) + "|_]",
                    clause.grammar && part.term().equals(part.goal()) ? 3.5 : 1.8,
                    doubt);
            clause.variables.forEach(other -> put(span, "[" + String.join(gap, texts) + "|" + other + "]", 2, doubt));
            put(span, "[]", texts.size() > 2 ? 3 : 1.7, doubt);
        }
        put(span, texts.get(0), 1.6, doubt);
        for (int i = 0; i < texts.size() && last > 0 && last < MOST_OCCURRENCES; i++) {
            List<String> fewer = new ArrayList<>(texts);
            fewer.remove(i);
            put(span, "[" + String.join(gap, fewer) + rest + "]", 2, doubt);
            for (int j = 0; j < i; j++) {
                swap(
                        elements.get(j),
                        elements.get(i),
                        1.3,
                        "The order of the elements of " + quote(span) + " looks wrong");
            }
        }
        Stream.concat(Stream.of("_"), clause.variables.stream()).forEach(other -> {
            put(span, "[" + other + gap + String.join(gap, texts) + rest + "]", 2.3, doubt);
            put(span, "[" + String.join(gap, texts) + gap + other + rest + "]", 2.3, doubt);
        });
        clause.variables.forEach(other -> put(span, other, 2.3, doubt));
    }

    private void structure(Part part) {
        Term term = part.term();
        String name = String.valueOf(Terms.name(term));
        boolean arithmetic = FUNCTIONS.contains(Indicator.of(term));
        Span token = Mention.nameOf(term, name);
        String doubt = quote(token) + " in " + quote(part.span()) + " looks wrong";
        Vocabulary.kinOf(name).forEach(other -> put(token, spaced(token, other), 1.2, doubt));
        vocabulary.functors(term.arity(), clause.clause).forEach(other -> put(token, other, 1.6, doubt));
        for (int i = 0; i < term.arity(); i++) {
            put(
                    part.span(),
                    ParsedFile.spanOf(term.arg(i)).text(),
                    1.9,
                    doubt(arithmetic ? "The expression" : "The term", part));
        }
        if (!(part.use() == Use.NUMBER && (name.equals("+") || name.equals("*")))) {
            arguments(part);
        }
        if (arithmetic && term.arity() == 2) {
            arithmetic(part);
        }
    }

    private void arithmetic(Part part) {
        Term term = part.term();
        Span span = part.span();
        String doubt = doubt("The expression", part);
        if (part.use() == Use.NUMBER) {
            Stream.of(" + 1", " - 1").forEach(step -> put(span, span.text() + step, 2.2, doubt));
            for (int side = 0; side < 2; side++) {
                Term inner = term.arg(side);
                if (inner.arity() == 2) {
                    // The parentheses that were forgotten would hold the two operands that meet at this operator.
                    Span from = ParsedFile.spanOf(side == 0 ? inner.arg(1) : term.arg(0));
                    Span to = ParsedFile.spanOf(side == 0 ? term.arg(1) : inner.arg(0));
                    Span group = new Span(span.source(), from.start(), to.end());
                    put(group, "(" + group.text() + ")", 1.6, doubt);
                }
            }
            return;
        }
        String result = clause.fresh(term.arg(0) instanceof Var variable ? variable.name() : "N");
        String goal = result + " is " + span.text();
        List<Term> goals = clause.goals();
        for (int i = 0; i <= goals.size(); i++) {
            Edit before = clause.insertion(goals, i, clause.grammar ? "{" + goal + "}" : goal);
            if (part.goal().equals(clause.head)
                    ? i == goals.size()
                    : i < goals.size() && goals.get(i).equals(part.goal())) {
                found.add(Repair.within(
                        clause.clause,
                        span,
                        1.1,
                        quote(span) + " is not evaluated where it stands, and stays a term",
                        "with " + quote(goal) + " to compute it",
                        before,
                        new Edit(span, result)));
            }
        }
    }

    /** Keeps an operator that is a word, or that would meet other symbols, apart from its operands. */
    private static String spaced(Span token, String name) {
        String text = token.source().text();
        boolean infix = text.charAt(token.end()) != '('
                || !Characters.isAlphanumeric(token.text().charAt(0));
        boolean word = Characters.isAlphanumeric(name.charAt(0));
        return infix
                        && word
                        && !Character.isWhitespace(text.charAt(token.start() - 1))
                        && text.charAt(token.end()) != '('
                ? " " + name + " "
                : name;
    }

    private void name(Part part) {
        Term goal = part.term();
        String name = String.valueOf(Terms.name(goal));
        Span token = Mention.nameOf(goal, name);
        int extra = clause.sequences.stream()
                        .anyMatch(sequence ->
                                sequence.grammar() && sequence.goals().contains(goal))
                ? 2
                : 0;
        int arity = goal.arity() + extra;
        boolean defined = vocabulary.exists(new Indicator(name, arity), clause.clause);
        String doubt = !defined
                ? "There is no predicate " + Mention.label(new Indicator(name, arity), extra > 0)
                : goal instanceof Atom
                        ? "The goal " + quote(token) + " looks wrong"
                        : quote(token) + " in " + quote(part.span()) + " looks wrong";
        for (String other : Vocabulary.kinOf(name)) {
            if (vocabulary.exists(new Indicator(other, arity), clause.clause)) {
                put(
                        token,
                        spaced(token, other),
                        goal.is("=", 2) && other.equals("is") && goal.arg(1).arity() > 0
                                ? 0.6
                                : isUsualSlip(name, other) ? 0.9 : 1.25,
                        doubt);
            }
        }
        if (name.equals("!") || !Characters.isAlphanumeric(token.text().charAt(0)) || goal.is("is", 2)) {
            return;
        }
        vocabulary.predicatesNear(clause.clause).stream()
                .filter(other -> other.arity() == arity)
                .forEach(other -> put(token, other.name(), defined ? 1.6 : 0.9, doubt));
        vocabulary.orphans(clause.clause).stream()
                .filter(other -> other.arity() == arity)
                .forEach(other -> put(token, other.name(), 1.35, doubt));
        if (!defined && goal instanceof Compound) {
            arity(part, doubt);
        }
    }

    private static boolean isUsualSlip(String written, String meant) {
        return Stream.of(
                        "= is",
                        "< =<",
                        "> >=",
                        "< >",
                        "=< >=",
                        "= ==",
                        "\\= \\==",
                        "= \\=",
                        "== \\==",
                        "=:= =\\=",
                        "== =:=")
                .anyMatch(pair -> pair.equals(written + " " + meant) || pair.equals(meant + " " + written));
    }

    private void arity(Part part, String doubt) {
        Term goal = part.term();
        List<String> arguments = ((Compound) goal)
                .args().stream().map(argument -> clause.outer(argument).text()).toList();
        for (int i = 0; i <= arguments.size(); i++) {
            for (String added : Stream.concat(clause.variables.stream(), Stream.of("[]", "0", "1", "_"))
                    .toList()) {
                List<String> more = new ArrayList<>(arguments);
                more.add(i, added);
                put(part.span(), Terms.name(goal) + "(" + String.join(", ", more) + ")", 1.3, doubt);
            }
            if (i < arguments.size() && arguments.size() > 1) {
                List<String> fewer = new ArrayList<>(arguments);
                fewer.remove(i);
                put(part.span(), Terms.name(goal) + "(" + String.join(", ", fewer) + ")", 1.3, doubt);
            }
        }
    }

    private void connective(Term term) {
        Span token = Mention.nameOf(term, String.valueOf(Terms.name(term)));
        if (token.text().equals(Terms.name(term))) {
            Stream.of(",", ";", "->")
                    .forEach(other -> put(
                            token,
                            other,
                            term.is(",", 2) ? 2.6 : 1.7,
                            "The " + quote(token) + " between two goals looks wrong"));
        }
        if (term.is(";", 2) && term.arg(0).is("->", 2)) {
            swap(term.arg(0).arg(1), term.arg(1), 1.6, "The two branches look swapped");
        }
    }

    private void arguments(Part part) {
        Term term = part.term();
        for (int i = 1; i < term.arity() && !(part.use() == Use.GOAL && SYMMETRIC.contains(Terms.name(term))); i++) {
            for (int j = 0; j < i; j++) {
                swap(
                        term.arg(j),
                        term.arg(i),
                        1.1,
                        "The order of the arguments of " + quote(part.span()) + " looks wrong");
            }
        }
    }

    private void swap(Term one, Term other, double cost, String doubt) {
        Span first = clause.outer(one);
        Span second = clause.outer(other);
        if (!first.text().equals(second.text()) && first.end() <= second.start()) {
            found.add(Repair.within(
                    clause.clause,
                    first,
                    cost,
                    doubt,
                    "with " + quote(first) + " and " + quote(second) + " swapped",
                    new Edit(first, second.text()),
                    new Edit(second, first.text())));
        }
    }

    /** One name may stand for two values, as in {@code N is N + 1}. Some of its occurrences then get a new one. */
    private void split(String name) {
        List<Part> uses = clause.parts.stream()
                .filter(part ->
                        part.term() instanceof Var variable && variable.name().equals(name))
                .toList();
        Part twice = uses.stream()
                .filter(use -> !use.goal().equals(clause.head)
                        && uses.stream()
                                        .filter(other -> other.goal().equals(use.goal()))
                                        .count()
                                > 1)
                .findFirst()
                .orElse(null);
        String fresh = clause.fresh(name);
        for (int chosen = 2; uses.size() <= MOST_OCCURRENCES && chosen < 1 << uses.size(); chosen += 2) {
            if (Integer.bitCount(chosen) >= 2 && uses.size() - Integer.bitCount(chosen) >= 2) {
                int bits = chosen;
                Edit[] edits = IntStream.range(0, uses.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(i -> new Edit(uses.get(i).span(), fresh))
                        .toArray(Edit[]::new);
                found.add(Repair.within(
                        clause.clause,
                        twice == null ? edits[0].span() : twice.span(),
                        twice == null ? 2.3 : 1.3,
                        quote(name) + " seems to stand for two different values, but a variable never changes",
                        "with a new variable " + quote(fresh) + " for one of them",
                        edits));
            }
        }
    }
}
