package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts other programs and waits for them, for library(process), which uses no shell, and for pipes. */
public final class ProcessBuiltins {
    private static final long POLL_NANOSECONDS = 2_000_000;
    private static final int KILLED = 128;

    /** A process that has not been waited for. What it writes to a standard stream is passed on to Prolog's. */
    private static final class Child {
        final Process process;
        final Queue<Runnable> written = new ConcurrentLinkedQueue<>();
        final List<Thread> relays = new ArrayList<>();
        final Set<Integer> signals = new HashSet<>();

        Child(Process process) {
            this.process = process;
        }

        void passOn() {
            for (Runnable text = written.poll(); text != null; text = written.poll()) {
                text.run();
            }
        }
    }

    private static final class Children {
        final Map<Long, Child> byId = new HashMap<>();
    }

    /** A pipe whose reads end at Stop. A read that was given up goes on, and its bytes go to the next. */
    private static final class Pipe extends InputStream {
        private final InputStream in;
        private @Nullable FutureTask<Integer> waiting;

        Pipe(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            FutureTask<Integer> task = waiting == null ? new FutureTask<>(in::read) : waiting;
            if (waiting == null) {
                daemon(task);
            }
            waiting = task;
            try {
                int first = Blocking.during(task::get);
                waiting = null;
                return first;
            } catch (ExecutionException failure) {
                waiting = null;
                throw new IOException(failure.getCause());
            } catch (RuntimeException ended) {
                throw ended;
            } catch (Exception stopped) {
                throw new InterruptedIOException("stopped");
            }
        }

        @Override
        public int read(byte[] into, int at, int room) throws IOException {
            if (waiting == null && in.available() > 0) {
                return in.read(into, at, Math.min(room, in.available()));
            }
            int first = read();
            into[at] = (byte) first;
            return first < 0 ? -1 : 1;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    private ProcessBuiltins() {}

    /**
     * Each of {@code In}, {@code Out} and {@code Error} is {@code std}, {@code null}, {@code file(Path)} or {@code pipe};
     * {@code Error} may be {@code out}. {@code Pipes} gets a stream or {@code none} for each of the three.
     */
    @SuppressWarnings("SystemConsoleNull")
    @Builtin("$process_start(+Command, +Folder, +Inherits, +Environment, +Streams, -Pipes, -Id)")
    static boolean start(Call call) {
        List<String> command = texts(call, 0);
        call.env.outside("run the command " + String.join(" ", command));
        ProcessBuilder builder = new ProcessBuilder(command).directory(new File(call.name(1)));
        List<Term> streams = Objects.requireNonNull(Terms.elements(call.term(4)));
        builder.redirectInput(
                        streams.get(0).isAtom("std") && System.console() != null
                                ? Redirect.INHERIT
                                : redirect(streams.get(0), true))
                .redirectOutput(redirect(streams.get(1), false))
                .redirectError(redirect(streams.get(2), false))
                .redirectErrorStream(streams.get(2).isAtom("out"));
        call.env.streams.flushAll();
        try {
            builder.environment().clear();
            builder.environment().putAll(call.arg(2) == Names.TRUE ? SystemBuiltins.variables(call) : Map.of());
            List<String> variables = texts(call, 3);
            for (int i = 0; i < variables.size(); i += 2) {
                builder.environment().put(variables.get(i), variables.get(i + 1));
            }
            Child child = new Child(builder.start());
            children(call).put(child.process.pid(), child);
            return call.unify(5, connect(call, child, streams)) && call.unifyInteger(6, child.process.pid());
        } catch (IOException | IllegalArgumentException refused) {
            throw PrologError.of(
                    new Compound("permission_error", new Atom("execute"), new Atom("file"), new Atom(command.get(0))),
                    String.valueOf(refused.getMessage()));
        }
    }

    /** A stream from the output of a shell command, or to its input. Closing it waits for the command to end. */
    public static PrologStream pipe(Call call, String command, boolean reading) {
        try {
            Child child = new Child(SystemBuiltins.shellFor(call, command).start());
            Process process = child.process;
            PrologStream stream = reading
                    ? PrologStream.reading(new Pipe(process.getInputStream()))
                    : PrologStream.writing(process.getOutputStream());
            if (reading) {
                process.getOutputStream().close();
            } else {
                relay(call, child, process.getInputStream(), call.env.streams.userOutput());
            }
            relay(call, child, process.getErrorStream(), call.env.streams.userError());
            SharedProgram program = call.m.program;
            stream.afterClosing(() -> ended(program.running(), child, -1));
            return stream;
        } catch (IOException failure) {
            throw PrologError.permission("open", "source_sink", call.term(0));
        }
    }

    /** {@code Milliseconds} is negative for no limit. */
    @Builtin("$process_wait(+Id, +Milliseconds, -Status)")
    static boolean await(Call call) {
        Child child = children(call).get(call.integer(0));
        if (child == null) {
            throw PrologError.existence("process", call.term(0));
        }
        if (!ended(call.m, child, call.integer(1))) {
            return call.unifyAtom(2, "timeout");
        }
        children(call).remove(child.process.pid());
        int code = child.process.exitValue();
        boolean killed = child.signals.contains(code - KILLED);
        return call.unify(2, new Compound(killed ? "killed" : "exit", new Int(killed ? code - KILLED : code)));
    }

    /** Java can send only the signals 9 and 15 itself. */
    @Builtin("$process_kill(+Id, +Signal, +WithDescendants)")
    static void kill(Call call) {
        int signal = (int) call.count(1);
        call.env.outside("send a signal to the process " + call.integer(0));
        ProcessHandle target =
                ProcessHandle.of(call.count(0)).orElseThrow(() -> PrologError.existence("process", call.term(0)));
        Child child = children(call).get(target.pid());
        if (child != null && signal > 0) {
            child.signals.add(signal);
        }
        for (ProcessHandle each : Stream.concat(
                        call.arg(2) == Names.TRUE ? target.descendants() : Stream.empty(), Stream.of(target))
                .toList()) {
            try {
                boolean sent = signal == 9
                        ? each.destroyForcibly()
                        : signal == 15
                                ? each.destroy()
                                : new ProcessBuilder("/bin/sh", "-c", "kill -" + signal + " " + each.pid())
                                                .start()
                                                .onExit()
                                                .join()
                                                .exitValue()
                                        == 0;
                if (!sent && each.isAlive()) {
                    throw PrologError.permission("kill", "process", call.term(0));
                }
            } catch (IOException | IllegalStateException refused) {
                throw PrologError.permission("kill", "process", call.term(0));
            }
        }
    }

    @Builtin("$own_process(-Id)")
    static boolean own(Call call) {
        return call.unifyInteger(0, ProcessHandle.current().pid());
    }

    /** Waits for at most so many milliseconds, unless that is negative. */
    private static boolean ended(Machine m, Child child, long limit) {
        long start = System.nanoTime();
        while (child.process.isAlive() || child.relays.stream().anyMatch(Thread::isAlive)) {
            child.passOn();
            if (limit >= 0 && System.nanoTime() - start >= TimeUnit.MILLISECONDS.toNanos(limit)) {
                return false;
            }
            m.strand.pause(POLL_NANOSECONDS);
            m.checkStop();
        }
        child.passOn();
        return true;
    }

    private static void relay(Call call, Child child, InputStream output, PrologStream target) {
        SharedProgram program = call.m.program;
        child.relays.add(daemon(() -> relay(output, target, child, program)));
    }

    private static Redirect redirect(Term how, boolean input) {
        if (how.is("file", 1)) {
            File file = new File(how.arg(0).toString());
            return input ? Redirect.from(file) : Redirect.appendTo(file);
        }
        return how.isAtom("null") && !input ? Redirect.DISCARD : Redirect.PIPE;
    }

    private static Term connect(Call call, Child child, List<Term> streams) throws IOException {
        List<Term> pipes = new ArrayList<>(Collections.nCopies(3, new Atom("none")));
        if (streams.get(0).isAtom("pipe")) {
            pipes.set(
                    0,
                    call.env
                            .streams
                            .add(PrologStream.writing(child.process.getOutputStream()))
                            .term());
        } else {
            child.process.getOutputStream().close();
        }
        for (int i = 1; i < 3; i++) {
            InputStream output = i == 1 ? child.process.getInputStream() : child.process.getErrorStream();
            if (streams.get(i).isAtom("pipe")) {
                pipes.set(
                        i,
                        call.env
                                .streams
                                .add(PrologStream.reading(new Pipe(output)))
                                .term());
            } else if (streams.get(i).isAtom("std")) {
                relay(call, child, output, i == 1 ? call.env.streams.userOutput() : call.env.streams.userError());
            }
        }
        return Terms.list(pipes);
    }

    /** Only a Prolog thread may write to a stream, so the text is left for the next one that attends to chores. */
    private static void relay(InputStream output, PrologStream target, Child child, SharedProgram program) {
        try (Reader reader = new InputStreamReader(output, StandardCharsets.UTF_8)) {
            char[] buffer = new char[8192];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                String text = new String(buffer, 0, count);
                child.written.add(() -> {
                    if (!target.isClosed()) {
                        target.write(text);
                        target.flush();
                    }
                });
                program.post(child::passOn);
            }
        } catch (IOException closed) {
            // The process has been destroyed, and its output with it.
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "hornbook-process");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static List<String> texts(Call call, int index) {
        Words words = call.list(index);
        return IntStream.range(0, words.size())
                .mapToObj(i -> Texts.anyOf(call, words.get(i)))
                .toList();
    }

    private static Map<Long, Child> children(Call call) {
        return call.env.state(Children.class, Children::new).byId;
    }
}
