package dev.hornbook.ide.shell;

import dev.hornbook.project.files.StateFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javafx.application.Platform;
import javafx.beans.property.StringProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** The tool panes around the editor. They can be resized, hidden and moved, and return as they were left. */
public final class Dock {
    /** Where a pane can stand, and the share of the window that the side takes at first. */
    public enum Side {
        LEFT(0.19),
        RIGHT(0.29),
        BOTTOM(0.35);

        private final double share;

        Side(double share) {
            this.share = share;
        }

        private String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A tool pane. {@code focus} puts the keyboard's focus in the right control of it. */
    public record Pane(String id, String title, Side home, Node view, Runnable focus) {}

    private static final double ENLARGED_SHARE = 0.72;

    private final StateFile settings;
    private final Node centre;
    private final SplitPane across = new SplitPane();
    private final SplitPane down = new SplitPane(across);
    private final Map<Side, TabPane> sides = new EnumMap<>(Side.class);
    private final Map<String, Tab> tabs = new LinkedHashMap<>();
    private final Set<String> unneeded = new HashSet<>();
    private boolean arranging;
    private @Nullable Side enlarged;

    /** The tab for whose sake that side was enlarged without the user's asking. */
    private @Nullable Tab borrower;

    public Dock(Node centre, StateFile settings) {
        this.centre = centre;
        this.settings = settings;
        down.setOrientation(Orientation.VERTICAL);
        for (Side side : Side.values()) {
            TabPane pane = new TabPane();
            pane.getStyleClass().addAll("dense", "dock");
            // A close button on the front tab would shift the others, and come to lie under a second click.
            pane.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
            pane.addEventHandler(MouseEvent.MOUSE_CLICKED, click -> {
                if (click.getClickCount() == 2
                        && pane.lookup(".tab-header-area").isHover()) {
                    toggleSize(side);
                }
            });
            pane.setMinSize(140, 90);
            pane.getSelectionModel().selectedItemProperty().addListener((property, before, now) -> {
                if (before != null && before.equals(borrower) && enlarged == side) {
                    toggleSize(side);
                }
                if (now != null && !arranging) {
                    settings.put("dock." + side.key() + ".front", paneOf(now).id());
                }
            });
            sides.put(side, pane);
        }
        across.widthProperty().addListener(change -> placeDividersSoon());
        down.heightProperty().addListener(change -> placeDividersSoon());
        // Only a drag counts as the user's choice: a split pane also moves its dividers by itself.
        down.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> rememberDividers());
        arrange();
    }

    public Node view() {
        return down;
    }

    /** Adds a pane, with an action in the View menu that brings it forward. */
    public Action add(Pane pane, Actions actions) {
        Tab tab = new Tab(pane.title());
        // A tab pane styles and lays out even the tabs behind, so a pane joins the scene when it first comes forward.
        tab.setOnSelectionChanged(event -> tab.setContent(pane.view()));
        tab.setId(pane.id() + "-tab");
        tab.setUserData(pane);

        ContextMenu menu = new ContextMenu(
                Controls.item("Enlarge or Restore", () -> toggleSize(pane.id())),
                Controls.item("Hide", () -> hide(pane.id())));
        for (Side side : Side.values()) {
            menu.getItems().add(Controls.item("Move to the " + side.key(), () -> move(pane.id(), side)));
        }
        tab.setContextMenu(menu);
        tabs.put(pane.id(), tab);
        arrange();
        return actions.add(Actions.Menu.VIEW, 2, "pane." + pane.id(), pane.title(), () -> focus(pane.id()));
    }

    /** The same for a pane whose tab appears only once it has been brought forward. */
    public void addWhenNeeded(Pane pane, Actions actions) {
        unneeded.add(pane.id());
        add(pane, actions);
    }

    /** The text of a pane's tab, which may carry a count. */
    public StringProperty title(String id) {
        return tab(id).textProperty();
    }

    /** Brings a pane forward. It takes the focus only from a pane that it covers. */
    public void show(String id) {
        TabPane side = pane(sideOf(paneOf(tab(id))));
        if (Controls.hasFocus(side) && !tab(id).isSelected()) {
            focus(id);
        } else {
            bringForward(id);
        }
    }

    /** Gives a pane most of the window, or its side's usual share again. */
    public void toggleSize(String id) {
        toggleSize(sideOf(paneOf(tab(id))));
    }

    /** The same for the pane that has the focus; else for the one that is enlarged, or at the bottom. */
    public void toggleSize() {
        toggleSize(sides.keySet().stream()
                .filter(side -> Controls.hasFocus(pane(side)))
                .findFirst()
                .orElse(Objects.requireNonNullElse(enlarged, Side.BOTTOM)));
    }

    /** Gives a pane most of the window for as long as it stays in front. */
    public void enlarge(String id) {
        if (enlarged != sideOf(paneOf(tab(id)))) {
            toggleSize(id);
            borrower = tab(id);
        }
    }

    private void toggleSize(Side side) {
        borrower = null;
        enlarged = side == enlarged ? null : side;
        placeDividersSoon();
    }

    private void bringForward(String id) {
        unneeded.remove(id);
        settings.put("pane." + id + ".hidden", false);
        settings.put("dock." + sideOf(paneOf(tab(id))).key() + ".front", id);
        arrange();
    }

    public void focus(String id) {
        bringForward(id);
        down.applyCss();
        paneOf(tab(id)).focus().run();
    }

    /** What can be done to the layout, for those who use the keyboard. */
    public List<Picker.Item> arrangements() {
        List<Picker.Item> items = new ArrayList<>();
        tabs.forEach((id, tab) -> {
            String title = paneOf(tab).title();
            items.add(new Picker.Item("Hide " + title, "", () -> hide(id)));
            for (Side side : Side.values()) {
                items.add(new Picker.Item("Move " + title + " to the " + side.key(), "", () -> move(id, side)));
            }
        });
        return items;
    }

    public void reset() {
        enlarged = null;
        tabs.forEach((id, tab) -> {
            settings.put("pane." + id + ".hidden", false);
            settings.put("pane." + id + ".side", "");
        });
        sides.keySet().forEach(side -> settings.put("dock." + side.key() + ".share", ""));
        arrange();
        placeDividers();
    }

    private void hide(String id) {
        settings.put("pane." + id + ".hidden", true);
        arrange();
    }

    private void move(String id, Side side) {
        settings.put("pane." + id + ".side", side.key());
        show(id);
    }

    /** Makes the controls agree with the settings, which alone say where each pane is. */
    private void arrange() {
        arranging = true;
        sides.forEach((side, pane) -> pane.getTabs().retainAll(tabsOn(side)));
        sides.forEach((side, pane) -> {
            List<Tab> wanted = tabsOn(side);
            for (int i = 0; i < wanted.size(); i++) {
                if (!pane.getTabs().contains(wanted.get(i))) {
                    pane.getTabs().add(i, wanted.get(i));
                }
            }
            Tab front = tabs.get(settings.get("dock." + side.key() + ".front", ""));
            if (wanted.contains(front)) {
                pane.getSelectionModel().select(front);
            }
        });
        arranging = false;
        fill(across, List.of(pane(Side.LEFT), centre, pane(Side.RIGHT)));
        fill(down, List.of(across, pane(Side.BOTTOM)));
    }

    private void fill(SplitPane split, List<Node> parts) {
        List<Node> shown = parts.stream()
                .filter(part -> !(part instanceof TabPane side && side.getTabs().isEmpty()))
                .toList();
        if (!shown.equals(split.getItems())) {
            split.getItems().setAll(shown);
            placeDividersSoon();
        }
    }

    private void placeDividersSoon() {
        placeDividers();
        Platform.runLater(() -> {
            // A divider stops at its neighbour, which has moved away only after a layout.
            down.layout();
            placeDividers();
        });
    }

    private void placeDividers() {
        for (Side side : Side.values()) {
            double share = shareOf(side);
            dividers(side).forEach(divider -> divider.setPosition(side == Side.LEFT ? share : 1 - share));
        }
    }

    private double shareOf(Side side) {
        if (side == enlarged) {
            return ENLARGED_SHARE;
        }
        boolean opposite = enlarged != null && enlarged != Side.BOTTOM && side != Side.BOTTOM;
        return opposite ? 0 : settings.number("dock." + side.key() + ".share", side.share);
    }

    private void rememberDividers() {
        if (enlarged != null) {
            return;
        }
        for (Side side : Side.values()) {
            for (SplitPane.Divider divider : dividers(side)) {
                double position = divider.getPosition();
                settings.put("dock." + side.key() + ".share", side == Side.LEFT ? position : 1 - position);
            }
        }
    }

    /** The divider beside a side, or none while the side is empty. */
    private List<SplitPane.Divider> dividers(Side side) {
        List<SplitPane.Divider> all = (side == Side.BOTTOM ? down : across).getDividers();
        return all.isEmpty() || pane(side).getTabs().isEmpty()
                ? List.of()
                : List.of(all.get(side == Side.LEFT ? 0 : all.size() - 1));
    }

    private List<Tab> tabsOn(Side side) {
        return tabs.values().stream()
                .filter(tab -> sideOf(paneOf(tab)) == side
                        && !unneeded.contains(paneOf(tab).id()))
                .filter(tab -> !settings.get("pane." + paneOf(tab).id() + ".hidden", "")
                        .equals("true"))
                .toList();
    }

    private Side sideOf(Pane pane) {
        String chosen = settings.get("pane." + pane.id() + ".side", "");
        return sides.keySet().stream()
                .filter(side -> side.key().equals(chosen))
                .findFirst()
                .orElse(pane.home());
    }

    private TabPane pane(Side side) {
        return Objects.requireNonNull(sides.get(side));
    }

    private Tab tab(String id) {
        return Objects.requireNonNull(tabs.get(id), id);
    }

    private static Pane paneOf(Tab tab) {
        return (Pane) tab.getUserData();
    }
}
