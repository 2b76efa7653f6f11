package dev.hornbook.engine.store;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Converts between Java terms and words on the heap. */
public final class TermTransfer {
    private static final int SMALL_PARTS = 200;
    private static final int SMALL_DEPTH = 12;

    private final Heap m;
    private final Deque<Term> unfilled = new ArrayDeque<>();
    private final IntStack addresses = new IntStack();

    /** How many more compound terms {@link #smallTerm} may make. */
    private int room;

    public TermTransfer(Heap heap) {
        this.m = heap;
    }

    /** Builds a term with new variables. */
    public long toWord(Term term) {
        return toWord(term, new HashMap<>());
    }

    /**
     * Builds a term; {@code variables} gives the words of known variables and receives those of new ones. Variables sort by age, and
     * programs print what they have sorted, so they are made in the order of SWI-Prolog's reader: from left to right, but those inside
     * the arguments of a structure before those that are its arguments.
     */
    public long toWord(Term term, Map<Var, Long> variables) {
        unfilled.clear();
        addresses.clear();
        long root = shallowWord(term, variables);
        while (!unfilled.isEmpty()) {
            int at = addresses.pop();
            long word = shallowWord(unfilled.pop(), variables);
            m.heap[at] = word;
        }
        return root;
    }

    /** Fills the cells of a new structure, or leaves them for later. What is left last is taken first. */
    private void fill(Compound compound, int at, boolean isListCell) {
        for (int i = compound.arity() - 1; i >= 0; i--) {
            Term argument = compound.arg(i);
            if (argument instanceof Var || (isListCell && argument instanceof Compound)) {
                unfilled.push(argument);
                addresses.push(at + i);
            } else if (!(argument instanceof Compound)) {
                long word = argument instanceof Atom atom ? m.symbols.atom(atom.name()) : m.newValue(argument);
                m.heap[at + i] = word;
            }
        }
        for (int i = compound.arity() - 1; i >= 0 && !isListCell; i--) {
            if (compound.arg(i) instanceof Compound inner) {
                unfilled.push(inner);
                addresses.push(at + i);
            }
        }
    }

    private long shallowWord(Term term, Map<Var, Long> variables) {
        if (term instanceof Atom atom) {
            return m.symbols.atom(atom.name());
        } else if (term instanceof Compound compound) {
            long functor = m.symbols.functor(compound.name(), compound.arity());
            long word = m.newCompound(functor);
            fill(compound, Word.arguments(word), functor == Names.CONS);
            return word;
        } else if (term instanceof Var variable) {
            Long known = variables.get(variable);
            if (known == null) {
                known = m.newVariable();
                variables.put(variable, known);
            }
            return known;
        }
        return m.newValue(term);
    }

    /**
     * The Java term for a word. A variable's id is its address. A cyclic term becomes {@code @(Template,
     * [Variable=Value, ...])}.
     */
    public Term toTerm(long word) {
        long root = m.deref(word);
        if (!Word.isCompound(root)) {
            return simpleTerm(root);
        }
        room = SMALL_PARTS;
        Term tree = smallTerm(root, SMALL_DEPTH);
        if (tree != null) {
            return tree;
        }
        tree = new Export(null).run(root);
        return tree != null ? tree : tangledTerm(root);
    }

    /**
     * The Java term for a word that was made from another, which is given as a Java term and as a word. A part
     * that they share keeps its span or name; any other part takes the span of the term around it.
     *
     * @param replacements pairs of words, of which the first was put in place of the second
     */
    public Term toTerm(long word, Term original, long originalWord, Words replacements) {
        Map<Long, Term> origins = new HashMap<>();
        Deque<Term> terms = new ArrayDeque<>(List.of(original));
        Words words = new Words();
        words.add(originalWord);
        while (!terms.isEmpty()) {
            Term term = terms.pop();
            long part = m.deref(words.pop());
            origins.putIfAbsent(part, term);
            for (int i = term.arity() - 1; i >= 0; i--) {
                terms.push(term.arg(i));
                words.add(m.argument(part, i));
            }
        }
        for (int i = 0; i < replacements.size(); i += 2) {
            Term replaced = origins.get(replacements.get(i + 1));
            if (replaced != null) {
                origins.putIfAbsent(replacements.get(i), replaced);
            }
        }
        Export export = new Export(null);
        export.origins = origins;
        export.around = original.span();
        Term placed = export.run(m.deref(word));
        return placed != null ? placed : toTerm(word);
    }

    public Indicator indicator(long functor) {
        return new Indicator(m.symbols.text(Word.name(functor)), Word.arity(functor));
    }

    /** Most terms are small, and need no work list: this recurses on all arguments but the last. Null for any other term. */
    private @Nullable Term smallTerm(long compound, int depth) {
        Term[] whole = new Term[1];
        Term[] around = whole;
        long word = compound;
        while (Word.isCompound(word)) {
            long functor = m.functorOf(word);
            int last = Word.arity(functor) - 1;
            if (--room < 0 || depth == 0 || last < 0) {
                return null;
            }
            Term[] arguments = new Term[last + 1];
            int at = Word.arguments(word);
            for (int i = 0; i < last; i++) {
                long argument = m.deref(m.heap[at + i]);
                Term made = Word.isCompound(argument) ? smallTerm(argument, depth - 1) : simpleTerm(argument);
                if (made == null) {
                    return null;
                }
                arguments[i] = made;
            }
            around[around.length - 1] = new Compound(m.symbols.text(Word.name(functor)), arguments, null);
            around = arguments;
            word = m.deref(m.heap[at + last]);
        }
        around[around.length - 1] = simpleTerm(word);
        return whole[0];
    }

    private Term tangledTerm(long root) {
        Map<Long, Term> known = new HashMap<>();
        Map<Long, Term> entries = new LinkedHashMap<>();
        for (long entry : new TreeSet<>(new TermWalk(m).cycleEntries(root))) {
            entries.put(entry, new Var("S_" + (entries.size() + 1), -1L - entries.size()));
        }
        known.putAll(entries);
        Export export = new Export(known);
        Term template = export.shallowTerm(root);
        List<Term> substitutions = new ArrayList<>();
        entries.forEach((entry, variable) -> substitutions.add(new Compound("=", variable, export.open(entry))));
        export.fill();
        return entries.isEmpty() ? template : new Compound("@", template, Terms.list(substitutions));
    }

    private Term simpleTerm(long word) {
        if (Word.isVar(word)) {
            return new Var("_".concat(Integer.toString(Word.address(word))), Word.address(word));
        }
        return Word.isAtom(word) ? new Atom(m.symbols.text(word)) : m.value(word);
    }

    /** Makes each compound term first and fills its argument array afterwards, before anyone else sees it. */
    private final class Export {
        private static final int FIRST_LANDMARK = 32;

        private record Unfilled(Term[] arguments, int at, @Nullable Span span) {}

        private final @Nullable Map<Long, Term> known;
        private final Deque<Unfilled> pending = new ArrayDeque<>();
        private Map<Long, Term> origins = Map.of();
        private @Nullable Span around;

        /** The whole term, until it is known to have no cycle. */
        private long unchecked = Word.NONE;

        Export(@Nullable Map<Long, Term> known) {
            this.known = known;
        }

        /** Null if the term is cyclic or larger than the heap, and so no tree. */
        @Nullable
        Term run(long root) {
            unchecked = root;
            Term term = shallowTerm(root);
            return fill() ? term : null;
        }

        boolean fill() {
            int landmark = -1;
            for (int count = 1; !pending.isEmpty(); count++) {
                Unfilled next = pending.pop();
                // The way down a cycle meets a landmark again long before it has outgrown the heap.
                if (known == null && (count > m.h || (next.at == landmark && isCyclic()))) {
                    return false;
                }
                landmark = count >= FIRST_LANDMARK && (count & (count - 1)) == 0 ? next.at : landmark;
                around = next.span;
                for (int i = 0; i < next.arguments.length; i++) {
                    next.arguments[i] = shallowTerm(m.deref(m.heap[next.at + i]));
                }
            }
            return true;
        }

        private boolean isCyclic() {
            long root = unchecked;
            unchecked = Word.NONE;
            return root != Word.NONE && !new TermWalk(m).cycleEntries(root).isEmpty();
        }

        Term shallowTerm(long word) {
            if (Word.isCompound(word)) {
                return known == null ? open(word) : known.computeIfAbsent(word, this::open);
            } else if (around == null) {
                return simpleTerm(word);
            } else if (Word.isVar(word) && origins.get(word) instanceof Var named) {
                return new Var(named.name(), Word.address(word), named.span());
            }
            return simpleTerm(word).at(spanOf(word));
        }

        Term open(long compound) {
            long functor = m.functorOf(compound);
            Unfilled made = new Unfilled(new Term[Word.arity(functor)], Word.arguments(compound), spanOf(compound));
            pending.push(made);
            return new Compound(m.symbols.text(Word.name(functor)), made.arguments, made.span);
        }

        private @Nullable Span spanOf(long word) {
            Term origin = around == null ? null : origins.get(word);
            return origin == null ? around : origin.span();
        }
    }
}
