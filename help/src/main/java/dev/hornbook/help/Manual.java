package dev.hornbook.help;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the pages, by topic, by name and by purpose. Immutable. */
public final class Manual {
    private static final String GUIDE = "Guide";
    private static final Pattern INDICATOR =
            Pattern.compile("(?<!\\w)\\(?([a-z]\\w{0,80}|[-+*\\\\^<>=~.@#]{1,5})\\)?(//?\\d{1,3})");

    /** Words of a message, and the page that explains them. */
    private static final List<Map.Entry<String, String>> ERRORS = List.of(
            Map.entry("is unbound", "instantiation_error/1"),
            Map.entry("type error", "type_error/2"),
            Map.entry("domain error", "domain_error/2"),
            Map.entry("permission", "permission_error/3"),
            Map.entry("syntax error", "syntax_error/1"),
            Map.entry("not together", "discontiguous/1"),
            Map.entry("is not defined", "existence_error/2"),
            Map.entry("unknown procedure", "existence_error/2"),
            Map.entry("does not exist", "existence_error/2"));

    /** A name in the index, and its page. */
    public record Entry(String name, Page page) {}

    private final List<Topic> topics;
    private final List<Page> pages;
    private final Map<String, Page> byKey = new HashMap<>();
    private final Search search;

    private Manual(List<Topic> topics, Search search) {
        this.search = search;
        this.topics = List.copyOf(topics);
        pages = pagesOf(topics);
        for (Page page : pages) {
            page.names().forEach(name -> byKey.putIfAbsent(PageNames.key(name), page));
        }
    }

    private static List<Page> pagesOf(List<Topic> topics) {
        return topics.stream().flatMap(topic -> topic.pages().stream()).toList();
    }

    /** This manual with one more topic, in front. */
    public Manual with(Topic first) {
        List<Topic> all = new ArrayList<>(topics);
        all.add(0, first);
        return new Manual(all, new Search(first.pages(), search));
    }

    /** The page of the first predicate that a message names, else that of its kind of error. */
    public Optional<Page> about(String message) {
        Matcher named = INDICATOR.matcher(message);
        while (named.find()) {
            Optional<Page> page = link(named.group(1) + named.group(2));
            if (page.isPresent()) {
                return page;
            }
        }
        String words = message.toLowerCase(Locale.ROOT).replace('_', ' ');
        return ERRORS.stream()
                .filter(error -> words.contains(error.getKey()))
                .findFirst()
                .flatMap(error -> link(error.getValue()));
    }

    /** The manual that comes with Hornbook. */
    public static Manual load(Collection<Declaration> declarations) {
        return of(ManualFiles.bundled(), declarations);
    }

    /** A manual of these Markdown texts, by file name. Those in {@code guide/} are chapters, in name order. */
    public static Manual of(Map<String, String> files, Collection<Declaration> declarations) {
        TopicReader reader =
                new TopicReader(declarations.stream().collect(Collectors.groupingBy(Declaration::indicator)));
        List<Topic> topics = new ArrayList<>();
        List<Page> chapters = new ArrayList<>();
        new TreeMap<>(files).forEach((file, text) -> {
            String name = file.replaceAll(".*/|\\.md$", "");
            if (file.startsWith("guide/")) {
                chapters.add(reader.chapter(name, GUIDE, text));
            } else {
                topics.add(reader.topic(name, text));
            }
        });
        topics.sort(Comparator.comparing(Topic::title, String.CASE_INSENSITIVE_ORDER));
        if (!chapters.isEmpty()) {
            topics.add(0, new Topic(GUIDE, "", List.copyOf(chapters)));
        }
        return new Manual(topics, new Search(pagesOf(topics)));
    }

    /** The guide first, then the topics by title. */
    public List<Topic> contents() {
        return topics;
    }

    public List<Page> pages() {
        return pages;
    }

    /** Every name that has a page, in alphabetical order. */
    public List<Entry> index() {
        return pages.stream()
                .filter(page -> !page.topic().equals(GUIDE))
                .flatMap(page -> page.names().stream().map(name -> new Entry(name, page)))
                .sorted(Comparator.comparing(
                                (Entry entry) -> PageNames.bare(entry.name()), String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Entry::name))
                .toList();
    }

    /** The page of a predicate. */
    public Optional<Page> find(Indicator predicate) {
        return Optional.ofNullable(byKey.get(" " + predicate));
    }

    /**
     * The page that a link such as {@code append/3}, {@code flag unknown} or {@code 01-start.md} leads to. An indicator
     * that names no predicate may name a function or a directive.
     */
    public Optional<Page> link(String name) {
        if (name.endsWith(".md")) {
            return Optional.ofNullable(byKey.get("guide " + name.replaceAll(".*/|\\.md$", "")));
        }
        return Stream.of(name, "function " + name, "directive " + name)
                .map(PageNames::key)
                .filter(byKey::containsKey)
                .findFirst()
                .map(byKey::get);
    }

    /** The page that {@code name} links to, or else all pages of that name with any arity or kind. */
    public List<Page> named(String name) {
        return link(name).map(List::of).orElseGet(() -> pages.stream()
                .filter(page -> page.names().stream().map(PageNames::bare).anyMatch(name::equals))
                .toList());
    }

    /** The pages that match a name or a purpose such as "remove duplicates", best first. */
    public List<Page> search(String query) {
        return search.find(query);
    }

    /** A sentence for each link that leads nowhere. */
    public List<String> brokenLinks() {
        List<String> broken = new ArrayList<>();
        for (Page page : pages) {
            for (String target : Markdown.links(page)) {
                if (link(target).isEmpty()) {
                    broken.add(page.topic() + ", " + page.title() + ": no page for " + target);
                }
            }
        }
        return broken;
    }
}
