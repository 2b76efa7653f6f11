package dev.hornbook.ide.cli.sources;

import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.HelpOption;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.diagnosis.BugFinder;
import dev.hornbook.project.diagnosis.Diagnosis;
import dev.hornbook.project.diagnosis.Interview;
import dev.hornbook.project.diagnosis.Patch;
import dev.hornbook.project.diagnosis.Suspect;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hornbook diagnose PATH}: names the places that may make the tests or a goal fail, and a fix. It changes no file. */
@Command(name = "diagnose", description = "Finds the fault that makes tests or a goal fail, and shows a fix.")
public final class DiagnoseCommand implements Callable<Integer> {
    private static final Map<String, Interview.Reply> REPLIES = Map.of(
            "y",
            Interview.Reply.YES,
            "yes",
            Interview.Reply.YES,
            "n",
            Interview.Reply.NO,
            "no",
            Interview.Reply.NO,
            "?",
            Interview.Reply.UNKNOWN);
    private static final int MOST_FAILURES_SHOWN = 5;

    @Parameters(paramLabel = "PATH", description = "A file, folder or project.")
    Path path = Path.of("");

    @Option(
            names = {"-g", "--goal"},
            paramLabel = "GOAL",
            description = "A goal that should succeed.")
    @Nullable
    String goal;

    @Option(names = "--patch", description = "Prints only the best fix, as a unified diff.")
    boolean patchOnly;

    @Option(names = "--hints", description = "Says where to look, but not what to write.")
    boolean hintsOnly;

    @Option(
            names = "--ask",
            description = "For a wrong or missing answer of the goal: asks questions, and reads y, n or ?.")
    boolean ask;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "With --ask: writes the replies as tests into a new file.")
    @Nullable
    Path testFile;

    @Option(names = "--time", paramLabel = "SECONDS", description = "The time budget; the default is 20.")
    int seconds = (int) BugFinder.USUAL_BUDGET.toSeconds();

    @Mixin
    final HelpOption help = new HelpOption();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() {
        try {
            refuseBadOptions();
            if (ask && goal != null) {
                return interview(Interview.about(TestPlan.forGoal(path, goal), goal, () -> false));
            }
            return diagnose(goal == null ? TestPlan.of(path) : List.of(TestPlan.forGoal(path, goal)));
        } catch (ProjectException | Refusal refused) {
            spec.commandLine().getErr().println("hornbook: " + refused.getMessage());
            return ExitStatus.ERROR;
        }
    }

    private void refuseBadOptions() throws Refusal {
        if (seconds < 1) {
            throw new Refusal("--time must be at least 1");
        }
        if (ask && goal == null) {
            throw new Refusal("--ask needs a goal: add -g GOAL");
        }
        if (testFile != null && (!ask || Files.exists(testFile))) {
            throw new Refusal(ask ? testFile + " exists already" : "--save goes with --ask");
        }
        if (patchOnly && (ask || hintsOnly)) {
            throw new Refusal("--patch goes with neither --ask nor --hints");
        }
    }

    /** Of several programs, the first that fails is looked into. */
    private int diagnose(List<TestPlan> plans) throws Refusal {
        int cases = 0;
        for (TestPlan plan : plans) {
            Diagnosis diagnosis = new BugFinder(plan)
                    .goal(goal)
                    .budget(Duration.ofSeconds(seconds))
                    .hintsOnly(hintsOnly)
                    .run((used, suspects) -> {}, () -> false);
            cases += diagnosis.cases();
            if (!diagnosis.passes()) {
                print(diagnosis, plan.project().root());
                return ExitStatus.FAILURE;
            }
            diagnosis.notes().forEach(spec.commandLine().getErr()::println);
        }
        if (!patchOnly) {
            out().println(
                            goal != null
                                    ? "The goal succeeds" + (cases > 1 ? ", and the tests pass." : ".")
                                    : cases == 0
                                            ? "There are no tests. Name a goal that should succeed with -g."
                                            : cases == 1 ? "The test passes." : "All " + cases + " tests pass.");
        }
        return 0;
    }

    private void print(Diagnosis diagnosis, Path folder) {
        Patch fix = diagnosis.fix();
        if (patchOnly) {
            out().print(fix == null ? "" : fix.diff(folder));
            out().flush();
            return;
        }
        List<String> failures = diagnosis.failures();
        failures.stream().limit(MOST_FAILURES_SHOWN).forEach(out()::println);
        if (failures.size() > MOST_FAILURES_SHOWN) {
            out().println("and " + (failures.size() - MOST_FAILURES_SHOWN) + " more");
        }
        out().println();
        print(diagnosis.suspects());
        if (diagnosis.suspects().isEmpty()) {
            out().println(
                            "No clause of the program is used on the way to the failure, so the fault is in the test or goal itself.");
        }
        diagnosis.notes().forEach(out()::println);
        if (fix != null) {
            out().println();
            out().println(
                            diagnosis.cases() == 1 && goal != null
                                    ? "With this fix the goal succeeds:"
                                    : "With this fix all tests pass:");
            out().print(fix.diff(folder));
        } else if (!hintsOnly) {
            out().println("No fix was found.");
        }
        out().flush();
    }

    private void print(List<Suspect> suspects) {
        for (int i = 0; i < suspects.size(); i++) {
            out().println((i + 1) + ". " + suspects.get(i).span() + ": "
                    + suspects.get(i).reason());
        }
    }

    private int interview(Interview interview) throws Refusal {
        BufferedReader replies = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (Interview.Inquiry inquiry = interview.next(); inquiry != null; inquiry = interview.next()) {
            out().println(inquiry.text());
            out().flush();
            interview.reply(reply(replies));
        }
        List<Suspect> suspects = interview.conclude(() -> false);
        print(suspects);
        if (suspects.isEmpty()) {
            out().println(
                            interview.foundFault()
                                    ? "The program's predicates did right, so the fault is in the goal itself."
                                    : "No answer was said to be wrong or missing.");
        }
        if (testFile != null) {
            save(interview, testFile);
        }
        return interview.foundFault() ? ExitStatus.FAILURE : 0;
    }

    private Interview.Reply reply(BufferedReader replies) throws Refusal {
        try {
            for (String line = replies.readLine(); line != null; line = replies.readLine()) {
                Interview.Reply reply = REPLIES.get(line.strip().toLowerCase(Locale.ROOT));
                if (reply != null) {
                    return reply;
                }
                spec.commandLine().getErr().println("Answer y, n, or ? if you do not know.");
            }
        } catch (IOException unreadable) {
            throw new Refusal("the answer cannot be read: " + unreadable.getMessage());
        }
        throw new Refusal("the input ended before the questions did");
    }

    private static void save(Interview interview, Path file) throws Refusal {
        try {
            Files.writeString(
                    file,
                    interview.tests(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "")),
                    StandardOpenOption.CREATE_NEW);
        } catch (IOException failure) {
            throw new Refusal(file + " cannot be written");
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
