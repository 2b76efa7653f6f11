package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Variable;
import dev.hornbook.ide.editor.Editor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the values of the shown frame's variables beside the lines of its clause, down to the running goal. */
final class InlineValues {
    private static final Pattern NAME = Pattern.compile("(?U)\\b[\\p{Lu}_]\\w*");
    private static final int LONGEST_VALUE = 48;

    private InlineValues() {}

    static void paint(Editor editor, DebuggerModel debugger) {
        Snapshot.Frame frame = debugger.frame.get();
        Map<Integer, String> notes = new HashMap<>();
        if (frame != null
                && !debugger.console.outdated().getValue()
                && frame.span().source().name().equals(editor.document().path().toString())) {
            int last =
                    Math.min(frame.span().line(), editor.area().getParagraphs().size()) - 1;
            Set<String> shown = new HashSet<>();
            // The running goal has the first claim to a variable, and then the line that names it first.
            notes.put(last, values(editor.area().getText(last), debugger.variables, shown));
            for (int line = frame.head().line() - 1; line < last; line++) {
                notes.put(line, values(editor.area().getText(line), debugger.variables, shown));
            }
        }
        editor.decorations().noteLines(notes);
    }

    private static String values(String line, List<Variable> variables, Set<String> shown) {
        return NAME.matcher(line)
                .results()
                .flatMap(name -> variables.stream().filter(each -> each.name().equals(name.group())))
                .filter(variable -> !variable.isFree() && shown.add(variable.name()))
                .map(Variable::toString)
                .map(text -> text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "…" : text)
                .collect(Collectors.joining(",  "));
    }
}
