package dev.hornbook.ide.session;

import java.util.List;

/**
 * A program that belongs to no project, such as an example in the manual, and a query about it.
 *
 * @param imports goals to run before the text is loaded
 * @param earlier queries to run after that, whose effects the query may need
 */
public record Scratch(List<String> imports, String text, List<String> earlier, String query) {}
