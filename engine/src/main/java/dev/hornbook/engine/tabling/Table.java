package dev.hornbook.engine.tabling;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Continuation;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Variant;
import dev.hornbook.engine.store.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The answers to one call, up to renaming. They travel in a template: a term whose arguments are the call's variables
 * and, for a mode-directed table, last of all the aggregated arguments as a list.
 */
final class Table implements Roots {
    static final int COMPLETE = -1;

    /** A suspended call, and how many answers it has had. */
    static final class Consumer {
        final Continuation continuation;
        int served;

        Consumer(Continuation continuation) {
            this.continuation = continuation;
        }
    }

    /** What identifies a table. */
    record Key(Procedure procedure, Variant call) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && procedure == that.procedure && call.equals(that.call);
        }

        @Override
        public int hashCode() {
            return 31 * procedure.index + call.hashCode();
        }
    }

    final Key key;
    final Answers answers;
    final int variables;

    /** How aggregated arguments merge; null for a plain table. */
    final @Nullable StoredTerm modes;

    /** The aggregated arguments of each answer; null once a better answer has replaced it. */
    final List<@Nullable StoredTerm> values = new ArrayList<>(0);

    final List<Consumer> consumers = new ArrayList<>(0);

    /** For each answer that is not known to be true, the conditions under which it was found. */
    Map<Integer, List<List<Literal>>> conditions = Map.of();

    /** The incremental dynamic procedures that its answers rest on, each with its count of changes at the time. */
    Map<Procedure, Long> reads = Map.of();

    private @Nullable BitSet refuted;
    private int refutedCount;

    /** Its place on the completion stack. */
    int depth;

    /** Tells it from other tables that have had the same place. */
    long serial;

    boolean scheduled;

    /** The first consumer that may lack answers. */
    int turn;

    Table(Key key, int variables, @Nullable StoredTerm modes) {
        this.key = key;
        this.variables = variables;
        this.modes = modes;
        this.answers = new Answers(variables);
    }

    /** The first answer from {@code row} on that has not been replaced. */
    int nextLive(int row) {
        int live = row;
        while ((modes != null && live < values.size() && values.get(live) == null) || isRefuted(live)) {
            live++;
        }
        return live;
    }

    boolean isConditional(int row) {
        return !conditions.isEmpty() && conditions.containsKey(row);
    }

    boolean isRefuted(int row) {
        return refuted != null && refuted.get(row);
    }

    void refute(int row) {
        refuted = refuted == null ? new BitSet() : refuted;
        refuted.set(row);
        refutedCount++;
    }

    boolean hasNoAnswer() {
        return answers.size() == refutedCount;
    }

    boolean hasCertainAnswer() {
        return answers.size() > refutedCount + conditions.size();
    }

    void addCondition(int row, List<Literal> literals) {
        conditions = conditions.isEmpty() ? new LinkedHashMap<>() : conditions;
        conditions.computeIfAbsent(row, each -> new ArrayList<>()).add(literals);
    }

    void addReads(Map<Procedure, Long> more) {
        if (!more.isEmpty()) {
            reads = reads.isEmpty() ? new HashMap<>() : reads;
            more.forEach(reads::putIfAbsent);
        }
    }

    boolean isStale() {
        return !reads.isEmpty()
                && reads.entrySet().stream()
                        .anyMatch(read -> read.getKey().clauses.generation() != read.getValue());
    }

    /** The call, with new variables. */
    long goal(Machine m) {
        long call = m.store.load(key.call);
        Procedure procedure = key.procedure;
        long[] arguments = new long[procedure.arity];
        Arrays.setAll(arguments, i -> m.argument(call, i));
        return m.compound(
                Names.COLON,
                procedure.module.atom,
                procedure.arity == 0
                        ? Word.name(procedure.functor)
                        : m.compound(Word.name(procedure.functor), arguments));
    }

    /** An answer that is conditional is delayed. */
    boolean unify(Machine m, int row, long template) {
        if (isConditional(row)) {
            new Literal(this, row).delay(m);
        }
        return answers.unify(m, row, template)
                && (modes == null
                        || m.unify(
                                m.argument(template, variables),
                                m.store.load(Objects.requireNonNull(values.get(row)))));
    }

    @Override
    public void markSymbols(Symbols symbols) {
        key.call.markSymbols(symbols);
        answers.markSymbols(symbols);
        consumers.forEach(consumer -> consumer.continuation.markSymbols(symbols));
        for (StoredTerm value : values) {
            if (value != null) {
                value.markSymbols(symbols);
            }
        }
    }
}
