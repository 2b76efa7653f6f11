import dev.hornbook.engine.Engine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Does what the window does for Run after an edit: a new engine loads the changed text and answers a goal. Prints the
 * milliseconds for the first edit, and the median for the five after it. Arguments: a file and a goal.
 */
public final class Rerun {
    private Rerun() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]).toAbsolutePath();
        long[] times = new long[7];
        for (int edit = 0; edit < times.length; edit++) {
            String text = Files.readString(file) + "\nedited(" + edit + ").\n";
            long start = System.nanoTime();
            try (Engine engine = Engine.builder().output(Writer.nullWriter()).build()) {
                engine.substitute(file, text);
                engine.consult(file);
                engine.once(arguments[1]).orElseThrow();
                times[edit] = (System.nanoTime() - start) / 1_000_000;
            }
        }
        Arrays.sort(times, 2, times.length);
        System.out.println(times[1] + " " + times[4]);
    }
}
