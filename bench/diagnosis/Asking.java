import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.diagnosis.Interview;
import dev.hornbook.project.diagnosis.Suspect;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.testing.TestRunner;
import java.io.Reader;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Plants faults as {@link Measure} does, and lets the correct program answer the questions about the first goal of a test
 * that the fault spoils. It takes the same arguments. Programs that change their database are left out.
 */
public final class Asking {
    private record Result(int questions, boolean reached) {}

    public static void main(String[] args) throws Exception {
        List<Result> results = new ArrayList<>();
        int without = 0;
        for (TestPlan plan : Measure.programs(args)) {
            Subject subject = new Subject(plan);
            if (subject.program.calls("assertz") || subject.program.calls("asserta")) {
                continue;
            }
            try (Engine right = plan.program()
                    .configure(plan.project(), Engine.builder())
                    .timeLimit(Duration.ofSeconds(1))
                    .stackLimit(64 << 20)
                    .input(Reader.nullReader())
                    .output(Writer.nullWriter())
                    .messages(message -> {})
                    .build()) {
                new TestRunner(right).load(plan.program());
                for (Faults.Fault fault : Measure.faults(subject, Long.parseLong(args[1]), Integer.parseInt(args[2]))) {
                    Result result = interview(subject, fault, right);
                    System.out.printf(
                            "%s:%d %s %s%n",
                            plan.program().name(), fault.edits().get(0).span().line(), fault.kind(), result);
                    without += result == null ? 1 : 0;
                    results.addAll(result == null ? List.of() : List.of(result));
                }
            }
        }
        System.out.printf(
                "%n%d interviews: %.1f questions on average, at most %d; the faulty clause was reached in %d.%n"
                        + "%d more faults spoil no goal that ends and can be asked about.%n",
                results.size(),
                results.stream().mapToInt(Result::questions).average().orElse(0),
                results.stream().mapToInt(Result::questions).max().orElse(0),
                results.stream().filter(Result::reached).count(),
                without);
    }

    /** The longest goal comes first, since it makes the largest proof. */
    private static Result interview(Subject subject, Faults.Fault fault, Engine right) {
        List<String> goals = new ArrayList<>();
        for (ReadResult.Clause test : subject.testClauses) {
            Term goal = test.term().is(":-", 2)
                    ? Terms.operands(test.term().arg(1), ",").get(0)
                    : Atom.TRUE;
            goals.add(
                    (goal.is("findall", 3) ? goal.arg(1) : goal).span() == null
                            ? "true"
                            : (goal.is("findall", 3) ? goal.arg(1) : goal)
                                    .span()
                                    .text());
        }
        goals.sort((one, other) -> other.length() - one.length());
        for (String goal : goals) {
            try {
                Interview interview = Interview.about(Measure.faulty(subject, fault), goal, () -> false);
                if (interview.foundFault() && !holds(right, "catch((" + goal + "), _, fail)", Map.of())) {
                    continue;
                }
                int questions = 0;
                List<String> said = new ArrayList<>();
                for (Interview.Inquiry inquiry = interview.next();
                        inquiry != null;
                        inquiry = interview.next(), questions++) {
                    Interview.Reply reply = reply(inquiry, right);
                    said.add("      " + inquiry.text() + " " + reply);
                    interview.reply(reply);
                }
                if (interview.foundFault()) {
                    List<Suspect> suspects = interview.conclude(() -> false);
                    boolean reached = !suspects.isEmpty()
                            && Measure.isFaulty(suspects.get(0).span(), fault);
                    if (System.getenv("VERBOSE") != null && (!reached || questions > 10)) {
                        System.out.println(goal + "\n" + String.join("\n", said) + "\n" + suspects);
                    }
                    return new Result(questions, reached);
                }
            } catch (Refusal | PrologException endless) {
                continue;
            }
        }
        return null;
    }

    private static Interview.Reply reply(Interview.Inquiry inquiry, Engine right) {
        String question =
                switch (inquiry.kind()) {
                    case RIGHT -> "Answers = [Answer], Module:Call, subsumes_term(Call, Answer)";
                    case SHOULD_SUCCEED -> "Module:Call";
                    case COMPLETE -> "forall(Module:Call, (member(Answer, Answers), subsumes_term(Answer, Call)))";
                };
        try {
            return holds(
                            right,
                            question,
                            Map.of(
                                    "Module",
                                    inquiry.module(),
                                    "Call",
                                    inquiry.call(),
                                    "Answers",
                                    Terms.list(inquiry.answers())))
                    ? Interview.Reply.YES
                    : Interview.Reply.NO;
        } catch (PrologException senseless) {
            return Interview.Reply.UNKNOWN;
        }
    }

    private static boolean holds(Engine engine, String goal, Map<String, ?> values) {
        try (Query query = engine.query(goal, values)) {
            return query.next() != null;
        }
    }
}
