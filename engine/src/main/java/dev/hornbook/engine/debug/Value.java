package dev.hornbook.engine.debug;

import dev.hornbook.engine.constraints.DomainText;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A term as it was at some moment. Only the parts that are asked for are read. */
public final class Value {
    private static final int MAX_NODES = 2_000_000;
    private static final int DOMAIN_BOUNDS = 41;
    private static final Atom ELLIPSIS = new Atom("...");

    final long word;
    private final Moment moment;
    private final long boundAt;

    private Value(Moment moment, long word, long boundAt) {
        this.moment = moment;
        this.word = word;
        this.boundAt = boundAt;
    }

    static Value of(Moment moment, int address, long inherited) {
        Segment segment = moment.segment;
        segment.requireKept();
        long bound = inherited;
        for (int cell = address; ; ) {
            int change = segment.change(cell, moment.offset);
            long word = change == 0 ? segment.cells()[cell] : segment.log.value(change);
            if (Word.isVar(word) && Word.address(word) == cell) {
                return new Value(moment, word, -1);
            } else if (change != 0 && segment.log.time(change) != CellLog.ALWAYS) {
                bound = segment.first + segment.log.time(change);
            }
            if (!Word.isVar(word)) {
                return new Value(moment, word, bound);
            }
            cell = Word.address(word);
        }
    }

    /** The time of the first port after the binding that gave this value, or -1 if none did. */
    public long boundAt() {
        return boundAt;
    }

    public boolean isUnbound() {
        return Word.isVar(word);
    }

    /** For a variable with a finite domain, that domain as it was, such as {@code 1..3}; else null. */
    public @Nullable String domain() {
        Value state = attribute("clpfd");
        return state == null || state.arity() <= 2
                ? null
                : DomainText.of(
                        state.arg(0).toTerm(1),
                        state.arg(1).toTerm(1),
                        state.arg(2).toTerm(DOMAIN_BOUNDS));
    }

    /** For a variable, the attribute that it had of a module; else null. */
    public @Nullable Value attribute(String module) {
        if (!isUnbound() || !Word.isAttributed(word)) {
            return null;
        }
        for (Value entry = of(moment, Word.address(word) + 1, -1); entry.arity() == 3; entry = entry.arg(2)) {
            if (entry.arg(0).toTerm(1).isAtom(module)) {
                return entry.arg(1);
            }
        }
        return null;
    }

    public boolean isListCell() {
        return Word.isList(word);
    }

    /** Whether both are one variable, one constant or the very same compound term. */
    public boolean isSame(Value other) {
        return word == other.word;
    }

    /** For an unbound variable, what it is at a later moment, if the history can tell. */
    public Value at(Moment later) {
        return isUnbound() && later.segment == moment.segment ? of(later, Word.address(word), -1) : this;
    }

    /** The name and arity of an atom or a compound term. */
    public @Nullable Indicator indicator() {
        if (!Word.isCallable(word)) {
            return null;
        }
        long name = Word.isAtom(word) ? word : Word.name(Word.functorOf(moment.segment.cells(), word));
        return new Indicator(moment.segment.m.symbols.text(name), arity());
    }

    public int arity() {
        return Word.isCompound(word) ? Word.arity(Word.functorOf(moment.segment.cells(), word)) : 0;
    }

    public Value arg(int index) {
        return of(moment, Word.arguments(word) + Objects.checkIndex(index, arity()), boundAt)
                .unwrapped();
    }

    /** Without module qualifiers. */
    public Value plain() {
        Value value = unwrapped();
        while (Word.isCompound(value.word)
                && Word.functorOf(moment.segment.cells(), value.word) == Names.QUALIFIED
                && Word.isAtom(value.arg(0).word)) {
            value = value.arg(1);
        }
        return value;
    }

    /** The term, with {@code ...} for what is nested deeper than that or comes later than that in a list. */
    public Term toTerm(int maxDepth) {
        record Hole(Term[] arguments, int index, Value value, int depth, int length) {}
        Term[] root = new Term[1];
        Deque<Hole> holes = new ArrayDeque<>(List.of(new Hole(root, 0, this, maxDepth, maxDepth)));
        for (long budget = Math.min(MAX_NODES, 20L * maxDepth); !holes.isEmpty(); budget--) {
            Hole hole = holes.remove();
            Value value = hole.value;
            if (!Word.isCompound(value.word)) {
                hole.arguments[hole.index] = value.constant();
            } else if (budget <= 0 || hole.depth <= 0 || hole.length <= 0) {
                hole.arguments[hole.index] = ELLIPSIS;
            } else {
                Term[] arguments = new Term[(int) Math.min(value.arity(), budget + 2)];
                hole.arguments[hole.index] =
                        new Compound(Objects.requireNonNull(value.indicator()).name(), arguments);
                for (int i = 0; i < arguments.length; i++) {
                    boolean tail = i == 1 && value.isListCell();
                    holes.add(new Hole(
                            arguments,
                            i,
                            value.arg(i),
                            tail ? hole.depth : hole.depth - 1,
                            tail ? hole.length - 1 : maxDepth));
                }
                if (arguments.length < value.arity()) {
                    arguments[holes.removeLast().index] = ELLIPSIS;
                }
            }
        }
        return root[0];
    }

    private Value unwrapped() {
        boolean wrapper =
                Word.tag(word) == Word.STRUCT && moment.segment.cells()[Word.address(word)] == moment.tracer.wrapper;
        return wrapper ? arg(1) : this;
    }

    private Term constant() {
        Symbols symbols = moment.segment.m.symbols;
        return switch (Word.tag(word)) {
            case Word.REF -> new Var("_" + Word.address(word), Word.address(word));
            case Word.INT -> new Int(Word.intValue(word));
            case Word.FLOAT -> new Real(Word.floatValue(moment.segment.cells(), word));
            case Word.ATOM -> new Atom(symbols.text(word));
            default -> symbols.value(word);
        };
    }
}
