package dev.hornbook.help;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.term.ManualLookup;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The manual for a terminal. */
public final class TextManual implements ManualLookup {
    private final Manual manual = Manual.load(Catalog.load().all());

    @Override
    public @Nullable String about(String name) {
        String pages = manual.named(name).stream().map(PlainText::of).collect(Collectors.joining("\n"));
        String text = pages.isEmpty() ? library(name) : pages;
        return text.isEmpty() ? null : text;
    }

    private String library(String name) {
        return manual.pages().stream()
                .filter(page -> page.declarations().stream()
                        .anyMatch(
                                each -> name.equals(each.library()) || name.equals("library(" + each.library() + ")")))
                .map(page -> line(page) + "\n")
                .collect(Collectors.joining());
    }

    @Override
    public List<String> search(String words) {
        return manual.search(words).stream().map(TextManual::line).toList();
    }

    private static String line(Page page) {
        return page.title() + ": " + PlainText.summary(page).replaceFirst("(?<=\\w\\.) .*", "");
    }
}
