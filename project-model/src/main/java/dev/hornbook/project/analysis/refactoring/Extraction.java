package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes a predicate of some goals. Its arguments are the variables that they share with the rest of their clause. */
final class Extraction {
    private final FileText file;
    private final ClauseText text;
    private final GoalTree.Sequence sequence;
    private final List<Term> goals;
    private final Span span;
    private final List<String> arguments;

    Extraction(FileText file, int start, int end) throws Refusal {
        this.file = file;
        ReadResult.Clause clause = file.unit().file().clauseAt((start + end) / 2);
        if (clause == null || GoalTree.bodyOf(clause.term()) == null) {
            throw new Refusal("Select goals in the body of a rule without syntax errors.");
        }
        file.requirePlain(clause);
        text = file.text(clause);
        Span selection = start == end ? new Span(file.source(), start, end) : trimmed(start, end);
        GoalTree.Sequence innermost = null;
        for (GoalTree.Sequence each : new GoalTree(file, text).sequences) {
            Span whole = spanOf(each.goals());
            innermost = whole.start() <= selection.start() && selection.end() <= whole.end() ? each : innermost;
        }
        goals = innermost == null
                ? List.of()
                : innermost.goals().stream()
                        .filter(goal -> overlaps(text.outer(goal), selection))
                        .toList();
        if (innermost == null || goals.isEmpty()) {
            throw new Refusal("Select whole goals that follow each other in the body of one rule.");
        }
        sequence = innermost;
        span = spanOf(goals);
        requireMovable(selection);
        arguments = sharedVariables();
    }

    /** Without the space, comments, comma and full stop at its ends. */
    private Span trimmed(int start, int end) {
        Token first = text.after(start);
        Token last = text.before(end);
        first = first.kind() == TokenKind.COMMA ? text.after(first.end()) : first;
        last = last.kind() == TokenKind.COMMA || last.kind() == TokenKind.END ? text.before(last.start()) : last;
        return first.start() < last.end()
                ? new Span(file.source(), first.start(), last.end())
                : new Span(file.source(), start, start);
    }

    private Span spanOf(List<Term> some) {
        return new Span(
                file.source(),
                text.outer(some.get(0)).start(),
                text.outer(some.get(some.size() - 1)).end());
    }

    private static boolean overlaps(Span goal, Span selection) {
        return selection.start() == selection.end()
                ? FileText.touches(goal, selection.start())
                : goal.start() < selection.end() && selection.start() < goal.end();
    }

    private void requireMovable(Span selection) throws Refusal {
        for (Term goal : goals) {
            Span own = ParsedFile.spanOf(goal);
            if ((GoalTree.isChoice(goal) || GoalTree.isCondition(goal))
                    && selection.start() < selection.end()
                    && (selection.start() > own.start() || selection.end() < own.end())) {
                throw new Refusal(
                        "The selection takes only a part of an if-then-else or a choice. Select all of it, or goals of one branch.");
            }
            Term cut = GoalTree.cutIn(goal);
            if (cut != null) {
                throw new Refusal(
                        "The cut on line " + ParsedFile.spanOf(cut).line()
                                + " would cut only the new predicate, and no longer this clause. Select goals before or after it.");
            }
            if (sequence.grouping()
                    && Terms.variables(goal).stream()
                            .anyMatch(variable -> variable.name().equals("_"))) {
                throw new Refusal(
                        "Solutions are grouped here by the value of each _, which the new predicate would hide. Give it a name first.");
            }
        }
        Mention head = file.mentionsIn(text.clause).get(0);
        if (file.unit().index().mentions.stream()
                .anyMatch(mention -> mention.indicator().equals(head.indicator())
                        && new PredicateUses.Use(file, mention).directive().equals("module_transparent"))) {
            throw new Refusal(head.label() + " is transparent: its goals run in the module of its caller.");
        }
    }

    /** Those that stand before the goals come first, since they are likely to be inputs. */
    private List<String> sharedVariables() {
        Set<Var> inside = new LinkedHashSet<>();
        Set<Var> before = new HashSet<>();
        Set<Var> after = new HashSet<>();
        for (Term part : Terms.subterms(text.clause.term())) {
            if (part instanceof Var variable) {
                int at = ParsedFile.spanOf(variable).start();
                (at < span.start() ? before : at < span.end() ? inside : after).add(variable);
            }
        }
        return inside.stream()
                .filter(variable -> sequence.grouping() || before.contains(variable) || after.contains(variable))
                .sorted(Comparator.comparing(variable -> !before.contains(variable)))
                .map(Var::name)
                .toList();
    }

    private Indicator indicator(String name) {
        return new Indicator(name, arguments.size() + (sequence.grammar() ? 2 : 0));
    }

    String freeName() {
        String name = "extracted";
        for (int i = 2; file.resolve(indicator(name)) != null; i++) {
            name = "extracted" + i;
        }
        return name;
    }

    Proposal propose(String written) throws Refusal {
        ReadResult read =
                Parser.parseOne(new Source("name", written), ReadOptions.of(file.dialect(), file.operators()));
        if (!(read instanceof ReadResult.Clause clause && clause.term() instanceof Atom name)
                || file.operators().isOperator(name.name())) {
            throw new Refusal(
                    "The name of a predicate begins with a lower-case letter, or stands in single quotes. It must not be an operator.");
        }
        file.requireFree(indicator(name.name()), sequence.grammar());
        String call = ArgumentList.call(Quoting.atom(name.name()), arguments);
        String all = file.source().text();
        String margin = file.indentation();
        String body = Margins.shifted(span.text(), Margins.upTo(all, span.start()), margin, file.dialect());
        String rule = call + (sequence.grammar() ? " -->" : " :-") + "\n" + margin + body
                + (Characters.isSymbol(body.charAt(body.length() - 1)) ? " ." : ".");
        Revision revision = new Revision();
        revision.put(span, Margins.apart(span, call));
        int place = file.placeAfter(text.clause);
        revision.insert(file.source(), place, Margins.paragraph(all, place, rule));
        return new Proposal(
                "Extract " + Mention.label(indicator(name.name()), sequence.grammar()),
                revision.finish(List.of(file.unit()), List.of()),
                Inlining.doubtsAboutBodies(file, text.clause),
                List.of());
    }
}
