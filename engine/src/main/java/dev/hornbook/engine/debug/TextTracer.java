package dev.hornbook.engine.debug;

import dev.hornbook.engine.machine.Unwinder;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tracer of a terminal. It shows the visible ports, and at a leashed one waits for a key. Going back only reads the
 * history, and going forwards from there reads it until the present is reached. Without a terminal it prints a line for
 * each visible port, and never waits.
 */
final class TextTracer implements Tracer.Listener {
    /** The ports of the box model. */
    static final List<String> BOX = List.of("call", "exit", "redo", "fail", "exception");

    private static final Set<String> SWITCHES = Set.of("trace/0", "gtrace/0", "notrace/0", "nodebug/0");
    private static final int ANY_LEVEL = Integer.MAX_VALUE;
    private static final int FULL_DEPTH = 10_000;
    private static final int MOST_GOALS = 20;
    private static final int RED = 31;
    private static final int GREEN = 32;
    private static final int YELLOW = 33;
    private static final int BLUE = 34;
    private static final String KEYS =
            """
              Space, Enter, c  creep: to the next port       b  back: to the port before
              s  skip: to the end of this goal               u  up: to the end of its caller
              l  leap: to a spy point                        n  no debugging: run on
              r  retry this goal                             f  fail this goal
              g  goals that are running                      v  variables of the clause
              w  write in full                               p  print in short
              +  set a spy point here                        -  remove it
              a  abort the query                             e  exit Prolog
            """;

    private final Tracer tracer;
    private final Tracer.Host host;

    /** Ports at a deeper level are being skipped. */
    private int limit = ANY_LEVEL;

    private int termDepth = Tracer.LINE_DEPTH;

    /** The time of the port at which the user stands; -1 while the program runs. */
    private long standing = -1;

    TextTracer(Tracer tracer) {
        this.tracer = tracer;
        this.host = tracer.host;
    }

    @Override
    public void began() {
        limit = ANY_LEVEL;
    }

    @Override
    public void answered() {
        limit = ANY_LEVEL;
    }

    @Override
    public long quietUntil() {
        return Long.MAX_VALUE;
    }

    @Override
    public void port(Port port, Site site, int depth) {
        if (!tracer.isTracing() || level(port, depth) > limit) {
            return;
        }
        Moment now = tracer.now();
        if (isIntercepted(now)) {
            return;
        } else if (!host.takesKeys()) {
            if (tracer.visible.contains(name(port, site))) {
                host.print(now.line(Tracer.LINE_DEPTH));
            }
            return;
        }
        Port shown = shown(now);
        if (shown == null) {
            return;
        }
        limit = ANY_LEVEL;
        if (tracer.leashed.contains(name(shown, site))
                || (port == Port.CALL && tracer.spied.contains(site.predicate))) {
            standing = now.time();
            while (standing >= 0) {
                Moment moment = tracer.history.at(standing);
                show(moment, " ? ");
                obey(host.readKey(), moment);
            }
        } else {
            show(now, "\n");
        }
    }

    /** Offers a visible port to the program's hook, and does what that answers. */
    private boolean isIntercepted(Moment now) {
        Port port = shown(now);
        if (port == null || now.site().isCut()) {
            return false;
        }
        Term name = port == Port.REDO
                ? new Compound("redo", new Int(0))
                : port == Port.EXCEPTION
                        ? new Compound("exception", Objects.requireNonNullElse(tracer.ball(), Atom.NIL))
                        : new Atom(port.toString());
        Term action = tracer.unseen(() -> Optional.ofNullable(host.intercept(name, now.shownAt(port))))
                .orElse(null);
        if (action == null) {
            return false;
        }
        int depth = now.top().depth();
        limit = ANY_LEVEL;
        switch (action.toString()) {
            case "continue", "creep" -> {}
            case "skip" -> limit = level(Port.EXIT, depth);
            case "up" -> limit = level(Port.EXIT, Math.max(1, depth - 1));
            case "leap", "notrace" -> tracer.setTracing(false);
            case "nodebug" -> tracer.setDebugMode(false);
            case "retry", "fail" -> tracer.jump(now.top(), action.isAtom("retry"));
            case "abort" -> throw Unwinder.aborted();
            default -> throw PrologError.domain("trace_action", action);
        }
        return true;
    }

    private void obey(int key, Moment moment) {
        int depth = moment.top().depth();
        boolean entering = moment.port() == Port.CALL || moment.port() == Port.REDO || moment.port() == Port.UNIFY;
        switch (key) {
            case 'c', ' ', '\r', '\n' -> forward("creep", ANY_LEVEL);
            case 's' -> forward("skip", entering ? level(Port.EXIT, depth) : ANY_LEVEL);
            case 'u' -> forward("up", level(Port.EXIT, Math.max(1, depth - 1)));
            case 'b' -> back();
            case 'l' -> runOn("leap");
            case 'n' -> {
                tracer.setDebugMode(false);
                runOn("no debugging");
            }
            case 'r', 'f' -> jump(moment, key == 'r');
            case 'g' -> goals(moment);
            case 'v' -> variables(moment.top());
            case 'w', 'p' -> {
                say(key == 'w' ? "write" : "print");
                termDepth = key == 'w' ? FULL_DEPTH : Tracer.LINE_DEPTH;
            }
            case '+', '-' -> spy(moment.site().predicate, key == '+');
            case 'a', -1 -> {
                say("abort");
                throw Unwinder.aborted();
            }
            case 'e' -> {
                say("exit");
                host.halt();
            }
            case 'h', '?' -> host.show("help\n" + KEYS, 0);
            default -> say("that key does nothing here; h lists the keys");
        }
    }

    private void forward(String word, int upTo) {
        say(word);
        for (standing++; standing < tracer.history.end(); standing++) {
            Moment next = tracer.history.at(standing);
            if (level(next.port(), next.top().depth()) <= upTo && shown(next) != null) {
                return;
            }
        }
        limit = upTo;
        standing = -1;
    }

    private void back() {
        for (long time = standing - 1; tracer.history.holds(time); time--) {
            if (shown(tracer.history.at(time)) != null) {
                say("back");
                standing = time;
                return;
            }
        }
        say("this is the first port that is known");
    }

    private void runOn(String word) {
        say(word);
        tracer.setTracing(false);
        standing = -1;
    }

    private void jump(Moment moment, boolean retry) {
        String word = retry ? "retry" : "fail";
        if (tracer.jump(moment.top(), retry)) {
            say(word);
            standing = -1;
        } else {
            say("cannot " + word + ", since this call is over");
        }
    }

    private void spy(Indicator predicate, boolean on) {
        if (on) {
            tracer.spied.add(predicate);
            tracer.setDebugMode(true);
        } else {
            tracer.spied.remove(predicate);
        }
        say((on ? "spy point on " : "no spy point on ") + predicate);
    }

    private void goals(Moment moment) {
        say("goals");
        Activation row = moment.site().isHead() ? moment.top().caller() : moment.top();
        for (int count = 0; row != null && count < MOST_GOALS; row = row.caller(), count++) {
            say("     [" + row.depth() + "] " + text(row, row.goal()) + " at "
                    + row.site().place());
        }
    }

    private void variables(Activation scope) {
        say("variables");
        scope.variables().forEach((name, value) -> {
            String text = text(scope, value);
            say("     " + name + (text.equals(name) ? " is unbound" : " = " + text));
        });
    }

    private void show(Moment moment, String end) {
        Port port = Objects.requireNonNullElse(shown(moment), moment.port());
        Activation goal = moment.shownAt(port);
        boolean past = moment.time() < tracer.history.end() - 1;
        host.show((past ? "<" : " ") + (tracer.spied.contains(moment.site().predicate) ? "* " : "  "), 0);
        host.show(
                port.name().charAt(0) + port.toString().substring(1) + ":",
                switch (port) {
                    case CALL, UNIFY -> BLUE;
                    case EXIT -> GREEN;
                    case REDO -> YELLOW;
                    case FAIL, EXCEPTION -> RED;
                });
        host.show(" (" + moment.top().depth() + ") " + text(goal, goal.goal()) + end, 0);
    }

    private String text(Activation scope, Value value) {
        return TermWriter.write(
                value.toTerm(termDepth),
                host.writeOptions(scope.site().head.module)
                        .withQuoted(true)
                        .withNumberVars(true)
                        .withSpacing(true)
                        .withVariableNames(scope.names()));
    }

    private void say(String line) {
        host.show(line + "\n", 0);
    }

    /** The port as which a moment is shown; null if it is not. */
    private @Nullable Port shown(Moment moment) {
        Port port = tracer.visible.contains("unify") ? moment.port() : moment.boxPort();
        Site site = moment.site();
        return port != null
                        && tracer.visible.contains(name(port, site))
                        && !SWITCHES.contains(site.predicate.toString())
                ? port
                : null;
    }

    private static String name(Port port, Site site) {
        return site.isCut() ? "cut" : port.toString();
    }

    /** A head lies between its call and the goals of its body. */
    private static int level(Port port, int depth) {
        return 2 * depth + (port == Port.UNIFY ? 1 : 0);
    }
}
