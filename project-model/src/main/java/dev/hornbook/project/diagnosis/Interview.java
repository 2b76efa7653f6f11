package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.diagnosis.questions.CallRecord;
import dev.hornbook.project.diagnosis.questions.CallRecord.Exit;
import dev.hornbook.project.diagnosis.questions.CallRecord.Invocation;
import dev.hornbook.project.diagnosis.questions.Claim;
import dev.hornbook.project.diagnosis.questions.Halving;
import dev.hornbook.project.diagnosis.questions.Origins;
import dev.hornbook.project.diagnosis.trial.Deadline;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clause behind a wrong or missing answer by asking whether calls of the program's own predicates were right.
 * The goal runs once, in a scratch engine, when the interview begins. It never asks the same twice.
 *
 * <pre>{@code
 * Interview interview = Interview.wrongAnswer(plan, "isort([3,1], S)", 0, () -> false);
 * for (Interview.Inquiry inquiry = interview.next(); inquiry != null; inquiry = interview.next()) {
 *     interview.reply(ask(inquiry.text()));
 * }
 * List<Suspect> suspects = interview.conclude(() -> false);
 * }</pre>
 */
public final class Interview {
    private static final int MOST_ANSWERS = 20;
    private static final int MOST_LISTED = 12;
    private static final Duration RECORDING = Duration.ofSeconds(20);
    private static final Duration NARROWING = Duration.ofSeconds(5);

    /** What the user says to a question. */
    public enum Reply {
        YES,
        NO,
        UNKNOWN
    }

    /** The three kinds of question. */
    public enum Kind {
        /** "Is insert(3,[],[3]) right?" */
        RIGHT,
        /** "Should insert(3,[],_) succeed?", about a call that gave no answer. */
        SHOULD_SUCCEED,
        /** "Are ... all the answers of insert(3,[],_)?" */
        COMPLETE
    }

    /**
     * A question.
     *
     * @param call the goal as it was called
     * @param answers the one answer that is asked about, or all that the call gave. Spans refer to no text.
     */
    public record Inquiry(Kind kind, String text, String module, Term call, List<Term> answers) {}

    private final Subject subject;
    private final CallRecord record;
    private final Halving halving;
    private final WriteOptions writing;
    /** What to ask first, until one of them turns out false. */
    private final List<Claim> openers = new ArrayList<>();

    private final Map<Claim, Boolean> judged = new LinkedHashMap<>();
    private @Nullable Claim faulty;
    private @Nullable Claim current;

    private Interview(TestPlan plan, String goal, int answers, BooleanSupplier cancelled) throws Refusal {
        subject = new Subject(plan);
        record = new CallRecord(subject, "user", goal, answers, new Deadline(RECORDING, cancelled));
        IndexedFile root = subject.program.units.values().stream()
                .reduce((first, second) -> second)
                .orElseThrow(() -> new Refusal("There is no program."));
        writing = WriteOptions.of(plan.project().dialect(), root.file().operators)
                .withQuoted(true)
                .withPriority(999);
        halving = new Halving(claim -> inquiry(claim).text(), record.end == CallRecord.End.RAISED);
    }

    /**
     * For an answer that the user says is wrong.
     *
     * @param answer which of the goal's answers, from 0
     */
    public static Interview wrongAnswer(TestPlan plan, String goal, int answer, BooleanSupplier cancelled)
            throws Refusal {
        Interview interview = new Interview(plan, goal, answer + 1, cancelled);
        List<Exit> exits = interview.record.root().exits;
        if (answer >= exits.size()) {
            throw new Refusal(
                    "Run in a fresh engine, the goal does not give this answer. It may depend on earlier queries or on input.");
        }
        interview.blame(Claim.right(exits.get(answer)));
        return interview;
    }

    /** For a goal that the user says lacks an answer. */
    public static Interview missingAnswer(TestPlan plan, String goal, BooleanSupplier cancelled) throws Refusal {
        Interview interview = new Interview(plan, goal, Integer.MAX_VALUE, cancelled);
        interview.refuseEndless();
        interview.blame(Claim.complete(interview.record.root()));
        return interview;
    }

    /** For a goal that is wrong in some way. It first asks about each answer, and then whether one is missing. */
    public static Interview about(TestPlan plan, String goal, BooleanSupplier cancelled) throws Refusal {
        Interview interview = new Interview(plan, goal, MOST_ANSWERS, cancelled);
        Invocation root = interview.record.root();
        root.exits.forEach(exit -> interview.openers.add(Claim.right(exit)));
        if (root.exits.isEmpty()) {
            interview.refuseEndless();
            interview.blame(Claim.complete(root));
        } else if (interview.record.end == CallRecord.End.EXHAUSTED
                && !Terms.variables(root.goal).isEmpty()) {
            interview.openers.add(Claim.complete(root));
        }
        return interview;
    }

    private void refuseEndless() throws Refusal {
        if (record.end == CallRecord.End.LIMIT) {
            throw new Refusal(
                    "The goal does not end, or makes too many calls to be asked about. Find out why it does not stop, or try a smaller case.");
        }
    }

    private void blame(Claim claim) {
        halving.learn(claim, false);
        judged.put(claim, false);
        faulty = halving.deepestFalse(claim);
    }

    /** The next question, or null if there is none left. */
    public @Nullable Inquiry next() {
        current = faulty != null
                ? halving.next(faulty)
                : openers.stream()
                        .filter(claim -> !halving.wasAsked(claim))
                        .findFirst()
                        .orElse(null);
        return current == null ? null : inquiry(current);
    }

    /** Answers the question that {@link #next} gave last. */
    public void reply(Reply reply) {
        Claim claim = Objects.requireNonNull(current, "there is no question");
        boolean holds = (reply == Reply.YES) != (inquiry(claim).kind() == Kind.SHOULD_SUCCEED);
        if (reply == Reply.UNKNOWN) {
            halving.learn(claim, null);
        } else if (holds) {
            halving.learn(claim, true);
            judged.put(claim, true);
        } else {
            blame(claim);
        }
    }

    /**
     * Where a part of the answer in question was made; before the first question, of the wrong answer. Null if it was
     * given in the goal, or the question is about no single answer.
     *
     * @param path argument positions, from 0, that lead from the answer to the part
     */
    public @Nullable Span origin(List<Integer> path) {
        Claim claim = current == null ? faulty : current;
        Exit exit = claim == null ? null : claim.exit();
        List<Exit> answers = record.root().exits;
        return exit == null
                ? null
                : new Origins(answers.isEmpty() ? exit : answers.get(answers.size() - 1)).of(exit, path);
    }

    /** Whether some answer is known to be wrong or missing. */
    public boolean foundFault() {
        return faulty != null;
    }

    /** The wrong answer that the questions have led to so far; null if they are about a missing one. */
    public @Nullable Term wrongAnswer() {
        Exit exit = faulty == null ? null : faulty.exit();
        return exit == null ? null : exit.goal;
    }

    /** A term as the questions write it. */
    public String write(Term term) {
        Map<Var, Long> uses = Terms.subterms(term).stream()
                .filter(Var.class::isInstance)
                .map(Var.class::cast)
                .collect(Collectors.groupingBy(variable -> variable, LinkedHashMap::new, Collectors.counting()));
        Map<Var, String> names = new HashMap<>();
        uses.forEach((variable, count) -> {
            long shared =
                    names.values().stream().filter(name -> !name.equals("_")).count();
            names.put(
                    variable,
                    count == 1 ? "_" : (char) ('A' + shared % 26) + (shared < 26 ? "" : Long.toString(shared / 26)));
        });
        return TermWriter.write(term, writing.withVariableNames(names));
    }

    private Inquiry inquiry(Claim claim) {
        Invocation call = claim.call();
        Exit exit = claim.exit();
        String module = call.predicate == null ? "user" : call.predicate.definition.module;
        if (exit != null) {
            return new Inquiry(Kind.RIGHT, "Is " + write(exit.goal) + " right?", module, call.goal, List.of(exit.goal));
        }
        List<Term> answers = call.exits.stream().map(each -> each.goal).toList();
        List<String> texts = answers.stream().map(this::write).distinct().toList();
        if (texts.isEmpty()) {
            return new Inquiry(
                    Kind.SHOULD_SUCCEED, "Should " + write(call.goal) + " succeed?", module, call.goal, answers);
        }
        String listed = String.join(", ", texts.subList(0, Math.min(texts.size(), MOST_LISTED)))
                + (texts.size() > MOST_LISTED ? " and " + (texts.size() - MOST_LISTED) + " more" : "");
        return new Inquiry(
                Kind.COMPLETE,
                (texts.size() == 1 ? "Is " + listed + " the only answer of " : "Are " + listed + " all the answers of ")
                        + write(call.goal) + "?",
                module,
                call.goal,
                answers);
    }

    /**
     * The faulty clause, followed by those that unanswered questions left in doubt. It is empty if no answer was wrong,
     * or the fault is in the goal itself. It may take a few seconds, to tell which clause of a predicate is meant.
     */
    public List<Suspect> conclude(BooleanSupplier cancelled) {
        Claim claim = faulty;
        if (claim == null) {
            return List.of();
        }
        Map<Span, Suspect> suspects = new LinkedHashMap<>();
        SourcePredicate predicate = claim.call().predicate;
        if (predicate != null) {
            Suspect suspect = verdict(claim, predicate, cancelled);
            suspects.put(
                    Objects.requireNonNull(subject.clauseAt(suspect.span())).span(), suspect);
        }
        Exit wrong = claim.exit();
        for (Exit other : wrong == null
                ? List.<Exit>of()
                : claim.call().exits.subList(0, claim.call().exits.indexOf(wrong))) {
            if (other.clause != null && suspects.size() < 2) {
                suspects.putIfAbsent(
                        other.clause.span(),
                        new Suspect(
                                ParsedFile.spanOf(other.clause.head().term()),
                                "This clause had answered before. If it should rule out the later ones, it lacks a cut."));
            }
        }
        for (Claim doubt : halving.doubtful(claim)) {
            SourcePredicate owner = doubt.call().predicate;
            if (owner != null && suspects.size() < 5) {
                SourceClause clause = clauseOf(doubt, owner);
                suspects.putIfAbsent(
                        clause.span(),
                        new Suspect(
                                ParsedFile.spanOf(clause.head().term()),
                                "This is left in doubt by the question: " + halving.text(doubt)));
            }
        }
        return List.copyOf(suspects.values());
    }

    private static SourceClause clauseOf(Claim claim, SourcePredicate predicate) {
        Exit exit = claim.exit();
        return exit == null || exit.clause == null ? predicate.clauses.get(0) : exit.clause;
    }

    private Suspect verdict(Claim claim, SourcePredicate predicate, BooleanSupplier cancelled) {
        Exit exit = claim.exit();
        SourceClause clause = clauseOf(claim, predicate);
        String finding = exit != null
                ? "gives the wrong answer " + write(exit.goal)
                : claim.call().exits.isEmpty()
                        ? "gives no answer for " + write(claim.call().goal)
                        : "misses an answer for " + write(claim.call().goal);
        String reason = finding + (halving.doubtful(claim).isEmpty() ? ", and no other predicate is to blame." : ".");
        // A clause after a cut may answer only because an earlier one failed to.
        boolean afterCut = predicate.clauses.subList(0, clause.position()).stream()
                .anyMatch(earlier -> Terms.subterms(earlier.read().term()).contains(new Atom("!")));
        Suspect narrowed = (exit == null && predicate.clauses.size() > 1) || afterCut
                ? narrowed(claim, predicate, cancelled)
                : null;
        if (narrowed != null) {
            return new Suspect(
                    narrowed.span(),
                    predicate.label() + " " + reason + " "
                            + narrowed.reason().replaceFirst(" With a small change.*", ""));
        }
        return new Suspect(
                ParsedFile.spanOf(clause.head().term()),
                (exit != null || predicate.clauses.size() == 1 ? "This clause " : predicate.label() + " ") + reason);
    }

    /** Has the search for a fix tell which clause of the predicate is at fault, with the replies as its tests. */
    private @Nullable Suspect narrowed(Claim claim, SourcePredicate predicate, BooleanSupplier cancelled) {
        List<String> goals = new ArrayList<>(List.of(demand(claim, false)));
        judged.forEach((other, holds) -> goals.add(other.call().predicate == null ? "true" : demand(other, holds)));
        try {
            return new BugFinder(subject.plan)
                            .goal(String.join(", ", goals))
                            .within(
                                    predicate,
                                    claim.exit() == null
                                            ? null
                                            : clauseOf(claim, predicate).span())
                            .hintsOnly(true)
                            .budget(NARROWING)
                            .run((used, suspects) -> {}, cancelled)
                            .suspects()
                            .stream()
                            .filter(suspect ->
                                    predicate.clauses.stream().anyMatch(clause -> clause.holds(suspect.span())))
                            .findFirst()
                            .orElse(null);
        } catch (Refusal unreadableTerm) {
            return null;
        }
    }

    /** A goal that succeeds in a program which agrees with a reply.  It binds no variable. */
    private String demand(Claim claim, boolean holds) {
        Inquiry inquiry = inquiry(claim);
        Term call = inquiry.module().equals("user")
                ? inquiry.call()
                : new Compound(":", new Atom(inquiry.module()), inquiry.call());
        List<Term> goals = new ArrayList<>(List.of(call));
        inquiry.answers()
                .forEach(answer -> goals.add(
                        new Compound(inquiry.kind() == Kind.RIGHT ? "=@=" : "\\=@=", inquiry.call(), answer)));
        Term some = Terms.conjunction(goals, null);
        boolean exists = holds == (inquiry.kind() == Kind.RIGHT);
        return write(new Compound("\\+", exists ? new Compound("\\+", some) : some));
    }

    /** The replies so far as a plunit unit, which fails until the fault is mended. Empty if there are none that make a test. */
    public String tests(String unit) {
        Set<String> tests = new LinkedHashSet<>();
        judged.forEach((claim, holds) -> {
            Inquiry inquiry = inquiry(claim);
            String prefix = inquiry.module().equals("user") ? "" : Quoting.atom(inquiry.module()) + ":";
            if (inquiry.kind() == Kind.SHOULD_SUCCEED) {
                tests.add((holds ? "fail" : "nondet") + ") :- " + prefix + write(inquiry.call()));
            } else if (inquiry.kind() == Kind.RIGHT
                    && Terms.variables(inquiry.answers().get(0)).isEmpty()) {
                tests.add((holds ? "nondet" : "fail") + ") :- " + prefix
                        + write(inquiry.answers().get(0)));
            } else {
                tests.add("true) :- " + demand(claim, holds));
            }
        });
        StringBuilder text = new StringBuilder();
        int number = 0;
        for (String test : tests) {
            text.append("test(reply_")
                    .append(++number)
                    .append(", ")
                    .append(test)
                    .append(".\n");
        }
        return tests.isEmpty()
                ? ""
                : ":- begin_tests(" + Quoting.atom(unit) + ").\n" + text + ":- end_tests(" + Quoting.atom(unit)
                        + ").\n";
    }
}
