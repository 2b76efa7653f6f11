package dev.hornbook.help;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Cuts a manual file into its pages. */
final class TopicReader {
    static final String KEYWORDS = "**Keywords:**";

    private final Map<Indicator, List<Declaration>> declarations;

    TopicReader(Map<Indicator, List<Declaration>> declarations) {
        this.declarations = declarations;
    }

    Topic topic(String file, String text) {
        List<String> sections = sections(text);
        String head = sections.get(0);
        String title = title(head, file);
        List<Page> pages = new ArrayList<>();
        for (String section : sections.subList(1, sections.size())) {
            String heading = firstLine(section).substring(3).strip();
            pages.add(page(heading, names(heading), title, body(section)));
        }
        return new Topic(title, body(head), List.copyOf(pages));
    }

    Page chapter(String name, String topic, String text) {
        return page(title(text, name), List.of("guide " + name), topic, body(text));
    }

    private Page page(String title, List<String> names, String topic, String body) {
        List<String> keywords = new ArrayList<>();
        List<String> shown = new ArrayList<>();
        for (String paragraph : body.split("\n\n", -1)) {
            if (paragraph.startsWith(KEYWORDS)) {
                keywords.addAll(Arrays.asList(
                        paragraph.substring(KEYWORDS.length()).strip().split(",\\s*", -1)));
            } else {
                shown.add(paragraph);
            }
        }
        List<Declaration> declared = names.stream()
                .map(PageNames::indicator)
                .filter(Objects::nonNull)
                .flatMap(each -> declarations.getOrDefault(each, List.of()).stream())
                .toList();
        String summary = shown.isEmpty() ? "" : shown.get(0).replace('\n', ' ');
        return new Page(title, names, topic, summary, String.join("\n\n", shown), List.copyOf(keywords), declared);
    }

    /** In {@code function max/2, min/2} the kind holds for every name. */
    private static List<String> names(String heading) {
        String kind = PageNames.kind(heading);
        return Arrays.stream(heading.split("(?<=\\S), +", -1))
                .map(name -> kind.isEmpty() || !PageNames.kind(name).isEmpty() ? name : kind + " " + name)
                .toList();
    }

    private static List<String> sections(String text) {
        List<String> sections = new ArrayList<>();
        StringBuilder section = new StringBuilder();
        boolean fenced = false;
        for (String line : text.lines().toList()) {
            fenced ^= line.startsWith("```");
            if (!fenced && line.startsWith("## ")) {
                sections.add(section.toString());
                section.setLength(0);
            }
            section.append(line).append('\n');
        }
        sections.add(section.toString());
        return sections;
    }

    private static String title(String text, String otherwise) {
        return text.startsWith("# ") ? firstLine(text).substring(2).strip() : otherwise;
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("");
    }

    private static String body(String section) {
        return (section.startsWith("#") ? section.substring(firstLine(section).length()) : section).strip();
    }
}
