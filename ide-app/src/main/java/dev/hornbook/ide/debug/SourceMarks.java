package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.workspace.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.IndexRange;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polygon;
import org.fxmisc.richtext.model.PlainTextChange;

/** The debugger in one editor: breakpoints in the gutter, and the goal of the frame shown. */
final class SourceMarks {
    private static final Pattern WORD = Pattern.compile("(?U)\\w+|\\S");
    private final Editor editor;
    private final DebuggerModel debugging;

    SourceMarks(Editor editor, DebuggerModel debugging, Consumer<Breakpoint> edit, BooleanSupplier first) {
        this.editor = editor;
        this.debugging = debugging;
        if (editor.document().isProlog()) {
            editor.gutter().add(this::breakpointOn, (line, point) -> sign(line, point, edit));
            editor.area().plainTextChanges().subscribe(change -> {
                if (first.getAsBoolean()) {
                    debugging.breakpoints.move(target -> follow(target, change));
                }
            });
            editor.document()
                    .pathProperty()
                    .addListener((property, before, now) ->
                            debugging.breakpoints.move(target -> moved(target, before.toString(), now.toString())));
            paint(editor, debugging);
        }
    }

    private static Breakpoint.Target moved(Breakpoint.Target target, String from, String to) {
        if (target instanceof Breakpoint.Line line && line.file().equals(from)) {
            return new Breakpoint.Line(to, line.line());
        }
        return target instanceof Breakpoint.Goal goal && goal.file().equals(from)
                ? new Breakpoint.Goal(to, goal.offset())
                : target;
    }

    /** Where an offset of a replaced text is in the new one: at the word that has as many words before it. */
    private static int sameWord(String before, int offset, String after) {
        long words = WORD.matcher(before.substring(0, offset)).results().count();
        return WORD.matcher(after)
                .results()
                .skip(words)
                .findFirst()
                .map(MatchResult::start)
                .orElse(after.length());
    }

    static void paint(Editor editor, DebuggerModel debugging) {
        Marks marks = new Marks();
        Snapshot moment = debugging.moment.get();
        Snapshot.Frame frame = debugging.frame.get();
        String file = editor.document().path().toString();
        if (moment != null && frame != null && frame.span().source().name().equals(file)) {
            String text = editor.document().text().get();
            String goal = frame.span().text().replace("\r", "");
            int start = Place.of(frame.span()).offsetIn(text);
            // After an edit the place may hold other text, and a wrong mark is worse than none.
            if (text.startsWith(goal, start)) {
                marks.add(start, start + goal.length(), frame.row() == 0 ? "port-" + moment.port() : "port-caller");
            }
        }
        editor.mark("debugger", marks);
        paintBreakpoints(editor, debugging);
    }

    /** Greys out the goals that have no part in a loop. */
    static void paintIdle(Editor editor, List<Span> idle) {
        Marks marks = new Marks();
        String file = editor.document().path().toString();
        idle.stream()
                .filter(span -> span.source().name().equals(file)
                        && span.line() <= editor.area().getParagraphs().size())
                .sorted(Comparator.comparingInt(Span::start))
                .forEach(span -> {
                    int start = editor.lineStart(span.line() - 1)
                            + span.start()
                            - span.source().lineStart(span.line());
                    marks.add(start, start + span.text().replace("\r", "").length(), "idle");
                });
        editor.mark("loop", marks);
    }

    /** A line can hold several goals, so the word that a goal's breakpoint is on is marked too. */
    static void paintBreakpoints(Editor editor, DebuggerModel debugging) {
        Marks marks = new Marks();
        for (Breakpoint each : debugging.breakpoints.all) {
            if (each.target() instanceof Breakpoint.Goal goal
                    && goal.file().equals(editor.document().path().toString())) {
                wordAt(editor, goal.offset())
                        .ifPresent(word -> marks.add(word.getStart(), word.getEnd(), "goal-breakpoint"));
            }
        }
        editor.mark("goal-breakpoints", marks);
        editor.gutter().refresh();
    }

    /** The word or sign at an offset, else the next on its line. */
    static Optional<IndexRange> wordAt(Editor editor, int offset) {
        int line = editor.lineOf(offset);
        int start = editor.lineStart(line);
        return WORD.matcher(editor.area().getText(line))
                .results()
                .filter(word -> start + word.end() > offset)
                .findFirst()
                .map(word -> new IndexRange(start + word.start(), start + word.end()));
    }

    private Optional<Breakpoint> breakpointOn(int line) {
        return debugging.breakpoints.all.stream()
                .filter(each -> each.target().equals(new Breakpoint.Line(file(), line + 1))
                        || (each.target() instanceof Breakpoint.Goal goal
                                && goal.file().equals(file())
                                && editor.lineOf(Math.min(
                                                goal.offset(), editor.area().getLength()))
                                        == line))
                .findFirst();
    }

    private Node sign(int line, Optional<Breakpoint> point, Consumer<Breakpoint> edit) {
        StackPane sign = new StackPane(
                point.filter(each -> each.target() instanceof Breakpoint.Goal).isPresent()
                        ? new Polygon(0, 5, 5, 0, 10, 5, 5, 10)
                        : new Circle(5));
        sign.setId("breakpoint-" + (line + 1));
        sign.getStyleClass().addAll("sign", point.isPresent() ? "breakpoint" : "no-breakpoint");
        Breakpoint here = point.orElse(Breakpoint.on(new Breakpoint.Line(file(), line + 1)));
        sign.setOnMousePressed(Event::consume);
        sign.setOnMouseClicked(click -> {
            if (click.getButton() == MouseButton.SECONDARY) {
                edit.accept(here);
            } else {
                debugging.breakpoints.toggle(here.target());
            }
            click.consume();
        });
        sign.setOnContextMenuRequested(Event::consume);
        return sign;
    }

    private Breakpoint.Target follow(Breakpoint.Target target, PlainTextChange change) {
        int at = change.getPosition();
        if (target instanceof Breakpoint.Goal goal
                && goal.file().equals(file())
                && goal.offset() >= change.getRemovalEnd()) {
            return new Breakpoint.Goal(file(), goal.offset() + change.getNetLength());
        } else if (target instanceof Breakpoint.Goal goal && goal.file().equals(file()) && goal.offset() > at) {
            return new Breakpoint.Goal(
                    file(), at + sameWord(change.getRemoved(), goal.offset() - at, change.getInserted()));
        } else if (target instanceof Breakpoint.Line point && point.file().equals(file())) {
            int first = editor.lineOf(Math.min(at, editor.area().getLength())) + 1;
            int removed = lineEnds(change.getRemoved());
            int inserted = lineEnds(change.getInserted());
            boolean pushed = point.line() == first
                    && removed == 0
                    && editor.area().getText(editor.lineStart(first - 1), at).isBlank();
            if (pushed || (point.line() > first && point.line() >= first + removed)) {
                return new Breakpoint.Line(file(), point.line() + inserted - removed);
            }
            return new Breakpoint.Line(file(), Math.min(point.line(), first + inserted));
        }
        return target;
    }

    private static int lineEnds(String text) {
        return (int) text.chars().filter(character -> character == '\n').count();
    }

    private String file() {
        return editor.document().path().toString();
    }
}
