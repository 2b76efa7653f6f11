package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Decides which calls of a predicate give way to its body, and whether the predicate then goes. */
final class Inlining {
    private static final int MOST_CLAUSES = 8;

    private final PredicateUses uses;
    private final DefinedPredicate predicate;
    private final Revision revision = new Revision();

    /** For each clause with a call, the names of its variables, with those that inlining has brought. */
    private final Map<Span, Set<String>> names = new HashMap<>();

    Inlining(PredicateUses uses) {
        this.uses = uses;
        predicate = uses.predicate;
    }

    /** A program that reads its own clauses may notice that a body has changed. */
    static List<String> doubtsAboutBodies(FileText file, ReadResult.Clause changed) {
        Mention head = file.mentionsIn(changed).get(0);
        for (IndexedFile unit : file.program().units.values()) {
            for (Mention call : unit.index().mentions) {
                boolean reads = call.calls()
                        && (call.term().is("clause", 2) || call.term().is("clause", 3));
                Term wanted = reads ? call.term().arg(0) : Atom.NIL;
                wanted = wanted.is(":", 2) ? wanted.arg(1) : wanted;
                if (wanted instanceof Var || head.indicator().equals(Indicator.of(wanted))) {
                    return List.of("The program reads its own clauses at " + FileText.place(call.name())
                            + ", and may notice the change.");
                }
            }
        }
        return List.of();
    }

    Proposal propose() throws Refusal {
        requireInlinable();
        String title = "Inline " + predicate.label();
        if (uses.chosen.mention().calls()) {
            inline(uses.chosen);
            return new Proposal(
                    title + " here",
                    uses.edits(revision),
                    doubtsAboutBodies(uses.chosen.file(), uses.chosen.mention().clause()),
                    List.of());
        }
        List<PredicateUses.Use> calls =
                uses.all.stream().filter(use -> use.mention().calls()).toList();
        List<String> remarks = new ArrayList<>();
        Set<String> doubts = new LinkedHashSet<>();
        for (PredicateUses.Use call : calls) {
            Mention owner = call.mention().owner();
            if (owner != null && call.file().program().means(call.file().unit(), owner, predicate)) {
                throw new Refusal(predicate.label()
                        + " calls itself, so only single calls of it can be inlined. Put the caret on one.");
            }
            try {
                inline(call);
                doubts.addAll(doubtsAboutBodies(call.file(), call.mention().clause()));
            } catch (Refusal stays) {
                remarks.add(stays.getMessage());
            }
        }
        if (remarks.size() == calls.size()) {
            throw new Refusal(
                    calls.isEmpty() ? "Nothing calls " + predicate.label() + "." : String.valueOf(remarks.get(0)));
        }
        if (remarks.isEmpty()
                && uses.all.size() == calls.size() + uses.heads().size()
                && uses.inRunGoals.isEmpty()
                && uses.asData().isEmpty()) {
            revision.cut(predicate.heads().stream().map(Mention::clause).toList(), false);
        } else {
            remarks.add(predicate.label() + " stays, since it is still named elsewhere.");
        }
        return new Proposal(title, uses.edits(revision), List.copyOf(doubts), remarks);
    }

    private void requireInlinable() throws Refusal {
        uses.requireOwned();
        uses.requireOnePlace();
        String label = predicate.label();
        if (predicate.roles.contains(Mention.Role.DYNAMIC)) {
            throw new Refusal(label + " is dynamic, so its clauses may change while the program runs.");
        }
        if (predicate.roles.contains(Mention.Role.TABLE) || predicate.roles.contains(Mention.Role.DET)) {
            throw new Refusal(label + " is tabled or declared det, which its body alone would not be.");
        }
        if (predicate.heads().size() > MOST_CLAUSES) {
            throw new Refusal(label + " has more than " + MOST_CLAUSES + " clauses, too many for one choice.");
        }
        for (Mention head : predicate.heads()) {
            Term rule = head.clause().term();
            Term body = GoalTree.bodyOf(rule);
            Term cut = body == null ? null : GoalTree.cutIn(body);
            if (cut != null) {
                throw new Refusal(
                        "The cut at " + FileText.place(ParsedFile.spanOf(cut)) + " would cut the caller's clause too.");
            }
            if (rule.is("=>", 2)
                    || (body != null && rule.arg(0).is(",", 2))
                    || head.grammar() != predicate.isGrammar()) {
                throw new Refusal("The clause at " + FileText.place(head.name())
                        + " does more than unify its head and run its body.");
            }
        }
    }

    private void inline(PredicateUses.Use call) throws Refusal {
        FileText file = call.file();
        Mention mention = call.mention();
        String where = "The call at " + FileText.place(mention.name());
        file.requirePlain(mention.clause());
        ClauseText text = file.text(mention.clause());
        GoalTree.Sequence sequence = new GoalTree(file, text)
                .sequences.stream()
                        .filter(each -> each.goals().stream()
                                .anyMatch(goal -> Objects.equals(
                                        goal.span(), mention.term().span())))
                        .findFirst()
                        .orElse(null);
        if (sequence == null || file.program().expansions().rewritesGoal(file.unit(), mention.term())) {
            throw new Refusal(where + " is no plain goal: it is passed on, qualified or expanded.");
        }
        if (sequence.grammar() != predicate.isGrammar()) {
            throw new Refusal(where
                    + (sequence.grammar()
                            ? " uses a predicate as a nonterminal."
                            : " passes the lists of a grammar rule itself."));
        }
        for (Mention head : predicate.heads()) {
            uses.home.requireSameReading(head.clause(), file, mention.name().start(), List.of());
            requireSameCallees(head.clause(), file, where);
        }
        Set<String> taken = names.computeIfAbsent(
                mention.clause().span(),
                key -> new HashSet<>(mention.clause().variables().keySet()));
        Unfolding unfolding = new Unfolding(text, mention.term(), sequence, taken, file.dialect());
        predicate.heads().forEach(head -> unfolding.add(head, uses.home.text(head.clause())));
        if (sequence.grouping() && unfolding.hasOwnVariables()) {
            throw new Refusal(
                    where + " stands where solutions are grouped by variables, and the body would bring more.");
        }
        Span span = ParsedFile.spanOf(mention.term());
        String code = Margins.apart(span, unfolding.code());
        revision.put(span, Margins.shifted(code, "", code.startsWith(" ") ? " " : "", file.dialect()));
    }

    private void requireSameCallees(ReadResult.Clause clause, FileText caller, String where) throws Refusal {
        if (caller.unit().module().equals(uses.home.unit().module())) {
            return;
        }
        if (uses.home.callsVariable(clause)) {
            throw new Refusal(
                    where + " is in another module, where the goal that the body calls may mean something else.");
        }
        for (Mention inner : uses.home.mentionsIn(clause)) {
            DefinedPredicate callee = uses.home.resolve(inner.indicator());
            if (inner.role() != Mention.Role.HEAD
                    && inner.module() == null
                    && (callee == null || !callee.indicator.equals(inner.indicator()) || !caller.sees(callee))) {
                throw new Refusal(where + " is in a module that does not see the same " + inner.label() + ".");
            }
        }
    }
}
