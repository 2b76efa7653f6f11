package dev.hornbook.engine;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Starts a built program again in a UTF-8 locale. In the C locale, Java on Linux turns each byte of an argument or a
 * file name that is not ASCII into a question mark, and that cannot be changed once it runs.
 */
final class Utf8Restart {
    private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");
    private static final String LOCALE = "C.UTF-8";

    private Utf8Restart() {}

    /** A program may make up a name or read one, so its text and its arguments cannot tell whether it will need this. */
    static boolean isNeeded() {
        return "ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))
                && !LOCALE.equals(System.getenv("LC_ALL"))
                && Files.isReadable(COMMAND_LINE);
    }

    /** Returns the exit status. The words go through the shell as octal escapes, the one way to pass on their bytes. */
    static int run() throws IOException {
        StringBuilder script = new StringBuilder("set --; ");
        String line = Files.readString(COMMAND_LINE, StandardCharsets.ISO_8859_1);
        for (String word : line.substring(0, line.length() - 1).split("\0", -1)) {
            // The full stop keeps newlines at the end of a word.
            script.append("w=$(printf '");
            reachable(word).chars().forEach(each -> script.append('\\').append(Integer.toOctalString(each)));
            script.append(".'); set -- \"$@\" \"${w%.}\"; ");
        }
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", script + "exec \"$@\"").inheritIO();
        builder.environment().put("LC_ALL", LOCALE);
        Process again = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(again::destroy));
        return again.onExit().join().exitValue();
    }

    /** A child gets only the three standard files, so it reads what the shell's {@code <(command)} gave through its parent. */
    private static String reachable(String word) {
        return word.startsWith("/dev/fd/")
                ? "/proc/" + ProcessHandle.current().pid() + word.substring("/dev".length())
                : word;
    }
}
