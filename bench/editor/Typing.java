import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;

/**
 * Types into the middle of a long file in the real window. A key's cost is the time of its event and of the styling and
 * layout of the next frame; the wait for that frame and the drawing are left out. Arguments: a new file, and its lines.
 */
public final class Typing {
    private static final int WARM_UP = 40;
    private static final int KEYS = 80;
    private static final String WORDS = "some words in a comment ";

    private final CodeArea area;
    private CompletableFuture<Long> frame = new CompletableFuture<>();
    private long frameStart;

    private Typing(CodeArea area) {
        this.area = area;
        Scene scene = area.getScene();
        scene.addPreLayoutPulseListener(() -> frameStart = System.nanoTime());
        scene.addPostLayoutPulseListener(() -> frame.complete(System.nanoTime() - frameStart));
    }

    public static void main(String[] args) throws Exception {
        int lines = Integer.parseInt(args[1]);
        Files.writeString(Path.of(args[0]), Indexing.program("p", lines));
        CodeArea area = Remote.open(args[0]);
        Remote.get(() -> new Typing(area)).measure(lines);
        System.exit(0);
    }

    private void measure(int lines) throws Exception {
        Remote.get(() -> {
            area.moveTo(lines / 2, 2);
            area.showParagraphAtTop(lines / 2 - 10);
            return null;
        });
        double[] costs = new double[KEYS];
        for (int i = -WARM_UP; i < KEYS; i++) {
            costs[Math.max(0, i)] = type(WORDS.charAt(Math.floorMod(i, WORDS.length())));
            Thread.sleep(60);
        }
        Arrays.sort(costs);
        Remote.get(() -> {
            area.moveTo(lines / 2 + 1, 0);
            area.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.DIGIT4, false, false, true, false));
            return null;
        });
        TreeView<?> problems = (TreeView<?>) Remote.get(() -> area.getScene().lookup("#problem-list"));
        long[] delays = new long[3];
        for (int i = 0; i < delays.length; i++) {
            Thread.sleep(200);
            long start = System.nanoTime();
            type(')');
            Remote.until(() -> !problems.getRoot().getChildren().isEmpty());
            delays[i] = (System.nanoTime() - start) / 1_000_000;
            Remote.get(() -> {
                area.deletePreviousChar();
                return null;
            });
            Remote.until(() -> problems.getRoot().getChildren().isEmpty());
        }
        Arrays.sort(delays);
        System.out.printf(
                "%,d lines: a key takes %.1f ms (median), %.1f ms (95th percentile); diagnostics follow in %d ms%n",
                lines, costs[KEYS / 2], costs[KEYS * 95 / 100], delays[delays.length / 2]);
    }

    private double type(char key) throws Exception {
        CompletableFuture<Long> next = new CompletableFuture<>();
        long start = System.nanoTime();
        long handled = Remote.get(() -> {
            area.fireEvent(
                    new KeyEvent(KeyEvent.KEY_TYPED, "" + key, "", KeyCode.UNDEFINED, false, false, false, false));
            frame = next;
            Platform.requestNextPulse();
            return System.nanoTime();
        });
        return (handled - start + next.get(20, TimeUnit.SECONDS)) / 1e6;
    }
}
