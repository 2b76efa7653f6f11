package dev.hornbook.engine.link;

import dev.hornbook.engine.code.Definition;
import dev.hornbook.engine.code.Linkage;
import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.compile.ClauseCompiler;
import dev.hornbook.engine.compile.ClauseSelector;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.LinearHead;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.interpret.InterpretedClause;
import dev.hornbook.engine.interpret.InterpretedProcedure;
import dev.hornbook.engine.interpret.PrimitiveClient;
import dev.hornbook.engine.interpret.TableClient;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import dev.hornbook.engine.wrappers.Determinism;
import dev.hornbook.engine.wrappers.Forwarding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes code when it is first called, and drops it when what it was made from changes. */
public final class CodeLinker implements Linkage, Database.Watcher {
    /** Decides what a call of an unknown procedure does, and returns where to go. */
    public interface Unknown {
        long call(Procedure procedure);
    }

    private static final int MANY_TURNS = 3;

    private final SharedProgram program;
    private final ClauseCompiler compiler;
    private final Tiering tiering;
    private final Unknown unknown;
    private final long tableRetry;
    private final long matchingRetry;
    private final long tableUnmatched;
    private final List<Procedure> entered = new ArrayList<>();
    private final Map<Procedure, InterpretedProcedure> definitions = new HashMap<>();
    private final Map<Procedure, Procedure> unwrapped = new HashMap<>();
    private final Set<Clause> loneClauses = new HashSet<>();
    private @Nullable Instrumentation instrumentation;

    /** How often the flag {@code occurs_check} has been turned on. */
    private int occursCheckTurns;

    public CodeLinker(SharedProgram program, Tiering tiering, Unknown unknown) {
        this.program = program;
        this.compiler = new ClauseCompiler(program.database);
        this.tiering = tiering;
        this.unknown = unknown;
        this.tableRetry = program.codes.add(new Retry(true));
        this.matchingRetry = program.codes.add(new Retry(false));
        this.tableUnmatched = program.codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return TableClient.unmatched(m);
            }
        });
        program.setLinkage(this);
        program.database.watch(this);
    }

    /** Calls from now on run the program's clauses as rewritten, or with null as they are. */
    public void setInstrumentation(@Nullable Instrumentation rewriter) {
        for (Procedure procedure : entered) {
            boolean was = instrumentation != null && instrumentation.covers(procedure.module);
            if (procedure.module.library && (was || (rewriter != null && rewriter.covers(procedure.module)))) {
                redefined(procedure);
            }
        }
        instrumentation = rewriter;
        compiler.setCompilesClosures(rewriter == null);
        namesChanged();
    }

    @Override
    public void setOccursCheck(boolean on) {
        occursCheckTurns += on ? 1 : 0;
        // Code that heeds the flag is a little slower, but far cheaper than compiling all again at each turn.
        boolean heeds = on || occursCheckTurns >= MANY_TURNS;
        if (heeds != program.database.heedsOccursCheck) {
            program.database.heedsOccursCheck = heeds;
            for (Procedure procedure : entered) {
                if (procedure.module.library && !procedure.module.isBuiltIn()) {
                    redefined(procedure);
                }
            }
            namesChanged();
        }
    }

    /** The code of each clause of a procedure, as a call would run it now. */
    public List<Code> code(Procedure named) {
        Procedure procedure = clausesOf(named);
        entry(procedure);
        if (!isTable(procedure)) {
            List<Code> codes = definition(procedure).definition().codes;
            codes.forEach(this::complete);
            return codes;
        }
        List<Code> codes = new ArrayList<>();
        for (Clause clause : procedure.clauses.toList()) {
            codes.add(Objects.requireNonNull(program.codes.code(entry(clause))));
        }
        return codes;
    }

    @Override
    public long entry(Procedure procedure) {
        if (procedure.entry == 0) {
            procedure.entry = program.codes.add(procedure, new Unlinked(procedure));
            entered.add(procedure);
            program.requireRegisters(procedure.arity + 1);
        }
        return procedure.entry;
    }

    @Override
    public long entry(Clause clause) {
        if (clause.entry != 0) {
            return clause.entry;
        }
        long start = installAlone(compiler.compile(program.running(), source(clause), clause.procedure, clause.module));
        if (clause.isErased()) {
            program.codes.retire(start);
        } else {
            clause.entry = start;
            loneClauses.add(clause);
        }
        return start;
    }

    @Override
    public long install(Term clause, Module module) {
        Term head = ClauseCompiler.head(clause);
        Procedure procedure =
                program.database.anonymous(module, program.symbols.functor(((Compound) head).name(), head.arity()));
        return installAlone(compiler.compile(program.running(), clause, procedure, module));
    }

    @Override
    public void prepare() {
        tiering.prepare();
    }

    @Override
    public void complete(Code code) {
        if (code.waiting != null) {
            compiler.complete(program.running(), code);
            program.requireRegisters(code.registers);
            linkCallees(code);
        }
    }

    @Override
    public void settle(Procedure procedure) {
        if (isInstrumented(procedure) || !Settling.isSuitable(procedure)) {
            return;
        }
        List<Term> sources = new ArrayList<>();
        List<Module> modules = new ArrayList<>();
        for (Clause clause : procedure.clauses.toList()) {
            sources.add(source(clause));
            modules.add(clause.module);
        }
        if (sources.isEmpty()) {
            sources.add(new Compound(":-", mostGeneralHead(procedure), new Atom("fail")));
            modules.add(procedure.module);
        }
        Selection selection = ClauseSelector.onAllArguments(sources, program.symbols);
        if (selection != null) {
            define(procedure, sources, modules, selection);
            procedure.clauses.settled = true;
        }
    }

    @Override
    public void enableCoroutining() {
        if (program.coroutining) {
            return;
        }
        program.coroutining = true;
        definitions.forEach((procedure, interpreter) -> program.codes.set(procedure.entry, interpreter));
        for (Unit unit : program.codes.units()) {
            for (Code code : unit.codes) {
                InterpretedClause interpreter = (InterpretedClause) program.codes.interpreter(code.descriptor);
                interpreter.reset();
                program.codes.set(code.descriptor, interpreter);
            }
            tiering.admit(unit);
        }
    }

    @Override
    public void redefined(Procedure procedure) {
        Procedure twin = unwrapped.get(procedure);
        if (twin != null) {
            redefined(twin);
        }
        procedure.clauses.settled = false;
        InterpretedProcedure old = definitions.remove(procedure);
        if (old != null && !old.definition().codes.isEmpty()) {
            program.codes.retire(old.definition().codes.get(0).descriptor);
        }
        if (!(program.codes.client(procedure.entry) instanceof Unlinked)) {
            program.codes.set(procedure.entry, new Unlinked(procedure));
        }
    }

    @Override
    public void erased(Clause clause) {
        program.codes.retire(clause.entry);
        clause.entry = 0;
        loneClauses.remove(clause);
    }

    @Override
    public void namesChanged() {
        program.codes.set(tableRetry, new Retry(instrumentation == null));
        Machine m = program.running();
        for (Procedure procedure : entered) {
            if (!procedure.module.library) {
                redefined(procedure);
            }
        }
        List.copyOf(loneClauses).forEach(this::erased);
        m.metaCall.forgetShapes();
    }

    /** The procedure that runs the clauses of one that may have a wrapper. */
    private Procedure clausesOf(Procedure procedure) {
        return procedure.wrapper() == null ? procedure : unwrapped.compute(procedure, Procedure::unwrapped);
    }

    private static boolean isTable(Procedure procedure) {
        int size = procedure.clauses.size();
        return procedure.isDynamic() || size == 0 || size >= ClauseSelector.MAX_CLAUSES;
    }

    private InterpretedProcedure definition(Procedure procedure) {
        InterpretedProcedure known = definitions.get(procedure);
        if (known != null) {
            return known;
        }
        List<Term> sources = new ArrayList<>();
        List<Module> modules = new ArrayList<>();
        for (Clause clause : procedure.clauses.toList()) {
            sources.add(source(clause));
            modules.add(clause.module);
        }
        if (procedure.matching) {
            sources.add(noMatchingRule(procedure));
            modules.add(procedure.module);
        }
        return define(procedure, sources, modules, ClauseSelector.of(sources, program.symbols));
    }

    /** Each clause's goals are resolved in its own module. */
    private InterpretedProcedure define(
            Procedure procedure, List<Term> sources, List<Module> modules, Selection selection) {
        List<Code> codes = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            codes.add(Code.later(sources.get(i), procedure, modules.get(i)));
        }
        if (instrumentation != null || codes.size() == 1 || tiering.heat.threshold() == Tiering.AT_ONCE) {
            for (Code code : codes) {
                complete(code);
            }
        }
        Definition definition = new Definition(procedure, codes, selection);
        InterpretedProcedure interpreter = new InterpretedProcedure(definition, tiering.heat);
        for (int i = 0; i < codes.size(); i++) {
            program.codes.add(codes.get(i), definition, interpreter.clause(i));
        }
        definitions.put(procedure, interpreter);
        program.codes.set(procedure.entry, interpreter);
        tiering.admit(definition);
        return interpreter;
    }

    private long installAlone(Code code) {
        linkCallees(code);
        Unit unit = new Unit(List.of(code));
        program.codes.add(code, unit, new InterpretedClause(code, unit, tiering.heat, null));
        tiering.admit(unit);
        return code.descriptor;
    }

    private void linkCallees(Code code) {
        for (Instruction instruction : code.instructions) {
            if (instruction.opcode == Opcode.CALL || instruction.opcode == Opcode.EXECUTE) {
                entry(instruction.subject(Procedure.class));
            } else if (instruction.opcode == Opcode.ESCAPE) {
                program.requireRegisters(instruction.operands.length);
                if (instruction.subject(Procedure.class).indicator.name().startsWith("put_attr")) {
                    // The very clause that makes the first attributed variable may bind it.
                    enableCoroutining();
                }
            }
        }
    }

    private Term source(Clause clause) {
        Machine m = program.running();
        Term source = clause.source;
        if (source == null) {
            int top = m.h;
            source = m.transfer.toTerm(m.store.load(clause)).at(clause.span());
            m.release(top);
        }
        if (instrumentation != null && isInstrumented(clause.procedure)) {
            source = instrumentation.instrument(clause, source);
        }
        return m.database.checksOccurrence(clause.module) && !clause.procedure.matching
                ? LinearHead.of(source)
                : source;
    }

    private boolean isInstrumented(Procedure procedure) {
        return instrumentation != null && instrumentation.covers(procedure.module) && !instrumentation.skips(procedure);
    }

    @Override
    public boolean hasFactsAsCode(Procedure procedure) {
        return isInstrumented(procedure) && !procedure.module.library;
    }

    private static Term mostGeneralHead(Procedure procedure) {
        Term[] arguments = new Term[procedure.arity];
        Arrays.setAll(arguments, i -> new Var("_", i));
        String name = procedure.indicator.name();
        return arguments.length == 0 ? new Atom(name) : new Compound(name, arguments);
    }

    private static Term noMatchingRule(Procedure procedure) {
        Term head = mostGeneralHead(procedure);
        Term culprit = procedure.module.isUser() ? head : new Compound(":", new Atom(procedure.module.name), head);
        return new Compound(":-", head, new Compound("$no_matching_rule", culprit));
    }

    /** Goes on with a call of a table. A {@code plain} one unifies facts as data, and has no {@code =>} rules. */
    private static final class Retry extends Client {
        private final boolean plain;

        Retry(boolean plain) {
            this.plain = plain;
        }

        @Override
        public long run(Machine m, long descriptor) {
            return TableClient.retry(m, descriptor);
        }

        @Override
        public @Nullable StandIn standIn() {
            return plain ? StandIn.TABLE_RETRY : null;
        }
    }

    /** The Client of a procedure that has none yet. */
    private final class Unlinked extends Client {
        private final Procedure procedure;

        Unlinked(Procedure procedure) {
            this.procedure = procedure;
        }

        @Override
        public long run(Machine m, long descriptor) {
            Primitive primitive = procedure.primitive();
            Procedure.Wrapper wrapper = procedure.wrapper();
            if (!procedure.isDefined()) {
                Procedure meaning = m.database.resolve(procedure.module, procedure.functor);
                if (meaning == null) {
                    return unknown.call(procedure);
                } else if (meaning.moduleSensitiveArguments() == 0
                        && !meaning.isContextual()
                        && !meaning.isPrimitive()
                        && !procedure.module.library) {
                    m.codes.set(descriptor, new Forwarding(entry(meaning)));
                }
                return m.metaCall.enter(meaning, procedure.module);
            } else if (primitive != null) {
                m.codes.set(descriptor, new PrimitiveClient(procedure, primitive));
            } else if (wrapper instanceof Determinism.Check check && check.inner() == null) {
                m.codes.set(descriptor, check.client(procedure.arity, entry(clausesOf(procedure))));
            } else if (wrapper != null) {
                long clauses = entry(clausesOf(procedure));
                Primitive.Control enter = caller -> wrapper.enter(caller, clauses);
                m.codes.set(descriptor, new PrimitiveClient(procedure, enter));
            } else if (isTable(procedure)) {
                m.codes.set(
                        descriptor,
                        new TableClient(
                                procedure,
                                procedure.matching ? matchingRetry : tableRetry,
                                tableUnmatched,
                                hasFactsAsCode(procedure)));
            } else {
                definition(procedure);
            }
            return descriptor;
        }
    }
}
