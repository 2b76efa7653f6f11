package dev.hornbook.engine;

import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Term;
import java.util.OptionalInt;

/** A query ended with neither success nor failure: by an exception that nothing caught, by Stop, or by {@code halt}. */
public final class PrologException extends RuntimeException {
    private final Term ball;
    private final Message report;

    PrologException(Term ball, Message report) {
        super(report.text());
        this.ball = ball;
        this.report = report;
    }

    /** What was thrown: {@code '$aborted'} for Stop, and {@code unwind(halt(Status))} for {@code halt}. */
    public Term ball() {
        return ball;
    }

    /** The exception in plain words, with its place and the goals that were running. */
    public Message report() {
        return report;
    }

    public boolean isStopped() {
        return ball.isAtom("$aborted");
    }

    public OptionalInt haltStatus() {
        return ball.is("unwind", 1) && ball.arg(0).is("halt", 1)
                ? OptionalInt.of(Integer.parseInt(ball.arg(0).arg(0).toString()))
                : OptionalInt.empty();
    }
}
