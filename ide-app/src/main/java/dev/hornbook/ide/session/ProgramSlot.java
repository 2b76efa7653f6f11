package dev.hornbook.ide.session;

import dev.hornbook.engine.term.Message;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one program that a top level has loaded: a project's or an example's. Only the top level's worker changes it. */
final class ProgramSlot {
    private static final int MOST_MESSAGES = 1000;
    private static final int EARLIER_ANSWERS = 20;

    private final Happenings listener;
    private final Keyboard keyboard;
    private final List<Message> loadMessages = new ArrayList<>();
    private volatile @Nullable LoadedProgram program;
    private @Nullable LoadPlan loaded;
    private @Nullable ScratchFolder scratchFolder;
    private volatile boolean loading;

    ProgramSlot(Happenings listener, Keyboard keyboard) {
        this.listener = listener;
        this.keyboard = keyboard;
    }

    Optional<LoadedProgram> get() {
        return Optional.ofNullable(program);
    }

    /** The program of a plan: the present one if that is it, unless {@code reload}. A half-loaded one is not kept. */
    LoadedProgram load(LoadPlan plan, boolean reload, boolean withTests) {
        LoadedProgram present = program;
        if (present == null || reload || loaded == null || !loaded.isSameProgram(plan)) {
            unload();
            present = create(plan);
            fill(present, plan);
        }
        plan.extra().forEach(present::ensureLoaded);
        if (withTests) {
            present.loadTests(plan);
        }
        return present;
    }

    /** Loads an example, and runs the queries that came before it on its page. {@code placed} is told its file first. */
    LoadedProgram load(Scratch example, Consumer<Path> placed) {
        unload();
        ScratchFolder folder = ScratchFolder.create();
        scratchFolder = folder;
        placed.accept(folder.program());
        Path file = folder.program();
        LoadPlan plan = new LoadPlan(
                new Project(folder.path(), null, Settings.defaults("example")),
                new ProgramFiles(file, "example", List.of(file), List.of(), List.of(), Set.of(file), List.of()),
                List.of(),
                Map.of(file, example.text()));
        LoadedProgram made = create(plan);
        example.imports().forEach(made.engine()::succeeds);
        fill(made, plan);
        listener.repeating(true);
        try {
            example.earlier().forEach(earlier -> made.runQuietly(earlier, EARLIER_ANSWERS));
        } finally {
            listener.repeating(false);
        }
        return made;
    }

    void unload() {
        LoadedProgram old = program;
        program = null;
        loaded = null;
        if (old != null) {
            old.close();
        }
        ScratchFolder folder = scratchFolder;
        scratchFolder = null;
        if (folder != null) {
            folder.close();
        }
    }

    private LoadedProgram create(LoadPlan plan) {
        LoadedProgram made = new LoadedProgram(listener.configure(plan.builder())
                .input(keyboard)
                .questions(keyboard)
                .messages(this::hear)
                .build());
        program = made;

        listener.created(made.engine());
        return made;
    }

    private void fill(LoadedProgram empty, LoadPlan plan) {
        listener.loading(plan.program().loadList());
        keyboard.listen();
        loadMessages.clear();
        loading = true;
        try {
            empty.load(plan);
            loaded = plan;
        } finally {
            loading = false;
            listener.loaded(plan.program().loadList(), List.copyOf(loadMessages));
        }
    }

    private void hear(Message message) {
        if (!loading || message.severity() == Message.Severity.NOTE) {
            listener.message(message);
        } else if (loadMessages.size() < MOST_MESSAGES) {
            loadMessages.add(message);
        }
    }
}
