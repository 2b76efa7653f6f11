package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;

import dev.hornbook.engine.code.Definition;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.store.Word;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;

/** Bytecode for a run of clauses of a static procedure, and perhaps for its entry: the way from clause to clause. */
final class ProcedureTranslator {
    private final Bytecode out;
    private final Routes routes;
    private final Definition definition;
    private final int arity;
    private final int from;
    private final int to;
    private final boolean withEntry;
    private final Label body = new Label();
    private final Label nextClause = new Label();
    private final Label retry = new Label();
    private final Label elsewhere = new Label();
    private final Map<Integer, Label> clauses = new TreeMap<>();

    ProcedureTranslator(Bytecode out, Routes routes, Definition definition, int from, int to, boolean withEntry) {
        this.out = out;
        this.routes = routes;
        this.definition = definition;
        this.arity = definition.procedure.arity;
        this.from = from;
        this.to = to;
        this.withEntry = withEntry;
        if (withEntry && !definition.provisional) {
            routes.callAt(definition.procedure, body);
        }
    }

    void translate() {
        if (withEntry) {
            entry();
        }
        for (int i = from; i < to && !routes.isFull(); i++) {
            clause(i);
        }
        if (from < Math.min(to, definition.codes.size() - 1)) {
            nextClause();
        }
        if (!isWhole()) {
            handOver();
        }
    }

    private boolean isWhole() {
        return withEntry && to - from == definition.codes.size();
    }

    private void entry() {
        Label start = new Label();
        Label calm = new Label();
        long descriptor = definition.procedure.entry;
        routes.enterAt(descriptor, start);
        out.at(start);
        SavedWords.receive(out, Locals.arguments(arity, false));
        out.at(body).get("h", int.class).get("limit", int.class).jump(IF_ICMPLE, calm);
        routes.spill(arity, false);
        out.machine().word(descriptor).integer(arity).call("interrupt").op(LRETURN);
        out.at(calm).machine().call("countInference");
        for (int i = 0; i < arity; i++) {
            out.load(Locals.register(i)).store(Locals.shadow(i));
        }
        new SelectionTranslator(out, routes, this::label).translate(definition.selection);
    }

    private void clause(int index) {
        Code code = definition.codes.get(index);
        if (!isWhole()) {
            Label start = new Label();
            routes.enterAt(code.descriptor, start);
            out.at(start).get("candidates", long.class).store(Locals.CANDIDATES);
            SavedWords.receive(out, Locals.arguments(arity, true));
        }
        out.at(label(index));
        for (int i = 0; i < arity; i++) {
            out.load(Locals.shadow(i)).store(Locals.register(i));
        }
        long alternative = code.descriptor + Point.NEXT_CLAUSE;
        DelayedChoice later = index == definition.codes.size() - 1
                ? null
                : new DelayedChoice(out, alternative, IntStream.range(0, arity).toArray(), true);
        int dereferenced = definition.selection instanceof Selection.Switch root
                ? root.place().argument()
                : -1;
        new ClauseTranslator(out, routes, code, false).translate(later, dereferenced);
        if (later != null) {
            later.emitFailure(routes.backtrack);
            out.jump(GOTO, nextClause);
            if (later.isEverPushed()) {
                routes.enterAt(alternative, retry);
            }
        }
    }

    /** Backtracking pops the choice point; the next clause pushes another if it gets that far. */
    private void nextClause() {
        out.at(retry);
        SavedWords.restore(out, Locals.betweenClauses(arity), false);
        out.load(Locals.OTHER_WORD).integer(Word.TAG_BITS).op(LSHR).store(Locals.CANDIDATES);
        out.at(nextClause);
        if (isWhole() && to == 2) {
            out.word(0).store(Locals.CANDIDATES).jump(GOTO, label(1));
            return;
        }
        out.load(Locals.CANDIDATES).store(Locals.WORD);
        out.load(Locals.WORD).load(Locals.WORD).word(1).op(LSUB).op(LAND).store(Locals.CANDIDATES);
        out.load(Locals.WORD).call(Long.class, "numberOfTrailingZeros");
        int[] later = IntStream.range(from + 1, to).toArray();
        Label[] cases = IntStream.of(later).mapToObj(this::label).toArray(Label[]::new);
        out.select(later, cases, isWhole() ? routes.backtrack : elsewhere);
    }

    /** Starts a clause that is in another class. The candidates, with that clause, are in the scratch word. */
    private void handOver() {
        clauses.forEach((index, label) -> {
            if (index < from || index >= to) {
                out.at(label).load(Locals.CANDIDATES).word(1L << index).op(LOR);
                out.store(Locals.WORD).jump(GOTO, elsewhere);
            }
        });
        out.at(elsewhere);
        routes.spill(arity, true);
        long[] starts =
                definition.codes.stream().mapToLong(code -> code.descriptor).toArray();
        out.machine().object(starts, long[].class).load(Locals.WORD);
        out.call(Support.class, "startElsewhere").op(LRETURN);
    }

    private Label label(int clause) {
        return clauses.computeIfAbsent(clause, unused -> new Label());
    }
}
