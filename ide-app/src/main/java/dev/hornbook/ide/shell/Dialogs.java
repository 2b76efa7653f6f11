package dev.hornbook.ide.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Every question that the window asks. The answer goes to a callback; cancelling calls none unless one is given. */
public final class Dialogs {
    /** A button, and what it does. */
    public record Choice(String title, Runnable effect) {}

    /** What a form's main button tries. It ends, now or later, by calling one of its two arguments. */
    public interface Attempt {
        void run(Runnable done, Consumer<String> refused);
    }

    private static final int WIDTH = 460;

    /** These end what began before a dialog opened. */
    private static final Set<EventType<?>> RELEASES =
            Set.of(MouseEvent.MOUSE_EXITED_TARGET, MouseEvent.MOUSE_EXITED, KeyEvent.KEY_RELEASED);

    private final Stage owner;
    private final Deque<Window> showing = new ArrayDeque<>();
    private final List<String> errorsShown = new ArrayList<>();

    public Dialogs(Stage owner) {
        this.owner = owner;
        // JavaFX's own modality takes a maximised window back to its former size on GTK.
        owner.addEventFilter(InputEvent.ANY, this::holdBack);
        owner.addEventFilter(WindowEvent.WINDOW_CLOSE_REQUEST, this::holdBack);
    }

    public void error(String message) {
        if (!errorsShown.contains(message)) {
            errorsShown.add(message);
            ask("That did not work", message, new Choice("OK", () -> errorsShown.remove(message)));
        }
    }

    /** The first choice is the one that Enter makes, and the last the one that Escape makes. */
    public void ask(String title, String message, Choice... choices) {
        form(title, paragraph(message), choices);
    }

    public static Choice cancel() {
        return new Choice("Cancel", () -> {});
    }

    /** Shows any content, with choices as for {@link #ask}. */
    public void form(String title, Node content, Choice... choices) {
        show(title, content, choices);
    }

    /**
     * Shows a form that stays open, with what was typed, until {@code attempt} says that it is done.
     *
     * @return what presses its main button
     */
    public Runnable submit(String title, Node content, String verb, Node focus, Attempt attempt) {
        Label problem = paragraph("");
        problem.getStyleClass().add("danger");
        Dialog<ButtonType> dialog = show(title, new VBox(8, content, problem), new Choice(verb, () -> {}), cancel());
        firstButton(dialog).addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            attempt.run(dialog::close, reason -> {
                problem.setText(reason);
                problem.getScene().getWindow().sizeToScene();
            });
        });
        Platform.runLater(focus::requestFocus);
        return firstButton(dialog)::fire;
    }

    /** Asks for a line of text. {@code objection} says what is wrong with it, or returns an empty string. */
    public void text(
            String title, String prompt, String initial, Function<String, String> objection, Consumer<String> then) {
        TextField field = new TextField(initial);
        field.setId("dialog-text");
        submit(title, new VBox(8, paragraph(prompt), field), "OK", field, (done, refused) -> {
            String text = field.getText().strip();
            String problem = text.isEmpty() ? "Type something first." : objection.apply(text);
            if (problem.isEmpty()) {
                done.run();
                Platform.runLater(() -> then.accept(text));
            } else {
                refused.accept(problem);
            }
        });
        Platform.runLater(() -> {
            int dot = initial.lastIndexOf('.');
            field.selectRange(initial.lastIndexOf('/') + 1, dot > 0 ? dot : initial.length());
        });
    }

    /** How many pixels of the screen the window draws for one of its own. */
    double scale() {
        return owner.getRenderScaleX();
    }

    /** Shows one of the system's choosers. GTK takes a maximised window back to its former size while it is open. */
    void choose(Function<Window, @Nullable File> chooser, Consumer<Path> then) {
        boolean maximised = owner.isMaximized();
        File chosen = chooser.apply(owner);
        if (maximised) {
            // The window manager must first learn that the window can be resized again.
            afterWindowManager(() -> {
                owner.setMaximized(false);
                owner.setMaximized(true);
            });
        }
        if (chosen != null) {
            then.accept(chosen.toPath());
        }
    }

    public static Label paragraph(String text) {
        Label label = new Label(text);
        label.setWrapText(true);
        label.setPrefWidth(WIDTH);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    private Dialog<ButtonType> show(String title, Node content, Choice... choices) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.initModality(Modality.NONE);
        dialog.setTitle(title);
        VBox body = new VBox(12, Controls.label(title, "title-4"), content);
        body.getStyleClass().add("body");
        dialog.getDialogPane().setContent(body);
        dialog.getDialogPane().setMinSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        List<ButtonType> types = dialog.getDialogPane().getButtonTypes();
        for (int i = 0; i < choices.length; i++) {
            ButtonBar.ButtonData role = i == 0 ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.LEFT;
            types.add(new ButtonType(
                    choices[i].title(), i == choices.length - 1 ? ButtonBar.ButtonData.CANCEL_CLOSE : role));
            ButtonBar.setButtonUniformSize(dialog.getDialogPane().lookupButton(types.get(i)), false);
        }
        firstButton(dialog).setDefaultButton(true);
        // A list keeps Enter and Escape for editing its cells, which none of ours does.
        dialog.getDialogPane().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            boolean enter = key.getCode() == KeyCode.ENTER;
            if (key.getTarget() instanceof ListView && (enter || key.getCode() == KeyCode.ESCAPE)) {
                key.consume();
                ((Button) dialog.getDialogPane().lookupButton(types.get(enter ? 0 : types.size() - 1))).fire();
            }
        });
        dialog.setOnHidden(event -> {
            int chosen = types.indexOf(dialog.getResult());
            Platform.runLater(choices[chosen < 0 ? choices.length - 1 : chosen].effect());
        });
        // GTK maps a window at its least size and enlarges it afterwards, and some window managers lose that step.
        dialog.setResizable(true);
        dialog.show();
        Stage stage = (Stage) body.getScene().getWindow();
        showing.push(stage);
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> {
            showing.remove(stage);
            // The window manager gives the focus to the owner, not to the dialog that is still open.
            afterWindowManager(() -> showing.stream().findFirst().ifPresent(Window::requestFocus));
        });
        stage.setMinWidth(stage.getWidth());
        stage.setMinHeight(stage.getHeight());
        centreOnceMapped(stage);
        firstButton(dialog).requestFocus();
        return dialog;
    }

    /** The position that was asked for before the window was mapped can be lost in the same way. */
    private void centreOnceMapped(Stage stage) {
        afterWindowManager(() -> {
            stage.setX(owner.getX() + Math.max(0, owner.getWidth() - stage.getWidth()) / 2);
            stage.setY(owner.getY() + Math.max(0, owner.getHeight() - stage.getHeight()) / 2 + 1);
        });
    }

    private static void afterWindowManager(Runnable then) {
        PauseTransition pause = new PauseTransition(Duration.millis(60));
        pause.setOnFinished(event -> then.run());
        pause.play();
    }

    private void holdBack(Event event) {
        if (!showing.isEmpty() && !RELEASES.contains(event.getEventType())) {
            event.consume();
            if (event.getEventType() == MouseEvent.MOUSE_PRESSED || event instanceof KeyEvent) {
                showing.element().requestFocus();
            }
        }
    }

    private static Button firstButton(Dialog<ButtonType> dialog) {
        return (Button) dialog.getDialogPane()
                .lookupButton(dialog.getDialogPane().getButtonTypes().get(0));
    }
}
