package dev.hornbook.engine.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code query_user/3} asks.
 *
 * @param choices the replies that are allowed; empty if a term is wanted
 * @param complaint why the previous reply was refused, or empty
 */
public record Question(String text, List<String> choices, String complaint) {
    /** Puts questions to the user, on the engine's thread. Stopping the engine interrupts that thread. */
    public interface Host {
        /** One of the choices, or the text of a term; null if no reply will come. */
        @Nullable
        String reply(Question question) throws InterruptedException;
    }
}
