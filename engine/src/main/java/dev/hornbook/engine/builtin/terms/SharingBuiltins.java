package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The subterms that a term holds more than once, by their address. */
final class SharingBuiltins {
    private SharingBuiltins() {}

    /** The skeleton is a copy with a variable for each shared compound term, and the list has {@code Variable = Part} for each. */
    @Builtin("$factorize_term(+Term, -Skeleton, -Substitutions)")
    static boolean factorize(Call call) {
        Machine m = call.m;
        Map<Long, Long> copies = new LinkedHashMap<>();
        Map<Long, Long> variables = new LinkedHashMap<>();
        Words pending = new Words();
        pending.add(call.arg(0));
        while (!pending.isEmpty()) {
            long term = pending.pop();
            if (copies.containsKey(term)) {
                variables.computeIfAbsent(term, shared -> m.newVariable());
            } else if (Word.isCompound(term)) {
                int arity = Word.arity(m.functorOf(term));
                long[] arguments = new long[arity];
                Arrays.fill(arguments, Names.NIL);
                copies.put(term, m.compound(Word.name(m.functorOf(term)), arguments));
                for (int i = arity - 1; i >= 0; i--) {
                    pending.add(m.argument(term, i));
                }
            }
        }
        copies.forEach((original, copy) -> {
            for (int i = 0; i < Word.arity(m.functorOf(original)); i++) {
                long part = m.argument(original, i);
                m.heap[Word.arguments(copy) + i] = variables.getOrDefault(part, copies.getOrDefault(part, part));
            }
        });
        Words substitutions = new Words();
        copies.forEach((original, copy) -> {
            Long variable = variables.get(original);
            if (variable != null) {
                substitutions.add(m.compound(Names.EQUALS, variable, copy));
            }
        });
        long root = call.arg(0);
        return call.unify(1, variables.getOrDefault(root, copies.getOrDefault(root, root)))
                && call.unifyList(2, substitutions);
    }
}
