package dev.hornbook.engine.stream;

import org.jspecify.annotations.Nullable;

/** Shows pending output and the prompt before the user's input is waited for. */
final class Prompter {
    private final PrologStream out;
    private String prompt = "|: ";
    private @Nullable String once;
    private boolean atLineStart = true;
    private boolean silent;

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

    void silence() {
        silent = true;
    }

    void beforeRead() {
        if (silent) {
            out.flush();
            return;
        }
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
        if (endedLine && !silent) {
            // The user's Enter key has moved the cursor.
            out.setColumn(0);
        }
    }
}
