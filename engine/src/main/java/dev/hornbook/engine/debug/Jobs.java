package dev.hornbook.engine.debug;

import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Blocking;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Work that other threads hand to the engine's thread, and the pause during which it does nothing else. */
public final class Jobs {
    private final SharedProgram program;
    private final History history;
    private final BlockingQueue<Runnable> jobs = new LinkedBlockingQueue<>();
    private boolean holding;
    private boolean serving;

    Jobs(SharedProgram program, History history) {
        this.program = program;
        this.history = history;
    }

    /** Queues a job for the next pause or safe moment. Any thread may call it; an idle engine needs {@link #serve}. */
    public void post(Runnable job) {
        jobs.add(job);
        program.post(this::serve);
    }

    /** Runs the queued jobs. */
    public void serve() {
        while (!serving && !jobs.isEmpty()) {
            run(jobs.remove());
        }
    }

    /** From a listener: runs jobs until one of them calls {@link #release}, or the query is stopped. */
    public void hold() {

        holding = true;
        try {
            while (holding) {
                try {
                    run(Blocking.alone(jobs::take));
                } catch (InterruptedException stopped) {
                    program.running().checkStop();
                }
            }
        } finally {
            holding = false;
        }
    }

    public void release() {
        holding = false;
    }

    private void run(Runnable job) {
        serving = true;
        try {
            history.catchUp();
            job.run();
        } finally {
            serving = false;
        }
    }
}
