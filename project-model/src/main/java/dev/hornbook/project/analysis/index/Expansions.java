package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a program's term and goal expansion may rewrite. The hooks are not run: a term counts as rewritten if it has
 * the shape of a hook's first argument. Where that is a variable, the shapes come from the goals that it is given to.
 */
public final class Expansions {
    /** Through how many predicates a hook's argument is followed. */
    private static final int MAX_HANDOVERS = 3;

    private static final Set<String> TYPE_TESTS =
            Set.of("nonvar", "var", "callable", "compound", "\\=", "\\==", "strip_module");

    /** A clause of a hook. A variable among its shapes stands for any term. */
    private record Hook(IndexedFile file, Mention head, boolean forGoals, List<Term> shapes) {}

    private final LinkedProgram program;
    private final List<Hook> hooks = new ArrayList<>();
    private final Map<Path, Integer> order = new HashMap<>();

    /** The files that define or import macros. A clause there is rewritten if it holds one, at any depth. */
    private final Set<Path> withMacros = new HashSet<>();

    Expansions(LinkedProgram program) {
        this.program = program;
        for (IndexedFile file : program.units.values()) {
            order.put(file.path(), order.size());
            for (Mention head : file.index().mentions) {
                String name = head.indicator().name();
                boolean clause = head.role() == Mention.Role.HEAD || head.role() == Mention.Role.DYNAMIC;
                if (clause
                        && (name.equals("term_expansion") || name.equals("goal_expansion"))
                        && name.equals(Terms.name(head.term()))
                        && head.term().arity() >= 2) {
                    hooks.add(new Hook(file, head, name.startsWith("goal"), shapes(file, head, 0, MAX_HANDOVERS)));
                } else if (clause && isMacro(head.term()) && hasMacros(file) && withMacros.add(file.path())) {
                    hooks.add(new Hook(file, head, false, List.of()));
                }
            }
        }
    }

    private static boolean hasMacros(IndexedFile file) {
        return file.file().loads.stream().anyMatch(request -> request.isLibrary() && "macros".equals(request.name()));
    }

    private static boolean isMacro(Term term) {
        return term.is("#", 1) && term.arg(0).isCallable();
    }

    private List<Term> shapes(IndexedFile file, Mention head, int position, int depth) {
        Term argument = head.term().arg(position);
        Term rule = head.clause().term();
        if (!(argument instanceof Var)
                || depth == 0
                || head.role() != Mention.Role.HEAD
                || !(rule.is(":-", 2) || rule.is("=>", 2))) {
            return List.of(argument);
        }
        for (Term qualified : Terms.operands(rule.arg(1), ",")) {
            Term goal = qualified.is(":", 2) ? qualified.arg(1) : qualified;
            Indicator called = Indicator.of(goal);
            if (called == null
                    || TYPE_TESTS.contains(called.name())
                    || !Terms.variables(goal).contains(argument)) {
                continue;
            }
            int passed = goal instanceof Compound compound ? compound.args().indexOf(argument) : -1;
            if (passed >= 0 && (goal.is("=", 2) || goal.is("==", 2))) {
                return List.of(goal.arg(1 - passed));
            }
            DefinedPredicate callee = passed < 0 ? null : program.resolve(file.module(), called);
            if (callee == null
                    || callee.heads().isEmpty()
                    || callee.isGrammar()
                    || callee.roles.contains(Mention.Role.DYNAMIC)) {
                break;
            }
            return callee.heads().stream()
                    .flatMap(other -> shapes(file, other, passed, depth - 1).stream())
                    .toList();
        }
        return List.of(argument);
    }

    /** The head of the first hook for terms; null if the program has none. */
    public @Nullable Mention first() {
        return hooks.stream()
                .filter(hook -> !hook.forGoals)
                .map(Hook::head)
                .findFirst()
                .orElse(null);
    }

    boolean hasHook(IndexedFile file) {
        return hooks.stream()
                .anyMatch(hook -> !hook.forGoals && hook.file.path().equals(file.path()));
    }

    public boolean rewritesClause(IndexedFile file, Term clause) {
        return !hooks.isEmpty() && rewrites(file, clause, false);
    }

    public boolean rewritesGoal(IndexedFile file, Term goal) {
        return !hooks.isEmpty() && rewrites(file, goal, true);
    }

    private boolean rewrites(IndexedFile file, Term term, boolean goal) {
        if (withMacros.contains(file.path()) && Terms.subterms(term).stream().anyMatch(Expansions::isMacro)) {
            return true;
        }
        for (Hook hook : hooks) {
            if (hook.forGoals == goal
                    && reaches(hook, file, term)
                    && hook.shapes.stream().anyMatch(shape -> fits(shape, term))) {
                return true;
            }
        }
        return false;
    }

    /** A hook works on its own module or, from {@code user} and {@code system}, on all; and only on what is loaded after it. */
    private boolean reaches(Hook hook, IndexedFile file, Term term) {
        String module = hook.file.moduleOf(hook.head);
        if (!module.equals("user") && !module.equals("system") && !module.equals(file.module())) {
            return false;
        }
        if (hook.file.path().equals(file.path())) {
            return hook.head.name().start() < ParsedFile.spanOf(term).start();
        }
        return order.getOrDefault(file.path(), 0) > order.getOrDefault(hook.file.path(), 0)
                || file.module().equals(hook.file.module())
                || hook.file.targets().containsValue(file.path());
    }

    private static boolean fits(Term shape, Term term) {
        if (shape instanceof Var || term instanceof Var) {
            return true;
        }
        if (!(shape instanceof Compound compound) || shape.is(Terms.CONS, 2)) {
            return shape.is(Terms.CONS, 2) ? term.is(Terms.CONS, 2) : shape.equals(term);
        }
        boolean fits = term.is(compound.name(), compound.arity());
        for (int i = 0; fits && i < compound.arity(); i++) {
            fits = fits(compound.arg(i), term.arg(i));
        }
        return fits;
    }
}
