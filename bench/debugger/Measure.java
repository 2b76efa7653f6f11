import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Snapshot;
import dev.hornbook.debugger.Step;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.term.Indicator;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Prints the debugger's figures: the time to a distant breakpoint, the size of the history, and the time of a step. */
public final class Measure implements Debugger.Listener {
    private final BlockingQueue<Snapshot> pauses = new LinkedBlockingQueue<>();
    private final Engine engine = Engine.builder().build();
    private final Debugger debugger = new Debugger(engine, this);
    private Thread query;

    public static void main(String[] arguments) throws InterruptedException {
        new Measure().run(Path.of(arguments[0]), arguments[1], Double.parseDouble(arguments[2]));
    }

    @Override
    public void paused(Snapshot snapshot) {
        pauses.add(snapshot);
    }

    private void run(Path program, String far, double peerMilliseconds) throws InterruptedException {
        engine.consult(program);
        debugger.setBreakpoints(List.of(Breakpoint.on(new Breakpoint.Calls(new Indicator("arrived", 0)))));
        for (String state : List.of("cold", "warm", "recording every port")) {
            debugger.setRecordingEverything(state.startsWith("recording"));
            long start = System.nanoTime();
            Snapshot at = runToBreakpoint(far);
            long milliseconds = (System.nanoTime() - start) / 1_000_000;
            System.gc();
            long bytes =
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
            System.out.printf(
                    "Hornbook, %s: %d ms to the breakpoint, %.2f times as fast as SWI-Prolog; %d ports; the last %d kept in %d MB%n",
                    state,
                    milliseconds,
                    peerMilliseconds / milliseconds,
                    at.historyEnd(),
                    at.historyEnd() - at.historyStart(),
                    bytes >> 20);
            finish();
        }
        runToBreakpoint("numlist(1, 1000000, L), deep(100000, L)");
        long slowest = 0;
        for (int i = 0; i < 12; i++) {
            long start = System.nanoTime();
            debugger.step(Step.INTO);
            long time = pauses.take().time();
            debugger.stack(time, 0, 50).join();
            debugger.variables(time, 0).join();
            slowest = Math.max(slowest, System.nanoTime() - start);
        }
        System.out.printf("slowest step, 100,000 deep with a million elements in view: %.1f ms%n", slowest / 1e6);
        finish();
        compareNormalRuns(program, far);
    }

    private void compareNormalRuns(Path program, String goal) {
        try (Engine plain = Engine.builder().build()) {
            plain.consult(program);
            long debugged = Long.MAX_VALUE;
            long never = Long.MAX_VALUE;
            for (int i = 0; i < 30; i++) {
                debugged = Math.min(debugged, time(engine, goal));
                never = Math.min(never, time(plain, goal));
            }
            System.out.printf(
                    "a normal run: %.1f ms after debugging, %.1f ms in an engine without a debugger%n",
                    debugged / 1e6, never / 1e6);
        }
    }

    private static long time(Engine engine, String goal) {
        long start = System.nanoTime();
        engine.succeeds(goal);
        return System.nanoTime() - start;
    }

    private Snapshot runToBreakpoint(String goal) throws InterruptedException {
        debugger.start(Step.CONTINUE);
        query = new Thread(() -> engine.succeeds(goal));
        query.start();
        return pauses.take();
    }

    private void finish() throws InterruptedException {
        debugger.step(Step.CONTINUE);
        query.join();
    }
}
