package dev.hornbook.debugger;

import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Stops;
import dev.hornbook.engine.debug.Tracer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of a debugger, on the engine's thread: which port is shown, and where the next pause is. */
final class Stepping implements Tracer.Listener, Stops {
    /** What a run is for. Only one for debugging ever pauses. */
    enum Purpose {
        DEBUG,
        RECORD,
        PROFILE,
        TRACE
    }

    private static final int MOST_LISTED = 1000;

    final Tracer tracer;
    final Breakpoints breakpoints;
    /** The last port of each answer. */
    final List<Long> answers = new ArrayList<>();

    final Profile.Clock clock = new Profile.Clock();
    /** The time that was shown before the present one. */
    long shownBefore = -1;

    boolean recordingEverything;

    /** When the run is far enough from its last pause to go on without the ports that cannot stop it. */
    private long skipAt;

    private final Debugger.Listener listener;
    private long shown = -1;
    private int limit = -1;
    private Breakpoint.@Nullable Target cursor;
    private Purpose purpose = Purpose.DEBUG;
    private boolean ended = true;

    /** The names in the listing, if this run has one, and how many lines it has had since the last answer. */
    private @Nullable VariableNames listing;

    private int listed;

    /** What stops this run once its history is {@code mostPorts} long, if it has a limit. */
    private @Nullable Runnable stopper;

    private Object limitedRun = new Object();
    private long mostPorts = Long.MAX_VALUE;

    Stepping(Tracer tracer, Debugger.Listener listener) {
        this.tracer = tracer;
        this.listener = listener;
        this.breakpoints = new Breakpoints(tracer, listener::logged);
    }

    void start(Step step, Purpose why) {
        tracer.arm();
        limit = step == Step.CONTINUE ? -1 : Integer.MAX_VALUE;
        purpose = why;
        clock.reset(why == Purpose.PROFILE);
        dropExtras();
    }

    void list() {
        listing = new VariableNames(tracer);
        listed = 0;
    }

    /** Returns what stands for this run in {@link #expire}. */
    Object limit(long ports, Runnable stop) {
        mostPorts = ports;
        stopper = stop;
        limitedRun = new Object();
        return limitedRun;
    }

    /** Stops a run if it is still going on, and tells whether it was. */
    boolean expire(Object run) {
        Runnable stop = stopper;
        if (stop == null || !limitedRun.equals(run)) {
            return false;
        }
        mostPorts = 0;
        stop.run();
        return true;
    }

    private void dropExtras() {
        listing = null;
        stopper = null;
        mostPorts = Long.MAX_VALUE;
    }

    private void list(VariableNames names) {
        TraceLine.of(tracer, names).ifPresent(line -> {
            tracer.flush();
            listener.listed(line);
            if (++listed == MOST_LISTED) {
                listener.logged(
                        "% The listing ends after " + MOST_LISTED + " steps. Step Back goes through the whole run.");
            }
        });
    }

    @Override
    public void began() {
        answers.clear();
        breakpoints.resetHits();
        shown = -1;
        shownBefore = -1;
        ended = false;
        recordForAWhile();
    }

    @Override
    public void port(Port port, Site site, int depth) {
        clock.port(port, site, tracer.sites.count());
        long time = tracer.history.end() - 1;
        if (time >= mostPorts && stopper != null) {
            stopper.run();
        }
        if (listing != null && listed < MOST_LISTED) {
            list(listing);
        }
        if (purpose == Purpose.TRACE) {
            tracer.flush();
            listener.logged(tracer.now().line(Debugger.TRACE_DEPTH));
        }
        if (purpose != Purpose.DEBUG) {
            return;
        }
        Breakpoint hit = breakpoints.hit(port, site, time, true);
        if (hit != null || tracer.isTracing() || Step.level(port, depth) <= limit || isAtCursor(port, site)) {
            cursor = null;
            recordForAWhile();
            tracer.flush();
            show(time, hit);
            tracer.jobs.hold();
            clock.skip();
            listener.resumed();
        } else if (time == skipAt) {
            skipAt += History.CAPACITY;
            if (!recordingEverything && (limit >= 0 || cursor != null || !breakpoints.isEmpty())) {
                tracer.startSkipping(this);
            }
        }
    }

    @Override
    public long quietUntil() {
        if (clock.isOn() || purpose == Purpose.TRACE || (listing != null && listed < MOST_LISTED)) {
            return 0;
        }
        return purpose == Purpose.DEBUG && skipAt >= tracer.history.end() ? Math.min(mostPorts, skipAt) : mostPorts;
    }

    @Override
    public int watchedDepth() {
        return purpose == Purpose.DEBUG ? limit / 2 : 0;
    }

    @Override
    public boolean watches(Site site) {
        return purpose == Purpose.DEBUG && (breakpoints.isAtEntry(site) || isAtCursor(Port.CALL, site));
    }

    @Override
    public boolean isAt(Site site) {
        return breakpoints.isAt(site) || isAtCursor(Port.CALL, site);
    }

    @Override
    public boolean isIn(String file) {
        return breakpoints.isIn(file) || (cursor != null && Breakpoints.isIn(cursor, file));
    }

    /** Has every port of the next stretch recorded. */
    void recordForAWhile() {
        tracer.stopSkipping();
        skipAt = tracer.history.end() + History.CAPACITY;
    }

    @Override
    public void answered() {
        answers.add(tracer.history.end() - 1);
        listed = 0;
        recordForAWhile();
        clock.skip();
        shown = -1;
    }

    @Override
    public void ended() {
        ended = true;
        dropExtras();
        purpose = Purpose.DEBUG;
        shown = -1;
        limit = -1;
        cursor = null;
        listener.ended();
    }

    void pause() {
        if (tracer.isSolving() && !tracer.isAtPort()) {
            purpose = Purpose.DEBUG;
            tracer.setTracing(true);
        }
    }

    /** Replays the history as far as it goes, and only then lets the machine run. */
    void forward(Step step, Breakpoint.@Nullable Target target) {
        History history = tracer.history;
        boolean placed = history.holds(shown);
        limit = placed
                ? step.limit(history.at(shown).port(), history.at(shown).top().depth())
                : step == Step.CONTINUE ? -1 : Integer.MAX_VALUE;
        cursor = target;
        recordForAWhile();
        for (long time = shown + 1; placed && time < history.end(); time++) {
            if (stopsAt(time, limit)) {
                cursor = null;
                return;
            }
        }
        if (ended) {
            limit = -1;
            cursor = null;
        }
        if (tracer.isAtPort()) {
            go();
        } else if (placed) {
            show(history.end() - 1, null);
        }
    }

    void backward(Step step) {
        History history = tracer.history;
        if (history.start() == history.end() || (tracer.isSolving() && !tracer.isAtPort())) {
            return;
        }
        boolean placed = history.holds(shown);
        int upTo = placed
                ? step.limit(history.at(shown).port(), history.at(shown).top().depth())
                : step == Step.CONTINUE ? -1 : Integer.MAX_VALUE;
        for (long time = (placed ? shown : history.end()) - 1; time >= history.start(); time--) {
            if (stopsAt(time, upTo)) {
                return;
            }
        }
        show(history.start(), null);
    }

    void show(long time, @Nullable Breakpoint cause) {
        Snapshot snapshot = Views.snapshot(tracer, time, cause);
        shownBefore = shown >= 0 && shown < time ? shown : time - 1;
        shown = time;
        listener.paused(snapshot);
    }

    boolean jump(int row, boolean retry) {
        if (!tracer.isAtPort()
                || !tracer.history.holds(shown)
                || !tracer.jump(Views.row(tracer.history.at(shown), row), retry)) {
            return false;
        }
        limit = Integer.MAX_VALUE;
        go();
        return true;
    }

    private void go() {
        tracer.setTracing(false);
        tracer.jobs.release();
    }

    private boolean stopsAt(long time, int upTo) {
        Moment moment = tracer.history.at(time);
        Breakpoint hit = breakpoints.hit(moment.port(), moment.site(), time, false);
        boolean stops = hit != null
                || Step.level(moment.port(), moment.top().depth()) <= upTo
                || isAtCursor(moment.port(), moment.site());
        if (stops) {
            show(time, hit);
        }
        return stops;
    }

    private boolean isAtCursor(Port port, Site site) {
        return cursor != null && (port == Port.CALL || port == Port.UNIFY) && breakpoints.isOn(cursor, site);
    }
}
