package dev.hornbook.engine.chr;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One rule, taken apart. Its heads stand in the order in which they are tried: the removed ones first. */
record Rule(int number, Term source, List<Head> heads, Term guard, Term body) {
    /** The built-ins that only look at their arguments. */
    private static final Set<String> TESTS = Set.of(
            "==",
            "\\==",
            "<",
            ">",
            "=<",
            ">=",
            "=:=",
            "=\\=",
            "@<",
            "@>",
            "@=<",
            "@>=",
            "=@=",
            "\\=@=",
            "var",
            "nonvar",
            "ground",
            "atom",
            "atomic",
            "number",
            "integer",
            "float",
            "rational",
            "string",
            "compound",
            "callable",
            "is_list");

    /** A passive head is matched only as the partner of another. */
    record Head(Term term, boolean removed, boolean passive) {}

    static boolean isRule(Term term) {
        return term.is("@", 2) || term.is("pragma", 2) || term.is("<=>", 2) || term.is("==>", 2);
    }

    static Rule parse(int number, Term source) {
        Term rule = source.is("@", 2) ? source.arg(1) : source;
        List<Term> passive = new ArrayList<>();
        if (rule.is("pragma", 2)) {
            for (Term pragma : Terms.operands(rule.arg(1), ",")) {
                if (pragma.is("passive", 1)) {
                    passive.add(pragma.arg(0));
                } else if (!pragma.isAtom("no_history")) {
                    throw PrologError.domain("chr_pragma", pragma);
                }
            }
            rule = rule.arg(0);
        }
        boolean propagates = rule.is("==>", 2);
        if ((!propagates && !rule.is("<=>", 2)) || (propagates && rule.arg(0).is("\\", 2))) {
            throw PrologError.type("chr_rule", rule);
        }
        List<Head> heads = new ArrayList<>();
        Term left = rule.arg(0);
        addHeads(left.is("\\", 2) ? left.arg(1) : left, !propagates, passive, heads);
        if (left.is("\\", 2)) {
            addHeads(left.arg(0), false, passive, heads);
        }
        Term right = rule.arg(1);
        boolean guarded = right.is("|", 2);
        return new Rule(number, source, heads, guarded ? right.arg(0) : Atom.TRUE, guarded ? right.arg(1) : right);
    }

    /** Whether the rule must remember the constraints on which it has fired. */
    boolean hasHistory() {
        Term rule = source.is("@", 2) ? source.arg(1) : source;
        return !heads.get(0).removed
                && !(rule.is("pragma", 2) && Terms.operands(rule.arg(1), ",").contains(new Atom("no_history")));
    }

    /** The variables of the heads that the guard might bind. */
    List<Var> exposed(ChrProgram program) {
        Set<Var> open = new LinkedHashSet<>();
        Set<Var> ground = new HashSet<>();
        for (Head head : heads) {
            for (int i = 0; i < head.term.arity(); i++) {
                (program.typeOf(head.term).watched.contains(i) ? open : ground)
                        .addAll(Terms.variables(head.term.arg(i)));
            }
        }
        Set<Var> touched = new HashSet<>();
        Deque<Term> pending = new ArrayDeque<>(List.of(guard));
        while (!pending.isEmpty()) {
            Term goal = pending.pop();
            if (goal.is(",", 2) || goal.is(";", 2) || goal.is("->", 2) || goal.is("\\+", 1)) {
                pending.addAll(((Compound) goal).args());
            } else if (!(goal instanceof Compound test
                    && TESTS.contains(test.name())
                    && test.arity() == (Character.isLetter(test.name().charAt(0)) ? 1 : 2))) {
                touched.addAll(Terms.variables(goal.is("is", 2) ? goal.arg(0) : goal));
            }
        }
        open.removeAll(ground);
        open.retainAll(touched);
        return List.copyOf(open);
    }

    /** Its name, or else {@code rule(Number)}. */
    Term name() {
        return source.is("@", 2) ? source.arg(0) : new Compound("rule", new Int(number));
    }

    private static void addHeads(Term conjunction, boolean removed, List<Term> passive, List<Head> heads) {
        for (Term written : Terms.operands(conjunction, ",")) {
            boolean marked = written.is("#", 2);
            Term head = marked ? written.arg(0) : written;
            if (!head.isCallable()) {
                throw head instanceof Var ? PrologError.instantiation() : PrologError.type("chr_constraint", head);
            }
            heads.add(new Head(
                    head, removed, marked && (written.arg(1).isAtom("passive") || passive.contains(written.arg(1)))));
        }
    }
}
