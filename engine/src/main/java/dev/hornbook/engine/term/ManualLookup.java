package dev.hornbook.engine.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The manual as plain text, for {@code help/1} and {@code apropos/1}. It is a service, since the engine comes without one. */
public interface ManualLookup {
    /** The pages of a name such as {@code append} or {@code append/3}, or a library's list of pages; null if there are none. */
    @Nullable
    String about(String name);

    /** A line for each page that has to do with some words, best first. */
    List<String> search(String words);
}
