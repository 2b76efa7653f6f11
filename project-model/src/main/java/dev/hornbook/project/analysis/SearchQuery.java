package dev.hornbook.project.analysis;

/** What to look for in the project's text. */
public record SearchQuery(String text, boolean regex, boolean matchCase, boolean wholeWord) {}
