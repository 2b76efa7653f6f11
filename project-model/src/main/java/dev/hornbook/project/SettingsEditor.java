package dev.hornbook.project;

import dev.hornbook.engine.term.Source;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Changes the text of hornbook.toml value by value, so that comments, order and spacing stay. */
final class SettingsEditor {
    private final Path file;
    private final String newline;
    private String text;

    private SettingsEditor(Path file, String text) {
        this.file = file;
        newline = text.contains("\r\n") ? "\r\n" : "\n";
        this.text = text.isEmpty() || text.endsWith("\n") ? text : text + newline;
    }

    static String edit(Path file, String text, String defaultName, Settings wanted) throws ProjectException {
        Settings old = new SettingsReader(file, text).read(defaultName);
        SettingsEditor editor = new SettingsEditor(file, text);
        if (editor.line("format") == 0) {
            editor.set(Long.toString(SettingsReader.FORMAT), "format");
        }
        editor.change(text.isEmpty() ? null : old.name(), wanted.name(), "name");
        editor.change(old.load(), wanted.load(), "load");
        editor.change(old.libraries(), wanted.libraries(), "libraries");
        editor.change(
                old.dialect().name().toLowerCase(Locale.ROOT),
                wanted.dialect().name().toLowerCase(Locale.ROOT),
                "dialect");
        editor.change(old.encoding(), wanted.encoding(), "encoding");
        editor.change(old.jars(), wanted.jars(), "jars");
        editor.change(old.main(), wanted.main(), "main");
        if (!old.goals().equals(wanted.goals())) {
            editor.changeGoals(old.goals(), wanted.goals());
        }
        if (!new SettingsReader(file, editor.text).read(defaultName).equals(wanted)) {
            throw new ProjectException(file, 0, "these settings cannot be written into it; edit the file by hand");
        }
        return editor.text;
    }

    private void changeGoals(Map<String, String> old, Map<String, String> wanted) throws ProjectException {
        Map<String, String> present = old;
        if (line("goals") == 0 || !lineText(line("goals")).startsWith("[")) {
            // Goals in an inline table or under dotted keys move to a table of their own.
            while (line("goals") > 0) {
                set(null, "goals");
            }
            text += newline + "[goals]" + newline;
            present = Map.of();
        }
        Set<String> names = new LinkedHashSet<>(present.keySet());
        names.addAll(wanted.keySet());
        for (String name : names) {
            change(present.get(name), wanted.get(name), "goals", name);
        }
    }

    private void change(@Nullable Object old, @Nullable Object wanted, String... key) throws ProjectException {
        if (Objects.equals(old, wanted)) {
            return;
        }
        if (wanted instanceof List<?> list) {
            set(list.stream().map(SettingsEditor::quote).collect(Collectors.joining(", ", "[", "]")), key);
        } else {
            set(wanted == null ? null : quote(wanted), key);
        }
    }

    private void set(@Nullable String value, String... key) throws ProjectException {
        int line = line(key);
        if (line == 0) {
            int at = key.length > 1 ? text.length() : endOfPlainSettings();
            String name = key[key.length - 1];
            text = text.substring(0, at) + (name.matches("[A-Za-z0-9_-]+") ? name : quote(name)) + " = " + value
                    + newline + text.substring(at);
            return;
        }
        int lineStart = new Source("", text).lineStart(line);
        int start = valueStart(text, lineStart);
        StringBuilder comments = new StringBuilder();
        int end = valueEnd(start, comments);
        String after = text.substring(end);
        if (value == null) {
            after = after.replaceFirst("^[ \t]*(\r?\n)?", "");
        }
        text = text.substring(0, lineStart)
                + comments
                + (value == null ? "" : text.substring(lineStart, start) + value)
                + after;
    }

    /** The start of the value whose key begins at an offset. */
    static int valueStart(String text, int key) {
        int start = key;
        while (text.charAt(start) != '=') {
            start = skip(text, start);
        }
        start++;
        while (text.charAt(start) == ' ' || text.charAt(start) == '\t') {
            start++;
        }
        return start;
    }

    /** Finds the end of a value, and collects the comments inside it, which then go above it. */
    private int valueEnd(int start, StringBuilder comments) {
        int depth = 0;
        int end = start;
        for (int i = start; i < text.length(); i = skip(text, i)) {
            char c = text.charAt(i);
            if (depth == 0 && (c == '#' || c == '\n')) {
                break;
            }
            if (c == '#') {
                comments.append(text.substring(i, skip(text, i)).strip()).append(newline);
            } else if (!Character.isWhitespace(c)) {
                depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
                end = skip(text, i);
            }
        }
        return end;
    }

    /** The offset after the string, comment or single character at {@code start}. */
    static int skip(String text, int start) {
        char c = text.charAt(start);
        if (c == '#') {
            return text.indexOf('\n', start);
        }
        if (c != '"' && c != '\'') {
            return start + 1;
        }
        String mark = String.valueOf(c).repeat(text.startsWith(String.valueOf(c).repeat(3), start) ? 3 : 1);
        int i = start + mark.length();
        while (!text.startsWith(mark, i) || (mark.length() == 3 && text.startsWith(mark, i + 1))) {
            i += c == '"' && text.charAt(i) == '\\' ? 2 : 1;
        }
        return i + mark.length();
    }

    /** Before the goals' table and the comments that lead to it. */
    private int endOfPlainSettings() throws ProjectException {
        int line = line("goals");
        if (line == 0) {
            return text.length();
        }
        while (line > 1 && lineText(line - 1).startsWith("#")) {
            line--;
        }
        while (line > 1 && lineText(line - 1).isEmpty()) {
            line--;
        }
        return new Source("", text).lineStart(line);
    }

    private String lineText(int line) {
        return text.lines().skip(line - 1L).findFirst().orElse("").strip();
    }

    private int line(String... key) throws ProjectException {
        return new SettingsReader(file, text).line(key);
    }

    static String quote(Object value) {
        StringBuilder quoted = new StringBuilder("\"");
        value.toString().chars().forEach(c -> {
            if (c < ' ' || c == 127) {
                quoted.append(c == '\n' ? "\\n" : String.format("\\u%04X", c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        return quoted.append('"').toString();
    }
}
