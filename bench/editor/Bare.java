import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.fxmisc.richtext.CodeArea;

/** The least that an editor can be: a window with a text area, which writes what is typed to a file. */
public final class Bare extends Application {
    @Override
    public void start(Stage stage) {
        CodeArea area = new CodeArea();
        area.textProperty().addListener((property, before, now) -> {
            try {
                Files.writeString(Path.of(getParameters().getRaw().get(0)), now);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        stage.setScene(new Scene(area, 1200, 800));
        stage.show();
        area.requestFocus();
    }
}
