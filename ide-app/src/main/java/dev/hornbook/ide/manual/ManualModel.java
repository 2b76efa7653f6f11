package dev.hornbook.ide.manual;

import dev.hornbook.help.Manual;
import dev.hornbook.help.Page;
import dev.hornbook.help.PlainText;
import dev.hornbook.help.Topic;
import dev.hornbook.ide.shell.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The view model of the Manual pane: the pages, the project's own among them, and where the reader is. */
public final class ManualModel {
    private static final String OWN_TOPIC = "This project";
    private static final int MOST_LINES = 300;

    /** An entry of a list of pages or topics. */
    record Line(String name, String detail, Reading.Stop stop) {}

    final Reading reading = new Reading(this::draw);

    private final Background examples;
    private volatile Manual manual = Manual.of(Map.of(), List.of());
    private Manual bundled = manual;
    private List<Page> own = List.of();
    private Runnable listener = () -> {};
    private boolean isLoaded;
    private Runnable onceLoaded = () -> {};

    /** {@code examples} is the thread on which examples run and the index is made. */
    public ManualModel(Background examples) {
        this.examples = examples;
    }

    /** Runs the listener whenever there is something else to show. */
    void onChange(Runnable redraw) {
        listener = redraw;
    }

    Background examples() {
        return examples;
    }

    public Manual manual() {
        return manual;
    }

    public void setManual(Manual loaded) {
        bundled = loaded;
        manual = loaded;
        isLoaded = true;
        draw();
        onceLoaded.run();
        onceLoaded = () -> {};
        addOwnPages();
    }

    /** The manual loads in the background after the window opens. Of the look-ups made before that, the last is kept. */
    public void whenLoaded(Runnable lookUp) {
        if (isLoaded) {
            lookUp.run();
        } else {
            onceLoaded = lookUp;
        }
    }

    /** Puts the pages of the project's own predicates beside the others. */
    public void setOwnPages(List<Page> pages) {
        if (!pages.equals(own)) {
            own = pages;
            addOwnPages();
        }
    }

    private void addOwnPages() {
        Manual base = bundled;
        List<Page> pages = own;
        examples.get(() -> pages.isEmpty() ? base : base.with(new Topic(OWN_TOPIC, "", pages)), joined -> {
            if (!joined.equals(manual)) {
                manual = joined;
                if (!(reading.current() instanceof Reading.Article)) {
                    draw();
                }
            }
        });
    }

    /** The comment of one of the project's own predicates as a page. */
    public static Page ownPage(String title, String signature, String comment) {
        String summary = comment.strip().split("\\n\\s*\\n", 2)[0].replace('\n', ' ');
        return new Page(
                title, List.of(title), OWN_TOPIC, summary, signature.indent(4) + "\n" + comment, List.of(), List.of());
    }

    public void show(Page page) {
        reading.go(new Reading.Article(page));
    }

    /** Shows the comment of one of the project's own predicates as a page. */
    public void showOwn(String title, String signature, String comment) {
        show(ownPage(title, signature, comment));
    }

    /** Shows the page of a name such as {@code append/3}, or else what a search for it finds. */
    public void lookUp(String name) {
        whenLoaded(() -> {
            List<Page> pages = manual.named(name);
            if (pages.size() == 1) {
                show(pages.get(0));
            } else {
                search(name);
            }
        });
    }

    void search(String words) {
        reading.go(words.isBlank() ? new Reading.Contents() : new Reading.Results(words));
    }

    List<Line> linesOf(Reading.Stop stop) {
        if (stop instanceof Reading.Results results) {
            return linesOf(manual.search(results.query()));
        } else if (stop instanceof Reading.Section section) {
            Topic topic = section.topic();
            List<Page> pages = new ArrayList<>(topic.pages());
            if (!topic.introduction().isEmpty()) {
                pages.add(
                        0,
                        new Page(
                                "Introduction",
                                List.of(),
                                topic.title(),
                                "",
                                topic.introduction(),
                                List.of(),
                                List.of()));
            }
            return linesOf(pages);
        } else if (stop instanceof Reading.Index) {
            return manual.index().stream()
                    .map(entry -> new Line(entry.name(), entry.page().topic(), new Reading.Article(entry.page())))
                    .toList();
        }
        List<Line> contents = new ArrayList<>();
        for (Topic topic : manual.contents()) {
            int count = topic.pages().size();
            contents.add(
                    new Line(topic.title(), count + (count == 1 ? " page" : " pages"), new Reading.Section(topic)));
        }
        contents.add(new Line("Index", "every name, from A to Z", new Reading.Index()));
        return contents;
    }

    private static List<Line> linesOf(List<Page> pages) {
        return pages.stream()
                .limit(MOST_LINES)
                .map(page -> new Line(page.title(), PlainText.summary(page), new Reading.Article(page)))
                .toList();
    }

    private void draw() {
        listener.run();
    }
}
