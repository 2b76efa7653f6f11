package dev.hornbook.engine.chr;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles one head of one rule, for the constraint that has just been called or woken: the <i>active</i> one. The
 * other heads are its <i>partners</i>.
 *
 * <p>Each partner gets a predicate that loops over the stored constraints that may match it, and enters the loop of the
 * next partner when one does. Every step is a last call: a loop that ends goes on with the rest of the loop around it,
 * and the outermost with the next occurrence. So the search leaves no choice point, and a rule that removes the active
 * constraint calls its body last. The active constraint is stored only when a body is about to run without removing it;
 * until then its suspension is an unbound variable.
 */
final class Occurrence {
    /** A loop. {@code outer} are the variables that it gets from outside, and {@code rest} what is left to try. */
    private record Loop(String name, Rule.Head head, Var suspension, Var rest, List<Term> outer) {
        Term goal(Term candidates) {
            List<Term> all = new ArrayList<>(List.of(candidates));
            all.addAll(outer);
            return new Compound(name, all);
        }
    }

    private final ChrProgram program;
    private final Rule rule;
    private final Rule.Head active;
    private final ConstraintType type;
    private final int number;
    private final @Nullable Span span;
    private final List<Term> arguments = new ArrayList<>();
    private final Var suspension;
    private final List<Rule.Head> partners;
    private final List<Loop> loops = new ArrayList<>();

    /** The variables that have a value at the point being compiled. */
    private final Set<Term> known = new LinkedHashSet<>();

    private final Deque<Term> clauses = new ArrayDeque<>();

    Occurrence(ChrProgram program, Rule rule, int head, int number) {
        this.program = program;
        this.rule = rule;
        this.number = number;
        partners = new ArrayList<>(rule.heads());
        active = partners.remove(head);
        type = program.typeOf(active.term());
        span = rule.source().span();
        suspension = program.fresh();
    }

    /** The goal that tries an occurrence, counted from 1, and then those after it. */
    static Term goal(ConstraintType type, int number, List<Term> arguments, Term suspension) {
        List<Term> all = new ArrayList<>(arguments);
        all.add(suspension);
        return new Compound(type.key.name() + " " + number, all);
    }

    List<Term> clauses() {
        List<Term> tests = new ArrayList<>();
        arguments.addAll(match(active.term(), tests));
        // Every generated head starts with the arguments, so the debugger can show the active constraint.
        List<Term> matched = List.copyOf(known);
        known.clear();
        known.addAll(arguments);
        known.addAll(matched);
        known.add(suspension);
        clauses.push(ChrProgram.clause(goal(type, number, arguments, suspension), step(tests), span));
        return List.copyOf(clauses);
    }

    /** What to do with the head that was matched last: if the tests hold, find the next partner or fire. */
    private Term step(List<Term> tests) {
        Term otherwise = resume(loops.size());
        Term then = partners.isEmpty() ? fire(tests) : search();
        return tests.isEmpty() ? then : ChrProgram.ifThenElse(Terms.conjunction(tests, span), then, otherwise);
    }

    /** Goes on with the loop at a depth, counted from 1, or at depth 0 with the next occurrence. */
    private Term resume(int depth) {
        return depth == 0
                ? goal(type, number + 1, arguments, suspension)
                : loops.get(depth - 1).goal(loops.get(depth - 1).rest);
    }

    private Term search() {
        Rule.Head head = nextPartner();
        ConstraintType wanted = program.typeOf(head.term());
        List<Integer> given = givenArguments(head);
        Var candidates = program.fresh();
        Term lookup = given.isEmpty()
                ? new Compound("$chr_all", wanted.key, candidates)
                : new Compound(
                        "$chr_lookup",
                        wanted.key,
                        new Int(wanted.index(given)),
                        new Compound("key", given.stream().map(head.term()::arg).toList()),
                        candidates);
        Loop loop = new Loop(
                type.key.name() + " " + number + "." + (loops.size() + 1),
                head,
                program.fresh(),
                program.fresh(),
                List.copyOf(known));
        Term exhausted = resume(loops.size());
        List<Term> matching = new ArrayList<>();
        List<Term> tests =
                new ArrayList<>(List.of(isStored(loop.suspension, wanted.with(match(head.term(), matching)))));
        tests.addAll(matching);
        if (wanted.equals(type)) {
            tests.add(new Compound("\\==", loop.suspension, suspension));
        }
        for (Loop earlier : loops) {
            if (program.typeOf(earlier.head.term()).equals(wanted)) {
                tests.add(new Compound("\\==", loop.suspension, earlier.suspension));
            }
        }
        loops.add(loop);
        known.addAll(List.of(loop.suspension, loop.rest));
        Term body = step(tests);
        clauses.push(ChrProgram.clause(loop.goal(new Compound(Terms.CONS, loop.suspension, loop.rest)), body, span));
        clauses.push(ChrProgram.clause(loop.goal(Atom.NIL), exhausted, span));
        return new Compound(",", lookup, loop.goal(candidates));
    }

    /** Partners are taken as written, unless the program asks to be optimised: then the best known comes first. */
    private Rule.Head nextPartner() {
        int best = 0;
        for (int i = 1; program.reordering && i < partners.size(); i++) {
            best = selectivity(partners.get(i)) > selectivity(partners.get(best)) ? i : best;
        }
        return partners.remove(best);
    }

    private double selectivity(Rule.Head head) {
        int given = givenArguments(head).size();
        return given == head.term().arity() ? 1 : (double) given / head.term().arity();
    }

    private List<Integer> givenArguments(Rule.Head head) {
        return IntStream.range(0, head.term().arity())
                .filter(i -> known.containsAll(Terms.variables(head.term().arg(i))))
                .boxed()
                .toList();
    }

    /** Adds the guard and the history to the tests, and returns what is done when they hold. */
    private Term fire(List<Term> tests) {
        addGuard(tests);
        List<Term> goals = new ArrayList<>();
        Term store = new Compound("$chr_insert", type.key, type.with(arguments), suspension);
        List<Term> suspensions = rule.heads().stream().map(this::suspensionOf).toList();
        if (rule.hasHistory()) {
            tests.add(store);
            tests.add(new Compound("$chr_first_time", new Int(rule.number()), new Compound("heads", suspensions)));
        } else if (!active.removed()) {
            goals.add(store);
        }
        program.trace(
                goals,
                "Apply",
                new Compound(
                        "@",
                        rule.name(),
                        Terms.conjunction(
                                rule.heads().stream().map(Rule.Head::term).toList(), null)));
        for (Rule.Head head : rule.heads()) {
            if (head.removed()) {
                goals.add(new Compound(
                        "$chr_remove",
                        new Term[] {suspensionOf(head)},
                        head.term().span()));
            }
        }
        goals.add(hasCut(rule.body()) ? new Compound("call", rule.body()) : rule.body());
        if (!active.removed()) {
            goals.add(ChrProgram.ifThenElse(isStored(suspension, program.fresh()), afterBody(), Atom.TRUE));
        }
        return Terms.conjunction(goals, span);
    }

    /** The search goes on in the outermost loop whose partner is gone, or else in the innermost. */
    private Term afterBody() {
        int depth = loops.size();
        for (int i = loops.size(); i > 0; i--) {
            depth = loops.get(i - 1).head.removed() ? i : depth;
        }
        Term next = resume(depth);
        for (int i = depth - 1; i > 0; i--) {
            next = ChrProgram.ifThenElse(isStored(loops.get(i - 1).suspension, program.fresh()), next, resume(i));
        }
        return next;
    }

    private void addGuard(List<Term> tests) {
        if (rule.guard().isAtom("true")) {
            return;
        }
        List<Var> exposed = program.guardCheck.isAtom("off") ? List.of() : rule.exposed(program);
        if (exposed.isEmpty()) {
            tests.add(rule.guard());
            return;
        }
        Var locked = program.fresh();
        tests.add(ChrProgram.runtime("lock", Terms.list(exposed), program.guardCheck, locked));
        tests.add(rule.guard());
        tests.add(ChrProgram.runtime("unlock", locked));
    }

    @SuppressWarnings("ReferenceEquality") // Two heads of a rule may be equal.
    private Term suspensionOf(Rule.Head head) {
        return loops.stream()
                .filter(loop -> loop.head == head)
                .map(Loop::suspension)
                .findFirst()
                .orElse(suspension);
    }

    /** Returns a variable for each argument of a pattern, and adds tests of them that bind nothing in a constraint. */
    private List<Term> match(Term pattern, List<Term> tests) {
        Deque<Term> pending = new ArrayDeque<>();
        List<Term> parts = parts(pattern, pending);
        while (!pending.isEmpty()) {
            Term value = pending.removeFirst();
            Term wanted = pending.removeFirst();
            if (wanted instanceof Compound compound) {
                tests.add(new Compound("nonvar", value));
                tests.add(new Compound("=", value, new Compound(compound.name(), parts(compound, pending))));
            } else {
                tests.add(new Compound("==", value, wanted));
            }
        }
        return parts;
    }

    private List<Term> parts(Term pattern, Deque<Term> pending) {
        List<Term> parts = new ArrayList<>();
        for (int i = 0; i < pattern.arity(); i++) {
            Term argument = pattern.arg(i);
            if (argument instanceof Var && known.add(argument)) {
                parts.add(argument);
            } else {
                parts.add(program.fresh());
                pending.add(parts.get(i));
                pending.add(argument);
            }
        }
        return parts;
    }

    private Term isStored(Term candidate, Term constraint) {
        List<Term> fields = new ArrayList<>(program.fresh(ConstraintStore.FIELDS));
        fields.set(ConstraintStore.STATE, Atom.TRUE);
        fields.set(ConstraintStore.CONSTRAINT, constraint);
        return new Compound("=", candidate, new Compound(ConstraintStore.SUSPENSION, fields));
    }

    /** A cut in a body is local to it. */
    private static boolean hasCut(Term body) {
        return Terms.subterms(body).stream().anyMatch(part -> part.isAtom("!"));
    }
}
