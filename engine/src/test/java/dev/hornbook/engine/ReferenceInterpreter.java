package dev.hornbook.engine;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The plainest Prolog that can run a {@link RandomProgram}, as an oracle that shares only the parser with the engine.
 * A goal is solved with a continuation, which returns true when no more answers are wanted. A cut is an exception.
 */
final class ReferenceInterpreter {
    /** The program has made a cyclic term or evaluated a list or a structure, which this interpreter does not handle. */
    static final class OutOfScope extends RuntimeException {}

    private static final class Ball extends RuntimeException {
        final transient Term term;

        /** The {@code catch/3} calls that had exited when it was thrown, and so must let it pass. */
        final transient Set<Object> exited = new HashSet<>();

        Ball(Term term) {
            super(null, null, false, false);
            this.term = term;
        }
    }

    private static final class Cut extends RuntimeException {
        Cut() {
            super(null, null, false, false);
        }
    }

    private final StringBuilder output = new StringBuilder();
    private final List<Term> clauses = new ArrayList<>();
    private final Map<Var, Term> bindings = new HashMap<>();
    private final Deque<Var> trail = new ArrayDeque<>();
    private long variables;

    ReferenceInterpreter(String program) {
        Parser parser = new Parser(new Source("program", program));
        ReadOptions syntax = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));
        while (parser.next(syntax) instanceof ReadResult.Clause read
                && !read.term().isAtom("end_of_file")) {
            if (!read.term().is(":-", 1)) {
                clauses.add(read.term().is(":-", 2) ? read.term() : new Compound(":-", read.term(), Atom.TRUE));
            }
        }
    }

    /** What {@link RandomProgram#query} prints. */
    String answers(int predicate, String argument) {
        output.setLength(0);
        Term goal = renamed(
                Parser.parseTerm(
                        "p" + predicate + "(" + argument + ", B)",
                        ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI))),
                new HashMap<>());
        try {
            limit(30, goal, () -> {
                output.append(show(new Compound("-", goal.arg(0), goal.arg(1)), new ArrayList<>()))
                        .append('\n');
                return false;
            });
        } catch (Ball ball) {
            output.append(ball.term.is("error", 1) ? ball.term.arg(0) : "ball");
        }
        return output.toString();
    }

    private boolean solve(Term goal, Cut cut, BooleanSupplier next) {
        int mark = trail.size();
        try {
            return step(goal, cut, next);
        } finally {
            while (trail.size() > mark) {
                bindings.remove(trail.pop());
            }
        }
    }

    private boolean step(Term goal, Cut cut, BooleanSupplier next) {
        Term a = goal.arity() > 0 ? value(goal.arg(0)) : goal;
        Term b = goal.arity() > 1 ? value(goal.arg(1)) : goal;
        return switch (Terms.name(goal)) {
            case "true" -> next.getAsBoolean();
            case "fail" -> false;
            case "!" -> {
                if (next.getAsBoolean()) {
                    yield true;
                }
                throw cut;
            }
            case "," -> solve(a, cut, () -> solve(b, cut, next));
            case ";" ->
                a.is("->", 2) || a.is("*->", 2) ? branch(a, b, cut, next) : solve(a, cut, next) || solve(b, cut, next);
            case "->" -> branch(goal, new Atom("fail"), cut, next);
            case "\\+" -> !call(a, () -> true) && next.getAsBoolean();
            case "call" -> call(a, next);
            case "once" -> limit(1, a, next);
            case "limit" -> limit(((Int) a).longValue(), b, next);
            case "ignore" -> branch(new Compound("->", a, Atom.TRUE), Atom.TRUE, cut, next);
            case "catch" -> attempt(a, b, goal.arg(2), next);
            case "throw" -> throw new Ball(a);
            case "findall" -> findAll(a, b, goal.arg(2)) && next.getAsBoolean();
            case "member" -> Terms.elements(b).stream().anyMatch(each -> solve(new Compound("=", a, each), cut, next));
            case "\\=" -> !call(new Compound("=", a, b), () -> true) && next.getAsBoolean();
            case "retract" ->
                List.copyOf(clauses).stream()
                        .anyMatch(clause -> solve(
                                new Compound("=", a, renamed(clause.arg(0), new HashMap<>())),
                                cut,
                                () -> clauses.removeIf(each -> each == clause) && next.getAsBoolean()));
            case "d", "p0", "p1", "p2", "p3", "p4", "p5" -> resolve(goal, next);
            default -> test(Terms.name(goal), a, b) && next.getAsBoolean();
        };
    }

    private boolean test(String name, Term a, Term b) {
        return switch (name) {
            case "=" -> unify(a, b);
            case "==" -> substituted(a).equals(substituted(b));
            case "\\==" -> !substituted(a).equals(substituted(b));
            case "var" -> a instanceof Var;
            case "nonvar" -> !(a instanceof Var);
            case "atom" -> a instanceof Atom;
            case "integer" -> a instanceof Int;
            case "number" -> a.isNumber();
            case "compound" -> a instanceof Compound;
            case "atomic" -> !(a instanceof Var || a instanceof Compound);
            case "is" -> unify(a, evaluate(b));
            case "<" -> real(a) < real(b);
            case ">" -> real(a) > real(b);
            case ">=" -> real(a) >= real(b);
            case "=<" -> real(a) <= real(b);
            case "=:=" -> real(a) == real(b);
            case "write" -> output.append(a).length() > 0;
            case "assertz", "asserta" -> {
                clauses.add(name.equals("asserta") ? 0 : clauses.size(), new Compound(":-", a, Atom.TRUE));
                yield true;
            }
            default -> throw new IllegalArgumentException(name);
        };
    }

    private boolean resolve(Term goal, BooleanSupplier next) {
        return barrier(cut -> List.copyOf(clauses).stream().anyMatch(stored -> {
            Term clause = renamed(stored, new HashMap<>());
            return solve(new Compound("=", goal, clause.arg(0)), cut, () -> solve(clause.arg(1), cut, next));
        }));
    }

    private boolean call(Term goal, BooleanSupplier next) {
        return barrier(cut -> solve(goal, cut, next));
    }

    private boolean limit(long most, Term goal, BooleanSupplier next) {
        long[] found = {0};
        return barrier(
                cut -> call(goal, () -> ++found[0] == most ? solve(new Atom("!"), cut, next) : next.getAsBoolean()));
    }

    private boolean branch(Term ifThen, Term otherwise, Cut cut, BooleanSupplier next) {
        boolean[] held = {false};
        boolean done = limit(ifThen.is("->", 2) ? 1 : -1, ifThen.arg(0), () -> {
            held[0] = true;
            return solve(ifThen.arg(1), cut, next);
        });
        return held[0] ? done : solve(otherwise, cut, next);
    }

    private boolean attempt(Term goal, Term catcher, Term recovery, BooleanSupplier next) {
        Object frame = new Object();
        try {
            return call(goal, () -> {
                try {
                    return next.getAsBoolean();
                } catch (Ball later) {
                    later.exited.add(frame);
                    throw later;
                }
            });
        } catch (Ball ball) {
            if (ball.exited.contains(frame) || !unify(catcher, ball.term)) {
                throw ball;
            }
            return call(recovery, next);
        }
    }

    private boolean findAll(Term template, Term goal, Term list) {
        List<Term> found = new ArrayList<>();
        call(goal, () -> !found.add(renamed(substituted(template), new HashMap<>())));
        return unify(list, Terms.list(found));
    }

    private static boolean barrier(java.util.function.Predicate<Cut> scope) {
        Cut own = new Cut();
        try {
            return scope.test(own);
        } catch (Cut cut) {
            if (cut != own) {
                throw cut;
            }
            return false;
        }
    }

    private double real(Term expression) {
        Term number = evaluate(expression);
        return number instanceof Real real ? real.value() : ((Int) number).longValue();
    }

    private Term evaluate(Term expression) {
        Term term = value(expression);
        if (term.isNumber()) {
            return term;
        } else if (term.is("+", 2) || term.is("-", 2) || term.is("*", 2)) {
            double left = real(term.arg(0));
            double result = term.is("+", 2) ? left + 2 : term.is("-", 2) ? left - 2 : left * 2;
            return value(term.arg(0)) instanceof Int ? new Int((long) result) : new Real(result);
        } else if (term instanceof Str text) {
            return new Int(text.text().charAt(0));
        } else if (term instanceof Compound) {
            throw new OutOfScope();
        }
        throw new Ball(new Compound("error", new Atom(term instanceof Var ? "instantiation_error" : "type_error")));
    }

    private boolean unify(Term left, Term right) {
        Term a = value(left);
        Term b = value(right);
        if (a instanceof Var variable && !a.equals(b)) {
            if (Terms.variables(substituted(b)).contains(variable)) {
                throw new OutOfScope();
            }
            bindings.put(variable, b);
            trail.push(variable);
            return true;
        } else if (b instanceof Var && !a.equals(b)) {
            return unify(b, a);
        } else if (a instanceof Compound compound) {
            return b.is(compound.name(), a.arity())
                    && IntStream.range(0, a.arity()).allMatch(i -> unify(a.arg(i), b.arg(i)));
        }
        return a.equals(b);
    }

    private Term value(Term term) {
        return term instanceof Var && bindings.containsKey(term) ? value(bindings.get(term)) : term;
    }

    private Term substituted(Term term) {
        return value(term) instanceof Compound compound
                ? new Compound(
                        compound.name(),
                        compound.args().stream().map(this::substituted).toList())
                : value(term);
    }

    private Term renamed(Term term, Map<Term, Term> names) {
        if (term instanceof Compound compound) {
            return new Compound(
                    compound.name(),
                    compound.args().stream().map(each -> renamed(each, names)).toList());
        }
        return term instanceof Var ? names.computeIfAbsent(term, old -> new Var("_", ++variables)) : term;
    }

    /** As {@code print/1} after {@code numbervars/3}. */
    private String show(Term written, List<Term> seen) {
        Term term = value(written);
        if (term instanceof Var) {
            if (!seen.contains(term)) {
                seen.add(term);
            }
            int number = seen.indexOf(term);
            return (char) ('A' + number % 26) + (number < 26 ? "" : Integer.toString(number / 26));
        } else if (term.is("-", 2)) {
            String left = show(term.arg(0), seen);
            String right = show(term.arg(1), seen);
            return left + (right.startsWith("-") ? "- " : "-") + right;
        } else if (term.is(Terms.CONS, 2)) {
            StringJoiner elements = new StringJoiner(",", "[", "");
            for (; term.is(Terms.CONS, 2); term = value(term.arg(1))) {
                elements.add(show(term.arg(0), seen));
            }
            return elements + (term.isAtom("[]") ? "]" : "|" + show(term, seen) + "]");
        } else if (term instanceof Compound compound) {
            return compound.name() + "("
                    + String.join(
                            ",",
                            compound.args().stream()
                                    .map(each -> show(each, seen))
                                    .toList()) + ")";
        }
        return term.toString();
    }
}
