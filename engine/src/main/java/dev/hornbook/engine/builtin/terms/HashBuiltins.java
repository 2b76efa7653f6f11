package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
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

    @Builtin(value = "variant_sha1(@Term, -Hash)", is = "det")
    static boolean variantSha1(Call call) {
        if (!call.m.walk.eachVariable(call.arg(0), variable -> !Word.isAttributed(variable))) {
            throw PrologError.type("free_of_attvar", call.term(0));
        }
        return call.unifyAtom(1, digest(call));
    }

    @Builtin(value = "variant_hash(@Term, -Hash)", is = "det")
    static boolean variantHash(Call call) {
        return call.unifyInteger(1, Long.parseLong(digest(call).substring(0, 14), 16));
    }

    /** Of the parts in prefix order, each with its kind and length, and each variable by its first occurrence. */
    private static String digest(Call call) {
        Machine m = call.m;
        if (m.store.image(call.arg(0), false).isTangled()
                && !m.walk.cycleEntries(call.arg(0)).isEmpty()) {
            throw PrologError.type("acyclic_term", call.term(0));
        }
        Map<Long, Integer> variables = new HashMap<>();
        StringBuilder text = new StringBuilder();
        MessageDigest sha = call.env.state(Sha.class, Sha::new).digest;
        sha.reset();
        Words pending = new Words();
        pending.add(call.arg(0));
        while (!pending.isEmpty()) {
            long word = pending.pop();
            String spelled = Word.isVar(word)
                    ? variables
                            .computeIfAbsent(word, variable -> variables.size())
                            .toString()
                    : Word.isCallable(word)
                            ? m.symbols.text(Word.name(m.functorOf(word)))
                            : m.value(word).toString();
            int arity = Word.isCompound(word) ? Word.arity(m.functorOf(word)) : 0;
            text.append(
                            Word.tag(word) == Word.BLOB && m.value(word) instanceof Str
                                    ? 's'
                                    : (char) ('a' + Word.tag(word)))
                    .append(arity)
                    .append(' ')
                    .append(spelled.length())
                    .append(' ')
                    .append(spelled);
            for (int i = arity - 1; i >= 0; i--) {
                pending.add(m.argument(word, i));
            }
            if (text.length() > 4096) {
                sha.update(text.toString().getBytes(StandardCharsets.UTF_8));
                text.setLength(0);
                m.checkStop();
            }
        }
        return HexFormat.of().formatHex(sha.digest(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static final class Sha {
        final MessageDigest digest;

        Sha() {
            try {
                digest = MessageDigest.getInstance("SHA-1");
            } catch (NoSuchAlgorithmException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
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
