package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.Question;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Hands the questions of {@code query_user/3} to the program that embeds the engine. */
final class QuestionBuiltins {
    private QuestionBuiltins() {}

    /** Fails if the host takes no questions. The texts are strings. */
    @Builtin("$ask_host(+Text, +Choices, +Complaint, -Reply)")
    static boolean askHost(Call call) {
        Question.Host host = call.env.questions;
        if (host == null) {
            return false;
        }
        List<String> choices = new ArrayList<>();
        for (Term choice : Objects.requireNonNullElse(Terms.elements(call.term(1)), List.<Term>of())) {
            choices.add(choice instanceof Str label ? label.text() : choice.toString());
        }
        call.env.streams.userOutput().flush();
        try {
            Question question = new Question(Texts.any(call, 0), List.copyOf(choices), Texts.any(call, 2));
            String reply = Blocking.during(() -> Optional.ofNullable(host.reply(question)))
                    .orElse(null);
            return reply == null ? call.unifyAtom(3, "end_of_file") : call.unifyString(3, reply);
        } catch (InterruptedException stopped) {
            // The same signal as that of an interrupted read.
            throw new UncheckedIOException(new InterruptedIOException("stopped"));
        }
    }
}
