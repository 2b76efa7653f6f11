package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.ide.workspace.Document;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;

/** Random actions, most of which do not wait for the one before. {@code bench/soak} runs many more. */
class SoakTest extends WindowFixture {
    private static final int ACTIONS = Integer.getInteger("soak.actions", 300);
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int BETWEEN_PROBES = 50;
    private static final long MOST_GROWTH = 24 << 20;

    private static final String PROGRAM =
            """
            :- dynamic seen/1.
            colour(red).
            colour(green).
            pair(A, B) :- colour(A), colour(B), A \\== B.
            count(0) :- !.
            count(N) :- M is N - 1, count(M).
            spin :- repeat, fail.
            note(X) :- assertz(seen(X)), write(X), nl.
            """;
    private static final List<String> GOALS = List.of(
            "pair(A, B)",
            "pair(red, red)",
            "count(2000)",
            "spin",
            "between(1, 50, X), note(X)",
            "findall(A-B, pair(A, B), L)",
            "read(X)",
            "atom_length(_, _)",
            "trace, pair(A, B)",
            "pair(",
            "halt");
    private static final List<String> FRAGMENTS =
            List.of("colour(blue).\n", "% 成都\n", "\n", " ", "(", "'", "X", ".", "/*", "extra(X) :- colour(X).\n");
    private static final List<String> STEPS =
            List.of("debug.into", "debug.into", "debug.over", "debug.out", "debug.continue", "debug.retry");
    private static final List<String> OTHERS = List.of(
            "run.next",
            "run.all",
            "run.reset",
            "debug.line",
            "debug.pause",
            "debug.fail",
            "debug.rewind",
            "view.split",
            "view.join",
            "view.moveTab",
            "go.otherSide",
            "view.wrap",
            "edit.extend",
            "edit.caretBelow",
            "edit.caretAtNext",
            "edit.arguments",
            "debug.restart",
            "debug.whyFalse");

    private static final List<String> REFACTORINGS = List.of(
            "refactor.extract",
            "refactor.inline",
            "refactor.inline",
            "refactor.arguments",
            "refactor.move",
            "refactor.create");

    private final Random random = new Random(SEED);
    private String expected = PROGRAM;

    @Test
    void randomActionsLeaveTheWindowSound() throws Exception {
        openWith(PROGRAM);
        long settled = 0;
        for (int done = 1; done <= ACTIONS; done++) {
            act();
            assertEquals(expected, get(() -> editor().getText()), "after action " + done);
            if (done % BETWEEN_PROBES == 0) {
                probe(done);
            }
            if (done % 1000 == 0) {
                System.out.printf("soak: %d actions, heap %d MB%n", done, memory() >> 20);
            }
            if (done == ACTIONS / 3) {
                settled = memory();
            }
        }
        save();
        long last = memory();

        System.out.printf(
                "soak: %d actions, seed %d, heap %d MB, then %d MB%n", ACTIONS, SEED, settled >> 20, last >> 20);
        assertTrue(last - settled < MOST_GROWTH, "The heap grew by " + (last - settled) + " bytes.");
    }

    private void act() throws Exception {
        int roll = random.nextInt(100);
        if (roll < 20) {
            edit();
        } else if (roll < 30) {
            start("run.start", any(GOALS));
        } else if (roll < 42) {
            start("debug.start", any(GOALS));
            // Otherwise most steps would come before the first pause, and do nothing.
            for (int tries = 0; tries < 20 && !get(() -> enabled("debug.into") || !enabled("run.stop")); tries++) {
                Thread.sleep(5);
            }
        } else if (roll < 48) {
            perform("run.stop");
        } else if (roll < 72) {
            perform(any(STEPS));
        } else if (roll < 84) {
            perform("debug.back");
        } else if (roll < 93) {
            perform(any(OTHERS));
        } else if (roll < 95) {
            refactor();
        } else if (roll < 97) {
            reload();
        } else {
            closeAndReopen(roll < 99 ? "file.close" : "file.closeProject");
        }
    }

    /** Most edits go to the end, so that the program usually still runs. */
    private void edit() throws Exception {
        int from = random.nextInt(8) == 0 ? random.nextInt(expected.length()) : expected.length();
        int to = Math.min(expected.length(), from + random.nextInt(3));
        String fragment = any(FRAGMENTS);
        expected = expected.substring(0, from) + fragment + expected.substring(to);
        run(() -> editor().replaceText(from, to, fragment));
    }

    /** Each ends in a refusal, or in a preview that is applied and then perhaps undone. */
    private void refactor() throws Exception {
        perform("run.stop");
        until(() -> !enabled("run.stop"));
        int caret = Math.max(0, expected.indexOf(any(List.of("colour(A)", "pair(A", "count(M)", "note(X)"))));
        run(() -> editor().moveTo(caret));
        perform(any(REFACTORINGS));
        until(() -> dialogButton("OK", "Preview", "Apply") != null);
        boolean applies = get(() -> dialogButton("Apply") != null);
        run(() -> dialogButton("Apply", "Cancel", "OK").fire());
        until(() -> Window.getWindows().size() == 1 && (!applies || !text().equals(expected)));
        if (applies && random.nextBoolean()) {
            perform("edit.undo");
        } else {
            expected = get(this::text);
        }
    }

    /** The button of an open dialog that has the first of some titles; null if there is none. */
    private Button dialogButton(String... titles) {
        return Stream.of(titles)
                .flatMap(title -> robot
                        .lookup((Node node) -> node instanceof Button button
                                && title.equals(button.getText())
                                && node.getScene() != stage.getScene())
                        .tryQueryAs(Button.class)
                        .stream())
                .findFirst()
                .orElse(null);
    }

    private void reload() throws Exception {
        save();
        expected = PROGRAM + "% " + random.nextInt() + "\n";
        write("family.pl", expected);
        until(() -> text().equals(expected));
    }

    private void closeAndReopen(String action) throws Exception {
        perform("view.join");
        Document closing = get(this::document);
        boolean changed = get(() -> closing.changed().get());
        perform(action);
        if (changed) {
            run(() -> robot.lookup((Node node) -> node instanceof Button button
                            && "Save".equals(button.getText())
                            && node.getScene() != stage.getScene())
                    .queryButton()
                    .fire());
        }
        until(() -> !window.workspace().documents().contains(closing));
        assertEquals(expected, read("family.pl"));
        run(() -> {
            if (window.workspace().root().get() == null) {
                window.enter(project);
            } else {
                window.workspace().open(closing.path());
            }
        });
        until(() -> document() != null && document().path().equals(closing.path()));
    }

    private void save() throws Exception {
        if (get(() -> document().changed().get())) {
            perform("file.save");
        }
        until(() -> !document().changed().get());
        assertEquals(expected, read("family.pl"));
    }

    /** Whatever went before, Stop works and the next query is answered. */
    private void probe(int number) throws Exception {
        perform("run.stop");
        until(() -> !enabled("run.stop"));
        start("run.start", "Probe is 1 + " + number);
        until(() -> transcript().contains("Probe = " + (number + 1) + ".") && !enabled("run.stop"));
        String shown = get(this::transcript);
        assertFalse(shown.contains("The engine failed") || shown.contains("java."), shown);
        assertEquals(1, get(() -> Window.getWindows().size()), "A dialog is open: " + get(this::everythingShown));
    }

    private long memory() throws Exception {
        probe(ACTIONS + 1 + random.nextInt(1000));
        // One collection may leave garbage in place, and the window goes on allocating.
        MemoryMXBean heap = ManagementFactory.getMemoryMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            collect();
            least = Math.min(least, heap.getHeapMemoryUsage().getUsed());
        }
        return least;
    }

    /**
     * Java skips a collection that is asked for while native code has pinned an array, as JavaFX's renderer does. So this
     * asks until one has taken place.
     */
    private static void collect() throws InterruptedException {
        GarbageCollectorMXBean full = ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(collector -> collector.getName().matches("MarkSweepCompact|G1 Old Generation|PS MarkSweep"))
                .findFirst()
                .orElseThrow();
        long before = full.getCollectionCount();
        System.gc();
        while (full.getCollectionCount() == before) {
            Thread.sleep(20);
            System.gc();
        }
    }

    private void start(String action, String goal) throws Exception {
        // A project that is still opening would put its own goal there.
        until(() -> enabled("run.start"));
        run(() -> ((ComboBox<?>) stage.getScene().lookup("#goal")).getEditor().setText(goal));
        perform(action);
    }

    private void perform(String action) throws Exception {
        run(() -> window.actions().get(action).run());
    }

    private boolean enabled(String action) {
        return window.actions().get(action).enabled().get();
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
