package dev.hornbook.engine.stream;

import org.jspecify.annotations.Nullable;

/** Shows pending output and the prompt before the user's input is waited for. */
final class Prompter {
    private final PrologStream out;
    private String prompt = "|: ";
    private @Nullable String once;
    private boolean atLineStart = true;

    Prompter(PrologStream out) {
        this.out = out;
    }

    String prompt() {
        return prompt;
    }

    void setPrompt(String text) {
        prompt = text;
    }

    void setOnce(String text) {
        once = text;
    }

    void beforeRead() {
        if (once != null) {
            out.write(once);
            once = null;
        } else if (atLineStart && out.column() == 0) {
            out.write(prompt);
        }
        out.flush();
    }

    void afterRead(boolean endedLine) {
        atLineStart = endedLine;
        if (endedLine) {
            // The user's Enter key has moved the cursor.
            out.setColumn(0);
        }
    }
}
