package dev.hornbook.ide.session;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Checkpoint;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A program in an engine of its own, with at most one open query. One thread, which may wait, uses it; only
 * {@link #stop} is for others. Whatever runs Prolog throws {@link PrologException} if that is stopped or halts.
 */
public final class LoadedProgram implements AutoCloseable {
    private final Engine engine;
    private @Nullable Query query;
    private @Nullable Checkpoint checkpoint;
    private int searches;
    private int answers;

    public LoadedProgram(Engine engine) {
        this.engine = engine;
    }

    public Engine engine() {
        return engine;
    }

    /** Loads each file of a plan that is not loaded yet. */
    public void load(LoadPlan plan) {
        plan.texts().forEach(engine::substitute);
        plan.program().loadList().forEach(this::ensureLoaded);
    }

    /** Loads a project's files as {@code consult/1} does: also one that an earlier file has loaded already. */
    public void consult(Project project) {
        for (Path file : project.loadList()) {
            engine.consult(file);
        }
    }

    /** Loads the test files of a plan whose other files are loaded. One beside a module goes into that module. */
    public void loadTests(LoadPlan plan) {
        engine.succeeds("use_module(library(plunit)), load_test_files([])");
        plan.program().testFiles().forEach(this::ensureLoaded);
    }

    /** Opens a query in place of the last one. Nothing runs before {@link #next}. */
    public void ask(String text) {
        endQuery();
        searches = 0;
        answers = 0;
        query = engine.query(text);
    }

    /** The next answer to the open query; empty if there is none. */
    public Optional<Answer> next() {
        Query open = query;
        if (open == null) {
            return Optional.empty();
        }
        searches++;
        Optional<Answer> answer = Optional.ofNullable(open.next());
        answers += answer.isPresent() ? 1 : 0;
        return answer;
    }

    /** False once it is certain that {@link #next} has no answer. */
    public boolean mayHaveMore() {
        return query != null && query.mayHaveMore();
    }

    /** How many answers the latest query has given. */
    public int answers() {
        return answers;
    }

    /** How often the latest query was asked for an answer. */
    public int searches() {
        return searches;
    }

    /** Gives up the answers that were not asked for. */
    public void endQuery() {
        Query open = query;
        query = null;
        if (open != null) {
            open.close();
        }
    }

    /** Notes the state of the database, so that {@link #replay} can begin from here. */
    void mark() {
        checkpoint = Checkpoint.take(engine);
    }

    /**
     * Does something from the marked state, and then returns to the present one.
     *
     * @param guard asked, on the engine's thread, whether an effect outside the engine may happen
     */
    void replay(Predicate<String> guard, Runnable run) {
        Checkpoint start = checkpoint == null ? Checkpoint.take(engine) : checkpoint;
        checkpoint = start;
        start.rewind();
        Checkpoint.guard(engine, guard);
        try {
            run.run();
        } finally {
            Checkpoint.guard(engine, null);
            start.restore();
        }
    }

    /** Runs a query for its effects, or for a debugger to watch, and asks it for an answer at most so often. */
    public void runQuietly(String text, int most) {
        try (Query again = engine.query(text)) {
            int found = 0;
            while (found < most && again.next() != null) {
                found++;
            }
        } catch (PrologException end) {
            // A stop or an error is part of the run that was asked for.
            if (end.haltStatus().isPresent()) {
                throw end;
            }
        }
    }

    /** Ends the goal that is running. It returns at once, and any thread may call it. */
    public void stop() {
        engine.stop();
    }

    void ensureLoaded(Path file) {
        try (Query load = engine.query("ensure_loaded(File)", Map.of("File", new Atom(file.toString())))) {
            load.next();
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
