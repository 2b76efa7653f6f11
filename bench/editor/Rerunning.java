import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.GenericStyledArea;

/**
 * Runs a goal in the real window, and then again after each of six edits. Prints the milliseconds from F5 until the console has
 * the goal's output: for the first edit, and the median for the others. Arguments: a file and a goal.
 */
public final class Rerunning {
    private static final int EDITS = 6;

    private Rerunning() {}

    public static void main(String[] args) throws Exception {
        CodeArea area = Remote.open(args[0]);
        GenericStyledArea<?, ?, ?> console =
                (GenericStyledArea<?, ?, ?>) Remote.get(() -> area.getScene().lookup("#transcript"));
        long[] times = new long[EDITS + 1];
        for (int edit = 0; edit < times.length; edit++) {
            String clause = "\nedited(" + edit + ").\n";
            String goal = args[1] + ", format('answer~d~n', [" + edit + "])";
            Remote.get(() -> {
                area.appendText(clause);
                ((ComboBox<?>) area.getScene().lookup("#goal")).getEditor().setText(goal);
                return null;
            });
            // A hand takes as long to reach F5.
            Thread.sleep(edit == 0 ? 3000 : 1000);
            times[edit] = run(area, console, "answer" + edit);
            Thread.sleep(1000);
        }
        Arrays.sort(times, 2, times.length);
        System.out.println(times[1] + " " + times[(times.length + 1) / 2]);
        System.exit(0);
    }

    private static long run(CodeArea area, GenericStyledArea<?, ?, ?> console, String output) throws Exception {
        CompletableFuture<Long> shown = new CompletableFuture<>();
        long start = Remote.get(() -> {
            console.plainTextChanges()
                    .filter(change -> change.getInserted().contains(output))
                    .subscribeForOne(change -> shown.complete(System.nanoTime()));
            long now = System.nanoTime();
            area.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.F5, false, false, false, false));
            return now;
        });
        return (shown.get(20, TimeUnit.SECONDS) - start) / 1_000_000;
    }
}
