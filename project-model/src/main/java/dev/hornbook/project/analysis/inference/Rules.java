package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes clauses apart for inference. */
public final class Rules {
    private static final Atom CUT = new Atom("!");

    /** A goal of a body. {@code nonterminal} says that it takes two more arguments than it shows. */
    public record BodyGoal(Term term, boolean nonterminal) {
        public @Nullable Indicator indicator() {
            String name = Terms.name(term);
            return name == null || term.is(Terms.CONS, 2) || term.isAtom("[]")
                    ? null
                    : new Indicator(name, term.arity() + (nonterminal ? 2 : 0));
        }
    }

    private Rules() {}

    /** The goals that a clause's body joins with commas. Those in the braces of a grammar rule are among them. */
    public static List<BodyGoal> goals(Mention head) {
        Term rule = head.clause().term();
        List<BodyGoal> goals = new ArrayList<>();
        Term rest = rule.is(":-", 2) || rule.is("-->", 2) ? rule.arg(1) : null;
        while (rest != null) {
            Term goal = rest.is(",", 2) ? rest.arg(0) : rest;
            rest = rest.is(",", 2) ? rest.arg(1) : null;
            if (goal.is(",", 2)) {
                rest = new Compound(
                        ",", goal.arg(0), rest == null ? goal.arg(1) : new Compound(",", goal.arg(1), rest));
            } else if (head.grammar() && goal.is("{}", 1)) {
                Terms.operands(goal.arg(0), ",").forEach(inner -> goals.add(new BodyGoal(inner, false)));
            } else {
                goals.add(new BodyGoal(goal, head.grammar() && !goal.equals(CUT)));
            }
        }
        return goals;
    }

    /** How often a variable stands in a term. */
    public static int occurrences(Var variable, Term term) {
        if (term.arity() == 0) {
            return variable.equals(term) ? 1 : 0;
        }
        int count = 0;
        for (Term part : Terms.subterms(term)) {
            count += variable.equals(part) ? 1 : 0;
        }
        return count;
    }

    public static boolean hasCut(Mention head) {
        return head.clause().span().text().contains("!")
                && Terms.subterms(head.clause().term()).contains(CUT);
    }

    /** Whether a predicate's clauses are all in the text, and mean what they say. */
    public static boolean isClosed(@Nullable DefinedPredicate predicate, LinkedProgram program) {
        if (predicate == null || predicate.declaration != null) {
            return false;
        }
        Boolean closed = predicate.closed;
        if (closed == null) {
            closed = areAllKnown(predicate, program);
            predicate.closed = closed;
        }
        return closed;
    }

    private static boolean areAllKnown(DefinedPredicate predicate, LinkedProgram program) {
        Mention first = predicate.sites.get(0);
        IndexedFile file = program.fileOf(first);
        // The arguments of a declared meta-predicate get a module before its clauses see them.
        if (predicate.roles.contains(Mention.Role.TABLE)
                || file.index().declaredMetas.containsKey(predicate.indicator)
                || !file.file().skipped.isEmpty()
                || program.gaps().isOpen(file)
                || program.expansions().first() != null) {
            return false;
        }
        for (Mention head : predicate.sites) {
            if (head.role() != Mention.Role.HEAD
                    || !head.name().source().equals(file.source())
                    || head.grammar() != first.grammar()
                    || head.clause().term().is("=>", 2)
                    || head.module() != null
                    || head.definesFunction()
                    || (!file.index().keys.isEmpty()
                            && Terms.subterms(head.term()).stream().anyMatch(Rules::isComputed))) {
                return false;
            }
        }
        return true;
    }

    /** Whether two terms can be unified, as far as their shapes tell. Text may be a list. */
    public static boolean mayUnify(Term one, Term other) {
        Deque<Term> pairs = new ArrayDeque<>();
        pairs.push(other);
        pairs.push(one);
        while (!pairs.isEmpty()) {
            Term left = pairs.pop();
            Term right = pairs.pop();
            if (left instanceof Var
                    || right instanceof Var
                    || Sort.of(left) == Sort.TEXT
                    || Sort.of(right) == Sort.TEXT
                    || isComputed(left)
                    || isComputed(right)) {
                continue;
            }
            if (left instanceof Compound compound
                    ? !right.is(compound.name(), compound.arity())
                    : !left.equals(right)) {
                return false;
            }
            for (int i = 0; i < left.arity(); i++) {
                pairs.push(left.arg(i));
                pairs.push(right.arg(i));
            }
        }
        return true;
    }

    /** Whether a term is a function on a dict or a quasi-quotation, whose value only running shows. */
    public static boolean isComputed(Term term) {
        return term.is(Dicts.DOT, 2) || term.is(FileIndex.QUOTATION, 2);
    }
}
