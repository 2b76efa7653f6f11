package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;

/** Facts about a whole term that need one walk over it. */
final class HashBuiltins {
    private static final int HASH_MASK = (1 << 24) - 1;

    private static final String HEX = "0123456789abcdef";

    private HashBuiltins() {}

    /** The hash depends on texts and values only, so that it is the same in every run. */
    @Builtin("term_hash(@Term, -Hash)")
    static boolean termHash(Call call) {
        if (!call.m.walk.isGround(call.arg(0))) {
            return true;
        }
        Machine m = call.m;
        int hash = 0;
        Words pending = new Words();
        // A cyclic term is hashed in the finite form in which it is written.
        pending.add(m.walk.cycleEntries(call.arg(0)).isEmpty() ? call.arg(0) : m.transfer.toWord(call.term(0)));
        while (!pending.isEmpty()) {
            long word = next(m, pending);
            int own = Word.isCallable(word)
                    ? name(m, word).hashCode() + Word.arity(m.functorOf(word))
                    : Word.isVar(word) ? 0 : m.value(word).hashCode();
            hash = Integer.rotateLeft((hash + own) * 0x9E3779B1, 15);
        }
        return call.unifyInteger(1, hash & HASH_MASK);
    }

    @Builtin(value = "variant_sha1(@Term, -Hash)", is = "det")
    static boolean variantSha1(Call call) {
        if (call.m.program.coroutining
                && !call.m.walk.eachVariable(call.arg(0), variable -> !Word.isAttributed(variable))) {
            throw PrologError.type("free_of_attvar", call.term(0));
        }
        return call.unifyAtom(1, digest(call));
    }

    @Builtin(value = "variant_hash(@Term, -Hash)", is = "det")
    static boolean variantHash(Call call) {
        Machine m = call.m;
        WordMap<Integer> variables = new WordMap<>();
        long hash = 0;
        for (Words pending = start(call); !pending.isEmpty(); ) {
            long word = next(m, pending);
            hash = mix(hash, (long) arity(m, word) << Character.SIZE | kind(m, word));
            if (Word.isVar(word) || Word.isInt(word)) {
                hash = mix(hash, Word.isInt(word) ? word : number(variables, word));
            } else {
                String text = spelling(m, word);
                for (int i = 0; i < text.length(); i++) {
                    hash = mix(hash, text.charAt(i));
                }
                hash = mix(hash, -1);
            }
        }
        return call.unifyInteger(1, hash >>> Byte.SIZE);
    }

    private static long mix(long hash, long part) {
        long spread = (hash + part) * 0x9E3779B97F4A7C15L;
        return spread ^ spread >>> 29;
    }

    /** The work list for a walk over the first argument, which must have no cycle. */
    private static Words start(Call call) {
        if (!call.m.walk.cycleEntries(call.arg(0)).isEmpty()) {
            throw PrologError.type("acyclic_term", call.term(0));
        }
        Words pending = new Words();
        pending.add(call.arg(0));
        return pending;
    }

    /** Takes the next part in prefix order. A term that shares its parts can have very many. */
    private static long next(Machine m, Words pending) {
        long word = pending.pop();
        if (m.limit < 0) {
            m.checkStop();
        }
        for (int i = arity(m, word) - 1; i >= 0; i--) {
            pending.add(m.argument(word, i));
        }
        return word;
    }

    private static int arity(Machine m, long word) {
        return Word.isCompound(word) ? Word.arity(m.functorOf(word)) : 0;
    }

    private static String name(Machine m, long callable) {
        return m.symbols.text(Word.name(m.functorOf(callable)));
    }

    private static String spelling(Machine m, long word) {
        return Word.isCallable(word)
                ? name(m, word)
                : Word.isInt(word)
                        ? Long.toString(Word.intValue(word))
                        : m.value(word).toString();
    }

    private static char kind(Machine m, long word) {
        return Texts.isString(m, word) ? 's' : (char) ('a' + Word.tag(word));
    }

    /** Variables are numbered by their first occurrence. */
    private static int number(WordMap<Integer> variables, long variable) {
        Integer known = variables.get(variable);
        if (known == null) {
            known = variables.size();
            variables.put(variable, known);
        }
        return known;
    }

    /** Of the parts in prefix order, each with its kind and length, and each variable by its first occurrence. */
    private static String digest(Call call) {
        Machine m = call.m;
        WordMap<Integer> variables = new WordMap<>();
        Sha sha = call.env.state(Sha.class, Sha::new);
        sha.reset();
        for (Words pending = start(call); !pending.isEmpty(); ) {
            long word = next(m, pending);
            String spelled = Word.isVar(word) ? Integer.toString(number(variables, word)) : spelling(m, word);
            sha.put(kind(m, word));
            sha.putCount(arity(m, word));
            sha.putCount(spelled.length());
            sha.put(spelled);
        }
        return sha.hexadecimal();
    }

    /** A digest of text in UTF-8, which reaches it in blocks. */
    private static final class Sha {
        private final MessageDigest digest;
        private final byte[] block = new byte[512];
        private int used;

        Sha() {
            try {
                digest = MessageDigest.getInstance("SHA-1");
            } catch (NoSuchAlgorithmException impossible) {
                throw new IllegalStateException(impossible);
            }
        }

        void reset() {
            digest.reset();
            used = 0;
        }

        void put(int value) {
            if (used == block.length) {
                digest.update(block);
                used = 0;
            }
            block[used++] = (byte) value;
        }

        void putCount(int count) {
            if (count < 10) {
                put('0' + count);
            } else {
                put(Integer.toString(count));
            }
            put(' ');
        }

        void put(String text) {
            int i = 0;
            for (; i < text.length() && text.charAt(i) < 0x80; i++) {
                put(text.charAt(i));
            }
            if (i < text.length()) {
                for (byte each : text.substring(i).getBytes(StandardCharsets.UTF_8)) {
                    put(each);
                }
            }
        }

        String hexadecimal() {
            digest.update(block, 0, used);
            byte[] hash = digest.digest();
            for (int i = 0; i < hash.length; i++) {
                block[2 * i] = (byte) HEX.charAt(hash[i] >> 4 & 15);
                block[2 * i + 1] = (byte) HEX.charAt(hash[i] & 15);
            }
            return new String(block, 0, 2 * hash.length, StandardCharsets.ISO_8859_1);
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
