package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.hornbook.ide.workspace.Document;
import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.files.UserFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.DialogPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.GenericStyledArea;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.service.query.EmptyNodeQueryException;

/** A real window without a display, on a copy of the family example, and a robot with mouse and keys. */
abstract class WindowFixture {
    private static final Path EXAMPLES = Path.of(System.getProperty("hornbook.home"), "examples");

    final FxRobot robot = new FxRobot();
    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();

    @TempDir
    Path home;

    Path project;
    Stage stage;
    MainWindow window;

    @BeforeAll
    static void startJavaFx() throws Exception {
        FxToolkit.registerPrimaryStage();
        Platform.setImplicitExit(false);
    }

    @BeforeEach
    void copyTheExample() throws Exception {
        project = FileTree.copyInto(EXAMPLES.resolve("family"), home);
        run(() -> Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> uncaught.add(error)));
    }

    @AfterEach
    void closeEverything() throws Exception {
        kill();
        run(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        uncaught.forEach(Throwable::printStackTrace);
        assertEquals(List.of(), uncaught);
    }

    UserFolder user() {
        return new UserFolder(home.resolve("config"));
    }

    void open(Path path) throws Exception {
        run(() -> {
            stage = new Stage();
            window = new MainWindow(stage, user(), user().settings(), new Places(EXAMPLES, home.resolve("projects")));
            window.show(path);
        });
        if (path != null) {
            until(() -> stage.getScene().getFocusOwner() instanceof CodeArea);
        }
    }

    /** Opens the project with this text in family.pl. */
    void openWith(String text) throws Exception {
        write("family.pl", text);
        open(project);
    }

    /** Ends the window without the questions and the tidying of a proper exit. */
    void kill() throws Exception {
        if (get(stage::isShowing)) {
            run(window::dispose);
            until(() -> !stage.isShowing());
        }
    }

    Path write(String name, String text) throws IOException {
        Files.createDirectories(project.resolve(name).getParent());
        return Files.writeString(project.resolve(name), text);
    }

    String read(String name) throws IOException {
        return Files.readString(project.resolve(name));
    }

    Document document() {
        return window.workspace().active().get();
    }

    String text() {
        return document().text().get();
    }

    CodeArea editor() {
        return robot.lookup(".source-editor").queryAllAs(CodeArea.class).stream()
                .filter(WindowFixture::visible)
                .findFirst()
                .orElseThrow();
    }

    void caretAt(String words) throws Exception {
        run(() -> document().reveal(text().indexOf(words)));
    }

    boolean styled(String words, String style) {
        return editor().getStyleOfChar(text().indexOf(words)).contains(style);
    }

    void push(KeyCode... keys) {
        robot.push(keys);
    }

    /** Types into whatever has the focus, without the robot's pause after each character. */
    void type(String words) throws Exception {
        for (String character : words.split("")) {
            if (character.equals("\n")) {
                push(KeyCode.ENTER);
            } else {
                run(() -> focused()
                        .fireEvent(new KeyEvent(
                                KeyEvent.KEY_TYPED, character, "", KeyCode.UNDEFINED, false, false, false, false)));
            }
        }
    }

    void ask(String query) throws Exception {
        typeQuery(query);
        push(KeyCode.ENTER);
    }

    void debug(String query) throws Exception {
        typeQuery(query);
        push(KeyCode.SHIFT, KeyCode.F4);
    }

    private void typeQuery(String query) throws Exception {
        until(() -> shows("Ready"));
        push(KeyCode.ALT, KeyCode.DIGIT3);
        type(query);
    }

    void command(String title) throws Exception {
        push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.P);
        type(title + "\n");
    }

    /** Waits for a dialog with this button, and clicks it. */
    void answer(String button) throws Exception {
        until(() -> button(button) != null);
        robot.clickOn(get(() -> button(button)));
        until(() -> button(button) == null);
        run(stage::requestFocus);
    }

    /** Waits for a button in the window itself, such as one of a banner, and presses it. */
    void press(String title) throws Exception {
        until(() -> robot.lookup((Node node) -> node instanceof Button button
                        && title.equals(button.getText())
                        && visible(node)
                        && !node.isDisabled())
                .tryQueryAs(Button.class)
                .map(button -> {
                    button.fire();
                    return true;
                })
                .orElse(false));
    }

    /** Shows a file of the project. */
    void front(String name) throws Exception {
        run(() -> window.workspace().open(project.resolve(name)));
        until(() -> document().path().equals(project.resolve(name)) && editor().isFocused());
    }

    String transcript() {
        return ((GenericStyledArea<?, ?, ?>) stage.getScene().lookup("#transcript")).getText();
    }

    void awaitOutput(String text) throws Exception {
        until(() ->
                stage.getScene().lookup("#transcript") != null && transcript().contains(text));
    }

    /** Follows the newest link of this name in the Console. */
    void follow(String link) throws Exception {
        awaitOutput(link);
        push(KeyCode.CONTROL, KeyCode.L);
        type(link + "\n");
    }

    void awaitDialog() throws Exception {
        until(() -> robot.lookup((Node node) -> node instanceof DialogPane)
                .tryQuery()
                .isPresent());
        robot.interrupt();
    }

    boolean shows(String words) {
        return robot.lookup((Node node) ->
                        node instanceof Text text && text.getText().contains(words) && visible(node))
                .tryQuery()
                .isPresent();
    }

    /** Whether a sentence of several styles holds these words. */
    boolean says(String words) {
        return robot.lookup((Node node) -> node instanceof TextFlow flow
                        && visible(node)
                        && flow.getChildren().stream()
                                .map(part -> part instanceof Text text ? text.getText() : "")
                                .collect(Collectors.joining())
                                .contains(words))
                .tryQuery()
                .isPresent();
    }

    void until(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("window.patience", 30));
        while (!get(() -> holds(condition))) {
            if (System.nanoTime() > deadline) {
                fail("The window never reached the state. It shows: " + get(this::everythingShown));
            }
            Thread.sleep(20);
        }
    }

    /** A pane's controls join the scene only with the frame after it comes forward. */
    private static boolean holds(Callable<Boolean> condition) throws Exception {
        try {
            return condition.call();
        } catch (EmptyNodeQueryException notYet) {
            return false;
        }
    }

    static <T> T get(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        Platform.runLater(task);
        return task.get(30, TimeUnit.SECONDS);
    }

    static void run(Runnable work) throws Exception {
        get(Executors.callable(work));
    }

    String everythingShown() {
        StringBuilder shown = new StringBuilder();
        robot.lookup((Node node) -> node instanceof Text && visible(node))
                .queryAllAs(Text.class)
                .forEach(text -> shown.append(text.getText()).append('|'));
        return shown.toString();
    }

    private Node focused() {
        List<Window> stages = Window.getWindows().filtered(each -> each instanceof Stage);
        return stages.get(stages.size() - 1).getScene().getFocusOwner();
    }

    private Node button(String title) {
        return robot.lookup((Node node) -> node instanceof Button button
                        && title.equals(button.getText())
                        && node.getScene() != stage.getScene())
                .tryQuery()
                .orElse(null);
    }

    private static boolean visible(Node node) {
        return node == null || (node.isVisible() && visible(node.getParent()));
    }
}
