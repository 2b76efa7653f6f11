package dev.hornbook.ide.shell;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import dev.hornbook.project.files.StateFile;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.text.Font;

/** The theme, the font of code and a few switches, as the user last chose them. */
public final class Appearance {
    public static final int USUAL_SIZE = 14;
    public static final int SMALLEST = 8;
    public static final int LARGEST = 48;

    private final BooleanProperty dark = new SimpleBooleanProperty();
    private final BooleanProperty wrapping = new SimpleBooleanProperty();
    private final BooleanProperty pairing = new SimpleBooleanProperty();
    private final BooleanProperty fixing = new SimpleBooleanProperty();
    private final StringProperty family = new SimpleStringProperty();
    private final IntegerProperty size = new SimpleIntegerProperty();
    private final StringBinding codeStyle = Bindings.createStringBinding(
            () -> "-fx-font-family: \"" + family.get().replaceAll("[\"\\\\]", "") + "\"; -fx-font-size: " + size.get()
                    + "px;",
            family,
            size);

    public Appearance(StateFile settings) {
        List<String> installed = Font.getFamilies();
        String usual = Stream.of("JetBrains Mono", "Menlo", "Consolas", "DejaVu Sans Mono")
                .filter(installed::contains)
                .findFirst()
                .orElse("Monospaced");
        dark.set(settings.get("theme", "light").equals("dark"));
        family.set(settings.get("font.family", usual));
        resize((int) settings.number("font.size", USUAL_SIZE));
        keep(settings, "editor.wrap", wrapping, false);
        keep(settings, "editor.pairs", pairing, true);
        keep(settings, "diagnosis.fixes", fixing, true);
        applyTheme();
        dark.addListener((property, before, now) -> {
            settings.put("theme", now ? "dark" : "light");
            applyTheme();
        });
        family.addListener((property, before, now) -> settings.put("font.family", now));
        size.addListener((property, before, now) -> settings.put("font.size", now));
    }

    /** The address of the style sheet that every scene needs. */
    public static String styleSheet() {
        return Appearance.class.getResource("hornbook.css").toExternalForm();
    }

    public BooleanProperty dark() {
        return dark;
    }

    /** Whether long lines are wrapped. */
    public BooleanProperty wrapping() {
        return wrapping;
    }

    /** Whether a typed bracket or quote brings its partner. */
    public BooleanProperty pairing() {
        return pairing;
    }

    /** Whether Find the Bug offers fixes, and not only hints. */
    public BooleanProperty fixing() {
        return fixing;
    }

    public StringProperty family() {
        return family;
    }

    public int size() {
        return size.get();
    }

    public void resize(int pixels) {
        size.set(Math.max(SMALLEST, Math.min(LARGEST, pixels)));
    }

    /** The inline style for a control that shows code. */
    public StringBinding codeStyle() {
        return codeStyle;
    }

    private void applyTheme() {
        Application.setUserAgentStylesheet(
                (dark.get() ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    private static void keep(StateFile settings, String key, BooleanProperty value, boolean usual) {
        value.set(Boolean.parseBoolean(settings.get(key, String.valueOf(usual))));
        value.addListener((property, before, now) -> settings.put(key, now));
    }
}
