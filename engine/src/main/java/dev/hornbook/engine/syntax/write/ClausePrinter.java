package dev.hornbook.engine.syntax.write;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lays out a clause as {@code listing/1} and {@code portray_clause/1} do. */
public final class ClausePrinter {
    private static final int INDENT = 4;
    private static final int RIGHT_MARGIN = 79;

    private record Goal(Term term, int indent, int priority) {}

    /** The alternatives inside one pair of parentheses. */
    private record Branches(Term term, int indent) {}

    /** A term that is broken over lines if it does not fit. */
    private record Data(Term term, int indent) {}

    private final WriteOptions options;
    private final Map<Var, Term> numbers;
    private final StringBuilder out = new StringBuilder();
    /** The records above, and strings. */
    private final Deque<Object> pending = new ArrayDeque<>();

    private ClausePrinter(WriteOptions options, Map<Var, Term> numbers) {
        this.options = options;
        this.numbers = numbers;
    }

    /**
     * The clause with its full stop and a newline. Variables without a name in the options become A, B and so on, or
     * {@code _} if they occur once.
     */
    public static String print(Term clause, WriteOptions options) {
        return print(clause, options, true);
    }

    /** The same, with or without the quotes that reading it again needs. */
    public static String print(Term clause, WriteOptions options, boolean quoted) {
        Map<Var, Term> numbers = numbers(clause, options.variableNames);
        Map<Var, String> names = new HashMap<>();
        numbers.forEach((variable, number) -> names.put(
                variable,
                number instanceof Int count ? TermWriter.variableName(count.longValue()) : number.toString()));
        WriteOptions listing = options.withQuoted(quoted)
                .withNumberVars(true)
                .withSpacing(true)
                .withUnicodeEscapes(options.dialect != Dialect.ISO)
                .withVariableNames(names);
        return new ClausePrinter(listing, numbers).clause(clause);
    }

    /** The argument of each variable's {@code '$VAR'/1}: a name or a number. */
    private static Map<Var, Term> numbers(Term clause, Map<Var, String> given) {
        Map<Var, Boolean> repeated = new LinkedHashMap<>();
        for (Term term : Terms.subterms(clause)) {
            if (term instanceof Var variable) {
                repeated.put(variable, repeated.containsKey(variable));
            }
        }
        Map<Var, Term> numbers = new HashMap<>();
        Set<String> taken = new HashSet<>(given.values());
        int count = 0;
        for (Map.Entry<Var, Boolean> entry : repeated.entrySet()) {
            if (given.containsKey(entry.getKey()) || !entry.getValue()) {
                numbers.put(entry.getKey(), new Atom(given.getOrDefault(entry.getKey(), "_")));
                continue;
            }
            while (taken.contains(TermWriter.variableName(count))) {
                count++;
            }
            numbers.put(entry.getKey(), new Int(count++));
        }
        return numbers;
    }

    private String clause(Term clause) {
        if (clause.is(":-", 2) && clause.arg(1).isAtom("true")) {
            out.append(text(clause.arg(0), 1200));
        } else if (clause.is(":-", 2)
                && clause.arg(1).is(":", 2)
                && clause.arg(1).arg(1).is(",", 2)) {
            then(
                    text(clause.arg(0), 1199) + " :-" + newline(INDENT)
                            + text(clause.arg(1).arg(0), 200) + ":" + newline(INDENT) + "(   ",
                    new Branches(clause.arg(1).arg(1), INDENT),
                    newline(INDENT) + ")");
        } else if (clause.is(":-", 2) || clause.is("-->", 2) || clause.is("=>", 2)) {
            then(
                    text(clause.arg(0), 1199) + " " + Terms.name(clause) + newline(INDENT),
                    new Goal(clause.arg(1), INDENT, 1000));
        } else if (clause.is(":-", 1) && clause.arg(0).is("module", 2)) {
            out.append(":- module(")
                    .append(text(clause.arg(0).arg(0), 999))
                    .append(',')
                    .append(newline(10));
            then(")");
            list(clause.arg(0).arg(1), 10);
        } else if (clause.is(":-", 1) || clause.is("?-", 1)) {
            then(Terms.name(clause) + " ", new Goal(clause.arg(0), 3, 1000));
        } else if (clause.is(",", 2)
                || isBranching(clause)
                || clause.is("\\+", 1)
                || clause.is("{}", 1)
                || (clause instanceof Compound call && hasControlArgument(call))) {
            then(new Goal(clause, 0, 1000));
        } else {
            out.append(text(clause, 1200));
        }
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Goal goal) {
                goal(goal.term, goal.indent, goal.priority);
            } else if (next instanceof Branches branches) {
                branches(branches.term, branches.indent);
            } else if (next instanceof Data data) {
                data(data.term, data.indent);
            } else {
                out.append((String) next);
            }
        }
        return out.append(!out.isEmpty() && Characters.isSymbol(out.codePointBefore(out.length())) ? " .\n" : ".\n")
                .toString();
    }

    private void goal(Term goal, int indent, int priority) {
        if (goal.is(",", 2) && priority >= 1000) {
            then(new Goal(goal.arg(0), indent, 1000), "," + newline(indent), new Goal(goal.arg(1), indent, 1000));
        } else if (goal.is(",", 2)) {
            then("( ", new Goal(goal, indent + 2, 1000), newline(indent) + ")");
        } else if (isBranching(goal)) {
            then("(   ", new Branches(goal, indent), newline(indent) + ")");
        } else if (goal.is("\\+", 1)) {
            then("\\+ ", new Goal(goal.arg(0), indent + 3, 900));
        } else if (goal.is("{}", 1)) {
            then("{ ", new Goal(goal.arg(0), indent + 2, 1000), newline(indent) + "}");
        } else if (goal.is("|", 2) || goal.is(":-", 2)) {
            then("( " + text(goal, 1200) + newline(indent) + ")");
        } else if (goal instanceof Compound call && hasControlArgument(call)) {
            arguments(call, indent, goalArguments(call));
        } else {
            data(goal, indent);
        }
    }

    private static boolean isBranching(Term goal) {
        return goal.is(";", 2) || goal.is("->", 2) || goal.is("*->", 2);
    }

    private void branches(Term term, int indent) {
        Goal whole = new Goal(term, indent + INDENT, 1000);
        if (!isBranching(term)) {
            then(whole);
            return;
        }
        Term left = term.arg(0);
        boolean choice = term.is(";", 2);
        Object first = choice && !left.is(";", 2) ? new Branches(left, indent) : new Goal(left, indent + INDENT, 1000);
        Object second = choice || !term.arg(1).is(";", 2)
                ? new Branches(term.arg(1), indent)
                : new Goal(term.arg(1), indent + INDENT, 1000);
        then(first, newline(indent) + (choice ? ";   " : term.is("->", 2) ? "->  " : "*-> "), second);
    }

    private static boolean hasControlArgument(Compound call) {
        int goals = goalArguments(call);
        for (int i = 0; i < Math.min(call.arity(), 3); i++) {
            if ((goals >> i & 1) != 0 && (call.arg(i).is(",", 2) || isBranching(call.arg(i)))) {
                return true;
            }
        }
        return false;
    }

    /** Which arguments of the common meta-predicates are goals: bit 0 stands for the first. */
    private static int goalArguments(Compound call) {
        return switch (call.name()) {
            case "call", "once", "ignore", "not", "time", "initialization", "maplist", "call_with_depth_limit" -> 0b001;
            case "findall", "aggregate_all", "freeze", "when", "limit", "with_output_to", "call_with_time_limit", ":" ->
                0b010;
            case "forall", "call_cleanup" -> 0b011;
            case "catch" -> 0b101;
            case "setup_call_cleanup" -> 0b111;
            default -> 0;
        };
    }

    private void data(Term term, int indent) {
        boolean fits = indent > RIGHT_MARGIN || indent + width(term) < RIGHT_MARGIN;
        if (!fits && term.is(Terms.CONS, 2)) {
            list(term, indent);
        } else if (!fits
                && term instanceof Compound compound
                && compound.arity() > 0
                && !options.operators.isOperator(compound.name())
                && !term.is("{}", 1)
                && !term.is("$VAR", 1)) {
            arguments(compound, indent, goalArguments(compound));
        } else {
            out.append(text(term, 999));
        }
    }

    /** SWI-Prolog's margin is for the text without quotes or spaces after commas, and with {@code $VAR(N)} for a variable. */
    private int width(Term term) {
        Term numbered = Terms.rewrite(
                term, part -> part instanceof Var ? new Compound("$VAR", numbers.getOrDefault(part, part)) : part);
        return TermWriter.write(
                        numbered,
                        options.withSpacing(false)
                                .withQuoted(false)
                                .withNumberVars(false)
                                .withPriority(1200))
                .length();
    }

    private void arguments(Compound term, int indent, int goals) {
        String opening = Quoting.atom(term.name()) + "(";
        int column = indent + opening.length();
        out.append(opening);
        pending.push(")");
        for (int i = term.arity() - 1; i >= 0; i--) {
            pending.push(
                    (i < 3 && (goals >> i & 1) != 0) || term.arg(i).is("{}", 1)
                            ? new Goal(term.arg(i), column, 999)
                            : new Data(term.arg(i), column));
            if (i > 0) {
                pending.push("," + newline(column));
            }
        }
    }

    private void list(Term list, int indent) {
        List<Object> steps = new ArrayList<>();
        Term rest = list;
        for (; rest.is(Terms.CONS, 2); rest = rest.arg(1)) {
            steps.add(steps.isEmpty() ? "[ " : "," + newline(indent + 2));
            steps.add(new Data(rest.arg(0), indent + 2));
        }
        if (steps.isEmpty()) {
            steps.add(text(rest, 999));
        } else {
            steps.add((rest.isAtom("[]") ? "" : newline(indent) + "| " + text(rest, 999)) + newline(indent) + "]");
        }
        then(steps.toArray());
    }

    private String text(Term term, int priority) {
        return TermWriter.write(term, options.withPriority(priority));
    }

    private void then(Object... steps) {
        for (int i = steps.length - 1; i >= 0; i--) {
            pending.push(steps[i]);
        }
    }

    // The cap keeps the text of a very deep clause linear in its size.
    private static String newline(int indent) {
        return "\n" + " ".repeat(Math.min(indent, 2 * RIGHT_MARGIN));
    }
}
