package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates grammar rules to clauses. Each goal that is made keeps the span of what it came from. */
public final class GrammarRules {
    /** A body to translate, between two states of the list. */
    private record Part(Term body, Term before, Term after, @Nullable Term module) {}

    private long nextId;
    private int nextName;
    /** Parts, finished goals, and functions that join the goals made last. */
    private final Deque<Object> pending = new ArrayDeque<>();

    private final Deque<Term> goals = new ArrayDeque<>();

    private record Join(String name, int arity, @Nullable Span span) {}

    private GrammarRules(Term... terms) {
        for (Term term : terms) {
            for (Term subterm : Terms.subterms(term)) {
                if (subterm instanceof Var variable) {
                    nextId = Math.max(nextId, variable.id() + 1);
                }
            }
        }
    }

    /** The clause for a {@code Head --> Body} term. */
    public static Term translate(Term rule) {
        if (!rule.is("-->", 2)) {
            throw rule instanceof Var ? PrologError.instantiation() : PrologError.type("grammar_rule", rule);
        }
        GrammarRules rules = new GrammarRules(rule);
        Term left = rule.arg(0);
        Term before = rules.fresh();
        Term after = rules.fresh();
        if (!left.is(",", 2)) {
            return make(":-", rule.span(), head(left, before, after), rules.run(rule.arg(1), before, after));
        }
        Term head = head(left.arg(0), before, after);
        Term middle = rules.fresh();
        Term body = rules.run(rule.arg(1), before, middle);
        return make(":-", rule.span(), head, make(",", rule.span(), body, rules.run(left.arg(1), after, middle)));
    }

    /** The goal that parses {@code body} from the list {@code s0}, leaving {@code s}. */
    public static Term body(Term body, Term s0, Term s) {
        return new GrammarRules(body, s0, s).run(body, s0, s);
    }

    private static Term head(Term head, Term before, Term after) {
        Term plain = head;
        Term module = null;
        while (plain.is(":", 2)) {
            module = plain.arg(0);
            plain = plain.arg(1);
        }
        if (plain instanceof Var) {
            throw PrologError.instantiation();
        }
        if (isTerminals(plain) || isControl(plain)) {
            throw PrologError.permission("define", "dcg_nonterminal", plain);
        }
        return qualify(module, nonTerminal(plain, before, after));
    }

    private static boolean isControl(Term term) {
        return Connectives.includes(term) || term.is("{}", 1) || term.isAtom("!");
    }

    private static boolean isTerminals(Term term) {
        return term.is(Terms.CONS, 2) || term.isAtom("[]") || term instanceof Str;
    }

    private Term run(Term body, Term before, Term after) {
        pending.push(new Part(body, before, after, null));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Part part) {
                step(part.body, part.before, part.after, part.module);
            } else if (next instanceof Join join) {
                Term last = goals.pop();
                goals.push(
                        join.arity == 1
                                ? make(join.name, join.span, last)
                                : make(join.name, join.span, goals.pop(), last));
            } else {
                goals.push((Term) next);
            }
        }
        return goals.pop();
    }

    private void step(Term body, Term before, Term after, @Nullable Term module) {
        Span span = body.span();
        if (body instanceof Var) {
            goals.push(make("phrase", span, qualify(module, body), before, after));
        } else if (body.is(":", 2)) {
            pending.push(new Part(body.arg(1), before, after, body.arg(0)));
        } else if (isTerminals(body)) {
            goals.push(terminals(body, before, after));
        } else if (body.is(",", 2) || body.is("->", 2) || body.is("*->", 2)) {
            Term middle = fresh();
            pending.push(new Join(((Compound) body).name(), 2, span));
            pending.push(new Part(body.arg(1), middle, after, module));
            pending.push(new Part(body.arg(0), before, middle, module));
        } else if (body.is(";", 2) || body.is("|", 2)) {
            pending.push(new Join(";", 2, span));
            pending.push(new Part(body.arg(1), before, after, module));
            pending.push(new Part(body.arg(0), before, after, module));
        } else if (body.is("\\+", 1)) {
            pending.push(new Join(",", 2, span));
            pending.push(make("=", span, after, before));
            pending.push(new Join("\\+", 1, span));
            pending.push(new Part(body.arg(0), before, fresh(), module));
        } else if (body.isAtom("!") || body.is("{}", 1)) {
            Term goal = body.isAtom("!") ? body : qualify(module, body.arg(0));
            goals.push(make(",", span, goal, make("=", span, after, before)));
        } else if (body.isAtom("{}")) {
            goals.push(make("=", span, before, after));
        } else {
            goals.push(qualify(module, nonTerminal(body, before, after)));
        }
    }

    private static Term terminals(Term terminals, Term before, Term after) {
        Span span = terminals.span();
        List<Term> elements = new ArrayList<>();
        if (terminals instanceof Str string) {
            for (int c : string.text().codePoints().toArray()) {
                elements.add(new Int(c, span));
            }
        } else {
            Term rest = terminals;
            while (rest.is(Terms.CONS, 2)) {
                elements.add(rest.arg(0));
                rest = rest.arg(1);
            }
            if (rest instanceof Var) {
                return make(":", span, new Atom("lists"), make("append", span, terminals, after, before));
            }
            if (!rest.isAtom("[]")) {
                throw PrologError.type("list", terminals);
            }
        }
        return make("=", span, before, Terms.list(elements, after));
    }

    private static Term nonTerminal(Term term, Term before, Term after) {
        String name = Terms.name(term);
        if (name == null) {
            throw PrologError.type("callable", term);
        }
        Term[] arguments = new Term[term.arity() + 2];
        for (int i = 0; i < term.arity(); i++) {
            arguments[i] = term.arg(i);
        }
        arguments[term.arity()] = before;
        arguments[term.arity() + 1] = after;
        return new Compound(name, arguments, term.span());
    }

    private static Term qualify(@Nullable Term module, Term goal) {
        return module == null ? goal : make(":", goal.span(), module, goal);
    }

    private static Term make(String name, @Nullable Span span, Term... arguments) {
        return new Compound(name, arguments, span);
    }

    private Var fresh() {
        return new Var("_S" + nextName++, nextId++);
    }
}
