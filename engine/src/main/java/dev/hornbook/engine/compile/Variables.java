package dev.hornbook.engine.compile;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Pass 2: numbers the variables of a clause, and finds which goals use them and which goals make calls. */
final class Variables {
    /** A ground term with more nodes than this is kept as data instead of code. */
    private static final int SMALL_TERM = 24;

    /** Each goal has sets of variables, so their product bounds the memory that the passes need. */
    private static final long MAX_GOALS_BY_VARIABLES = 400_000_000;

    private final Map<Var, Integer> numbers = new HashMap<>();
    private final BitSet repeated = new BitSet();
    private final BitSet negationLevels = new BitSet();
    private final BitSet levels = new BitSet();
    private final IdentityHashMap<Goal, BitSet> used = new IdentityHashMap<>();
    private final IdentityHashMap<Goal, Boolean> calling = new IdentityHashMap<>();
    private final IdentityHashMap<Term, Integer> groundSizes = new IdentityHashMap<>();

    Variables(Term head, Goal body) {
        scan(head, new BitSet());
        scan(body);
    }

    int number(Var variable) {
        Integer known = numbers.putIfAbsent(variable, numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }

    /** The number of a variable that holds a choice point level. */
    int level(Var variable) {
        int number = number(variable);
        levels.set(number);
        return number;
    }

    boolean isNegationLevel(int number) {
        return negationLevels.get(number);
    }

    boolean isLevel(int number) {
        return levels.get(number);
    }

    boolean isVoid(Term term) {
        return term instanceof Var variable && !repeated.get(number(variable));
    }

    boolean isLargeGround(Term term) {
        return !groundSizes.isEmpty() && groundSizes.getOrDefault(term, 0) > SMALL_TERM;
    }

    /** The variables in a goal. The caller must not change the set. */
    BitSet in(Goal goal) {
        BitSet found = used.get(goal);
        return found != null ? found : new BitSet();
    }

    /** Whether a goal calls a procedure, and so loses the registers. */
    boolean calls(Goal goal) {
        return calling.containsKey(goal);
    }

    private void scan(Goal goal) {
        BitSet found = new BitSet();
        boolean calls = goal instanceof Goal.Call call && !call.inPlace();
        for (Term term : goal.terms()) {
            scan(term, found);
        }
        for (Goal part : goal.parts()) {
            scan(part);
            found.or(in(part));
            calls |= calls(part);
        }
        if (goal instanceof Goal.Conditional conditional && conditional.then() instanceof Goal.Fail) {
            negationLevels.set(number(conditional.level()));
        }
        used.put(goal, found);
        if ((long) used.size() * numbers.size() > MAX_GOALS_BY_VARIABLES) {
            throw PrologError.resource("clause_size");
        }
        if (calls) {
            calling.put(goal, true);
        }
    }

    private void scan(Term term, BitSet found) {
        if (term instanceof Var variable) {
            int count = numbers.size();
            int number = number(variable);
            if (number < count) {
                repeated.set(number);
            }
            found.set(number);
        } else if (term instanceof Compound) {
            scanInside(term, found);
        }
    }

    private void scanInside(Term term, BitSet found) {
        List<Term> subterms = Terms.subterms(term);
        for (int i = 1; i < subterms.size(); i++) {
            if (subterms.get(i) instanceof Var variable) {
                scan(variable, found);
            }
        }
        if (subterms.size() > SMALL_TERM) {
            for (int i = subterms.size() - 1; i >= 0; i--) {
                measure(subterms.get(i));
            }
        }
    }

    private void measure(Term term) {
        int size = term instanceof Var ? 0 : 1;
        for (int i = 0; i < term.arity() && size > 0; i++) {
            Integer inner = groundSizes.get(term.arg(i));
            size = inner == null ? 0 : size + inner;
        }
        if (size > 0) {
            groundSizes.put(term, size);
        }
    }
}
