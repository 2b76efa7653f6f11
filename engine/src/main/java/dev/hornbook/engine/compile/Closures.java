package dev.hornbook.engine.compile;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.TermTransfer;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Gives a lambda or a control construct that a clause passes to a library predicate a clause of its own, so that it
 * is compiled once instead of being copied and taken apart at each call. Only text that was read from a file counts:
 * its place names the new clause, so loading the file again reuses it.
 */
final class Closures {
    private static final String MODULE = "$closures";

    /** These keep or print their goals, so a closure would show. */
    private static final Set<String> SHOWING =
            Set.of("freeze", "when", "assertion", "initialization", "at_halt", "$", "det");

    private final Heap m;
    private final Database database;
    private final Term clause;
    private final Procedure owner;
    private final Map<Var, Integer> occurrences = new HashMap<>();

    Closures(Heap heap, Database database, Term clause, Procedure owner) {
        this.m = heap;
        this.database = database;
        this.clause = clause;
        this.owner = owner;
    }

    /** The arguments for a call, with what can be compiled replaced. */
    List<Term> replace(Procedure callee, List<Term> arguments, Module module) {
        List<String> specifiers = callee.isPrimitive() ? ownSpecifiers(callee) : callee.metaArguments();
        if (!callee.module.library || specifiers.isEmpty() || SHOWING.contains(callee.indicator.name())) {
            return arguments;
        }
        List<Term> replaced = new ArrayList<>(arguments);
        for (int i = 0; i < specifiers.size(); i++) {
            Term argument = arguments.get(i);
            int extra = specifiers.get(i).charAt(0) - '0';
            if (argument.span() == null || extra < 0 || extra > 9) {
                continue;
            }
            if (argument.is(">>", 2)) {
                replaced.set(i, lambda(argument, extra, module));
            } else if (extra == 0 && BodyParser.isControl(argument) && BodyParser.isBody(argument)) {
                List<Term> variables = new ArrayList<>(Terms.variables(argument));
                replaced.set(i, define(argument, variables, variables, argument, module));
            }
        }
        return replaced;
    }

    private static List<String> ownSpecifiers(Procedure primitive) {
        return switch (primitive.indicator.name()) {
            case "catch" -> List.of("0", "?", "0");
            case "call" -> List.of(primitive.arity > 10 ? "?" : Integer.toString(primitive.arity - 1));
            default -> List.of();
        };
    }

    /** A lambda is copied before each call, so what it shares with the clause is passed in and copied, unless it is free. */
    private Term lambda(Term lambda, int extra, Module module) {
        boolean hasFree = lambda.arg(0).is("/", 2) && lambda.arg(0).arg(0).is("{}", 1);
        List<Term> parameters = Terms.elements(hasFree ? lambda.arg(0).arg(1) : lambda.arg(0));
        Term body = lambda.arg(1);
        Procedure meaning = database.visible(module, m.symbols.functor(">>", 2 + extra));
        if (parameters == null
                || parameters.size() != extra
                || !BodyParser.isBody(body)
                || (meaning != null && !meaning.module.library)) {
            return lambda;
        }
        Set<Var> free = hasFree ? Terms.variables(lambda.arg(0).arg(0)) : Set.of();
        List<Term> passed = new ArrayList<>(free);
        List<Term> copied = new ArrayList<>(sharedVariables(lambda));
        copied.removeAll(free);
        List<Term> head = new ArrayList<>(free);
        if (!copied.isEmpty()) {
            List<Term> originals = new ArrayList<>();
            for (Term variable : copied) {
                originals.add(new Var("_", Long.MIN_VALUE / 2 + ((Var) variable).id()));
            }
            passed.addAll(copied);
            head.addAll(originals);
            Term copy = new Compound(
                    "copy_term_nat", new Compound("v", List.copyOf(head)), new Compound("v", List.copyOf(passed)));
            for (int i = parameters.size() - 1; i >= 0; i--) {
                Var argument = new Var("_", Long.MIN_VALUE / 4 + i);
                body = new Compound(",", new Compound("=", parameters.get(i), argument), body);
                parameters.set(i, argument);
            }
            body = new Compound(",", new Compound(":", new Atom("system"), copy), body);
        }
        head.addAll(parameters);
        return define(lambda, passed, head, body, module);
    }

    /** The variables of a part of the clause that also occur outside it. */
    private Set<Var> sharedVariables(Term part) {
        if (occurrences.isEmpty()) {
            count(clause, occurrences);
        }
        Map<Var, Integer> inside = new HashMap<>();
        count(part, inside);
        Set<Var> shared = new LinkedHashSet<>(Terms.variables(part));
        shared.removeIf(variable -> Objects.equals(inside.get(variable), occurrences.get(variable)));
        return shared;
    }

    private static void count(Term term, Map<Var, Integer> counts) {
        for (Term subterm : Terms.subterms(term)) {
            if (subterm instanceof Var variable) {
                counts.merge(variable, 1, Integer::sum);
            }
        }
    }

    /** The closure that calls the new clause; the original if another text has taken its name. */
    private Term define(Term original, List<Term> passed, List<Term> parameters, Term body, Module module) {
        Span span = Objects.requireNonNull(original.span());
        String name = module.name + " " + span.source().name() + " " + span.start() + " " + original.hashCode();
        Term source = new Compound(":-", goal(name, parameters).at(span), body).at(span);
        Module home = database.module(MODULE);
        Procedure procedure = database.procedure(home, m.symbols.functor(name, parameters.size()));
        for (Clause earlier : procedure.clauses.toList()) {
            if (!source.equals(earlier.source)) {
                return original;
            } else if (Objects.requireNonNull(earlier.span()).source() != span.source()) {
                database.erase(earlier);
            }
        }
        if (procedure.clauses.size() == 0) {
            int top = m.h;
            Term qualified = new Compound(":-", new Compound(":", new Atom(MODULE), source.arg(0)), body);
            Clause made = new ClauseMaker(m, database).make(module, new TermTransfer(m).toWord(qualified));
            m.release(top);
            made.source = source;
            made.setSpan(span);
            procedure.partOf = owner;
            database.add(made, true);
        }
        return new Compound(":", new Atom(MODULE), goal(name, passed));
    }

    private static Term goal(String name, List<Term> arguments) {
        return arguments.isEmpty() ? new Atom(name) : new Compound(name, arguments);
    }
}
