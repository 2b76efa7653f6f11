package dev.hornbook.ide.cli.running;

import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Tree;
import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.session.LoadedProgram;
import dev.hornbook.project.Project;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hornbook why PATH -g GOAL}: the cause of a failure, an overflow or a run ended by Ctrl-C, or the proof of the first answer. */
@Command(name = "why", description = "Explains why a goal fails, or prints the proof of its first answer.")
public final class WhyCommand extends GoalCommand {
    private static final int PROOF_LINES = 200;

    /** A runaway recursion needs long to fill the default stack with ports, and shows nothing new on the way. */
    private static final int DEPTH_LIMIT = 300_000;

    /** A run without an answer is taken for a loop after so long. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Enough of the search for further answers to see what repeats. */
    private static final int PORTS_FOR_ALL = 900_000;

    @Option(
            names = "--all",
            description = "Look for all answers, and explain an answer that comes twice or a search that does not end.")
    boolean all;

    @Spec
    @Nullable
    CommandSpec self;

    @Override
    int run(Engine engine, List<Project> projects) {
        Debugger debugger = debugger(engine, err()::println);
        debugger.startUnattended();
        boolean bounded = self == null || !self.commandLine().getParseResult().hasMatchedOption("--stack-limit");
        if (bounded) {
            debugger.setDepthLimit(DEPTH_LIMIT);
            debugger.stopAfter(all ? PORTS_FOR_ALL : Long.MAX_VALUE, PATIENCE);
        }
        Object usualHandler = Signals.register("INT", engine::stop);
        try {
            if (all) {
                return explainAll(new LoadedProgram(engine), debugger);
            }
            Optional<Answer> answer = engine.once(goal);
            engine.finishLine();
            if (answer.isEmpty()) {
                out().print("false.\n" + debugger.whyFalse().join().text());
                return ExitStatus.FAILURE;
            }
            Tree proof = debugger.proof(0).join();
            out().print(answer.get() + ".\n" + proof.text(PROOF_LINES));
            if (!proof.complete()) {
                out().println("The run was too long for the whole proof to be kept.");
            }
            return 0;
        } catch (PrologException exception) {
            engine.finishLine();
            if (exception.isStopped()) {
                out().print(debugger.whyEndless().join().text());
                if (bounded) {
                    out().println("The run was ended there. With --stack-limit it goes on until you stop it.");
                }
            } else if (exception.ball().is("error", 2)
                    && exception.ball().arg(0).is("resource_error", 1)) {
                out().print(debugger.whyEndless().join().text());
                if (exception.ball().arg(0).arg(0).isAtom("call_depth")) {
                    out().println(
                                    "The run was ended at that depth. With --stack-limit it goes on until the stack is full.");
                }
            } else {
                out().print(debugger.whyError().join().text());
            }
            throw exception;
        } finally {
            Signals.unregister("INT", usualHandler);
        }
    }

    private int explainAll(LoadedProgram program, Debugger debugger) {
        Map<String, Integer> seen = new HashMap<>();
        program.ask(goal);
        for (Optional<Answer> answer = program.next(); answer.isPresent(); answer = program.next()) {
            Integer first = seen.putIfAbsent(answer.get().toString(), program.answers() - 1);
            if (first != null) {
                program.engine().finishLine();
                out().print(answer.get() + " comes twice.\n"
                        + debugger.whyTwice(first, program.answers() - 1).join().text());
                return 0;
            }
        }
        program.engine().finishLine();
        out().print(
                        seen.isEmpty()
                                ? "false.\n" + debugger.whyFalse().join().text()
                                : debugger.whyEndless().join().text());
        return seen.isEmpty() ? ExitStatus.FAILURE : 0;
    }
}
