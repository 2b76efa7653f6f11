package dev.hornbook.ide.window;

import dev.hornbook.project.files.StateFile;
import dev.hornbook.project.files.UserFolder;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX and the window. */
public final class HornbookApplication {
    private HornbookApplication() {}

    /**
     * Shows the window, and returns when it has closed.
     *
     * @throws UnsupportedOperationException if there is no display
     */
    public static void open(@Nullable Path path) {
        // Coloured fringes on letters look wrong on a dark theme and on rotated or scaled screens.
        System.setProperty("prism.lcdtext", "false");
        // After a signal, JavaFX ends its renderer while frames still arrive, and prints a stack trace for each.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> System.setErr(
                        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))));
        UserFolder user = UserFolder.locate();
        StateFile settings = user.settings();
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        Platform.startup(() -> {
            try {
                Stage stage = new Stage();
                stage.setOnHidden(event -> closed.complete(true));
                new MainWindow(stage, user, settings, Places.usual()).show(path);
            } catch (RuntimeException e) {
                closed.completeExceptionally(e);
            }
        });
        closed.join();
    }
}
