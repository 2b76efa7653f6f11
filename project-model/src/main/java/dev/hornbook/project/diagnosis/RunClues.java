package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.diagnosis.repair.Discrepancy;
import dev.hornbook.project.diagnosis.repair.Vocabulary;
import dev.hornbook.project.diagnosis.trial.Case;
import dev.hornbook.project.diagnosis.trial.ClausePlaces;
import dev.hornbook.project.diagnosis.trial.Coverage;
import dev.hornbook.project.diagnosis.trial.Outcome;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws clues from how the runs went: which clauses they use, where they stop, and which calls fail. */
final class RunClues {
    private static final int MOST_CALLS = 50;

    private final Evidence evidence;
    private final Spectra spectra;
    private final ClausePlaces places;
    private final Map<Indicator, SourcePredicate> own = new HashMap<>();
    private final Map<SourcePredicate, Double> failures = new HashMap<>();

    RunClues(Evidence evidence, Spectra spectra) {
        this.evidence = evidence;
        this.spectra = spectra;
        places = evidence.subject.places();
        evidence.subject.predicates.forEach(predicate -> own.put(predicate.indicator(), predicate));
    }

    /** @param watched tells the predicates of whose clauses the runs tell something */
    void gather(Predicate<SourcePredicate> watched) {
        List<SourceClause> clauses = evidence.reached().stream()
                .filter(clause -> watched.test(clause.predicate()))
                .toList();
        clauses.forEach(this::noteGoals);
        clauses.stream().map(SourceClause::predicate).distinct().forEach(this::noteCalls);
    }

    void noteEnd(Case which, Outcome outcome, Coverage run) {
        double share = 1.0 / evidence.failing.size();
        if (run.last() > 0 && outcome.kind() == Outcome.Kind.RAISED) {
            note(
                    run.last(),
                    Clue.Kind.RAISED,
                    share,
                    () -> "This clause was running when " + which.label() + " raised an error: "
                            + outcome.words().lines().findFirst().orElse(""));
        } else if (run.last() > 0 && outcome.kind() == Outcome.Kind.LIMIT) {
            note(run.last(), Clue.Kind.ENDLESS, share, () -> "This clause is part of a run that does not end.");
        }
    }

    /** The clue points at the goal that follows a place, if there is one. */
    private void note(int place, Clue.Kind kind, double strength, Supplier<String> words) {
        SourceClause clause = places.clauseOf(place);
        List<Term> goals = clause.goals();
        int goal = place - places.entry(clause);
        evidence.add(
                clause,
                kind,
                strength,
                goal < goals.size() ? goals.get(goal) : clause.head().term(),
                words);
    }

    private @Nullable SourcePredicate callee(SourceClause clause, Term goal) {
        return own.get(new Rules.BodyGoal(goal, clause.head().grammar()).indicator());
    }

    private void noteGoals(SourceClause clause) {
        List<Term> goals = clause.goals();
        Term head = clause.head().term();
        Supplier<String> use = () -> evidence.use(clause);
        if (spectra.never(run -> run.entered(clause))) {
            evidence.add(clause, Clue.Kind.UNUSED, evidence.spectrum(clause), head, use);
            return;
        }
        if (goals.stream().anyMatch(goal -> goal.isAtom("fail") || goal.isAtom("false"))) {
            return;
        }
        if (Spectra.count(spectra.passing, run -> run.passed(clause, goals.size())) == 0) {
            evidence.add(clause, Clue.Kind.UNPROVEN, evidence.spectrum(clause), head, use);
        }
        for (int i = 0; i < goals.size(); i++) {
            int index = i;
            Term goal = goals.get(i);
            boolean inCall = callee(clause, goal) != null;
            double fails = spectra.of(run -> run.dropped(clause, index));
            if (!inCall && fails > 0) {
                evidence.add(
                        clause,
                        Clue.Kind.GOAL_FAILS,
                        Math.pow(fails, 3),
                        goal,
                        () -> Vocabulary.code(ParsedFile.spanOf(goal))
                                + " does not succeed on the way to the failure.");
            }
            if (spectra.never(run -> run.passed(clause, index + 1))) {
                evidence.add(
                        clause,
                        inCall ? Clue.Kind.STUCK_IN_CALL : Clue.Kind.STUCK,
                        fails,
                        goal,
                        () -> "No run ever gets past " + Vocabulary.code(ParsedFile.spanOf(goal)) + ".");
                break;
            }
        }
    }

    private double failures(SourcePredicate predicate) {
        return failures.computeIfAbsent(predicate, key -> spectra.of(run -> run.dropped(predicate)));
    }

    private void noteCalls(SourcePredicate predicate) {
        List<Term> calls = spectra.failing.stream()
                .flatMap(run -> run.unmatched.getOrDefault(predicate.number, List.of()).stream())
                .limit(MOST_CALLS)
                .toList();
        // A clause that is never used is probably the one that should have matched.
        List<SourceClause> unused = predicate.clauses.stream()
                .filter(clause -> spectra.never(run -> run.entered(clause)))
                .toList();
        double share = spectra.of(run -> run.unmatched.containsKey(predicate.number));
        SourceClause blamed = noteNearMiss(unused, calls, share);
        blamed = blamed != null
                ? blamed
                : Collections.max(
                        unused.isEmpty() ? predicate.clauses : unused, Comparator.comparingDouble(evidence::spectrum));
        Term head = blamed.head().term();
        if (!calls.isEmpty()) {
            evidence.unmatched.put(predicate, calls);
            evidence.add(
                    blamed,
                    Clue.Kind.UNMATCHED,
                    Math.pow(share, 3),
                    head,
                    () -> "No clause of " + predicate.label()
                            + " matches the call " + Vocabulary.shownFor(calls.get(0), predicate.clauses.get(0))
                            + ". One may be missing, or have a wrong head.");
        }
        double fails = failures(predicate);
        boolean innermost = predicate.clauses.stream()
                .flatMap(clause -> clause.goals().stream().map(goal -> callee(clause, goal)))
                .noneMatch(callee -> callee != null && !callee.equals(predicate) && failures(callee) >= fails);
        evidence.add(
                blamed,
                Clue.Kind.PREDICATE_FAILS,
                innermost ? Math.pow(fails, 3) : 0,
                head,
                () -> predicate.label()
                        + " fails on the way to the failure. A clause may be missing, or ask too much.");
        String lack = lack(predicate);
        if (lack != null) {
            evidence.add(blamed, Clue.Kind.INCOMPLETE, Math.max(fails, evidence.spectrum(blamed)), head, () -> lack);
        }
    }

    /** What shows in a predicate's text that it lacks a clause. */
    private @Nullable String lack(SourcePredicate predicate) {
        SourceClause last = predicate.clauses.get(predicate.clauses.size() - 1);
        Term head = last.head().term();
        if (predicate.clauses.stream()
                .allMatch(clause -> clause.goals().stream().anyMatch(goal -> predicate.equals(callee(clause, goal))))) {
            return "Every clause of " + predicate.label() + " calls it again, so a base case seems to be missing.";
        }
        List<Term> arguments = head instanceof Compound compound ? compound.args() : List.of();
        if (predicate.clauses.size() > 1 || arguments.stream().allMatch(Var.class::isInstance)) {
            return null;
        }
        boolean special = last.goals().contains(new Atom("!"))
                || arguments.stream()
                        .anyMatch(argument -> Terms.variables(argument).isEmpty() && argument.arity() == 0);
        return special ? predicate.label() + " has only this clause for a special case. Another may be missing." : null;
    }

    /** The unused clause whose head has most of the constants of a call that no head matches. */
    private @Nullable SourceClause noteNearMiss(List<SourceClause> unused, List<Term> calls, double share) {
        SourceClause nearest = null;
        Term missed = Atom.NIL;
        double best = 0;
        int ties = 1;
        List<Set<Term>> asked = calls.stream().map(RunClues::leaves).toList();
        for (SourceClause clause : unused) {
            Set<Term> has = leaves(clause.head().term());
            for (int i = 0; i < calls.size(); i++) {
                double common = asked.get(i).stream().filter(has::contains).count();
                double likeness =
                        common / Math.max(1, Math.min(has.size(), asked.get(i).size()));
                ties = likeness > best ? 1 : likeness == best && !clause.equals(nearest) ? ties + 1 : ties;
                if (likeness > best) {
                    best = likeness;
                    nearest = clause;
                    missed = calls.get(i);
                }
            }
        }
        if (nearest != null) {
            String call = Vocabulary.shownFor(missed, nearest);
            evidence.add(
                    nearest,
                    Clue.Kind.NEAR_MISS,
                    share * best / Math.sqrt(ties),
                    nearest.head().term(),
                    () -> "This head almost matches the call " + call + ", which no clause does.");
        }
        return nearest;
    }

    private static Set<Term> leaves(Term term) {
        return Terms.subterms(term).stream().filter(Discrepancy::isConstant).collect(Collectors.toSet());
    }
}
