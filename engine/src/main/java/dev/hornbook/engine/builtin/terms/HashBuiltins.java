package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;

/** Facts about a whole term that need one walk over it. */
final class HashBuiltins {
    private static final int HASH_MASK = (1 << 24) - 1;

    private HashBuiltins() {}

    /** The hash depends on texts and values only, so that it is the same in every run. */
    @Builtin("term_hash(@Term, -Hash)")
    static boolean termHash(Call call) {
        if (!call.m.walk.isGround(call.arg(0))) {
            return true;
        }
        int hash = 0;
        for (Term part : Terms.subterms(call.term(0))) {
            int own =
                    part instanceof Compound compound ? compound.name().hashCode() + compound.arity() : part.hashCode();
            hash = Integer.rotateLeft((hash + own) * 0x9E3779B1, 15);
        }
        return call.unifyInteger(1, hash & HASH_MASK);
    }

    @Builtin("blob(@Term, ?Type)")
    static boolean blob(Call call) {
        long word = call.arg(0);
        if (Word.isAtom(word)) {
            return call.unifyAtom(1, word == Names.NIL ? "reserved_symbol" : "text");
        }
        return Word.tag(word) == Word.BLOB && call.term(0) instanceof Opaque handle && call.unifyAtom(1, handle.kind());
    }

    @Builtin("current_atom(?Atom)")
    static Solutions currentAtom(Call call) {
        return call.isVar(0)
                ? Solutions.of(call.m.symbols.atoms(), name -> call.unifyAtom(0, name))
                : Solutions.once(Word.isAtom(call.arg(0)));
    }

    @Builtin("term_singletons(@Term, -Variables)")
    static boolean termSingletons(Call call) {
        Map<Var, Boolean> repeated = new LinkedHashMap<>();
        for (Term part : Terms.subterms(call.term(0))) {
            if (part instanceof Var variable && variable.id() > 0) {
                repeated.put(variable, repeated.containsKey(variable));
            }
        }
        repeated.values().removeIf(Boolean::booleanValue);
        Term singletons = Terms.list(new ArrayList<Term>(repeated.keySet()));
        return call.unify(1, call.rebuild(singletons, singletons));
    }
}
