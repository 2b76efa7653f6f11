package dev.hornbook.ide.editor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What to look for in a text. The words are taken literally. */
public record TextSearch(String words, boolean matchCase, boolean wholeWords) {
    public Marks in(String text) {
        Marks found = new Marks();
        Matcher matcher = pattern().matcher(text);
        while (!words.isEmpty() && matcher.find()) {
            found.add(matcher.start(), matcher.end(), "found");
        }
        return found;
    }

    public String replaceAll(String text, String replacement) {
        return words.isEmpty() ? text : pattern().matcher(text).replaceAll(Matcher.quoteReplacement(replacement));
    }

    private Pattern pattern() {
        String literal = Pattern.quote(words);
        return Pattern.compile(
                wholeWords ? "(?<![\\p{L}\\p{N}_])" + literal + "(?![\\p{L}\\p{N}_])" : literal,
                matchCase ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
}
