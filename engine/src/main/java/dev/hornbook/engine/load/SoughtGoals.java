package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the predicates whose running calls a program looks for with {@code parent_goal}, and has them keep their goals.
 * A <i>seeker</i> is an argument that takes such a goal: the last of {@code prolog_frame_attribute/3}, and any that a clause
 * passes on to a seeker.
 */
final class SoughtGoals {
    private final SharedProgram program;
    private final Loader loader;
    private final Map<Indicator, Set<Integer>> seekers = new HashMap<>();

    SoughtGoals(SharedProgram program, Loader loader) {
        this.program = program;
        this.loader = loader;
    }

    /** Looks at one subterm of the body of a rule. */
    void visit(Term rule, Term part, Module module) {
        if (part.is("prolog_frame_attribute", 3) && "parent_goal".equals(Terms.name(part.arg(1)))) {
            seek(rule, part.arg(2), module);
        } else if (!seekers.isEmpty() && part instanceof Compound) {
            for (int position : List.copyOf(seekers.getOrDefault(Indicator.of(part), Set.of()))) {
                seek(rule, part.arg(position), module);
            }
        }
    }

    private void seek(Term rule, Term qualified, Module context) {
        Module module = context;
        Term goal = qualified;
        for (; goal.is(":", 2); goal = goal.arg(1)) {
            module = goal.arg(0) instanceof Atom name ? program.database.module(name.name()) : module;
        }
        Indicator sought = Indicator.of(goal);
        if (sought != null) {
            long functor = program.symbols.functor(sought.name(), sought.arity());
            Procedure known = program.database.visible(module, functor);
            loader.keptGoals().keep(known != null ? known : program.database.procedure(module, functor));
        } else if (goal instanceof Var) {
            follow(rule, goal, module);
        }
    }

    /** A variable gets its goal from a unification in the body, or from the caller. */
    private void follow(Term rule, Term variable, Module module) {
        for (Term part : Terms.subterms(rule.arg(1))) {
            if (part.is("=", 2) && part.arg(0).equals(variable) && isNamed(part.arg(1))) {
                seek(rule, part.arg(1), module);
            }
        }
        Term head = rule.arg(0).is(":", 2) ? rule.arg(0).arg(1) : rule.arg(0);
        for (int i = 0; i < head.arity(); i++) {
            if (head.arg(i).equals(variable)
                    && seekers.computeIfAbsent(Indicator.of(head), seeker -> new HashSet<>())
                            .add(i)) {
                visitLoaded();
            }
        }
    }

    private static boolean isNamed(Term goal) {
        return goal.is(":", 2) ? isNamed(goal.arg(1)) : goal.isCallable();
    }

    /** The callers of a new seeker may have come before it. */
    private void visitLoaded() {
        for (Module module : program.database.modules()) {
            for (Procedure procedure : module.library ? List.<Procedure>of() : module.procedures()) {
                for (Clause clause : procedure.clauses.toList()) {
                    Term rule = clause.source;
                    if (rule != null && rule.is(":-", 2)) {
                        Terms.subterms(rule.arg(1)).forEach(part -> visit(rule, part, clause.module));
                    }
                }
            }
        }
    }
}
