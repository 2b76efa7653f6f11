package dev.hornbook.ide.shell;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** The banners at the top of the window. Each goes when one of its buttons is pressed. */
public final class Notices {
    private final VBox view = new VBox();
    private final Set<String> shown = new HashSet<>();

    public Node view() {
        return view;
    }

    public void tell(String text) {
        offer(text, new Dialogs.Choice("Close", () -> {}));
    }

    public void offer(String text, Dialogs.Choice... choices) {
        if (shown.add(text)) {
            Banner banner = new Banner(
                    text,
                    Stream.of(choices)
                            .map(choice -> new Dialogs.Choice(choice.title(), () -> {
                                withdraw(text);
                                choice.effect().run();
                            }))
                            .toArray(Dialogs.Choice[]::new));
            banner.setUserData(text);
            view.getChildren().add(banner);
        }
    }

    public void withdraw(String text) {
        shown.remove(text);
        view.getChildren().removeIf(each -> text.equals(each.getUserData()));
    }
}
