package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.machine.Agent;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A query whose answers are found one at a time. Several may be open, and go on in any order. */
public final class Query implements AutoCloseable {
    private final Engine engine;
    final Machine m;
    private final Environment env;
    private final List<String> names;
    final Agent.Run run;

    /** Whether hooks may change the names, so that an answer is a list of {@code Name = Value}. */
    private final boolean hooked;

    private volatile boolean more = true;

    /** On the engine's thread. Only a query that was {@code typed} at a top level goes through the program's hooks. */
    Query(
            Engine engine,
            Machine machine,
            Module module,
            Term goal,
            Map<String, Var> variables,
            Map<String, Term> given,
            boolean typed) {
        this.engine = engine;
        this.env = engine.env;
        this.m = machine;
        this.names = List.copyOf(variables.keySet());

        Map<Var, Long> words = new HashMap<>();
        Words values = new Words();
        for (Map.Entry<String, Var> variable : variables.entrySet()) {
            Term value = given.get(variable.getKey());
            values.add(value == null ? m.newVariable() : m.transfer.toWord(value));
            words.put(variable.getValue(), values.last());
        }
        boolean traced = goal.span() != null && (env.tracerInUse() != null || Tracer.startsTracing(goal));
        long copy = m.newVariable();
        long goals = m.newVariable();
        long placed = m.transfer.toWord(traced ? env.tracer().opening(goal) : goal, words);
        this.hooked = typed && hasHooks(env, module);
        long shown = hooked ? m.newVariable() : m.list(values, Names.NIL);
        long body = hooked
                ? throughHooks(module, m.transfer.toWord(goal, words), placed, values, shown)
                : m.compound(Names.CALL, placed);
        long whole = m.compound(Names.COMMA, body, m.compound("$answer", shown, copy, goals));
        this.run = m.agent.open(whole, module, m.cons(copy, goals));
    }

    private static boolean hasHooks(Environment env, Module module) {
        return env.loader.expansions.expandGoals(module)
                || env.hasClauses(env.database.user, "expand_query", 4)
                || env.hasClauses(env.database.user, "expand_answer", 2);
    }

    /** The library {@code system/queries} has the steps before and after the call. */
    private long throughHooks(Module module, long goal, long placed, Words values, long shown) {
        Words pairs = new Words();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).startsWith(TopLevelQueries.RECALLED)) {
                pairs.add(m.compound(Names.EQUALS, m.symbols.atom(names.get(i)), values.get(i)));
            }
        }
        long chosen = m.newVariable();
        long renamed = m.newVariable();
        long before = m.compound("$query_to_run", module.atom, goal, m.list(pairs, Names.NIL), placed, chosen, renamed);
        long after = m.compound("$answer_to_show", renamed, shown);
        return m.compound(Names.COMMA, before, m.compound(Names.COMMA, m.compound(Names.CALL, chosen), after));
    }

    /**
     * The next answer, or null if there are no more.
     *
     * @throws PrologException if the query ends in an exception, is stopped or halts
     */
    public @Nullable Answer next() {
        return more ? engine.thread.call(() -> engine.queries.advance(this)).orElse(null) : null;
    }

    /** False once it is certain that {@link #next} has no answer. */
    public boolean mayHaveMore() {
        return more;
    }

    @Override
    public void close() {
        if (more && !engine.thread.isClosed()) {
            engine.thread.call(() -> {
                engine.queries.close(this);
                return this;
            });
        }
    }

    void ended() {
        more = false;
        Tracer tracer = env.tracerInUse();
        if (tracer != null) {
            tracer.closing();
        }
    }

    Optional<Answer> solve() {
        if (!search()) {
            return Optional.empty();
        }
        Term answer = m.transfer.toTerm(run.answer());
        List<Term> cycles = answer.is("@", 2) ? elements(answer.arg(1)) : List.of();
        answer = answer.is("@", 2) ? answer.arg(0) : answer;
        List<Term> values = elements(answer.arg(0));
        Map<String, Term> bindings = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            Term value = values.get(i);
            bindings.put(hooked ? ((Atom) value.arg(0)).name() : names.get(i), hooked ? value.arg(1) : value);
        }
        return Optional.of(
                new Answer(bindings, elements(answer.arg(1)), cycles, env.flags.termOptions(env.database.user)));
    }

    private boolean search() {
        boolean found = false;
        tell(true, false);
        try {
            found = run.next();
            return found;
        } finally {
            tell(false, found);
        }
    }

    private void tell(boolean solving, boolean found) {
        Tracer tracer = env.tracerInUse();
        if (tracer != null) {
            tracer.solving(solving, found);
        }
    }

    private static List<Term> elements(Term list) {
        return Objects.requireNonNull(Terms.elements(list));
    }
}
