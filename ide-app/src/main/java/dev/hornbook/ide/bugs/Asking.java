package dev.hornbook.ide.bugs;

import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.diagnosis.Interview;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the pane shows of an interview at one time. It is made in the background.
 *
 * @param complaint the answer that was called wrong; empty if one is missing
 * @param question empty once there is none left
 */
record Asking(List<Word> complaint, List<Word> question) {
    /** A piece of a sentence. A piece of a term leads to the place where that part was made, if that is known. */
    record Word(String text, boolean code, @Nullable Span origin) {}

    static final Asking NONE = new Asking(List.of(), List.of());

    /** Before the first question. */
    static Asking opening(Interview interview) {
        Term wrong = interview.wrongAnswer();
        return new Asking(wrong == null ? List.of() : words(interview, wrong), List.of());
    }

    /** Takes the interview's next question. */
    Asking next(Interview interview) {
        Interview.Inquiry inquiry = interview.next();
        List<Word> words = new ArrayList<>();
        if (inquiry != null) {
            boolean aboutAnswer = inquiry.kind() == Interview.Kind.RIGHT;
            Term subject = aboutAnswer ? inquiry.answers().get(0) : inquiry.call();
            String term = interview.write(subject);
            int at = inquiry.text().lastIndexOf(term);
            if (at < 0) {
                words.add(new Word(inquiry.text(), false, null));
            } else {
                words.add(new Word(inquiry.text().substring(0, at), false, null));
                words.addAll(aboutAnswer ? words(interview, subject) : List.of(new Word(term, true, null)));
                words.add(new Word(inquiry.text().substring(at + term.length()), false, null));
            }
        }
        return new Asking(complaint, words);
    }

    private static List<Word> words(Interview interview, Term answer) {
        return TermParts.of(answer, interview::write).stream()
                .map(piece -> new Word(piece.text(), true, interview.origin(piece.path())))
                .toList();
    }
}
