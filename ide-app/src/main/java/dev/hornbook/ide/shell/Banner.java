package dev.hornbook.ide.shell;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A strip that tells of something which the user did not ask for. Unlike a dialog, it never takes the keyboard. */
public final class Banner extends HBox {
    public Banner(String text, Dialogs.Choice... choices) {
        Label words = Controls.label(text);
        words.setWrapText(true);
        words.setMaxWidth(Double.MAX_VALUE);
        setHgrow(words, Priority.ALWAYS);
        getStyleClass().addAll("tools", "banner");
        setMinHeight(USE_PREF_SIZE);
        getChildren().addAll(Controls.icon(Feather.INFO), words);
        for (Dialogs.Choice choice : choices) {
            Button button = Controls.button(choice.title(), choice.effect());
            // A click must leave the focus in the text. The keyboard reaches the buttons through choices().
            button.setFocusTraversable(false);
            getChildren().add(button);
        }
    }

    /** Offers the choices of all banners that show in a scene. */
    public static List<Picker.Item> choices(Parent root) {
        List<Picker.Item> items = new ArrayList<>();
        for (Node node : root.lookupAll(".banner")) {
            if (node instanceof Banner banner && isShowing(banner)) {
                String text = ((Label) banner.getChildren().get(1)).getText();
                banner.getChildren().stream()
                        .filter(Button.class::isInstance)
                        .map(Button.class::cast)
                        .forEach(button -> items.add(new Picker.Item(button.getText(), text, button::fire)));
            }
        }
        return items;
    }

    private static boolean isShowing(@Nullable Node node) {
        return node == null || (node.isVisible() && isShowing(node.getParent()));
    }
}
