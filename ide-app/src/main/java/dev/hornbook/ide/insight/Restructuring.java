package dev.hornbook.ide.insight;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.problems.ProblemsPane;
import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.versions.DiffView;
import dev.hornbook.ide.versions.Differences;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.refactoring.Proposal;
import dev.hornbook.project.analysis.refactoring.Refactorings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The refactorings that change a program's structure. Each asks for what it needs, shows the difference, and is one step
 * to undo.
 *
 * @param renamed is told when a predicate gets another arity
 */
public record Restructuring(
        Insight insight, Workspace workspace, Changes changes, Shell shell, BiConsumer<Indicator, Indicator> renamed) {
    private static final int MOST_NOTES = 5;

    /** What to find out about one file. It runs on the analysis thread. */
    private interface Step<T> {
        T on(Refactorings refactorings) throws Refusal;
    }

    /** One that needs only the caret. */
    private interface CaretStep {
        Proposal on(Refactorings refactorings, int caret) throws Refusal;
    }

    /** One that also takes what the user has typed. */
    private interface TypedStep {
        Proposal on(Refactorings refactorings, String typed) throws Refusal;
    }

    /** A proposal as it is shown, or why there is none. */
    private record Verdict(@Nullable Proposal proposal, Map<Path, Differences> differences, String refusal) {}

    /** The predicate whose arguments change. */
    private record Signature(Indicator predicate, String label, List<String> arguments) {}

    /** Defines the commands. To keep the menus short, they stand only in the palette and in the list that Refactor shows. */
    public void define(Editors editors, EditorActions editing) {
        List<Action> commands = List.of(
                command(editors, "extract", "Extract Goals into a Predicate…", this::extract),
                command(editors, "inline", "Inline the Predicate…", editor -> atCaret(editor, Refactorings::inline)),
                command(editors, "arguments", "Add, Remove or Reorder Arguments…", this::changeArguments),
                command(editors, "move", "Move the Predicate to Another Module…", this::move),
                command(
                        editors,
                        "create",
                        "Create the Missing Predicate…",
                        editor -> atCaret(editor, Refactorings::create)));
        editing.edit(4, "refactor", "Refactor…", "Shortcut+Shift+R", editor -> shell.picker()
                .show(
                        "Refactor at the caret",
                        Stream.concat(Stream.of(shell.actions().get("edit.rename")), commands.stream())
                                .map(action -> new Picker.Item(action.title(), action.shortcutText(), action::run))
                                .toList()));
    }

    private Action command(Editors editors, String id, String title, Consumer<Editor> effect) {
        return shell.actions()
                .add("refactor." + id, title, () -> editors.withActive(effect))
                .when(workspace.active().isNotNull());
    }

    private void extract(Editor editor) {
        int start = editor.area().getSelection().getStart();
        int end = editor.area().getSelection().getEnd();
        Path file = editor.document().path();
        ask(
                file,
                each -> each.nameForExtraction(start, end),
                name -> askForText(
                        file,
                        "Extract Goals into a Predicate",
                        "Its name. Its arguments are the variables that the goals share with the rest of the clause.",
                        name,
                        (each, typed) -> each.extract(start, end, typed),
                        typed -> {}));
    }

    private void atCaret(Editor editor, CaretStep step) {
        int caret = editor.area().getCaretPosition();
        offer(editor.document().path(), each -> step.on(each, caret));
    }

    private void offer(Path file, Step<Proposal> step) {
        propose(file, step, shell.dialogs()::error, verdict -> preview(verdict, () -> {}));
    }

    private void changeArguments(Editor editor) {
        int caret = editor.area().getCaretPosition();
        Path file = editor.document().path();
        ask(
                file,
                each -> new Signature(
                        each.predicate(caret).indicator, each.predicate(caret).label(), each.arguments(caret)),
                old -> askForText(
                        file,
                        "Arguments of " + old.label,
                        "Put them in another order, leave one out, or add a name.\nWith Count = 0, the calls pass 0 for the new one.",
                        String.join(", ", old.arguments),
                        (each, typed) -> each.changeArguments(caret, typed),
                        proposal -> renamed.accept(
                                old.predicate,
                                new Indicator(
                                        old.predicate.name(), old.predicate.arity() + proposal.addedArguments()))));
    }

    private void move(Editor editor) {
        int caret = editor.area().getCaretPosition();
        Path file = editor.document().path();
        ask(file, each -> Map.entry(each.predicate(caret).label(), each.destinations(caret)), found -> shell.picker()
                .show(
                        "Move " + found.getKey() + " to",
                        found.getValue().stream()
                                .map(target -> new Picker.Item(
                                        workspace.names().name(target),
                                        "",
                                        () -> offer(file, each -> each.move(caret, target))))
                                .toList()));
    }

    private <T> void ask(Path file, Step<T> step, Consumer<T> then) {
        insight.insist(analysis -> step.on(new Refactorings(analysis, file)), then);
    }

    /** The form stays open, with the reason, if the refactoring refuses what was typed. */
    private void askForText(
            Path file, String title, String prompt, String initial, TypedStep step, Consumer<Proposal> applied) {
        TextField field = new TextField(initial);
        field.setId("dialog-text");
        shell.dialogs()
                .submit(title, new VBox(8, Dialogs.paragraph(prompt), field), "Preview", field, (done, refused) -> {
                    String typed = field.getText();
                    propose(file, each -> step.on(each, typed), refused, verdict -> {
                        if (field.getScene() != null
                                && field.getScene().getWindow().isShowing()) {
                            done.run();
                            Platform.runLater(() ->
                                    preview(verdict, () -> applied.accept(Objects.requireNonNull(verdict.proposal))));
                        }
                    });
                });
    }

    private void propose(Path file, Step<Proposal> step, Consumer<String> refused, Consumer<Verdict> then) {
        ask(file, refactorings -> judge(refactorings, step), verdict -> {
            if (verdict.proposal == null) {
                refused.accept(verdict.refusal);
            } else {
                then.accept(verdict);
            }
        });
    }

    private static Verdict judge(Refactorings refactorings, Step<Proposal> step) {
        try {
            Proposal proposal = step.on(refactorings);
            Map<Path, Differences> differences = new LinkedHashMap<>();
            Changes.rewrites(proposal.edits())
                    .forEach((file, text) -> differences.put(file, Differences.of(text.before(), text.after())));
            return new Verdict(proposal, differences, "");
        } catch (Refusal refusal) {
            return new Verdict(null, Map.of(), String.valueOf(refusal.getMessage()));
        }
    }

    private void preview(Verdict verdict, Runnable applied) {
        Proposal proposal = Objects.requireNonNull(verdict.proposal);
        Map<String, Differences> named = new LinkedHashMap<>();
        verdict.differences.forEach(
                (file, differences) -> named.put(workspace.names().name(file), differences));
        DiffView diff = new DiffView();
        diff.show(named);
        VBox content = new VBox(
                8,
                Controls.label(
                        (named.size() == 1 ? "This changes one file." : "This changes " + named.size() + " files.")
                                + " One Undo takes it all back.",
                        "detail"));
        for (String note : Stream.concat(proposal.doubts().stream(), proposal.remarks().stream())
                .limit(MOST_NOTES)
                .toList()) {
            Label line = Dialogs.paragraph(note);
            line.setPrefWidth(diff.view().getPrefWidth());
            line.setGraphic(ProblemsPane.icon(
                    proposal.doubts().contains(note) ? Message.Severity.WARNING : Message.Severity.NOTE));
            content.getChildren().add(line);
        }
        content.getChildren().add(diff.view());
        VBox.setVgrow(diff.view(), Priority.ALWAYS);
        shell.dialogs()
                .form(
                        proposal.title() + "?",
                        content,
                        new Dialogs.Choice(
                                "Apply",
                                () -> changes.apply(
                                        Changes.rewrites(proposal.edits()), shell.dialogs()::error, applied)),
                        Dialogs.cancel());
    }
}
