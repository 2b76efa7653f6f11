import dev.hornbook.ide.cli.Main;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.stage.Window;
import org.fxmisc.richtext.CodeArea;

/** Works the real window from another thread. */
final class Remote {
    private Remote() {}

    /** Opens the window on a file, and returns its editor. */
    static CodeArea open(String file) throws Exception {
        new Thread(() -> Main.main(new String[] {file})).start();
        Thread.sleep(3000);
        until(() -> focused() != null && focused().getLength() > 0);
        return get(Remote::focused);
    }

    private static CodeArea focused() {
        for (Window window : Window.getWindows()) {
            if (window.getScene().getFocusOwner() instanceof CodeArea area) {
                return area;
            }
        }
        return null;
    }

    static void until(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + 20_000_000_000L;
        while (!get(condition)) {
            if (System.nanoTime() > deadline) {
                System.err.println("The window never reached the expected state.");
                System.exit(1);
            }
            Thread.sleep(5);
        }
    }

    static <T> T get(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        Platform.runLater(task);
        return task.get(20, TimeUnit.SECONDS);
    }
}
