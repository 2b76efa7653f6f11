package dev.hornbook.project.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.TestPlan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterviewTest {
    @TempDir
    Path root;

    private TestPlan plan(String name, String text) throws Exception {
        return TestPlan.of(Files.writeString(
                        Files.createDirectories(root.resolve(name)).resolve("a.pl"), text))
                .get(0);
    }

    /** Lets the right program answer, and returns the line that is blamed. */
    private int blamed(Interview interview) {
        Set<String> asked = new HashSet<>();
        try (Engine right = Engine.builder().build()) {
            right.consult(root.resolve("right.pl"), BugFinderTest.SORT);
            for (Interview.Inquiry inquiry = interview.next(); inquiry != null; inquiry = interview.next()) {
                assertTrue(asked.add(inquiry.text()), inquiry.text());
                String question =
                        switch (inquiry.kind()) {
                            case RIGHT -> "Call, Answers = [Answer], Call =@= Answer";
                            case SHOULD_SUCCEED -> "Call";
                            case COMPLETE -> "forall(Call, memberchk(Call, Answers))";
                        };
                try (Query query = right.query(
                        question, Map.of("Call", inquiry.call(), "Answers", Terms.list(inquiry.answers())))) {
                    interview.reply(query.next() == null ? Interview.Reply.NO : Interview.Reply.YES);
                }
            }
        }
        return interview.conclude(() -> false).get(0).span().line();
    }

    @Test
    void aWrongAnswerLeadsToItsClauseAndTheRepliesMakeTests() throws Exception {
        String wrong = BugFinderTest.SORT.replace("[Y|Zs]) :-", "[X|Zs]) :-");
        Interview interview = Interview.wrongAnswer(plan("wrong", wrong), "isort([3,1,2], S)", 0, () -> false);
        assertEquals(5, blamed(interview));
        String tests = interview.tests("replies");
        assertTrue(
                new BugFinder(plan("right", BugFinderTest.SORT + tests))
                        .run((used, suspects) -> {}, () -> false)
                        .passes(),
                tests);
        assertFalse(
                new BugFinder(plan("wrong", wrong + tests))
                        .run((used, suspects) -> {}, () -> false)
                        .passes(),
                tests);
    }

    @Test
    void aMissingAnswerLeadsToItsPredicate() throws Exception {
        assertEquals(
                6,
                blamed(Interview.missingAnswer(
                        plan("a", BugFinderTest.SORT.replace("size([], 0)", "size([x], 0)")),
                        "size([a,b], N)",
                        () -> false)));
    }

    @Test
    void questionsThatNobodyCanAnswerLeaveSeveralSuspects() throws Exception {
        Interview interview = Interview.wrongAnswer(plan("a", BugFinderTest.SORT), "isort([2,1], S)", 0, () -> false);
        for (Interview.Inquiry inquiry = interview.next(); inquiry != null; inquiry = interview.next()) {
            assertFalse(inquiry.text().contains("=<"), inquiry.text());
            interview.reply(Interview.Reply.UNKNOWN);
        }
        assertTrue(interview.conclude(() -> false).size() > 1);
    }

    @Test
    void aPartOfAnAnswerLeadsToWhereItWasMade() throws Exception {
        Interview interview = Interview.wrongAnswer(
                plan(
                        "a",
                        """
            doubled(L, R) :- doubled(L, [], R).
            doubled([], R, R).
            doubled([X|Xs], Done, R) :- Y is X * 3, doubled(Xs, [v(Y)|Done], R).
            """),
                "doubled([1,2], R)",
                0,
                () -> false);
        assertEquals("v(Y)", interview.origin(List.of(1, 1, 0)).text());
        assertEquals("Y is X * 3", interview.origin(List.of(1, 0, 0)).text());
        assertEquals(1, interview.origin(List.of(1, 1, 1)).line());
        assertNull(interview.origin(List.of(0, 0)));
    }
}
