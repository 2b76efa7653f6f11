package dev.hornbook.engine.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A name with arguments, possibly none as in {@code foo()}. A list cell is {@code '.'/2}. */
public final class Compound implements Term {
    private final String name;
    private final Term[] args;
    private final @Nullable Span span;

    /** Takes over {@code args}: the caller must not change the array afterwards. */
    public Compound(String name, Term... args) {
        this(name, args, null);
    }

    /** Takes over {@code args}: the caller must not change the array afterwards. */
    public Compound(String name, Term[] args, @Nullable Span span) {
        this.name = name;
        this.args = args;
        this.span = span;
    }

    public Compound(String name, List<? extends Term> args) {
        this(name, args.toArray(new Term[0]), null);
    }

    public String name() {
        return name;
    }

    @Override
    public int arity() {
        return args.length;
    }

    @Override
    public Term arg(int index) {
        return args[index];
    }

    public List<Term> args() {
        return List.of(args);
    }

    @Override
    public @Nullable Span span() {
        return span;
    }

    @Override
    public Compound at(@Nullable Span place) {
        return new Compound(name, args, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof Compound that)) {
            return false;
        }
        Deque<Term> pairs = new ArrayDeque<>(List.of(this, that));
        while (!pairs.isEmpty()) {
            Term left = pairs.pop();
            Term right = pairs.pop();
            if (left instanceof Compound compound) {
                if (!right.is(compound.name, compound.arity())) {
                    return false;
                }
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    pairs.push(right.arg(i));
                    pairs.push(compound.args[i]);
                }
            } else if (!left.equals(right)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (Term term : Terms.subterms(this)) {
            hash = 31 * hash + (term instanceof Compound compound ? compound.name.hashCode() : term.hashCode());
        }
        return hash;
    }

    /** A plain form without quotes or operators, for logs and test failures. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Compound compound) {
                text.append(compound.name).append('(');
                pending.push(")");
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    pending.push(compound.args[i]);
                    if (i > 0) {
                        pending.push(",");
                    }
                }
            } else {
                text.append(next);
            }
        }
        return text.toString();
    }
}
