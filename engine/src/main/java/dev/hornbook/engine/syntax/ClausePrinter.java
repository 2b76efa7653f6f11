package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Lays out a clause as {@code listing/1} and {@code portray_clause/1} do. */
public final class ClausePrinter {
    private static final int INDENT = 4;
    private static final int RIGHT_MARGIN = 72;

    private record Goal(Term term, int indent, int priority) {}

    /** The alternatives inside one pair of parentheses. */
    private record Branches(Term term, int indent) {}

    private final WriteOptions options;
    private final StringBuilder out = new StringBuilder();
    /** The records above, and strings. */
    private final Deque<Object> pending = new ArrayDeque<>();

    private ClausePrinter(WriteOptions options) {
        this.options = options;
    }

    /**
     * The clause with its full stop and a newline. Variables without a name in the options become A, B and so on, or
     * {@code _} if they occur once.
     */
    public static String print(Term clause, WriteOptions options) {
        WriteOptions listing = options.withQuoted(true)
                .withNumberVars(true)
                .withSpacing(true)
                .withVariableNames(names(clause, options.variableNames));
        return new ClausePrinter(listing).clause(clause);
    }

    private static Map<Var, String> names(Term clause, Map<Var, String> given) {
        Map<Var, Boolean> repeated = new LinkedHashMap<>();
        for (Term term : Terms.subterms(clause)) {
            if (term instanceof Var variable) {
                repeated.put(variable, repeated.containsKey(variable));
            }
        }
        Map<Var, String> names = new HashMap<>(given);
        Set<String> taken = new HashSet<>(given.values());
        int count = 0;
        for (Map.Entry<Var, Boolean> entry : repeated.entrySet()) {
            while (!names.containsKey(entry.getKey())) {
                String name = entry.getValue() ? TermWriter.variableName(count++) : "_";
                if (!entry.getValue() || !taken.contains(name)) {
                    names.put(entry.getKey(), name);
                }
            }
        }
        return names;
    }

    private String clause(Term clause) {
        if (clause.is(":-", 2) && clause.arg(1).isAtom("true")) {
            term(clause.arg(0), 1200);
        } else if (clause.is(":-", 2) || clause.is("-->", 2) || clause.is("=>", 2)) {
            Term head = clause.arg(0);
            boolean guarded = head.is(",", 2) && !clause.is(":-", 2);
            term(guarded ? head.arg(0) : head, guarded ? 999 : 1199);
            if (guarded) {
                out.append(',').append(newline(INDENT));
                body(head.arg(1), INDENT, 1000);
            }
            out.append(' ').append(((Compound) clause).name()).append(newline(INDENT));
            body(clause.arg(1), INDENT, 1000);
        } else if (clause.is(":-", 1) || clause.is("?-", 1)) {
            out.append(((Compound) clause).name()).append(' ');
            body(clause.arg(0), 3, 1199);
        } else {
            term(clause, 1200);
        }
        return out.append(Characters.isSymbol(out.codePointBefore(out.length())) ? " .\n" : ".\n")
                .toString();
    }

    private void body(Term body, int indent, int priority) {
        pending.push(new Goal(body, indent, priority));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Goal goal) {
                goal(goal.term, goal.indent, goal.priority);
            } else if (next instanceof Branches branches) {
                branches(branches.term, branches.indent);
            } else {
                out.append((String) next);
            }
        }
    }

    private void goal(Term goal, int indent, int priority) {
        if (goal.is(",", 2) && priority >= 1000) {
            then(new Goal(goal.arg(0), indent, 999), "," + newline(indent), new Goal(goal.arg(1), indent, 1000));
        } else if (goal.is(",", 2)) {
            then("( ", new Goal(goal, indent + 2, 1000), newline(indent) + ")");
        } else if (isBranching(goal)) {
            then("(   ", new Branches(goal, indent), newline(indent) + ")");
        } else if (goal.is("\\+", 1)) {
            then("\\+ ", new Goal(goal.arg(0), indent + 3, 900));
        } else {
            term(goal, priority == 1000 ? 999 : priority);
        }
    }

    private static boolean isBranching(Term goal) {
        return goal.is(";", 2) || goal.is("->", 2) || goal.is("*->", 2);
    }

    private void branches(Term term, int indent) {
        if (term.is(";", 2)) {
            Term left = term.arg(0);
            then(
                    left.is(";", 2) ? new Goal(left, indent + INDENT, 1000) : new Branches(left, indent),
                    newline(indent) + ";   ",
                    new Branches(term.arg(1), indent));
        } else if (isBranching(term)) {
            then(
                    new Goal(term.arg(0), indent + INDENT, 1000),
                    newline(indent) + (term.is("->", 2) ? "->  " : "*-> "),
                    new Goal(term.arg(1), indent + INDENT, 1000));
        } else {
            pending.push(new Goal(term, indent + INDENT, 1000));
        }
    }

    private void term(Term term, int priority) {
        out.append(TermWriter.write(term, options.withPriority(priority)));
    }

    private void then(Object... steps) {
        for (int i = steps.length - 1; i >= 0; i--) {
            pending.push(steps[i]);
        }
    }

    private static String newline(int indent) {
        return "\n" + " ".repeat(Math.min(indent, 2 * RIGHT_MARGIN));
    }
}
