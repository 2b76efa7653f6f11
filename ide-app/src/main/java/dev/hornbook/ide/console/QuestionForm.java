package dev.hornbook.ide.console;

import dev.hornbook.engine.term.Question;
import dev.hornbook.ide.session.TopLevel;
import dev.hornbook.ide.shell.Controls;
import java.util.function.Supplier;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The form of {@code query_user/3}. It is no dialog, so the program's output and Stop stay within reach. */
final class QuestionForm {
    private final VBox view = new VBox();
    private final ConsoleModel console;

    QuestionForm(ConsoleModel console) {
        this.console = console;
        view.getStyleClass().add("question");
        view.setMinHeight(Region.USE_PREF_SIZE);
        view.visibleProperty().bind(console.question().map(any -> true).orElse(false));
        view.managedProperty().bind(view.visibleProperty());
        console.question().addListener((property, before, now) -> {
            if (now != null) {
                show(now);
            }
        });
    }

    Region view() {
        return view;
    }

    private void show(Question question) {
        Label text = Controls.label(question.text(), "text-bold");
        text.setWrapText(true);
        FlowPane replies = new FlowPane(8, 6);
        view.getChildren().setAll(text, replies);
        if (!question.complaint().isEmpty()) {
            view.getChildren().add(Controls.label(question.complaint(), "danger"));
        }
        question.choices().forEach(choice -> replies.getChildren().add(button(choice, () -> choice)));
        if (question.choices().isEmpty()) {
            TextField term = new TextField();
            term.setId("question-term");
            term.setPromptText("A term, such as 42 or [a, b]");
            term.setAccessibleText(question.text());
            term.setPrefColumnCount(24);
            term.setOnAction(event -> reply(term.getText()));
            replies.getChildren().addAll(term, button("Answer", term::getText));
            if (Controls.hasFocus(view.getParent().getParent())) {
                Controls.focus(term);
            }
        }
    }

    private Button button(String title, Supplier<String> text) {
        Button button = new Button(title);
        button.setMnemonicParsing(false);
        button.setOnAction(event -> reply(text.get()));
        return button;
    }

    private void reply(String text) {
        if (console.state().getValue() == TopLevel.State.READING) {
            console.enter(text);
        }
    }
}
