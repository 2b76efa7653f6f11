package dev.hornbook.project.diagnosis.questions;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.diagnosis.trial.Deadline;
import dev.hornbook.project.diagnosis.trial.ScratchEngine;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls of a program's own predicates while one goal ran in a scratch engine, with their answers. calls.pl records them. */
public final class CallRecord {
    private static final long MOST_STEPS = 1_500_000;

    /** How the run ended. */
    public enum End {
        EXHAUSTED,
        ENOUGH,
        RAISED,
        LIMIT
    }

    /** One call. Times count events. */
    public static final class Invocation {
        public final Term goal;
        /** Null for the goal that was run. */
        public final @Nullable SourcePredicate predicate;

        public final List<Exit> exits = new ArrayList<>();
        final List<Invocation> inner = new ArrayList<>();
        final int time;
        /** When it had no more answers; never, if it was cut or the run ended first. */
        int exhausted = Integer.MAX_VALUE;

        private Invocation(int time, Term goal, @Nullable SourcePredicate predicate) {
            this.time = time;
            this.goal = goal;
            this.predicate = predicate;
        }
    }

    /** One answer of a call. */
    public static final class Exit {
        public final Invocation call;
        public final Term goal;
        /** Null for an answer of the goal that was run. */
        public final @Nullable SourceClause clause;
        /** The answers that its proof is made of, in order. */
        public final List<Exit> parts = new ArrayList<>();

        final int time;

        private Exit(int time, Invocation call, Term goal, @Nullable SourceClause clause) {
            this.time = time;
            this.call = call;
            this.goal = goal;
            this.clause = clause;
        }
    }

    public final End end;
    private final Map<Integer, Invocation> calls = new HashMap<>();
    private final Map<Integer, Exit> exits = new HashMap<>();
    private final Subject subject;

    /**
     * Runs a goal for up to so many answers.
     *
     * @throws Refusal if the goal cannot be read, halts, or takes too long
     */
    public CallRecord(Subject subject, String module, String goal, int answers, Deadline deadline) throws Refusal {
        this.subject = subject;
        try (ScratchEngine scratch = new ScratchEngine(
                subject, Map.of(), Objects.requireNonNull(CallRecord.class.getResource("calls.pl")), deadline)) {
            for (SourcePredicate predicate : subject.predicates) {
                if (!predicate.clauses.get(0).read().term().is("=>", 2)) {
                    scratch.all(
                            "catch(once(hornbook_calls:Goal), error(_, _), fail)",
                            Map.of(
                                    "Goal",
                                    new Compound(
                                            "wrap",
                                            new Atom(predicate.definition.module),
                                            new Atom(predicate.indicator().name()),
                                            new Int(predicate.indicator().arity()),
                                            new Int(predicate.clauses.size()),
                                            new Int(predicate.clauses.get(0).number()))));
                }
            }
            Answer ran = scratch.first(
                    "hornbook_calls:run(Module, Text, Most, Limit, End)",
                    Map.of("Module", module, "Text", goal, "Most", answers, "Limit", MOST_STEPS),
                    deadline.budget().dividedBy(2));
            end = End.valueOf(
                    String.valueOf(Objects.requireNonNull(ran).get("End")).toUpperCase(Locale.ROOT));
            // Of a run that does not end, only what led to its answers is of use.
            String events = end == End.LIMIT
                    ? "findall(_T, hornbook_calls:event(answered(_T, 0, _, _, _)), _Times), max_list([0|_Times], _Last), "
                            + "findall(_E, (hornbook_calls:event(_E), arg(1, _E, _Time), _Time =< _Last), Events)"
                    : "findall(_E, hornbook_calls:event(_E), Events)";
            ParsedFile.listed(scratch.all(events, Map.of()).get(0).get("Events"))
                    .forEach(this::note);
        } catch (PrologException failure) {
            throw new Refusal(
                    failure.haltStatus().isPresent()
                            ? "The goal halts the program."
                            : failure.isStopped()
                                    ? "The goal takes too long for its calls to be kept."
                                    : "The goal cannot be run: "
                                            + failure.report().text());
        }
    }

    private void note(Term event) {
        int time = number(event.arg(0));
        Invocation owner = calls.get(number(event.arg(1)));
        if (event.is("called", 4)) {
            SourceClause first = clause(event.arg(2));
            Invocation call = new Invocation(time, event.arg(3), first == null ? null : first.predicate());
            calls.put(time, call);
            if (owner != null) {
                owner.inner.add(call);
            }
        } else if (owner != null && event.is("exhausted", 2)) {
            owner.exhausted = time;
        } else if (owner != null) {
            Exit exit = new Exit(time, owner, event.arg(3), clause(event.arg(2)));
            ParsedFile.listed(event.arg(4)).forEach(part -> exit.parts.add(0, exits.get(number(part))));
            exits.put(time, exit);
            owner.exits.add(exit);
        }
    }

    private @Nullable SourceClause clause(Term number) {
        return number(number) == 0 ? null : subject.clauses.get(number(number) - 1);
    }

    private static int number(Term term) {
        return (int) ((Int) term).longValue();
    }

    /** The goal that was run. */
    public Invocation root() {
        return Objects.requireNonNull(calls.get(0));
    }
}
