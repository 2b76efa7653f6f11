package dev.hornbook.engine.debug;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Link;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Questions for the machine as it stands. Ask them at a port or while no query runs; they leave no binding behind. */
public final class Probe {
    private static final int WHOLE = 1_000_000;

    /**
     * A choice point.
     *
     * @param goal the goal that can succeed in another way
     * @param next the clause or the disjunction that would be tried next, else the goal
     */
    public record Choice(String goal, @Nullable Span next) {}

    private final SharedProgram program;
    private final Tracer tracer;

    Probe(SharedProgram program, Tracer tracer) {
        this.program = program;
        this.tracer = tracer;
    }

    /** Reads a goal; a {@link PrologError} if it has a syntax error. */
    public ReadResult.Clause parse(String text) {
        ReadResult read = Parser.parseOne(new Source("goal", text), tracer.host.readOptions());
        if (read instanceof ReadResult.Clause clause) {
            return clause;
        }
        throw PrologError.syntax(read instanceof ReadResult.Failure failure ? failure.code() : "end_of_file");
    }

    /**
     * Runs a goal once, without ports. Its variables stand for those of the same name in {@code scope}.
     *
     * @return its variables as text, or null if it failed
     */
    public @Nullable Map<String, String> solve(ReadResult.Clause goal, @Nullable Activation scope, int maxDepth) {
        return solve(goal, scope, scope == null ? Map.of() : scope.variables(), maxDepth);
    }

    /** Whether a goal succeeds when its variables stand for these values, which are of the moment of {@code scope}. */
    public boolean holds(ReadResult.Clause goal, Activation scope, Map<String, Value> known) {
        return solve(goal, scope, known, 0) != null;
    }

    private @Nullable Map<String, String> solve(
            ReadResult.Clause goal, @Nullable Activation scope, Map<String, Value> known, int maxDepth) {
        Machine m = program.running();
        boolean present = scope != null && tracer.isAtPort() && scope.isPresent();
        boolean wasMuted = tracer.muted;
        tracer.muted = true;
        m.pushChoice(EventDescriptor.FAILED, 0);
        try {
            Map<Var, Long> words = new HashMap<>();
            Map<Var, Long> copied = new HashMap<>();
            goal.variables().forEach((name, variable) -> {
                Value value = known.get(name);
                if (value != null) {
                    words.put(variable, present ? value.word : m.transfer.toWord(value.toTerm(WHOLE), copied));
                }
            });
            if (!m.agent.once(m.transfer.toWord(goal.term(), words), m.database.user)) {
                return null;
            }
            Map<String, String> values = new LinkedHashMap<>();
            if (maxDepth > 0) {
                WriteOptions options = tracer.host
                        .writeOptions(scope == null ? null : scope.site().head.module)
                        .withQuoted(true)
                        .withMaxDepth(maxDepth);
                goal.variables()
                        .forEach((name, variable) -> values.put(
                                name,
                                TermWriter.write(
                                        m.transfer.toTerm(Objects.requireNonNull(words.get(variable))), options)));
            }
            return values;
        } finally {
            m.restore();
            m.popChoice();
            tracer.muted = wasMuted;
        }
    }

    /** Whether a term unifies with the one that a text spells. */
    public boolean unifies(String pattern, Term term) {
        Machine m = program.running();
        Term read = parse(pattern).term();
        m.pushChoice(EventDescriptor.FAILED, 0);
        try {
            return m.unify(m.transfer.toWord(read), m.transfer.toWord(term));
        } finally {
            m.restore();
            m.popChoice();
        }
    }

    /** As {@link #solve}, but gives up with {@code time_limit_exceeded} after some seconds. */
    public @Nullable Map<String, String> solveWithin(
            int seconds, ReadResult.Clause goal, @Nullable Activation scope, int maxDepth) {
        Machine m = program.running();
        Strand.Alert alert = new Strand.Alert(new Atom("time_limit_exceeded"));
        alert.force();
        Strand strand = m.strand;
        CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(() -> strand.send(alert));
        try {
            return solve(goal, scope, maxDepth);
        } finally {
            alert.withdraw();
        }
    }

    /** The newest choice points of the program, newest first. */
    public List<Choice> choices(int limit, int maxDepth) {
        Machine m = program.running();
        List<Choice> found = new ArrayList<>();
        List<Span> waiting = new ArrayList<>();
        boolean unplaced = false;
        for (int choice = m.b;
                choice > 0 && m.alternativeOf(choice) != EventDescriptor.FAILED && found.size() < limit;
                choice = m.previousChoice(choice)) {
            long alternative = m.alternativeOf(choice);
            if (alternative == tracer.ports.failing) {
                long call = m.savedOf(choice, 0);
                long time = Word.intValue(tracer.ports.field(call, PortLayout.TIME));
                Site site = tracer.ports.site(call);
                if (waiting.isEmpty() && unplaced) {
                    waiting.add(site.span);
                }
                for (Span next : waiting) {
                    found.add(new Choice(
                            tracer.history.holds(time) ? tracer.history.at(time).goal(maxDepth) : site.span.text(),
                            next));
                }
                waiting.clear();
                unplaced = false;
            } else if (alternative != tracer.ports.redoing) {
                Span next = nextClause(choice);
                Point point = m.codes.point(alternative);
                if (next != null) {
                    waiting.add(next);
                } else if (point != null
                        && point.span != null
                        && !point.span.source().name().startsWith("library(")) {
                    found.add(new Choice(point.span.text(), point.span));
                } else {
                    unplaced = true;
                }
            }
        }
        return found;
    }

    /** At a call port: the predicate of its goal, if that is callable. Asking the history would make it work out all bindings. */
    public @Nullable Indicator called() {
        Machine m = program.running();
        long goal = m.deref(tracer.ports.field(tracer.ports.current(), PortLayout.GOAL));
        for (int left = m.h;
                left > 0
                        && (m.hasFunctor(goal, tracer.wrapper)
                                || (m.hasFunctor(goal, Names.QUALIFIED) && Word.isAtom(m.argument(goal, 0))));
                left--) {
            goal = m.argument(goal, 1);
        }
        return Word.isCallable(goal) ? m.transfer.indicator(m.functorOf(goal)) : null;
    }

    /** The descriptor at which a site last ran, or 0. */
    public long descriptor(Site site) {
        return site.descriptor != 0 ? site.descriptor : site.head.descriptor;
    }

    private @Nullable Span nextClause(int choice) {
        Machine m = program.running();
        long alternative = m.alternativeOf(choice);
        Code code = m.codes.code(alternative);
        if (code == null
                && EventDescriptor.goal(alternative) == Point.NEXT_CLAUSE
                && m.attachment(choice, Object.class) instanceof Link place) {
            return place.clause.procedure.module.library ? null : tracer.instrumenter.head(place.clause).span;
        }
        if (code == null || code.procedure.module.library || EventDescriptor.goal(alternative) != Point.NEXT_CLAUSE) {
            return null;
        }
        List<Clause> clauses = code.procedure.clauses.toList();
        int next = Long.numberOfTrailingZeros(Word.intValue(m.savedOf(choice, code.procedure.arity)));
        return next < clauses.size() ? tracer.instrumenter.head(clauses.get(next)).span : null;
    }
}
