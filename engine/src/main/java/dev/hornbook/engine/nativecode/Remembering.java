package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.KnownResults;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;

/**
 * Runs a built-in whose result depends on its arguments alone, and notes it among the {@link KnownResults}. The <em>key</em> of an
 * atom or a small integer is itself. One argument may be the output: a variable, whose key is {@link Word#NONE}, or a term such as
 * {@code digit(Weight)} around one, whose key is its functor. A third argument has no key, and must be a variable.
 */
record Remembering(int number, int arity, Primitive.Deterministic builtIn) implements Primitive.Deterministic {
    static boolean suits(String indicator) {
        return switch (indicator) {
            case "char_type/2", "code_type/2", "char_code/2", "upcase_atom/2", "downcase_atom/2", "atom_concat/3" ->
                true;
            default -> false;
        };
    }

    @Override
    public boolean run(Heap caller) {
        Machine m = (Machine) caller;
        long output = Word.NONE;
        long first = 0;
        long second = 0;
        for (int i = 0; i < arity; i++) {
            long word = m.deref(m.arguments[i]);
            long key = word;
            if (!Word.isAtom(word) && !Word.isInt(word)) {
                boolean wrapped = i < 2 && Word.tag(word) == Word.STRUCT && Word.arity(m.functorOf(word)) == 1;
                key = wrapped ? m.functorOf(word) : Word.NONE;
                word = wrapped ? m.argument(word, 0) : word;
                if (output != Word.NONE || !Word.isVar(word)) {
                    return builtIn.run(m);
                }
                output = word;
            } else if (i == 2) {
                return builtIn.run(m);
            }
            first = i == 0 ? key : first;
            second = i == 1 ? key : second;
        }
        boolean succeeded = builtIn.run(m);
        long result = output == Word.NONE ? Names.TRUE : m.deref(output);
        // A call with several answers has only been put off, which wakes the machine.
        if (!m.woken && (!succeeded || Word.isAtom(result) || Word.isInt(result))) {
            m.symbols.known.note(number, first, second, succeeded ? result : Word.NONE);
        }
        return succeeded;
    }
}
