package dev.hornbook.ide.cli.running;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the plain forms of {@code run} without picocli, which takes longer to start than the whole engine. */
public final class UsualRun {
    private UsualRun() {}

    /** Null for any other command line, and for one with a mistake. */
    public static @Nullable RunCommand parse(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("run")) {
            return null;
        }
        List<String> all = List.of(arguments);
        int end = all.contains("--") ? all.indexOf("--") : all.size();
        List<String> forProgram = all.subList(Math.min(end + 1, all.size()), all.size());
        RunCommand command = new RunCommand(forProgram);
        Set<String> given = new HashSet<>();
        int next = 1;
        while (next < end) {
            String word = arguments[next++];
            if (!word.startsWith("-")) {
                command.words.add(word);
                continue;
            }
            int equals = word.startsWith("--") ? word.indexOf('=') : -1;
            if (equals < 0 && next == end) {
                return null;
            }
            String option = equals < 0 ? word : word.substring(0, equals);
            String value = equals < 0 ? arguments[next++] : word.substring(equals + 1);
            if (option.equals("-g") || (option.equals("--goal") && !value.startsWith("-"))) {
                command.goals.add(value);
            } else if (value.startsWith("-")
                    || !(given.add(option) || option.equals("-p"))
                    || !command.options.set(option, value)) {
                return null;
            }
        }
        command.words.addAll(forProgram);
        return command;
    }
}
