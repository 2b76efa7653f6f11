package dev.hornbook.ide.session;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Question;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What a {@link TopLevel} tells its front end. Unless a method says otherwise, a thread in the background calls it. */
public interface Happenings {
    /** On the front end's thread. */
    void stateChanged(TopLevel.State state);

    /** On the front end's thread: what {@code query_user/3} is waiting for, or null once it has its reply. */
    void questioned(@Nullable Question question);

    /** On the front end's thread: a replay waits to know whether it may, say, "write the file a.txt". Stop replies too. */
    default void askToRepeat(String effect, CompletableFuture<Boolean> reply) {
        reply.complete(false);
    }

    /** Says where the output of a new engine goes. */
    Engine.Builder configure(Engine.Builder builder);

    /** Nothing is loaded yet. */
    void created(Engine engine);

    default void loading(List<Path> files) {}

    /** The errors and warnings that the loading of these files gave. */
    void loaded(List<Path> files, List<Message> messages);

    /** A message of the running program. */
    void message(Message message);

    /** A query is about to start. */
    default void asked(String query) {}

    void answered(Answer answer, boolean mayHaveMore);

    /** The query goes on to look for another answer. */
    void resumed();

    /** The query has no answer beyond the {@code earlier} ones. */
    void failed(int earlier);

    /** The query was ended while it stood at an answer. */
    default void abandoned() {}

    /** An exception, a stop or {@code halt} ended the query, or else the loading or the main goal. */
    void ended(PrologException end, boolean inQuery);

    /** Whether the output from now on repeats that of an earlier run. */
    default void repeating(boolean on) {}

    /** A sentence about the top level itself. */
    void note(Message.Severity severity, String sentence);
}
