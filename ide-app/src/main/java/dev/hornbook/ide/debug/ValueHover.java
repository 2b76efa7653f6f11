package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Snapshot;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Overlay;
import dev.hornbook.ide.workspace.Place;
import java.util.regex.Pattern;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.event.MouseOverTextEvent;

/** Shows the value of the variable under the mouse, in the clause of the frame shown. */
final class ValueHover {
    private ValueHover() {}

    static void install(Editor editor, DebuggerModel debugging, Overlay overlay) {
        Label card = Controls.label("", "hover-card");
        card.setMouseTransparent(true);
        editor.area().addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, event -> overlay.hide(card));
        editor.area().addEventFilter(KeyEvent.KEY_PRESSED, event -> overlay.hide(card));
        editor.area().addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN, event -> {
            Snapshot.Frame frame = debugging.frame.get();
            String text = editor.document().text().get();
            int at = Math.min(event.getCharacterIndex(), text.length());
            if (frame == null
                    || !frame.span()
                            .source()
                            .name()
                            .equals(editor.document().path().toString())) {
                return;
            }
            int goal = Place.of(frame.span()).offsetIn(text);
            // A full stop between the two means another clause, whose variables only share the names.
            if (!Pattern.compile("\\.\\s")
                    .matcher(text)
                    .region(Math.min(at, goal), Math.max(at, goal))
                    .find()) {
                String name = wordAt(text, at);
                debugging.variables.stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .ifPresent(variable -> {
                            card.setText(variable.toString());
                            editor.boundsOnScreen(at).ifPresent(bounds -> overlay.show(card, bounds));
                        });
            }
        });
    }

    private static String wordAt(String text, int at) {
        int start = at;
        int end = at;
        while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
            start--;
        }
        while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
            end++;
        }
        return text.substring(start, end);
    }
}
