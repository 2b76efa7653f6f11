package dev.hornbook.ide.cli.running;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code run PATH... -g GOAL...} without picocli, which takes longer to start than the whole engine. */
public final class UsualRun {
    private UsualRun() {}

    /** Null for any other command line. */
    public static @Nullable RunCommand parse(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("run")) {
            return null;
        }
        RunCommand command = new RunCommand(List.of());
        int next = 1;
        while (next < arguments.length) {
            String word = arguments[next++];
            if (word.equals("-g") && next < arguments.length) {
                command.goals.add(arguments[next++]);
            } else if (word.startsWith("-")) {
                return null;
            } else {
                command.words.add(word);
            }
        }
        return command;
    }
}
