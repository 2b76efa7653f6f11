package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the symbols and the code that machines still use. A machine that is not running may have stopped in the middle
 * of a clause, where nothing says which of its words are live, so whatever looks like a symbol or a descriptor counts.
 */
final class Sweeper {
    private Sweeper() {}

    /** {@code inUse} has the code of the running machine. */
    static void sweepCode(Machine running, BitSet inUse) {
        long cost = 0;
        for (Machine m : running.program.machines) {
            int frames = Math.max(m.e, m.frameTop);
            cost += frames + m.b;
            if (m != running) {
                note(inUse, m.frames, frames + 1);
                note(inUse, m.choices, m.b + 1);
                note(inUse, new long[] {m.cp, m.site, m.interrupted}, 3);
                m.agent.nested.forEach(saved -> note(inUse, saved, saved.length));
            }
        }
        running.codes.sweep(inUse, (int) Math.min(cost, Integer.MAX_VALUE));
    }

    /** {@code arity} is the number of live registers of the running machine. */
    static void sweepSymbols(Machine running, int arity) {
        Symbols symbols = running.symbols;
        for (Machine m : running.program.machines) {
            mark(m, m == running ? arity : m.x.length);
            if (m != running) {
                symbols.mark(m.arguments, m.arguments.length);
                symbols.mark(m.evaluator.results.toArray(), m.evaluator.results.size());
                m.agent.nested.forEach(saved -> symbols.mark(saved, saved.length));
            }
        }
        running.program.roots.forEach(holder -> holder.markSymbols(symbols));
        symbols.sweep();
    }

    private static void note(BitSet inUse, long[] words, int count) {
        for (int i = 0; i < count; i++) { // A suspension keeps its descriptor as an integer.
            inUse.set(EventDescriptor.clause(words[i]));
            inUse.set(EventDescriptor.clause(Word.intValue(words[i])));
        }
    }

    private static void mark(Machine m, int registers) {
        Symbols symbols = m.symbols;
        symbols.mark(m.heap, m.h);
        symbols.mark(m.x, registers);
        symbols.mark(m.globals, m.globals.length);
        symbols.mark(m.trail, m.tr);
        symbols.mark(m.frames, Math.max(m.e, m.frameTop));
        symbols.mark(m.choices, m.b);
        int attached = Math.min(m.attachments.length, m.b / Stacks.CHOICE_HEADER + 1);
        Arrays.fill(m.attachments, attached, m.attachments.length, null);
        for (int i = 0; i < attached; i++) {
            if (m.attachments[i] instanceof Roots state) {
                state.markSymbols(symbols);
            }
        }
        m.bags.markSymbols(symbols);
        if (m.undos != null) {
            m.undos.markSymbols(symbols);
        }
        m.unwinder.markSymbols(symbols);
        m.privates.markSymbols(symbols);
        m.strand.markSymbols(symbols);
    }
}
