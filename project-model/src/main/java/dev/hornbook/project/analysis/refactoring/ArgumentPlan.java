package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.Mention;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The arguments that a predicate is to have. The two lists that a grammar rule hides are not among those that the user
 * names, and stay at the end.
 *
 * @param old the names of the present arguments
 */
record ArgumentPlan(List<String> old, List<Slot> slots) {
    private static final Pattern ENTRY = Pattern.compile("([\\p{Lu}_][\\p{L}\\p{N}_]*)\\s*(?:=(.+))?", Pattern.DOTALL);
    private static final Pattern NAME = Pattern.compile("\\p{Lu}[\\p{L}\\p{N}_]*");

    /**
     * One argument.
     *
     * @param origin its present position, or -1 if it is new
     * @param value what calls pass for a new one
     */
    record Slot(int origin, String name, String value) {}

    static List<String> names(PredicateUses uses) {
        DefinedPredicate predicate = uses.predicate;
        boolean grammar = predicate.sites.stream().anyMatch(Mention::grammar);
        int count = predicate.indicator.arity() - (grammar ? 2 : 0);
        List<ArgumentList> documented = Documentation.of(predicate.first()).signatures().stream()
                .flatMap(line -> inModeLine(line, uses).stream())
                .filter(list -> list.arguments.size() == count)
                .toList();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int position = i;
            String name = Stream.concat(
                            documented.stream()
                                    .map(list -> list.arguments.get(position).text()),
                            predicate.heads().stream()
                                    .filter(head -> head.term().arg(position) instanceof Var)
                                    .map(head -> head.term().arg(position).toString()))
                    .flatMap(text -> NAME.matcher(text).results().limit(1).map(MatchResult::group))
                    .filter(each -> !names.contains(each))
                    .findFirst()
                    .orElse("Argument" + (i + 1));
            names.add(names.contains(name) ? name + "_" : name);
        }
        return names;
    }

    /** The arguments in a {@code %!} line, if that is about the predicate and has some. */
    static Optional<ArgumentList> inModeLine(Span line, PredicateUses uses) {
        String name = Quoting.atom(uses.predicate.indicator.name());
        return line.text().startsWith(name + "(")
                ? Optional.of(new ArgumentList(
                                new Span(line.source(), line.start() + name.length(), line.end()), uses.home.dialect()))
                        .filter(list -> list.whole.text().endsWith(")"))
                : Optional.empty();
    }

    static ArgumentPlan read(String wanted, PredicateUses uses) throws Refusal {
        List<String> old = names(uses);
        Source source = new Source("arguments", "(" + wanted + "\n)");
        ArgumentList list = new ArgumentList(new Span(source, 0, source.text().length()), uses.home.dialect());
        if (list.whole.end() < source.text().length()) {
            throw new Refusal("The brackets in the list of arguments do not match.");
        }
        List<Slot> slots = new ArrayList<>();
        for (Span argument : list.arguments) {
            Matcher entry = ENTRY.matcher(argument.text());
            if (!entry.matches() || entry.group(1).startsWith("_")) {
                throw new Refusal(
                        "Each argument is a name with a capital letter. A new one may have a value, as in Count = 0.");
            }
            String name = entry.group(1);
            if (slots.stream().anyMatch(slot -> slot.name.equals(name))
                    || (old.contains(name) && entry.group(2) != null)) {
                throw new Refusal("There is an argument " + name + " already.");
            }
            slots.add(new Slot(
                    old.indexOf(name),
                    name,
                    entry.group(2) == null ? "_" : value(entry.group(2).strip(), uses)));
        }
        if (slots.stream().map(Slot::name).toList().equals(old)) {
            throw new Refusal("These are the arguments that it has now.");
        }
        return new ArgumentPlan(old, slots);
    }

    private static String value(String text, PredicateUses uses) throws Refusal {
        ReadResult read = Parser.parseOne(
                new Source("value", "f(" + text + ")"), ReadOptions.of(uses.home.dialect(), uses.home.operators()));
        if (!(read instanceof ReadResult.Clause clause)) {
            throw new Refusal(text + " is not a term.");
        }
        if (!clause.variables().isEmpty() && uses.predicate.roles.contains(Mention.Role.DYNAMIC)) {
            throw new Refusal(
                    "A variable would give the clauses of a dynamic predicate different values. Take a constant, or _.");
        }
        return text;
    }

    /** All the arguments of a predicate that now has so many, with the hidden ones. */
    List<Slot> withHidden(int arity) {
        return Stream.concat(
                        slots.stream(),
                        IntStream.range(old.size(), arity).mapToObj(i -> new Slot(i, "S" + (i - old.size()), "")))
                .toList();
    }

    List<Integer> removed() {
        return IntStream.range(0, old.size())
                .filter(i -> slots.stream().noneMatch(slot -> slot.origin == i))
                .boxed()
                .toList();
    }
}
