package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.TermImage;
import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** One clause, stored as {@code Head} or {@code Head :- Body}. A call sees it from its birth until its death. */
public final class Clause extends StoredTerm {
    static final long ALIVE = Long.MAX_VALUE;

    public final Procedure procedure;

    /** The module in which the body runs. */
    public final Module module;

    /** The cell of the head's first argument. */
    public final int arguments;

    private final boolean rule;

    /** Whether it is a fact in which a variable repeats. No other needs the occurs check. */
    public final boolean repeats;

    /** The clause as it was read, with spans and variable names; null for ground facts and asserted clauses. */
    public @Nullable Term source;

    public @Nullable SourceFile file;

    /** The event descriptor of its code while it runs on its own, outside a procedure compiled whole; else 0. */
    public long entry;

    // The span is kept in parts, which spares a table of facts an object for each.
    private @Nullable Source text;
    private int start;
    private int end;

    /** Whether {@code clause/2} may have to show it in another form than it is stored in. */
    public boolean disguised;

    /** How often its body was called as a term, for lack of code. */
    public byte uses;

    /** The list that it was added to. */
    @Nullable
    ClauseList list;

    /** Whether it was added at the front, which with its birth gives its place. */
    public boolean front;

    /** For a {@link Journal}: it came and went within one. */
    boolean fleeting;

    long birth;
    long death = ALIVE;

    public Clause(TermImage image, boolean rule, Procedure procedure, Module module) {
        super(image);
        this.rule = rule;
        this.repeats = !rule && (tangled || (variables > 0 && countOccurrences() > variables));
        this.procedure = procedure;
        this.module = module;
        this.disguised = rule && module != procedure.module;
        this.arguments = procedure.arity == 0 ? 0 : Word.arguments(head());
    }

    public @Nullable Span span() {
        return text == null ? null : new Span(text, start, end);
    }

    public void setSpan(@Nullable Span span) {
        text = span == null ? null : span.source();
        start = span == null ? 0 : span.start();
        end = span == null ? 0 : span.end();
    }

    public boolean isFact() {
        return !rule;
    }

    public boolean isErased() {
        return death != ALIVE;
    }

    /** The head, as a word of the stored term. */
    public long head() {
        return rule ? cells[Word.arguments(cells[0])] : cells[0];
    }

    /** The body, as a word of the stored term. */
    public long body() {
        return rule ? cells[Word.arguments(cells[0]) + 1] : Names.TRUE;
    }

    /** Unifies a fact with a call's arguments. */
    public boolean unifyFact(Heap m, TermStore store, long[] words) {
        if (!tangled) {
            store.begin(this);
            return store.unifyCells(cells, arguments, procedure.arity, words);
        }
        long fact = store.load(this);
        for (int i = 0; i < procedure.arity; i++) {
            if (!m.unify(m.argument(fact, i), words[i])) {
                return false;
            }
        }
        return true;
    }

    /** Unifies a clause that is not tangled with the arguments of a head, which the body follows. */
    public boolean unifyParts(TermStore store, long[] words) {
        store.begin(this);
        return store.unifyCells(cells, arguments, procedure.arity, words)
                && store.unifyPart(cells, body(), words[procedure.arity]);
    }

    /** Unifies the clause with a head of its procedure and a body. */
    public boolean unify(Heap m, TermStore store, long headTerm, long bodyTerm) {
        if (!tangled) {
            store.begin(this);
            return store.unifyPart(cells, head(), headTerm) && store.unifyPart(cells, body(), bodyTerm);
        }
        long whole = store.load(this);
        return m.unify(rule ? m.argument(whole, 0) : whole, headTerm)
                && m.unify(rule ? m.argument(whole, 1) : Names.TRUE, bodyTerm);
    }

    /** A quick test on the outermost symbols of dereferenced arguments, or their functors: false if the head cannot match. */
    boolean mayMatch(long[] heap, long[] words) {
        int count = procedure.arity;
        for (int i = 0; i < count; i++) {
            long stored = cells[arguments + i];
            long word = words[i];
            if (Word.isVar(word) || Word.isVar(stored)) {
                continue;
            }
            int tag = Word.tag(word);
            if (tag == Word.FUNCTOR) {
                if (Word.tag(stored) != Word.STRUCT || word != cells[Word.address(stored)]) {
                    return false;
                }
            } else if (tag != Word.tag(stored)
                    || (tag == Word.STRUCT && heap[Word.address(word)] != cells[Word.address(stored)])
                    || ((tag == Word.INT || tag == Word.ATOM) && word != stored)) {
                return false;
            }
        }
        return true;
    }

    private int countOccurrences() {
        int count = 0;
        for (long cell : cells) {
            count += Word.isVar(cell) ? 1 : 0;
        }
        return count;
    }
}
