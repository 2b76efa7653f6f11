package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives a predicate other arguments: in its heads, calls, closures, declarations, {@code %!} lines and run goals. A head
 * takes a new argument as a variable and passes it on to its own recursive calls. Other calls pass the plan's value.
 */
final class ArgumentChange {
    private static final Pattern MODES =
            Pattern.compile(",?[ \t]*% *([-+?:@]+\\w+(?:, *[-+?:@]+\\w+)*),? *$", Pattern.MULTILINE);

    private final PredicateUses uses;
    private final ArgumentPlan plan;
    private final int arity;
    private final List<ArgumentPlan.Slot> slots;
    private final Revision revision = new Revision();

    /** The clauses of the predicate that call it. */
    private final Set<Span> recursive = new HashSet<>();

    private final Set<Span> clauses = new HashSet<>();

    ArgumentChange(PredicateUses uses, ArgumentPlan plan) {
        this.uses = uses;
        this.plan = plan;
        arity = uses.predicate.indicator.arity();
        slots = plan.withHidden(arity);
        uses.heads().forEach(head -> clauses.add(head.mention().clause().span()));
        uses.all.stream()
                .filter(use -> use.mention().calls()
                        && clauses.contains(use.mention().clause().span()))
                .forEach(use -> recursive.add(use.mention().clause().span()));
    }

    Proposal propose() throws Refusal {
        uses.requireOwned();
        requireUnused();
        // Inner ones first, since a call may stand in an argument of another.
        List<PredicateUses.Use> all = Stream.concat(uses.all.stream(), uses.inRunGoals.stream())
                .sorted(Comparator.comparingInt(
                        use -> length(ParsedFile.spanOf(use.mention().term()))))
                .toList();
        for (PredicateUses.Use use : all) {
            Mention mention = use.mention();
            if (slots.size() != arity) {
                use.file()
                        .requireFree(
                                new Indicator(mention.indicator().name(), slots.size()), uses.predicate.isGrammar());
            }
            if (use.isIndicator()) {
                Int count = (Int) use.indicator().arg(1);
                revision.put(ParsedFile.spanOf(count), Long.toString(count.longValue() + slots.size() - arity));
                modesAfter(ParsedFile.spanOf(count));
            } else {
                if (mention.role() != Mention.Role.HEAD) {
                    use.file().requirePlain(mention.clause());
                }
                rewrite(use.file(), mention.clause(), mention.term(), slot -> added(use, slot));
            }
        }
        modeLines();
        modeDirectives();
        List<String> names = plan.slots().stream().map(ArgumentPlan.Slot::name).toList();
        return new Proposal(
                "Change " + uses.predicate.label() + " to "
                        + ArgumentList.call(Quoting.atom(uses.predicate.indicator.name()), names),
                uses.edits(revision),
                uses.doubts(),
                List.of(),
                slots.size() - arity);
    }

    private static int length(Span span) {
        return span.end() - span.start();
    }

    /** An argument may go if each clause takes it as a variable, and at most passes it on as an argument that goes. */
    private void requireUnused() throws Refusal {
        List<Integer> removed = plan.removed();
        if (removed.isEmpty()) {
            return;
        }
        Map<Span, List<Term>> dropped = new HashMap<>();
        for (PredicateUses.Use use : uses.all) {
            Term term = use.mention().term();
            removed.stream()
                    .filter(position -> !use.isIndicator() && position < term.arity())
                    .forEach(position -> dropped.computeIfAbsent(
                                    use.mention().clause().span(), key -> new ArrayList<>())
                            .add(term.arg(position)));
        }
        for (PredicateUses.Use use : uses.all) {
            Mention site = use.mention();
            for (int position : site.defines() && !use.isIndicator() ? removed : List.<Integer>of()) {
                Term pattern = site.term().arg(position);
                boolean twice = pattern instanceof Var variable && Rules.occurrences(variable, site.term()) > 1;
                if (!(pattern instanceof Var variable)
                        || twice
                        || Rules.occurrences(variable, site.clause().term())
                                > dropped.getOrDefault(site.clause().span(), List.of()).stream()
                                        .mapToInt(argument -> Rules.occurrences(variable, argument))
                                        .sum()) {
                    throw new Refusal("The clause at " + FileText.place(site.name()) + " uses the argument "
                            + plan.old().get(position) + ", so it would mean something else without it.");
                }
            }
        }
    }

    private String added(PredicateUses.Use use, ArgumentPlan.Slot slot) {
        Mention mention = use.mention();
        if (use.directive().equals("meta_predicate")) {
            return "?";
        }
        if (mention.role() == Mention.Role.TABLE || mention.role() == Mention.Role.PROBE) {
            return "_";
        }
        ReadResult.Clause clause = mention.clause();
        if (mention.role() != Mention.Role.HEAD && !(mention.calls() && recursive.contains(clause.span()))) {
            return slot.value();
        }
        String name = (recursive.contains(clause.span()) ? "" : "_") + slot.name();
        return unusedName(name, clause.variables().keySet());
    }

    private static String unusedName(String name, Set<String> taken) {
        String found = name;
        for (int i = 1; taken.contains(found); i++) {
            found = name + i;
        }
        return found;
    }

    /** Rewrites a head, a goal or a closure. A closure lacks the last arguments, which its caller adds. */
    private void rewrite(FileText file, ReadResult.Clause clause, Term term, Function<ArgumentPlan.Slot, String> added)
            throws Refusal {
        Span span = ParsedFile.spanOf(term);
        int lacking = arity - term.arity();
        int written = slots.size() - lacking;
        boolean fits = written >= 0
                && IntStream.range(0, lacking)
                        .allMatch(i -> slots.get(written + i).origin() == term.arity() + i);
        Span name = ClauseText.nameOf(term);
        ArgumentList list = ClauseText.isCanonical(term)
                ? new ArgumentList(new Span(span.source(), name.end(), span.end()), file.dialect())
                : null;
        List<String> codes = new ArrayList<>();
        for (int i = 0; i < term.arity(); i++) {
            Term argument = term.arg(i);
            codes.add(
                    list != null
                            ? revision.text(list.arguments.get(i))
                            : file.text(clause)
                                    .within(ClauseText.ARGUMENT, argument, revision.text(ParsedFile.spanOf(argument))));
        }
        if (!fits) {
            revision.put(span, Margins.apart(span, lambda(file, clause, term, codes, added)));
            return;
        }
        List<ArgumentPlan.Slot> own = slots.subList(0, written);
        List<String> arguments = own.stream()
                .map(slot -> slot.origin() < 0 ? added.apply(slot) : codes.get(slot.origin()))
                .toList();
        if (list != null) {
            revision.put(
                    span,
                    name.text()
                            + list.with(
                                    arguments,
                                    own.stream().map(ArgumentPlan.Slot::origin).toList()));
        } else if (term.arity() == 2
                && own.stream().map(ArgumentPlan.Slot::origin).toList().equals(List.of(1, 0))) {
            swapOperands(file.text(clause), term);
        } else if (!arguments.equals(codes)) {
            revision.put(
                    span,
                    Margins.apart(span, ArgumentList.call(Quoting.atom(String.valueOf(Terms.name(term))), arguments)));
        }
    }

    private void swapOperands(ClauseText text, Term term) {
        List<String> codes = Stream.of(term.arg(0), term.arg(1))
                .map(operand ->
                        text.within(text.priority(term) - 1, operand, revision.text(ParsedFile.spanOf(operand))))
                .toList();
        for (int i = 0; i < 2; i++) {
            Span place = text.outer(term.arg(i));
            revision.put(place, Margins.apart(place, codes.get(1 - i)));
        }
    }

    /** A closure whose missing arguments are no longer the last ones becomes a lambda, which shares its variables. */
    private String lambda(
            FileText file,
            ReadResult.Clause clause,
            Term closure,
            List<String> codes,
            Function<ArgumentPlan.Slot, String> added)
            throws Refusal {
        Span span = ParsedFile.spanOf(closure);
        DefinedPredicate arrow = file.resolve(new Indicator(">>", 2 + arity - closure.arity()));
        List<Mention> mentions = file.mentionsIn(clause);
        Set<Var> variables = Terms.variables(closure);
        boolean plain = mentions.stream()
                .filter(mention -> span.equals(mention.term().span()))
                .allMatch(mention -> mention.calls() && !mention.grammar() && mention.module() == null);
        if (arrow == null
                || arrow.declaration == null
                || !plain
                || file.text(clause).limitAt(closure) < ClauseText.ARGUMENT
                || variables.stream().anyMatch(variable -> variable.name().equals("_"))) {
            throw new Refusal("At " + FileText.place(span)
                    + " it is written without its last arguments, and those would change. Write them out first.");
        }
        Set<String> taken = new HashSet<>(clause.variables().keySet());
        slots.stream().filter(slot -> slot.origin() < 0).forEach(slot -> taken.add(added.apply(slot)));
        List<String> all = new ArrayList<>(codes);
        for (int i = closure.arity(); i < arity; i++) {
            String name = unusedName(i < plan.old().size() ? plan.old().get(i) : "S", taken);
            taken.add(name);
            all.add(name);
        }
        String call = ArgumentList.call(
                ClauseText.nameOf(closure).text(),
                slots.stream()
                        .map(slot -> slot.origin() < 0 ? added.apply(slot) : all.get(slot.origin()))
                        .toList());
        String shared = variables.stream().map(Var::name).collect(Collectors.joining(", "));
        return (shared.isEmpty() ? "" : "{" + shared + "}/") + "[" + String.join(", ", all.subList(codes.size(), arity))
                + "]>>" + call;
    }

    /** An export often has its modes in a comment, as in {@code walk/2, % :Goal, +List}. */
    private void modesAfter(Span count) {
        Source source = count.source();
        Matcher comment =
                MODES.matcher(source.text()).region(count.end(), source.text().length());
        List<String> modes = comment.lookingAt() ? List.of(comment.group(1).split(", *", -1)) : List.of();
        if (!modes.isEmpty() && modes.size() == plan.old().size()) {
            revision.put(
                    new Span(source, comment.start(1), comment.end(1)),
                    plan.slots().stream()
                            .map(slot -> slot.origin() < 0 ? "?" + slot.name() : modes.get(slot.origin()))
                            .collect(Collectors.joining(", ")));
        }
    }

    private void modeLines() {
        String name = Quoting.atom(uses.predicate.indicator.name());
        Set<Span> lines = new LinkedHashSet<>();
        uses.all.stream()
                .map(PredicateUses.Use::mention)
                .filter(site -> site.owner() == null && !site.calls())
                .forEach(site -> lines.addAll(Documentation.of(site).signatures()));
        for (Span line : lines) {
            ArgumentList list = ArgumentPlan.inModeLine(line, uses).orElse(null);
            if (list != null && (list.arguments.size() == plan.old().size() || list.arguments.size() == arity)) {
                List<ArgumentPlan.Slot> own = plan.withHidden(list.arguments.size());
                revision.put(
                        list.whole,
                        list.with(
                                own.stream()
                                        .map(slot -> slot.origin() < 0
                                                ? "?" + slot.name()
                                                : list.arguments
                                                        .get(slot.origin())
                                                        .text())
                                        .toList(),
                                own.stream().map(ArgumentPlan.Slot::origin).toList()));
            } else if (plan.old().isEmpty() && line.text().matches(Pattern.quote(name) + "([ ./].*)?")) {
                revision.insert(
                        line.source(),
                        line.start() + name.length(),
                        ArgumentList.call(
                                "",
                                plan.slots().stream()
                                        .map(slot -> "?" + slot.name())
                                        .toList()));
            }
        }
    }

    /** The {@code mode} declarations of older systems. */
    private void modeDirectives() throws Refusal {
        for (ReadResult.Clause clause : uses.home.unit().file().clauses) {
            Term directive = ParsedFile.directive(clause.term());
            for (Term mode : directive != null && directive.is("mode", 1)
                    ? Terms.operands(directive.arg(0), ",")
                    : List.<Term>of()) {
                if (uses.predicate.indicator.equals(Indicator.of(mode))) {
                    rewrite(uses.home, clause, mode, slot -> "?");
                }
            }
        }
    }
}
