package dev.hornbook.engine.compile;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;

/** A decision tree that finds the clauses a call may match, as a bit set. */
public sealed interface Selection {
    /** The child of a term that has another functor or none. It passes for a variable, of which nothing is known. */
    long ABSENT = Word.tagged(0, Word.REF);

    /** Looks at an argument or its child. {@code cases[i]} is for {@code keys[i]}; the keys ascend. */
    record Switch(Operand place, long[] keys, Selection[] cases, Selection otherwise, Selection unbound)
            implements Selection {}

    /** The clauses that are left, unless one of the guards rules one out. */
    record Leaf(long clauses, Guard[] guards) implements Selection {}

    /** A comparison that begins the body of a clause. If it is false for two integers, the clause cannot succeed. */
    record Guard(int clause, Test test, Operand left, Operand right) {}

    /** The integer word {@code word} if argument is -1; else that argument, or if child is not -1 its child. */
    record Operand(int argument, int child, long word) {
        /** The dereferenced value, or {@link #ABSENT}. For a child, {@code word} is the argument's functor. */
        public long value(Heap m, long[] arguments) {
            if (argument < 0) {
                return word;
            }
            long value = m.deref(arguments[argument]);
            return child < 0 ? value : childOf(m, value, word, child);
        }

        public static long childOf(Heap m, long value, long functor, int child) {
            return m.hasFunctor(value, functor) ? m.argument(value, child) : ABSENT;
        }
    }

    /** The key of a dereferenced, bound term. All floats share one, as do all blobs. */
    static long key(long[] heap, long word) {
        int tag = Word.tag(word);
        if (Word.isCompound(word)) {
            return Word.functorOf(heap, word);
        }
        return tag == Word.FLOAT || tag == Word.BLOB ? tag : word;
    }
}
