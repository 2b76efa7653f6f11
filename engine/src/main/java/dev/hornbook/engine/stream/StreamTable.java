package dev.hornbook.engine.stream;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The open streams of one engine, their aliases, and which of them are current. */
public final class StreamTable {
    private static final String USER_INPUT = "user_input";
    private static final String USER_OUTPUT = "user_output";
    private static final String USER_ERROR = "user_error";

    /** Oldest first. The one that is closed is mostly the newest. */
    private final List<PrologStream> open = new ArrayList<>();

    private final Map<String, PrologStream> aliases = new LinkedHashMap<>();
    /** The streams of the engine's owner, which are never closed. */
    private final Map<String, PrologStream> standard = new LinkedHashMap<>();

    private final Prompter prompter;
    private PrologStream currentInput;
    private PrologStream currentOutput;

    public StreamTable(Reader in, Writer out, Writer err) {
        Input input = new Input(new Device.OfReader(in));
        Output output = new Output(new Device.OfWriter(out), PrologStream.Mode.APPEND, 0);
        Output error = new Output(new Device.OfWriter(err), PrologStream.Mode.APPEND, 0);
        prompter = new Prompter(output);
        input.setPrompter(prompter);
        input.setEofAction(PrologStream.EofAction.RESET);
        output.setBuffering(PrologStream.Buffering.LINE);
        error.setBuffering(PrologStream.Buffering.FALSE);
        error.follow(output);
        standard.put(USER_INPUT, input);
        standard.put(USER_OUTPUT, output);
        standard.put(USER_ERROR, error);
        aliases.putAll(standard);
        open.addAll(standard.values());
        for (PrologStream stream : open) {
            stream.aliased = true;
        }
        currentInput = input;
        currentOutput = output;
    }

    public PrologStream userInput() {
        return named(USER_INPUT);
    }

    public PrologStream userOutput() {
        return named(USER_OUTPUT);
    }

    public PrologStream userError() {
        return named(USER_ERROR);
    }

    /** The alias with which one of the owner's three streams began; null for any other stream. */
    public @Nullable String standardRole(PrologStream stream) {
        for (Map.Entry<String, PrologStream> entry : standard.entrySet()) {
            if (entry.getValue().equals(stream)) {
                return entry.getKey();
            }
        }
        return null;
    }

    public PrologStream currentInput() {
        return currentInput;
    }

    public PrologStream currentOutput() {
        return currentOutput;
    }

    public void setCurrentInput(PrologStream stream) {
        currentInput = directed(stream, true, stream.term());
    }

    public void setCurrentOutput(PrologStream stream) {
        currentOutput = directed(stream, false, stream.term());
    }

    /** Registers a stream that was just opened, and returns it. */
    public PrologStream add(PrologStream stream) {
        open.add(stream);
        return stream;
    }

    /** The open streams, oldest first. */
    public List<PrologStream> streams() {
        return List.copyOf(open);
    }

    /** Gives the alias to this stream, taking it from any other. */
    public void setAlias(String alias, PrologStream stream) {
        stream.aliased = true;
        PrologStream original = standard.get(alias);
        aliases.put(alias, original == null ? stream : directed(stream, original.isInput(), stream.term()));
    }

    public @Nullable PrologStream withAlias(String alias) {
        return aliases.get(alias);
    }

    public List<String> aliasesOf(PrologStream stream) {
        List<String> names = new ArrayList<>();
        for (Map.Entry<String, PrologStream> entry : aliases.entrySet()) {
            if (entry.getValue().equals(stream)) {
                names.add(entry.getKey());
            }
        }
        return names;
    }

    /** The open stream that a stream term or alias stands for, with the standard's errors. */
    public PrologStream resolve(Term designator) {
        if (designator instanceof Var) {
            throw PrologError.instantiation();
        }
        if (designator instanceof Atom alias) {
            return named(alias.name());
        }
        if (designator instanceof Opaque handle && handle.value() instanceof PrologStream stream) {
            stream.requireOpen();
            return stream;
        }
        if (designator instanceof Opaque handle && handle.value() instanceof StreamPair pair) {
            return resolve((pair.output().isClosed() ? pair.input() : pair.output()).term());
        }
        throw PrologError.domain("stream_or_alias", designator);
    }

    /** As {@link #resolve}, for a stream to read from. */
    public PrologStream input(Term designator) {
        if (designator instanceof Opaque handle && handle.value() instanceof StreamPair pair) {
            return input(pair.input().term());
        }
        return directed(designator.isAtom("user") ? userInput() : resolve(designator), true, designator);
    }

    /** As {@link #resolve}, for a stream to write to. */
    public PrologStream output(Term designator) {
        return directed(designator.isAtom("user") ? userOutput() : resolve(designator), false, designator);
    }

    private PrologStream named(String alias) {
        PrologStream stream =
                switch (alias) {
                    case "current_input" -> currentInput;
                    case "current_output" -> currentOutput;
                    default -> aliases.get(alias);
                };
        if (stream == null) {
            throw PrologError.existence("stream", new Atom(alias));
        }
        return stream;
    }

    private static PrologStream directed(PrologStream stream, boolean input, Term culprit) {
        if (stream.isInput() != input) {
            throw PrologError.permission(input ? "input" : "output", "stream", culprit);
        }
        return stream;
    }

    /** What is shown when a new line of the user's input is needed and the cursor is at the margin. */
    public String prompt() {
        return prompter.prompt();
    }

    public void setPrompt(String text) {
        prompter.setPrompt(text);
    }

    /** Shows no prompts, because nobody types the input. */
    public void silencePrompts() {
        prompter.silence();
    }

    /** Replaces the prompt for the next line only. */
    public void setNextPrompt(String text) {
        prompter.setOnce(text);
    }

    /** Copies what passes the owner's three streams to another, which is none of them; null ends that. */
    public void setProtocol(@Nullable PrologStream copy) {
        standard.values().forEach(stream -> stream.setProtocol(copy));
    }

    /** Closes a stream, unless it is a standard one, and lets the standard streams take over its roles. */
    public void close(PrologStream stream) {
        if (stream.aliased && standard.containsValue(stream)) {
            if (!stream.isInput()) {
                stream.flush();
            }
            return;
        }
        int place = open.lastIndexOf(stream);
        if (place >= 0) {
            open.remove(place);
        }
        for (String alias : stream.aliased ? aliasesOf(stream) : List.<String>of()) {
            PrologStream original = standard.get(alias);
            if (original == null) {
                aliases.remove(alias);
            } else {
                aliases.put(alias, original);
            }
        }
        if (stream.equals(currentInput)) {
            currentInput = userInput();
        }
        if (stream.equals(currentOutput)) {
            currentOutput = userOutput();
        }
        stream.close();
    }

    /** Flushes every output stream, and only then throws the first failure. */
    public void flushAll() {
        settleAll(false);
    }

    /** Closes all but the standard streams, which are flushed, and only then throws the first failure. */
    public void closeAll() {
        settleAll(true);
    }

    private void settleAll(boolean closing) {
        PrologError first = null;
        for (PrologStream stream : streams()) {
            try {
                if (closing) {
                    close(stream);
                } else if (!stream.isInput() && !stream.isClosed()) {
                    stream.flush();
                }
            } catch (PrologError e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
