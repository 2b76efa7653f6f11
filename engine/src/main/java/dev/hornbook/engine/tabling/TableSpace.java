package dev.hornbook.engine.tabling;

import dev.hornbook.engine.database.ChoiceResource;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Continuation;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.machine.TentativeBindings;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Variant;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one thread or engine. The first call of a variant runs the clauses above a delimiting frame, which records each answer
 * and fails. A call of a table that is still being filled is captured up to that frame, and resumed for each answer.
 * A table gives answers to ordinary callers only when its whole component is complete.
 */
final class TableSpace implements Roots {
    private static final int DEPTH = 1;
    private static final int SERIAL = 2;
    private static final int TEMPLATE = 3;
    private static final int BAGS = 4;
    private static final int TABLE_CELLS = 48;

    private final SharedProgram program;
    private final Map<Table.Key, Table> tables = new HashMap<>();
    private final Schedule schedule = new Schedule();
    private final long cellLimit = Runtime.getRuntime().maxMemory() / 4 / Long.BYTES;
    private final long recording;
    private final long completing;
    private final long answering;
    private long cells;
    private boolean holding;
    private boolean variantWanted;

    /** The tables of each subsumptive procedure whose calls have variables. */
    private final Map<Procedure, List<Table>> general = new HashMap<>();

    TableSpace(SharedProgram program, Tabling points) {
        this.program = program;
        recording = points.recording;
        completing = points.completing;
        answering = points.answering;
    }

    /** Drops the tables of a procedure, or with null all. One that is being filled serves its present callers. */
    public void abolish(@Nullable Procedure procedure) {
        tables.values()
                .removeIf(table ->
                        table.depth == Table.COMPLETE && (procedure == null || table.key.procedure() == procedure));
        cells = tables.values().stream()
                .mapToLong(table -> TABLE_CELLS + table.answers.cells())
                .sum();
    }

    /** Drops the complete tables that do not keep themselves up to date. */
    void abolishUnwatched() {
        tables.keySet().stream()
                .map(Table.Key::procedure)
                .distinct()
                .filter(procedure -> !(procedure.wrapper() instanceof Tabled tabled && tabled.incremental()))
                .toList()
                .forEach(this::abolish);
    }

    /** Puts a better value in place of an answer's. The table is named as {@code '$table_merge'/5} received it. */
    public void replace(long name, long template, long value) {
        Machine m = program.running();
        Table table = schedule.find(Word.intValue(m.argument(name, 0)), Word.intValue(m.argument(name, 1)));
        if (table != null) {
            table.values.set(table.answers.find(m, template), null);
            add(table, value);
        }
    }

    @Override
    public void markSymbols(Symbols symbols) {
        tables.values().forEach(table -> table.markSymbols(symbols));
    }

    void noteRead(Procedure procedure) {
        if (!schedule.incomplete().isEmpty() && !schedule.newest().reads.containsKey(procedure)) {
            schedule.newest().addReads(Map.of(procedure, procedure.clauses.generation()));
        }
    }

    boolean negate(Procedure procedure, long goal) {
        Machine m = program.running();
        long[] arguments = new long[procedure.arity];
        Arrays.setAll(arguments, i -> m.argument(goal, i));
        Table table = tables.get(new Table.Key(
                procedure, new Variant(m.store.image(m.compound(Names.CALL, arguments), false), m.symbols)));
        if (table == null) {
            throw PrologError.permission("tnot", "non_tabled_procedure", procedure.culprit());
        }
        if (table.hasCertainAnswer()) {
            return false;
        }
        if (table.depth != Table.COMPLETE || !table.hasNoAnswer()) {
            new Literal(table, Literal.NEGATION).delay(m);
        }
        return true;
    }

    Words goals(boolean staleOnly) {
        Words goals = new Words();
        tables.values().stream()
                .filter(table -> !staleOnly || table.isStale())
                .forEach(table -> goals.add(table.goal(program.running())));
        return goals;
    }

    /** Has the next call get a table of its own, even if a more general one would do. */
    void insistOnVariant() {
        variantWanted = true;
    }

    /** The answers of a more general table, whose variables stand for parts of the call; 0 if there is none. */
    private long subsumed(Tabled declared, long call) {
        Machine m = program.running();
        for (Table table : general.getOrDefault(declared.procedure(), List.of())) {
            if (tables.get(table.key) == table && !(declared.incremental() && table.isStale())) {
                long pattern = m.store.load(table.key.call());
                Words variables = m.walk.variables(pattern);
                if (subsumes(m, pattern, call)) {
                    m.unify(pattern, call);
                    return use(table, template(variables, Word.NONE));
                }
            }
        }
        return 0;
    }

    private static boolean subsumes(Machine m, long pattern, long call) {
        long[] own = m.walk.variables(call).toArray();
        try (TentativeBindings bindings = new TentativeBindings(m)) {
            boolean subsumes =
                    m.unify(pattern, call) && Arrays.stream(own).allMatch(variable -> m.deref(variable) == variable);
            bindings.undo();
            return subsumes;
        }
    }

    private long use(Table table, long template) {
        if (table.depth != Table.COMPLETE) {
            return suspend(table, template);
        }
        if (!table.reads.isEmpty() && !schedule.incomplete().isEmpty()) {
            schedule.newest().addReads(table.reads);
        }
        return answer(table, template);
    }

    long enter(Tabled declared, long clauses) {
        Machine m = program.running();
        Procedure procedure = declared.procedure();
        long aggregated = declared.aggregated();
        StoredTerm modes = declared.modes();
        boolean mayShare = declared.subsumptive() && !variantWanted;
        variantWanted = false;
        long[] arguments = new long[procedure.arity];
        Words given = new Words();
        Words computed = new Words();
        for (int i = 0; i < arguments.length; i++) {
            boolean hasMode = i < Long.SIZE && (aggregated >> i & 1) != 0;
            arguments[i] = hasMode ? Names.NIL : m.x[i];
            if (hasMode) {
                given.add(m.x[i]);
                m.pass(i, m.newVariable());
                computed.add(m.x[i]);
            }
        }
        long call = m.compound(Names.CALL, arguments);
        Table.Key key = new Table.Key(procedure, new Variant(m.store.image(call, false), m.symbols));
        Words variables = key.call().variables == 0 ? new Words() : m.walk.variables(call);
        long wanted = template(variables, modes == null ? Word.NONE : m.list(given, Names.NIL));
        Table table = tables.get(key);
        if (table != null && declared.incremental() && table.depth == Table.COMPLETE && table.isStale()) {
            tables.remove(key);
            cells -= TABLE_CELLS + table.answers.cells();
            table = null;
        }
        long shared = table == null && mayShare ? subsumed(declared, call) : 0;
        if (table != null || shared != 0) {
            return table != null ? use(table, wanted) : shared;
        } else if (program.coroutining && !m.walk.eachVariable(call, variable -> !Word.isAttributed(variable))) {
            throw PrologError.type(
                    "free_of_attvar", m.transfer.toTerm(m.compound(Word.name(procedure.functor), arguments)));
        }
        table = new Table(key, variables.size(), modes);
        account(TABLE_CELLS + key.call().cells.length);
        tables.put(key, table);
        if (declared.subsumptive() && !variables.isEmpty()) {
            List<Table> others = general.computeIfAbsent(procedure, each -> new ArrayList<>());
            others.removeIf(other -> tables.get(other.key) != other);
            others.add(table);
        }
        schedule.open(table);
        holdCode();
        m.pushChoice(completing, 1);
        m.save(0, wanted);
        m.attach(new Evaluation(table));
        m.cleanups.guard();
        if (m.globals[Machine.DELAYS] != Names.NIL) {
            m.assignGlobal(Machine.DELAYS, Names.NIL);
        }
        long produced = modes == null ? wanted : template(variables, m.list(computed, Names.NIL));
        m.allocateNative(BAGS, recording);
        m.setSlot(DEPTH, Word.ofInt(table.depth));
        m.setSlot(SERIAL, Word.ofInt(table.serial));
        m.setSlot(TEMPLATE, produced);
        m.setSlot(BAGS, Word.ofInt(m.bags.depth()));
        return clauses;
    }

    private long template(Words variables, long aggregated) {
        Machine m = program.running();
        variables.add(aggregated == Word.NONE ? Names.NIL : aggregated);
        long template = m.compound(Names.CALL, variables.toArray());
        variables.pop();
        return template;
    }

    long record(long descriptor) {
        Machine m = program.running();
        if (m.woken) {
            return m.suspension.suspend(descriptor, 0);
        }
        Table table = schedule.find(Word.intValue(m.slot(DEPTH)), Word.intValue(m.slot(SERIAL)));
        if (table == null) {
            return m.alternative();
        }
        long template = m.deref(m.slot(TEMPLATE));
        int known = table.answers.find(m, template);
        long value = m.argument(template, table.variables);
        long delays = m.globals[Machine.DELAYS];
        if (delays != Names.NIL && (known == Answers.ABSENT || table.isConditional(known))) {
            table.addCondition(known == Answers.ABSENT ? table.answers.size() : known, Literal.of(m, delays));
            account(TABLE_CELLS);
        } else if (known != Answers.ABSENT && table.isConditional(known)) {
            table.conditions.remove(known);
        }
        if (known == Answers.ABSENT) {
            add(table, value);
        } else if (table.modes != null) {
            long old = m.store.load(Objects.requireNonNull(table.values.get(known)));
            long name = m.cons(m.slot(DEPTH), m.slot(SERIAL));
            return m.metaCall.callSystem("$table_merge", m.store.load(table.modes), old, value, name, template);
        }
        return m.alternative();
    }

    private void add(Table table, long value) {
        Machine m = program.running();
        long before = table.answers.cells();
        if (table.modes != null) {
            table.values.add(m.store.store(value, false));
        }
        table.answers.add();
        schedule.stir(table);
        account(table.answers.cells() - before + table.variables);
    }

    private long suspend(Table table, long template) {
        Machine m = program.running();
        Continuation rest = Continuation.capture(m, recording, m.cons(template, m.globals[Machine.DELAYS]));
        if (rest == null || rest.delimiterSlot(BAGS) != Word.ofInt(m.bags.depth())) {
            throw PrologError.of(
                    PrologError.permission(
                                    "negate",
                                    "incomplete_table",
                                    table.key.procedure().indicator.toTerm())
                            .ball()
                            .arg(0),
                    "it depends on itself through \\+ or findall/3; for negation, write tnot/1");
        }
        schedule.dependOn(table);
        table.consumers.add(new Table.Consumer(rest));
        schedule.stir(table);
        return m.alternative();
    }

    long complete(long descriptor) {
        Machine m = program.running();
        m.restore();
        if (m.h > m.limit) {
            return m.interrupt(descriptor, 0);
        }
        Evaluation evaluation = m.attachment(m.b, Evaluation.class);
        Table table = evaluation.table;
        boolean leads = schedule.leads(table);
        Table work = leads ? schedule.nextWork(table) : null;
        if (work != null) {
            Table.Consumer consumer = work.consumers.get(work.turn);
            long saved = consumer.continuation.reinstate(m);
            if (m.globals[Machine.DELAYS] != m.argument(saved, 1)) {
                m.assignGlobal(Machine.DELAYS, m.argument(saved, 1));
            }
            return work.unify(m, consumer.served++, m.argument(saved, 0)) ? m.cp : m.alternative();
        }
        long template = m.saved(0);
        evaluation.finished = true;
        m.cleanups.popGuarded();
        if (!leads) {
            return suspend(table, template);
        }
        finish(schedule.close(table));
        holdCode();
        return use(table, template);
    }

    /** The tables of a component rest on one another, so each has read what any has. */
    private static void finish(List<Table> component) {
        Table leader = component.get(0);
        boolean conditional = !leader.conditions.isEmpty();
        for (Table table : component.subList(1, component.size())) {
            leader.addReads(table.reads);
            conditional |= !table.conditions.isEmpty();
        }
        component.forEach(table -> table.reads = leader.reads);
        if (conditional) {
            WellFounded.settle(component);
        }
    }

    private long answer(Table table, long template) {
        Machine m = program.running();
        int row = table.nextLive(0);
        if (row == table.answers.size()) {
            return m.alternative();
        }
        int later = table.nextLive(row + 1);
        if (later < table.answers.size()) {
            m.pushChoice(answering, 2);
            m.save(0, template);
            m.save(1, Word.ofInt(later));
            m.attach(table);
        }
        return table.unify(m, row, template) ? m.cp : m.alternative();
    }

    long answerAgain(long descriptor) {
        Machine m = program.running();
        m.restore();
        if (m.h > m.limit) {
            return m.interrupt(descriptor, 0);
        }
        Table table = m.attachment(m.b, Table.class);
        long template = m.saved(0);
        int row = (int) Word.intValue(m.saved(1));
        int later = table.nextLive(row + 1);
        if (later < table.answers.size()) {
            m.save(1, Word.ofInt(later));
        } else {
            m.popChoice();
        }
        return table.unify(m, row, template) ? m.cp : m.alternative();
    }

    /** Suspended calls name code that no stack does. */
    private void holdCode() {
        if (holding == schedule.incomplete().isEmpty()) {
            holding = !holding;
            program.codes.hold(holding);
        }
    }

    private void account(long more) {
        cells += more;
        if (cells > cellLimit) {
            throw PrologError.resource("table_space");
        }
    }

    /** Watches the filling of a table. If an exception or Stop ends it, the half-built tables go. */
    private final class Evaluation implements ChoiceResource {
        final Table table;
        boolean finished;

        Evaluation(Table table) {
            this.table = table;
        }

        @Override
        public void close() {
            if (!finished && table.depth != Table.COMPLETE) {
                for (Table dropped : schedule.close(table)) {
                    tables.remove(dropped.key);
                    cells -= TABLE_CELLS + dropped.answers.cells();
                }
                holdCode();
            }
        }
    }

    long bytes() {
        return cells * Long.BYTES;
    }
}
