package dev.hornbook.ide.problems;

import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.workspace.Place;
import java.util.ArrayList;
import java.util.List;

/** An error, a warning or a note at a place. */
public record Problem(Place place, Message.Severity severity, String message) {
    public boolean error() {
        return severity == Message.Severity.ERROR;
    }

    /** The errors and warnings that have a place in a file. */
    public static List<Problem> placed(List<Message> messages) {
        List<Problem> found = new ArrayList<>();
        for (Message message : messages) {
            Span span = message.span();
            if (span != null
                    && message.severity() != Message.Severity.NOTE
                    && Place.of(span).file().isAbsolute()) {
                found.add(new Problem(Place.of(span), message.severity(), message.text()));
            }
        }
        return found;
    }
}
