package dev.hornbook.engine.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One statement, with as much as can be told from its words alone. {@code words} are those outside quotes and comments,
 * in lower case, and {@code verb} is the one that says what it does.
 */
record SqlText(String text, String verb, List<String> words) {
    private static final Set<String> CHANGES = Set.of("insert", "update", "delete", "replace", "merge", "copy");
    private static final Set<String> READS = Set.of("select", "values", "table");
    private static final Set<String> DEFINITIONS = Set.of("create", "drop", "alter");
    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[\\p{L}_][\\p{L}\\d_]*)?\\$");

    /** A statement that the engine has written. */
    static SqlText query(String text) {
        return new SqlText(text, "select", List.of());
    }

    /** The statements of a text. A question mark counts as a word. */
    static List<SqlText> split(String script, Vendor vendor) {
        List<SqlText> statements = new ArrayList<>();
        List<String> words = new ArrayList<>();
        String verb = "";
        int start = 0;
        int brackets = 0;
        int blocks = 0;
        boolean empty = true;
        for (int at = 0; at < script.length(); ) {
            char first = script.charAt(at);
            int end = tokenEnd(script, at, vendor);
            if (first == ';' && brackets <= 0 && blocks <= 0 && vendor != Vendor.OTHER) {
                if (!empty) {
                    statements.add(new SqlText(script.substring(start, at), verb, words));
                }
                words = new ArrayList<>();
                verb = "";
                start = end;
                empty = true;
            } else if (!Character.isWhitespace(first) && !script.startsWith("--", at) && !script.startsWith("/*", at)) {
                empty = false;
                brackets += first == '(' ? 1 : first == ')' ? -1 : 0;
                if (first == '?' || Character.isLetter(first)) {
                    String word = script.substring(at, end).toLowerCase(Locale.ROOT);
                    boolean main =
                            verb.equals("with") && brackets == 0 && (CHANGES.contains(word) || READS.contains(word));
                    verb = verb.isEmpty() || main ? word : verb;
                    blocks += verb.equals("create") ? nesting(word, words, blocks) : 0;
                    words.add(word);
                }
            }
            at = end;
        }
        if (!empty) {
            statements.add(new SqlText(script.substring(start), verb, words));
        }
        return statements;
    }

    boolean changesRows() {
        return CHANGES.contains(verb);
    }

    /** Whether it neither changes nor locks anything, so that it may be run bit by bit. */
    boolean onlyReads() {
        if (!READS.contains(verb) && !verb.equals("with")) {
            return false;
        }
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i);
            String before = words.get(i - 1);
            if (word.equals("into")
                    || word.equals("update")
                    || (word.equals("from") && before.equals("delete"))
                    || (word.equals("share") && (before.equals("for") || before.equals("key")))) {
                return false;
            }
        }
        return true;
    }

    boolean givesNoRows() {
        return DEFINITIONS.contains(verb)
                || (changesRows() && !words.contains("returning") && !words.contains("output"));
    }

    boolean controlsTransaction() {
        return List.of("begin", "start", "commit", "end", "abort").contains(verb)
                || (verb.equals("rollback") && !words.contains("to"));
    }

    /** Some statements, such as VACUUM, are refused in a transaction, and some, such as PRAGMA, do nothing there. */
    boolean fitsInTransaction() {
        return (changesRows() || READS.contains(verb) || DEFINITIONS.contains(verb))
                && Collections.disjoint(
                        words.subList(0, Math.min(4, words.size())),
                        List.of("concurrently", "database", "tablespace", "system"));
    }

    int questionMarks() {
        return Collections.frequency(words, "?");
    }

    /** The body of a trigger or function has semicolons of its own, and CASE in it has an END too. */
    private static int nesting(String word, List<String> before, int blocks) {
        if (blocks > 0) {
            return word.equals("case") ? 1 : word.equals("end") ? -1 : 0;
        }
        boolean trigger = word.equals("begin")
                && before.subList(0, Math.min(3, before.size())).contains("trigger");
        return trigger
                        || (word.equals("atomic")
                                && before.get(before.size() - 1).equals("begin"))
                ? 1
                : 0;
    }

    private static int tokenEnd(String text, int at, Vendor vendor) {
        char first = text.charAt(at);
        boolean postgres = vendor == Vendor.POSTGRESQL;
        if (first == '\'' || first == '"' || (first == '`' && !postgres)) {
            return after(text, String.valueOf(first), at + 1);
        } else if (first == '[' && vendor == Vendor.SQLITE) {
            return after(text, "]", at);
        } else if (text.startsWith("--", at)) {
            return after(text, "\n", at);
        } else if (text.startsWith("/*", at)) {
            return postgres ? nestedCommentEnd(text, at) : after(text, "*/", at + 2);
        } else if (postgres && text.startsWith("??", at)) {
            return at + 2;
        } else if (postgres && text.regionMatches(true, at, "e'", 0, 2)) {
            return escapedTextEnd(text, at + 2);
        } else if (postgres && first == '$') {
            Matcher quote = DOLLAR_QUOTE.matcher(text).region(at, text.length());
            return quote.lookingAt() ? after(text, quote.group(), quote.end()) : at + 1;
        }
        int end = at + 1;
        while (isWordPart(first) && end < text.length() && (isWordPart(text.charAt(end)) || text.charAt(end) == '$')) {
            end++;
        }
        return end;
    }

    private static int escapedTextEnd(String text, int start) {
        int at = start;
        while (at < text.length() && (text.charAt(at) != '\'' || text.startsWith("''", at))) {
            at += text.charAt(at) == '\\' || text.charAt(at) == '\'' ? 2 : 1;
        }
        return Math.min(at + 1, text.length());
    }

    private static int nestedCommentEnd(String text, int start) {
        int at = start + 2;
        for (int depth = 1; depth > 0 && at < text.length(); ) {
            int change = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
        return at;
    }

    private static int after(String text, String closing, int from) {
        int found = text.indexOf(closing, from);
        return found < 0 ? text.length() : found + closing.length();
    }

    private static boolean isWordPart(char character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }
}
