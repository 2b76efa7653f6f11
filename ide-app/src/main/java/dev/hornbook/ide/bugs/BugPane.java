package dev.hornbook.ide.bugs;

import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.versions.DiffView;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.diagnosis.Interview;
import dev.hornbook.project.diagnosis.Suspect;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;

/** The Bug pane: the question, if there is one, then the suspects, and beside them the fix. */
final class BugPane {
    static final String ID = "bug";

    private final BugModel model;
    private final Workspace workspace;
    private final VBox conversation = new VBox(8);
    private final VBox findings = new VBox(6);
    private final VBox changes = new VBox();
    private final Button yes;
    private final Button apply;
    private final ScrollPane sheet = new ScrollPane();

    BugPane(BugModel model, Workspace workspace) {
        this.model = model;
        this.workspace = workspace;
        yes = Controls.button("Yes", () -> model.reply(Interview.Reply.YES));
        apply = Controls.button("", model::toggleFix);
        apply.textProperty().bind(model.applied.map(done -> done ? "Undo the Fix" : "Apply the Fix"));
        apply.getStyleClass().add("accent");
        model.asking.addListener((property, before, now) -> converse(now));
        InvalidationListener listing = change -> list();
        model.suspects.addListener(listing);
        model.remarks.addListener(listing);
        model.fix.addListener((InvalidationListener) change -> showFix());
    }

    Dock.Pane pane() {
        ProgressBar progress = Controls.shownWhen(model.busy, new ProgressBar());
        progress.progressProperty()
                .bind(Bindings.when(model.busy).then(model.progress).otherwise(0));
        Label status = new Label();
        status.textProperty().bind(model.status);
        ObservableValue<Boolean> repeatable = model.again.isNotNull().and(model.busy.not());
        ComboBox<Integer> seconds = new ComboBox<>(FXCollections.observableArrayList(5, 20, 60, 300));
        seconds.setAccessibleText("Seconds to search");
        seconds.valueProperty().bindBidirectional(model.seconds);
        Node again = Controls.shownWhen(
                repeatable,
                Controls.line(
                        Controls.button("Search Again", () -> Optional.ofNullable(model.again.get())
                                .ifPresent(Runnable::run)),
                        new Label("for up to"),
                        seconds,
                        new Label("seconds.")));
        HBox replies = Controls.shownWhen(
                model.asking.map(asking -> !asking.question().isEmpty()),
                Controls.line(
                        yes,
                        Controls.button("No", () -> model.reply(Interview.Reply.NO)),
                        Controls.button("Don't Know", () -> model.reply(Interview.Reply.UNKNOWN)),
                        Controls.label("or press Y, N or ?", "detail")));
        VBox words = new VBox(8, Controls.shownWhen(model.interviewing, conversation), replies, findings);
        VBox fix = Controls.shownWhen(
                Bindings.isNotEmpty(model.fix),
                new VBox(6, Controls.line(apply, Controls.label("Every test passes with it.", "detail")), changes));
        HBox body = new HBox(20, words, fix);
        for (VBox half : List.of(words, fix)) {
            half.setMinWidth(0);
            half.setPrefWidth(1);
            HBox.setHgrow(half, Priority.ALWAYS);
        }
        body.getStyleClass().addAll("prose", "bug");
        sheet.setContent(body);
        sheet.setFitToWidth(true);
        Node view = Controls.withTools(
                sheet,
                progress,
                Controls.shownWhen(model.busy, Controls.button("Stop", model::stop)),
                status,
                again,
                Controls.shownWhen(model.interviewing, Controls.button("Save Answers as Tests", model::saveReplies)));
        view.addEventHandler(KeyEvent.KEY_TYPED, key -> {
            int choice = "yn?".indexOf(key.getCharacter().toLowerCase(Locale.ROOT));
            if (choice >= 0 && !key.getCharacter().isEmpty() && !key.isShortcutDown()) {
                model.reply(Interview.Reply.values()[choice]);
            }
        });
        return new Dock.Pane(ID, "Bug", Dock.Side.BOTTOM, view, sheet::requestFocus);
    }

    private void converse(Asking asking) {
        conversation.getChildren().clear();
        if (!asking.complaint().isEmpty()) {
            TextFlow complaint = flow(asking.complaint());
            complaint.getChildren().add(0, Controls.text("The wrong answer is ", "words"));
            complaint.getChildren().add(Controls.text(". Click a wrong part to see where it was made.", "words"));
            conversation.getChildren().add(complaint);
        }
        if (!asking.question().isEmpty()) {
            TextFlow question = flow(asking.question());
            question.getStyleClass().add("inquiry");
            conversation.getChildren().add(question);
        } else if (yes.getScene() != null && Controls.hasFocus(yes.getParent())) {
            sheet.requestFocus();
        }
    }

    private TextFlow flow(List<Asking.Word> words) {
        TextFlow flow = new TextFlow();
        for (Asking.Word word : words) {
            Text piece = Controls.text(word.text(), word.code() ? "code" : "words");
            Span origin = word.origin();
            if (origin != null) {
                piece.getStyleClass().add("part");
                piece.setPickOnBounds(true);
                piece.setOnMouseClicked(click -> workspace.goTo(origin));
            }
            flow.getChildren().add(piece);
        }
        return flow;
    }

    private void list() {
        findings.getChildren().clear();
        for (int i = 0; i < model.suspects.size(); i++) {
            Suspect suspect = model.suspects.get(i);
            Hyperlink place = new Hyperlink(workspace.names().label(suspect.span()));
            place.setMnemonicParsing(false);
            place.setOnAction(event -> workspace.goTo(suspect.span()));
            TextFlow line = new TextFlow(Controls.text((i + 1) + ". ", "words"), place);
            String[] pieces = ("  " + suspect.reason()).split("`", -1);
            for (int k = 0; k < pieces.length; k++) {
                line.getChildren().add(Controls.text(pieces[k], k % 2 == 1 ? "code" : "words"));
            }
            findings.getChildren().add(line);
        }
        model.remarks.forEach(remark -> findings.getChildren().add(new TextFlow(Controls.text(remark, "aside"))));
    }

    private void showFix() {
        changes.getChildren().clear();
        for (BugModel.FileFix fix : model.fix) {
            changes.getChildren().add(Controls.label(workspace.names().name(fix.file()), "text-bold"));
            fix.differences().rows().forEach(row -> changes.getChildren().add(DiffView.draw(row)));
        }
    }
}
