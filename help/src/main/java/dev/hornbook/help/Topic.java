package dev.hornbook.help;

import java.util.List;

/** A group of pages in the contents. The introduction is Markdown, and may be empty. */
public record Topic(String title, String introduction, List<Page> pages) {}
