package dev.hornbook.ide.shell;

import dev.hornbook.project.analysis.editing.SearchQuery;
import java.util.List;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;

/** The switches beside a search field, alike for a file and for the project. */
public final class SearchOptions {
    private final ToggleButton matchCase = new ToggleButton("Case");
    private final ToggleButton wholeWords = new ToggleButton("Words");
    private final ToggleButton regex = new ToggleButton("Regex");
    private final TextField words;

    /** Puts the switches after the field. {@code changed} runs whenever the query changes. */
    public SearchOptions(TextField words, Runnable changed) {
        this.words = words;
        List<ToggleButton> switches = List.of(matchCase, wholeWords, regex);
        for (ToggleButton each : switches) {
            each.setMinWidth(Region.USE_PREF_SIZE);
            each.setOnMouseClicked(click -> {
                words.requestFocus();
                words.end();
            });
            each.selectedProperty().addListener((property, before, now) -> changed.run());
        }
        words.textProperty().addListener((property, before, now) -> changed.run());
        Pane row = (Pane) words.getParent();
        row.getChildren().addAll(row.getChildren().indexOf(words) + 1, switches);
    }

    public SearchQuery query() {
        return new SearchQuery(words.getText(), regex.isSelected(), matchCase.isSelected(), wholeWords.isSelected());
    }
}
