package dev.hornbook.engine.debug;

import dev.hornbook.engine.chr.ChrProgram;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.link.Instrumentation;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds ports to clauses.
 *
 * <pre>
 * h(X) :- g(X).     h(X) :- F = '$frame'(0, h(X), X), '$port_unify'(F),
 *                           '$port_call'(1, F, g(X), I), g(X), '$port_exit'(I).
 * </pre>
 *
 * The numbers are sites. A goal that a library will call becomes {@code '$traced'(Site, Goal)}, which brings in no
 * variable, so that {@code bagof/3} and lambdas see the same free variables as before.
 */
final class Instrumenter implements Instrumentation {
    static final String QUERY = "?-";
    static final String WRAPPER = "$traced";
    static final int MAX_EXTRA = 10;

    /** The compiler opens these in place. */
    private static final Set<String> OPENED = Set.of("\\+", "not", "once", "ignore", "forall", "findall");
    /** These keep, print or take apart their goals, so a wrapper would show. */
    private static final Set<String> INSPECTING =
            Set.of("tnot", "not_exists", "initialization", "at_halt", "assertion", "/");

    private static final Set<String> DELAYING = Set.of("freeze", "when");
    private static final int FIRST_SWEEP = 1024;

    final List<Site> sites = new ArrayList<>();
    final ClauseTexts origins;
    boolean libraries;
    Set<Indicator> skipped = Set.of();

    private record Rewritten(Site head, Term clause) {}

    private int sweepAt = FIRST_SWEEP;
    private final SharedProgram program;
    private final Map<Clause, Rewritten> rewritten = new WeakHashMap<>();

    Instrumenter(SharedProgram program, ClauseTexts origins) {
        this.program = program;
        this.origins = origins;
        Source gone = new Source(ClauseTexts.LISTING + "a clause that is gone", "true");
        sites.add(new Site(0, new Atom("true"), new Span(gone, 0, gone.text().length()), 0, null, false, List.of()));
    }

    /** Whether there are enough new sites to make a {@link #sweep} worth its time. */
    boolean isCrowded() {
        return sites.size() >= sweepAt;
    }

    /** Frees the sites of clauses that are gone and have no port from a time on. Site 0 takes their numbers. */
    void sweep(long historyStart) {
        Site gone = sites.get(0);
        sites.replaceAll(site -> {
            WeakReference<Clause> clause = site.head.clause;
            return clause != null && clause.get() == null && site.head.seen < historyStart ? gone : site;
        });
        sweepAt = sites.size() + Math.max(FIRST_SWEEP, sites.size() / 16);
    }

    @Override
    public Term instrument(Clause clause, Term source) {
        Rewritten known = rewritten.get(clause);
        if (known == null) {
            Term placed = origins.place(clause, source);
            boolean rule = placed.is(":-", 2);
            Term head = rule ? placed.arg(0) : placed;
            Rewriting rewriting = new Rewriting(placed, head);
            Term body = rewriting.whole(rule && !placed.arg(1).isAtom("true") ? placed.arg(1) : null, clause.module);
            known = new Rewritten(rewriting.head, new Compound(":-", new Term[] {head, body}, placed.span()));
            known.head.clause = new WeakReference<>(clause);
            known.head.module = clause.module;
            rewritten.put(clause, known);
        }
        return known.clause;
    }

    @Override
    public boolean covers(Module module) {
        return !module.library || (libraries && !module.isBuiltIn());
    }

    @Override
    public boolean skips(Procedure procedure) {
        return skipped.contains(procedure.indicator) && !procedure.module.library;
    }

    Site head(Clause clause) {
        Machine m = program.running();
        if (!rewritten.containsKey(clause)) {
            instrument(
                    clause,
                    clause.source != null
                            ? clause.source
                            : m.transfer.toTerm(m.store.load(clause)).at(clause.span()));
        }
        return Objects.requireNonNull(rewritten.get(clause)).head;
    }

    Term query(Term goal) {
        return isBody(goal)
                ? new Rewriting(goal, new Atom(QUERY, goal.span())).whole(goal, program.database.user)
                : goal;
    }

    static boolean isBranching(Term term) {
        return term.is(";", 2) || term.is("|", 2) || term.is("->", 2) || term.is("*->", 2);
    }

    private static boolean isBody(Term body) {
        Deque<Term> pending = new ArrayDeque<>(List.of(body));
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            if (term.is(",", 2) || isBranching(term)) {
                pending.push(term.arg(0));
                pending.push(term.arg(1));
            } else if (!term.isCallable() && !(term instanceof Var)) {
                return false;
            }
        }
        return true;
    }

    private static Term with(Term like, Term... arguments) {
        return new Compound(((Compound) like).name(), arguments, like.span());
    }

    /** Where a goal stands: its module, the nearest span, and whether it is part of a condition. */
    private record Scope(Module module, Span span, boolean condition) {
        Scope at(Term term) {
            Span own = term.span();
            return own == null ? this : new Scope(module, own, condition);
        }

        Scope asCondition(boolean is) {
            return new Scope(module, span, is);
        }
    }

    private final class Rewriting {
        final Site head;
        private long nextVariable = Long.MAX_VALUE / 2;
        private final Var frame = fresh();
        private final boolean generated;

        Rewriting(Term clause, Term qualifiedHead) {
            Term plain = qualifiedHead;
            while (plain.is(":", 2)) {
                plain = plain.arg(1);
            }
            Span span = Objects.requireNonNull(plain.span() != null ? plain.span() : clause.span());
            List<Var> variables = new ArrayList<>(Terms.variables(clause));
            variables.removeIf(variable -> variable.name().equals("_"));
            Term active = ChrProgram.activeConstraint(plain);
            generated = ChrProgram.isGenerated(plain);
            head = new Site(sites.size(), active == null ? plain : active, span, 0, null, false, variables);
            head.rule = active != null;
            sites.add(head);
        }

        Term whole(@Nullable Term body, Module module) {
            List<Term> fields = new ArrayList<>(List.of(new Int(head.index), head.term));
            fields.addAll(head.variables);
            List<Term> goals = new ArrayList<>();
            if (head.rule) {
                fields.add(fresh());
                goals.add(new Compound("$chr_stores", fields.get(fields.size() - 1)));
            }
            goals.add(new Compound("=", frame, new Compound("$frame", fields)));
            if (!head.isInQuery()) {
                goals.add(new Compound("$port_unify", new Term[] {frame}, head.span));
            }
            if (body != null) {
                goals.add(body(body, new Scope(module, head.span, false), true));
            }
            // A clause that only searches for a rule's partners has nothing to show.
            boolean searching = generated && sites.size() == head.index + 1;
            return searching && body != null ? body : Terms.conjunction(goals, null);
        }

        private Var fresh() {
            return new Var("_", nextVariable++);
        }

        private Term body(Term term, Scope outer, boolean inPlace) {
            Scope scope = outer.at(term);
            if (ChrProgram.isBookkeeping(term, generated)) {
                return term;
            } else if (term.is(",", 2)) {
                List<Term> goals = Terms.operands(term, ",");
                goals.replaceAll(goal -> body(goal, scope, inPlace));
                return Terms.conjunction(goals, null);
            } else if (term.is("->", 2) || term.is("*->", 2)) {
                return with(term, body(term.arg(0), scope, inPlace), body(term.arg(1), scope, inPlace));
            } else if (isBranching(term)) {
                Term left = term.arg(0);
                int leftSite = sites.size();
                Term first = left.is("->", 2) || left.is("*->", 2)
                        ? with(
                                left,
                                body(left.arg(0), scope.asCondition(true), inPlace),
                                body(left.arg(1), scope, inPlace))
                        : body(left, scope, inPlace);
                int rightSite = sites.size();
                Term second = body(term.arg(1), scope, inPlace);
                if (!left.is("->", 2) && !left.is("*->", 2) && leftSite < rightSite && rightSite < sites.size()) {
                    sites.get(leftSite).nextBranch = sites.get(rightSite);
                }
                return with(term, first, second);
            } else if (term.is(":", 2) && term.arg(0) instanceof Atom name && isBody(term.arg(1))) {
                Scope inner = new Scope(program.database.module(name.name()), scope.span, scope.condition);
                return with(term, name, body(term.arg(1), inner, inPlace));
            } else if (!inPlace) {
                // A variable may be bound to a cut by the time the construct is called.
                return term.isAtom("!") || term instanceof Var ? term : wrapped(term, scope, 0);
            }
            Var invocation = fresh();
            Term[] call = {site(term, scope, 0), frame, term, invocation};
            return Terms.conjunction(
                    List.of(
                            new Compound("$port_call", call, scope.span),
                            arguments(term, scope, 0, true),
                            new Compound("$port_exit", new Term[] {invocation}, scope.span)),
                    null);
        }

        private Term site(Term term, Scope scope, int extra) {
            sites.add(new Site(sites.size(), term, scope.span, extra, head, scope.condition, List.of()));
            return new Int(sites.size() - 1L);
        }

        private Term wrapped(Term closure, Scope outer, int extra) {
            Scope scope = outer.at(closure);
            if (closure.is(">>", 2) && isBody(closure.arg(1))) {
                return with(closure, closure.arg(0), body(closure.arg(1), scope, false));
            } else if (closure.is(":", 2) && closure.arg(0) instanceof Atom name) {
                return with(
                        closure,
                        name,
                        wrapped(
                                closure.arg(1),
                                new Scope(program.database.module(name.name()), scope.span, false),
                                extra));
            } else if (!closure.isCallable() && !(closure instanceof Var)) {
                return closure;
            }
            return new Compound(WRAPPER, site(closure, scope, extra), arguments(closure, scope, extra, false));
        }

        /** The goal, with ports on the goals among its arguments. */
        private Term arguments(Term goal, Scope outer, int extra, boolean inPlace) {
            if (!(goal instanceof Compound compound) || INSPECTING.contains(compound.name())) {
                return goal;
            }
            String name = compound.name();
            Procedure callee =
                    program.database.resolve(outer.module, program.symbols.functor(name, goal.arity() + extra));
            if (callee == null || !callee.module.library) {
                return goal;
            }
            List<String> kinds = callee.isPrimitive() ? primitiveKinds(name, callee.arity) : callee.metaArguments();
            Scope scope = outer.asCondition(false);
            int firstInner = sites.size();
            Term[] arguments = compound.args().toArray(new Term[0]);
            for (int i = 0; i < Math.min(kinds.size(), arguments.length); i++) {
                Term argument = arguments[i];
                String kind = kinds.get(i);
                if (kind.equals("//")) {
                    arguments[i] = grammar(argument, scope);
                } else if (kind.equals("^")) {
                    arguments[i] = quantified(argument, scope);
                } else if (kind.equals("0")) {
                    boolean checkedEarly = argument instanceof Var && name.endsWith("cleanup");
                    if (isBody(argument) && !checkedEarly) {
                        boolean opened = inPlace && OPENED.contains(name);
                        arguments[i] = argument instanceof Var && !opened
                                ? wrapped(argument, scope, 0)
                                : body(argument, scope, opened);
                    }
                } else if (Character.isDigit(kind.charAt(0))) {
                    arguments[i] = wrapped(argument, scope, Integer.parseInt(kind));
                }
            }
            if (DELAYING.contains(name)) {
                sites.subList(firstInner, sites.size()).forEach(site -> site.delayed = true);
            }
            return with(goal, arguments);
        }

        private List<String> primitiveKinds(String name, int arity) {
            return switch (name) {
                case "call" -> List.of(Integer.toString(arity - 1));
                case "catch" -> List.of("0", "?", "0");
                default -> List.of();
            };
        }

        /** A variable may turn out to hold a quantifier, so it stays bare. */
        private Term quantified(Term goal, Scope scope) {
            if (goal.is("^", 2)) {
                return with(goal, goal.arg(0), quantified(goal.arg(1), scope));
            }
            return goal instanceof Var || goal.is(":", 2) || !isBody(goal) ? goal : body(goal, scope, false);
        }

        private Term grammar(Term body, Scope scope) {
            if (body.is(",", 2) || isBranching(body)) {
                return with(body, grammar(body.arg(0), scope), grammar(body.arg(1), scope));
            }
            boolean special = body.is(Terms.CONS, 2)
                    || body.is("{}", 1)
                    || body.is("\\+", 1)
                    || body.is(":", 2)
                    || body.isAtom("[]")
                    || body.isAtom("{}")
                    || body.isAtom("!");
            return special || !body.isCallable() ? body : wrapped(body, scope, 2);
        }
    }
}
