package dev.hornbook.ide.console;

import dev.hornbook.ide.session.TopLevel;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.fxmisc.flowless.VirtualizedScrollPane;

/** The Console pane: what happened so far, and a place to type queries and the program's input. */
public final class ConsolePane implements AutoCloseable {
    public static final String ID = "console";

    private static final int MOST_ROWS = 6;

    @FXML
    private Label prompt;

    @FXML
    private TextArea input;

    @FXML
    private HBox buttons;

    private final BorderPane view = Controls.layout(this, "console.fxml", BorderPane.class);
    private final ConsoleModel console;
    private final Shell shell;
    private final Transcript transcript;
    private final AnswerTable table;
    private final QueryCompletion completion;
    private int offered;

    public ConsolePane(ConsoleModel console, Shell shell, QueryCompletion.Predicates predicates) {
        this.console = console;
        this.shell = shell;
        transcript = new Transcript(console.output());
        transcript.area().styleProperty().bind(shell.appearance().codeStyle());
        transcript
                .area()
                .setPlaceholder(
                        Controls.label("Type a query below, or press Run. Your files load by themselves.", "hint"));
        // Whoever clicks in the transcript and types means the input.
        transcript.area().addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (!key.isShortcutDown()
                    && !key.getCharacter().isBlank()
                    && !Character.isISOControl(key.getCharacter().charAt(0))) {
                input.requestFocus();
                input.fireEvent(key);
            }
        });
        table = new AnswerTable(console);
        table.view().prefWidthProperty().bind(view.widthProperty().divide(2));
        BorderPane middle = new BorderPane(new VirtualizedScrollPane<>(transcript.area()));
        middle.setRight(table.view());
        middle.setBottom(new QuestionForm(console).view());
        middle.setMinHeight(0);
        view.setCenter(middle);
        console.question().addListener((property, before, now) -> {
            if (now == null && Controls.hasFocus(view)) {
                input.requestFocus();
            }
        });
        input.styleProperty().bind(shell.appearance().codeStyle());
        prompt.styleProperty().bind(shell.appearance().codeStyle());
        prompt.textProperty().bind(console.prompt());
        input.accessibleHelpProperty().bind(console.state().map(ConsoleModel::advice));
        input.prefRowCountProperty()
                .bind(input.textProperty().map(text -> Math.min(MOST_ROWS, text.split("\n", -1).length)));
        completion = new QueryCompletion(input, shell.overlay(), predicates);
        input.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        input.addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (console.state().getValue() == TopLevel.State.MORE
                    && input.getLength() == 0
                    && (key.getCharacter().equals(";") || key.getCharacter().equals(" "))) {
                key.consume();
                console.next(false);
            }
        });
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Console", Dock.Side.BOTTOM, view, input::requestFocus);
    }

    /** Shows a button for an action while it can be used. */
    public Button offer(String actionId) {
        Button button = Controls.button(shell.actions().get(actionId));
        button.setId(button.getId() + "-button");
        button.visibleProperty().bind(button.disableProperty().not());
        button.managedProperty().bind(button.visibleProperty());
        buttons.getChildren().add(offered++, button);
        return button;
    }

    void offerIcon(String actionId) {
        buttons.getChildren().add(Controls.iconButton(shell.actions().get(actionId)));
    }

    void pickLink() {
        shell.picker().show("Follow a link in the Console", transcript.links());
    }

    void toggleTable() {
        table.toggle();
    }

    /** Takes what has been typed and not yet entered. */
    public String takeInput() {
        String typed = input.getText();
        input.clear();
        return typed;
    }

    void clear() {
        transcript.clear();
    }

    private void press(KeyEvent key) {
        String text = input.getText();
        int caret = input.getCaretPosition();
        if (key.isConsumed()) {
            return;
        } else if (key.getCode() == KeyCode.ENTER) {
            if (!key.isShiftDown() && console.isComplete(text)) {
                if (console.enter(text)) {
                    input.clear();
                }
            } else {
                input.replaceSelection("\n");
            }
        } else if (key.getCode() == KeyCode.UP && text.lastIndexOf('\n', caret - 1) < 0) {
            recall(-1);
        } else if (key.getCode() == KeyCode.DOWN && text.indexOf('\n', caret) < 0) {
            recall(1);
        } else if (key.getCode() == KeyCode.ESCAPE
                || (key.getCode() == KeyCode.C
                        && key.isControlDown()
                        && input.getSelectedText().isEmpty())) {
            console.stop();
        } else if (key.getCode() == KeyCode.D && key.isControlDown()) {
            console.endInput();
        } else if (key.getCode() == KeyCode.TAB && !key.isShiftDown() && !key.isControlDown()) {
            completion.complete();
        } else {
            return;
        }
        key.consume();
    }

    private void recall(int step) {
        input.setText(console.history().step(step, input.getText()));
        input.end();
    }

    @Override
    public void close() {
        transcript.close();
    }
}
