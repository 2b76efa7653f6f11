package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.hornbook.engine.debug.Port;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChoicesTest {
    private static final String PROGRAM =
            """
        s(1).
        s(2).
        :- dynamic d/1.
        d(1).
        d(2).
        t :- s(_), d(_),
            member(_, [a,b]),
            ( true
            ; true ),
            c, ( s(_), s(_) -> true ; true ), fail.
        t.
        c :- s(_), !.
        c.
        """;

    @Test
    void theHistoryTellsTheSameChoicesAsTheMachineDid() {
        try (Fixture run = new Fixture(PROGRAM)) {
            List<Snapshot> moments = new ArrayList<>();
            List<List<Integer>> live = new ArrayList<>();
            for (Snapshot at = run.debug("t", Step.INTO);
                    at.port() != Port.EXIT || at.top().depth() > 1;
                    at = run.step(Step.INTO)) {
                if (at.port() == Port.REDO || at.top().goal().equals("fail")) {
                    moments.add(at);
                    live.add(lines(run, at));
                }
            }
            run.finish();
            for (int i = 0; i < moments.size(); i++) {
                assertFalse(live.get(i).isEmpty(), moments.get(i).line());
                assertEquals(
                        live.get(i), lines(run, moments.get(i)), moments.get(i).line());
            }
        }
    }

    private static List<Integer> lines(Fixture run, Snapshot at) {
        return run.debugger.choicePoints(at.time()).join().stream()
                .map(choice -> choice.next().line())
                .toList();
    }
}
