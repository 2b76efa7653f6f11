package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a term has to go through {@code term_expansion} or {@code goal_expansion}. That takes several times as long as
 * reading the term, and most hooks are for a few kinds of term only, which the heads of their clauses show.
 */
public final class ExpansionHooks {
    /** With more clauses than this, a hook's own index is the quicker way to rule them out. */
    private static final int MANY_CLAUSES = 64;

    private static final int DEPTH = 2;

    private final Symbols symbols;
    private final long terms;
    private final long goals;

    ExpansionHooks(Symbols symbols) {
        this.symbols = symbols;
        this.terms = symbols.pin(symbols.atom("term_expansion"));
        this.goals = symbols.pin(symbols.atom("goal_expansion"));
    }

    /** Whether a module sees any clause of {@code goal_expansion}. */
    public boolean expandGoals(Module module) {
        return !seen(module, goals).isEmpty();
    }

    /** The same for either hook. */
    boolean exist(Module module) {
        return expandGoals(module) || !seen(module, terms).isEmpty();
    }

    /** A list is expanded element by element. */
    boolean mayExpandTerm(Module module, Term term) {
        for (Procedure hook : seen(module, terms)) {
            if (isOpaque(hook) || term.is(Terms.CONS, 2) || term.isAtom("[]")) {
                return true;
            }
            for (Clause clause : hook.clauses.toList()) {
                if (clause.tangled || mayMatch(clause.cells, clause.cells[clause.arguments], term, DEPTH)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Any part of a clause may be a goal, or a closure that lacks some arguments, so only names count. */
    boolean mayExpandGoals(Module module, Term term) {
        List<Procedure> hooks = seen(module, goals);
        if (hooks.isEmpty()) {
            return false;
        }
        Set<String> names = new HashSet<>();
        for (Procedure hook : hooks) {
            if (isOpaque(hook)) {
                return true;
            }
            for (Clause clause : hook.clauses.toList()) {
                String name = clause.tangled ? null : name(clause.cells, clause.cells[clause.arguments]);
                if (name == null) {
                    return true;
                }
                names.add(name);
            }
        }
        for (Term part : Terms.subterms(term)) {
            // A qualified goal has the hooks of another module.
            if (names.contains(Terms.name(part)) || (part.is(":", 2) && part.arg(0) instanceof Atom)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOpaque(Procedure hook) {
        return hook.clauses.size() > MANY_CLAUSES || hook.wrapper() != null || hook.matching;
    }

    private boolean mayMatch(long[] cells, long pattern, Term term, int depth) {
        String name = name(cells, pattern);
        if (name == null || term instanceof Var) {
            return true;
        }
        int arity = Word.isAtom(pattern) ? 0 : Word.arity(Word.functorOf(cells, pattern));
        boolean same = arity == term.arity() && name.equals(Terms.name(term));
        for (int i = 0; same && depth > 0 && i < arity; i++) {
            same = mayMatch(cells, cells[Word.arguments(pattern) + i], term.arg(i), depth - 1);
        }
        return same;
    }

    /** Null for what is not callable. */
    private @Nullable String name(long[] cells, long pattern) {
        if (!Word.isCallable(pattern)) {
            return null;
        }
        return symbols.text(Word.isAtom(pattern) ? pattern : Word.name(Word.functorOf(cells, pattern)));
    }

    /** The hooks of one name that have clauses, in a module and in those that it inherits from. */
    private static List<Procedure> seen(Module module, long name) {
        List<Procedure> found = new ArrayList<>(0);
        collect(module, Word.functor(name, 2), found);
        collect(module, Word.functor(name, 4), found);
        return found;
    }

    private static void collect(Module module, long functor, List<Procedure> found) {
        Procedure hook = module.defined(functor);
        hook = hook != null ? hook : module.imported(functor);
        if (hook != null && hook.clauses.size() > 0) {
            found.add(hook);
        }
        for (int i = 0; i < module.bases.size(); i++) {
            collect(module.bases.get(i), functor, found);
        }
    }
}
