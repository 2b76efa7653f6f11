package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.TermTexts;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a top level in a terminal keeps from one query to the next: the values that {@code $X} stands for, trace mode, and
 * the way in which answers are written. It opens no query of its own, which would end the trace of the user's.
 */
public final class TopLevelQueries {
    private static final String WRITE_OPTIONS = "answer_write_options";
    private static final int USUAL_DEPTH = 10;
    private static final Term IN_FULL =
            Terms.list(List.of(option("quoted", "true"), option("spacing", "next_argument")));

    /** Starts the name of the variable that stands for a {@code $X}. No program can write it, and no hook sees it. */
    static final String RECALLED = "_$";

    /** A query that only leaves the tracer is not traced. */
    private static final Set<String> UNTRACED = Set.of("notrace", "nodebug", "halt");

    private final Engine engine;
    private final Environment env;
    private final int depth;
    private final Map<String, Term> earlier = new HashMap<>();

    /** Without a terminal no key can ask for the rest of a term, so by default more of it is shown. */
    public TopLevelQueries(Engine engine) {
        this.engine = engine;
        this.env = engine.env;
        this.depth = env.terminal == null ? 10 * USUAL_DEPTH : USUAL_DEPTH;
    }

    /** Such as {@code ?- } or {@code [trace] lists: ?- }. */
    public String prompt() {
        return engine.thread.call(() -> {
            Tracer tracer = env.tracerInUse();
            String mode =
                    tracer == null ? "" : tracer.endedTracing() ? "[trace] " : tracer.isDebugMode() ? "[debug] " : "";
            return mode + (env.topLevelModule.isUser() ? "" : env.topLevelModule.name + ": ") + "?- ";
        });
    }

    /**
     * As {@link Engine#query}. The query is traced if the one before it ended while it was.
     *
     * @throws PrologException also for a clause, and for a {@code $X} without a value
     */
    public Query open(String text) {
        return engine.thread.call(() -> {
            Module module = env.topLevelModule;
            ReadResult.Clause read = engine.parse(text, module);
            refuseClause(read.term());
            Map<String, Var> variables = new LinkedHashMap<>(read.variables());
            Map<String, Term> values = new HashMap<>();
            Term goal = Terms.rewrite(
                    engine.rewritten(read, module),
                    part -> part.is("$", 1) && part.arg(0) instanceof Var named
                            ? recall(named, variables, values)
                            : part);
            Tracer tracer = env.tracerInUse();
            if (tracer != null
                    && tracer.endedTracing()
                    && !(goal instanceof Atom atom && UNTRACED.contains(atom.name()))) {
                tracer.armTracing();
            }
            return engine.queries.open(
                    true, machine -> new Query(engine, machine, module, goal, variables, values, true));
        });
    }

    /** The value gets a variable of its own, which the underscore keeps out of the answer. */
    private Var recall(Var named, Map<String, Var> variables, Map<String, Term> values) {
        Term value = earlier.get(named.name());
        if (value == null) {
            throw refusal(
                    PrologError.existence("answer_variable", new Atom(named.name())),
                    "$" + named.name() + " stands for the value of " + named.name()
                            + " in an earlier answer, but none gave it one");
        }
        String hidden = RECALLED + named.name();
        values.put(hidden, value);
        return variables.computeIfAbsent(hidden, name -> new Var(name, Long.MAX_VALUE - values.size(), named.span()));
    }

    private static void refuseClause(Term term) {
        if (term.is(":-", 2) || term.is("-->", 2) || term.is("=>", 2) || term.is(":-", 1)) {
            throw refusal(
                    PrologError.existence(
                            "procedure", new Indicator(String.valueOf(Terms.name(term)), term.arity()).toTerm()),
                    term.arity() == 1
                            ? "a directive belongs in a file. Here, type the goal without :-"
                            : """
                            a rule cannot be typed at the prompt, which takes queries.
                                Put it in a file and load that with consult('file.pl').
                                Or type [user]. and then the rules, and Ctrl-D after the last.""");
        }
    }

    private static PrologException refusal(PrologError error, String text) {
        return new PrologException(error.ball(), new Message(Message.Severity.ERROR, text, null));
    }

    /** Keeps the values of an answer for {@code $X}. */
    public void remember(Answer answer) {
        answer.bindings().forEach((name, value) -> {
            if (!answer.cycles.isEmpty()) {
                earlier.remove(name);
            } else if (!(value instanceof Var)) {
                earlier.put(name, value);
            }
        });
    }

    /** As {@link Answer#lines}, in the way that the flag {@code answer_write_options} says. */
    public List<String> lines(Answer answer) {
        return engine.thread.call(() -> {
            Term chosen = env.flags.get(WRITE_OPTIONS);
            if (env.dialect == Dialect.ISO) {
                return answer.lines(IN_FULL.equals(chosen) ? 0 : depth, true);
            }
            Term options = chosen == null || chosen.equals(shortened(USUAL_DEPTH)) ? shortened(depth) : chosen;
            Supplier<List<String>> writing =
                    () -> answer.lines((term, names, priority) -> write(term, names, priority, options));
            Tracer tracer = env.tracerInUse();
            return tracer == null ? writing.get() : tracer.unseen(writing);
        });
    }

    private String write(Term term, Map<Var, String> names, int priority, Term options) {
        List<Term> pairs = new ArrayList<>();
        for (Var variable : Terms.variables(term)) {
            pairs.add(new Compound("=", new Atom(names.getOrDefault(variable, variable.name())), variable));
        }
        Term all = Terms.list(
                List.of(
                        option("module", env.topLevelModule.name),
                        option("numbervars", "true"),
                        new Compound("priority", new Int(priority)),
                        new Compound("variable_names", Terms.list(pairs))),
                options);
        Call call = Call.of(env.program.main());
        long both = call.m.transfer.toWord(new Compound("-", term, all));
        return TermTexts.withOptions(
                call, call.m.argument(both, 0), Option.listOf(call, call.m.argument(both, 1), "write_option"));
    }

    /** Sets the flag, so that this and later answers are written in full, or as they were at first. */
    public void writeInFull(boolean full) {
        engine.thread.call(() -> {
            env.flags.set(WRITE_OPTIONS, full ? IN_FULL : shortened(USUAL_DEPTH));
            return full;
        });
    }

    private static Term shortened(int depth) {
        return Terms.list(List.of(
                option("quoted", "true"),
                option("portray", "true"),
                new Compound("max_depth", new Int(depth)),
                option("spacing", "next_argument")));
    }

    private static Term option(String name, String value) {
        return new Compound(name, new Atom(value));
    }

    /** Whether the flag {@code color_term} is on. */
    public boolean hasColours() {
        return engine.thread.call(() -> env.flags.isOn("color_term"));
    }

    /** Shows a message as the engine shows its own. */
    public void report(Message message) {
        engine.thread.call(() -> {
            env.report(message);
            return message;
        });
    }

    /** The names of the predicates that the program has defined. */
    public List<String> predicateNames() {
        return engine.thread.call(() -> env.database.modules().stream()
                .filter(module -> !module.library && !module.isBuiltIn())
                .flatMap(module -> Stream.concat(module.procedures().stream(), module.imports().stream()))
                .filter(Procedure::isDefined)
                .map(procedure -> procedure.indicator.name())
                .toList());
    }

    /** Every atom that the engine holds. */
    public List<String> atoms() {
        return engine.thread.call(env.program.symbols::atoms);
    }

    /** The folder at which relative paths start. */
    public Path workingDirectory() {
        return engine.thread.call(() -> env.loader.finder.workingDirectory);
    }
}
