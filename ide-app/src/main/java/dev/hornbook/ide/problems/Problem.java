package dev.hornbook.ide.problems;

import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.workspace.Place;
import java.util.ArrayList;
import java.util.List;

/** An error or a warning at a place. */
public record Problem(Place place, boolean error, String message) {
    /** The errors and warnings that have a place in a file. */
    public static List<Problem> placed(List<Message> messages) {
        List<Problem> found = new ArrayList<>();
        for (Message message : messages) {
            Span span = message.span();
            if (span != null
                    && message.severity() != Message.Severity.NOTE
                    && Place.of(span).file().isAbsolute()) {
                found.add(new Problem(Place.of(span), message.severity() == Message.Severity.ERROR, message.text()));
            }
        }
        return found;
    }
}
