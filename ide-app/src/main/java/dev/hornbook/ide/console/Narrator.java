package dev.hornbook.ide.console;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.console.ConsoleText.Kind;
import dev.hornbook.ide.problems.Problem;
import dev.hornbook.ide.session.Happenings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes what a top level does into the console's text, as a Prolog system in a terminal would, but with links. */
abstract class Narrator implements Happenings {
    private static final int MOST_FILES = 6;
    private static final int MOST_LOAD_MESSAGES = 3;
    private static final int MOST_LISTED = 200;
    private static final int MOST_COMPARED = 1000;

    private final Reporter reporter;
    private final ConsoleText output;

    /** What the last loading of each program said, without the lines, since an edit above a clause moves it. */
    private final Map<List<Path>, Set<String>> known = new HashMap<>();

    /** The answers of the latest query, each with the number of its first coming. */
    private final Map<String, Integer> seen = new HashMap<>();

    /** A link after a query that failed, and if {@code afterError} also after one that raised an error. */
    record Offer(String title, Runnable click, boolean afterError) {}

    final List<Offer> offers = new CopyOnWriteArrayList<>();

    /** The first answers of the latest query, each on one line. */
    final List<String> answerTexts = new CopyOnWriteArrayList<>();

    private int answers;
    private volatile int queries;
    volatile Observer observer = new Observer() {};
    volatile boolean stoppedAtPause;

    Narrator(Reporter reporter) {
        this.reporter = reporter;
        output = reporter.output();
    }

    /** Brings the list of all problems forward. */
    abstract void showProblems();

    @Override
    public Engine.Builder configure(Engine.Builder builder) {
        return builder.output(output.writer(Kind.PRINTED)).errors(output.writer(Kind.TROUBLE));
    }

    @Override
    public void created(Engine engine) {
        observer.created(engine);
    }

    @Override
    public void loading(List<Path> files) {
        String names = files.stream()
                .limit(MOST_FILES)
                .map(reporter.workspace().names()::name)
                .collect(Collectors.joining(", "));
        output.line(
                Kind.NOTE,
                files.isEmpty()
                        ? "% The project has no Prolog file yet."
                        : "% Loading " + names + (files.size() > MOST_FILES ? " and more" : ""));
    }

    /** Shows the first few errors, and warnings that the last loading did not give. The others are only counted. */
    @Override
    public void loaded(List<Path> files, List<Message> messages) {
        Set<String> before = known.getOrDefault(files, Set.of());
        known.put(files, messages.stream().map(Narrator::essence).collect(Collectors.toSet()));
        List<Message> news = messages.stream()
                .filter(each -> each.severity() == Message.Severity.ERROR || !before.contains(essence(each)))
                .sorted(Comparator.comparing(Message::severity))
                .toList();
        int listed = 0;
        for (int i = 0; i < news.size(); i++) {
            // Problems lists only what has a place.
            if (i < MOST_LOAD_MESSAGES || Problem.placed(List.of(news.get(i))).isEmpty()) {
                reporter.message(news.get(i));
            } else {
                listed++;
            }
        }
        if (listed > 0) {
            output.print(Kind.NOTE, "% Loading gave " + listed + (listed == 1 ? " more message." : " more messages."));
            reporter.link("Show Problems", this::showProblems);
            output.freshLine();
        }
    }

    private static String essence(Message message) {
        Span span = message.span();
        return message.text() + (span == null ? "" : span.source().name() + span.text());
    }

    @Override
    public void message(Message message) {
        reporter.message(message);
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the top level's worker counts.
    public void asked(String query) {
        output.line(Kind.QUERY, "?- " + query.replace("\n", "\n   "));
        reporter.answers().clear();
        seen.clear();
        answerTexts.clear();
        answers = 0;
        queries++;
        observer.asked(query);
    }

    @Override
    public void answered(Answer answer, boolean mayHaveMore) {
        String text = reporter.answer(answer);
        int number = answers++;
        if (number < MOST_LISTED) {
            answerTexts.add(text.replace('\n', ' '));
        }
        Integer first = number < MOST_COMPARED && !text.contains("...") ? seen.putIfAbsent(text, number) : null;
        if (!mayHaveMore) {
            output.print(Kind.ANSWER, ".");
        }
        if (first != null) {
            reporter.link("Why twice?", aboutThisQuery(() -> observer.whyTwice(first, number)));
        }
        if (!mayHaveMore) {
            output.freshLine();
        }
    }

    @Override
    public void resumed() {
        output.print(Kind.ANSWER, " ;\n");
    }

    @Override
    public void failed(int earlier) {
        output.line(Kind.ANSWER, "false.");
        if (earlier == 0) {
            offer("Why false?", Observer.Doubt.WHY_FALSE);
            offerMore(offers.stream());
            output.freshLine();
        }
    }

    @Override
    public void abandoned() {
        output.print(Kind.ANSWER, " .\n");
    }

    @Override
    public void ended(PrologException end, boolean inQuery) {
        if (end.isStopped()) {
            note(Message.Severity.NOTE, "Stopped.");
        } else if (end.haltStatus().isPresent()) {
            note(
                    Message.Severity.NOTE,
                    "The program ended with status " + end.haltStatus().getAsInt() + ".");
        } else {
            reporter.message(end.report());
        }
        boolean exhausted = end.ball().is("error", 2) && end.ball().arg(0).is("resource_error", 1);
        if (inQuery && (exhausted || end.isStopped())) {
            observer.cutShort();
        }
        if (inQuery && (exhausted || (end.isStopped() && !stoppedAtPause))) {
            offer("Why does it not stop?", Observer.Doubt.WHY_ENDLESS);
        }
        if (inQuery && !end.isStopped() && end.haltStatus().isEmpty()) {
            offerMore(offers.stream().filter(Offer::afterError));
        }
        output.freshLine();
    }

    @Override
    public void repeating(boolean on) {
        output.mute(on);
    }

    @Override
    public void note(Message.Severity severity, String sentence) {
        boolean plain = severity == Message.Severity.NOTE;
        output.line(plain ? Kind.NOTE : Kind.TROUBLE, (plain ? "% " : "") + sentence);
    }

    /** A click that makes sense only until the next query starts. */
    Runnable aboutThisQuery(Runnable click) {
        int query = queries;
        return () -> {
            if (query == queries) {
                click.run();
            } else {
                note(Message.Severity.NOTE, "That link is about an earlier query. Run it again first.");
            }
        };
    }

    private void offer(String title, Observer.Doubt doubt) {
        output.print(new ConsoleText.Style(Kind.NOTE, aboutThisQuery(() -> observer.explain(doubt))), title);
    }

    private void offerMore(Stream<Offer> more) {
        more.forEach(offer -> {
            output.print(Kind.NOTE, output.isAtLineStart() ? "" : "   ");
            output.print(new ConsoleText.Style(Kind.NOTE, aboutThisQuery(offer.click)), offer.title);
        });
    }
}
