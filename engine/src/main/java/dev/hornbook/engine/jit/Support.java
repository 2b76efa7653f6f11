package dev.hornbook.engine.jit;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;

/** What generated code calls for the less common cases, which would only make it longer. */
final class Support {
    private Support() {}

    /** For a descriptor that the Client has no case for: another Client's, or a point left to the interpreter. */
    static long elsewhere(Client client, Machine m, long descriptor) {
        return m.codes.client(descriptor) == client
                ? m.codes.interpreter(descriptor).run(m, descriptor)
                : descriptor;
    }

    /** Goes straight to the goal of a {@code call/N}. */
    static long metaCall(Machine m, Module context, int extra) {
        return m.metaCall.call(m.x[0], context, extra);
    }

    static long suspend(Machine m, long descriptor) {
        return m.suspension.suspend(descriptor);
    }

    static long apply(Machine m, Function function, long a, long b, long site) {
        m.site = site;
        return m.evaluator.apply(function, a, b);
    }

    static long evaluate(Machine m, long expression, long site) {
        if (Word.isInt(expression)) {
            return expression;
        }
        m.site = site;
        return m.evaluator.evaluate(expression);
    }

    static boolean compareNumbers(Machine m, Test test, long a, long b, long site) {
        m.site = site;
        return m.evaluator.compare(test, a, b);
    }

    static int compareTerms(Machine m, long a, long b) {
        return m.order.compare(a, b);
    }

    static boolean identical(Machine m, long a, long b) {
        return m.order.identical(a, b);
    }

    static boolean isInteger(Machine m, long word) {
        return Word.isInt(word) || m.evaluator.isBigInteger(word);
    }

    static boolean isNumber(Machine m, long word) {
        return Word.isInt(word) || m.evaluator.isNumber(word);
    }

    static long load(Machine m, StoredTerm term) {
        return m.store.load(term);
    }

    static boolean unifyGround(Machine m, StoredTerm term, long word) {
        return m.store.unifyGround(term, word);
    }

    static void initialize(long[] heap, int start, int count) {
        Heap.initialize(heap, start, count);
    }

    /** Undoes a head or a condition that failed before its choice point was pushed. */
    static void undo(Machine m, int heapTop, int trailTop) {
        m.undo(heapTop, trailTop);
        m.unprotect();
    }

    /** Hands over to a clause of the same procedure in another class. */
    static long startElsewhere(Machine m, long[] starts, long candidates) {
        m.candidates = candidates & (candidates - 1);
        return starts[Long.numberOfTrailingZeros(candidates)];
    }
}
