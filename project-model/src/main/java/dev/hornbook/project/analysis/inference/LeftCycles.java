package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules.BodyGoal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Recognises left recursion that {@link LeftRecursion} cannot see in one clause: through other predicates, and in grammar
 * rules that build a tree. A rule that takes a given tree apart ends, so the tree must be seen to be a result.
 */
public final class LeftCycles {
    private static final int LONGEST = 6;

    private final LinkedProgram program;

    public LeftCycles(LinkedProgram program) {
        this.program = program;
    }

    /** The predicates through which a clause's first goal leads to its own predicate again, ending with that; empty if it does not. */
    public List<DefinedPredicate> from(Mention head, DefinedPredicate own) {
        List<DefinedPredicate> way = new ArrayList<>();
        // Asking whether an argument is a result takes a pass over the program, so that comes last.
        if (!leadsTo(own, head, own, way, false)) {
            return List.of();
        }
        way.clear();
        return leadsTo(own, head, own, way, true)
                        && (way.size() > 1 || head.grammar())
                        && way.stream().allMatch(this::isPlain)
                ? way
                : List.of();
    }

    /** Whether a verdict so far has rested on how a predicate is called, anywhere in the program. */
    public static boolean hasAskedAboutCallers(LinkedProgram program) {
        return asked(program).get();
    }

    private static AtomicBoolean asked(LinkedProgram program) {
        return program.derived(LeftCycles.class, AtomicBoolean.class, AtomicBoolean::new);
    }

    private boolean leadsTo(
            DefinedPredicate target, Mention head, DefinedPredicate owner, List<DefinedPredicate> way, boolean exact) {
        List<BodyGoal> goals = Rules.goals(head);
        Indicator called =
                goals.isEmpty() || way.size() == LONGEST || goals.get(0).nonterminal() != head.grammar()
                        ? null
                        : goals.get(0).indicator();
        DefinedPredicate next =
                called == null ? null : program.resolve(program.fileOf(head).module(), called);
        if (next == null
                || next.declaration != null
                || way.contains(next)
                || !passesOn(head, owner, goals.get(0).term(), exact)) {
            return false;
        }
        way.add(next);
        if (next.equals(target)
                || (next.sites.size() <= 4 * LONGEST
                        && next.heads().stream().anyMatch(other -> leadsTo(target, other, next, way, exact)))) {
            return true;
        }
        way.remove(way.size() - 1);
        return false;
    }

    /** Whether the goal gets nothing smaller than the head was given. */
    private boolean passesOn(Mention head, DefinedPredicate owner, Term goal, boolean exact) {
        for (int i = 0; i < goal.arity(); i++) {
            if (!(goal.arg(i) instanceof Var)) {
                return false;
            }
        }
        for (int i = 0; i < head.term().arity(); i++) {
            if (!(head.term().arg(i) instanceof Var)
                    && !(head.grammar() && (!exact || isResult(owner, i, new HashSet<>())))) {
                return false;
            }
        }
        return true;
    }

    private boolean isPlain(DefinedPredicate predicate) {
        return Rules.isClosed(predicate, program) && predicate.heads().stream().noneMatch(Rules::hasCut);
    }

    /** Whether some caller passes a new variable, or a result of its own. A grammar that nothing calls is there to parse. */
    private boolean isResult(DefinedPredicate predicate, int position, Set<DefinedPredicate> visited) {
        if (!visited.add(predicate)) {
            return false;
        }
        asked(program).set(true);
        List<Mention> calls = new ArrayList<>();
        program.forEachMention(predicate, (file, mention) -> {
            Mention owner = mention.owner();
            if (mention.role() != Mention.Role.HEAD
                    && (owner == null || !visited.contains(program.resolve(file, owner)))) {
                calls.add(mention);
            }
        });
        return (calls.isEmpty() && predicate.isGrammar() && predicate.module.equals("user"))
                || calls.stream().anyMatch(call -> passesResult(call, position, visited));
    }

    private boolean passesResult(Mention call, int position, Set<DefinedPredicate> visited) {
        Mention owner = call.owner();
        if (!call.calls() || position >= call.term().arity() || !(call.term().arg(position) instanceof Var variable)) {
            return false;
        }
        Var first = call.clause().variables().get(variable.name());
        if (first == null
                || ParsedFile.spanOf(first).start()
                        == ParsedFile.spanOf(variable).start()) {
            return true;
        }
        DefinedPredicate caller = owner == null ? null : program.resolve(program.fileOf(call), owner);
        for (int i = 0; owner != null && caller != null && i < owner.term().arity(); i++) {
            if (Terms.variables(owner.term().arg(i)).contains(variable)) {
                return owner.indicator().name().equals("test") || isResult(caller, i, visited);
            }
        }
        return false;
    }
}
