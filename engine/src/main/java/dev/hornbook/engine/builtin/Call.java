package dev.hornbook.engine.builtin;

import dev.hornbook.engine.chr.ConstraintStore;
import dev.hornbook.engine.constraints.Attributes;
import dev.hornbook.engine.constraints.Solver;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of the running built-in, counted from 0. The readers check types and raise the standard's errors. One
 * instance serves all calls on a machine, so a {@code Solutions} may keep it.
 */
public final class Call {
    public final Environment env;
    public final Machine m;

    public final ClauseMaker clauses;

    /** This machine's store for Constraint Handling Rules, once it has one. */
    public @Nullable ConstraintStore chr;

    /** Room in which {@link Texts#ofList} collects a short text. */
    final char[] spelling = new char[256];

    @Nullable
    Solver solver;

    private @Nullable Attributes attributes;

    Call(Environment env, Machine machine) {
        this.env = env;
        this.m = machine;
        this.clauses = new ClauseMaker(machine, machine.database);
    }

    /** The call that is running on a machine. */
    public static Call of(Heap caller) {
        return (Call) Objects.requireNonNull(((Machine) caller).call);
    }

    public Attributes attributes() {
        if (attributes == null) {
            attributes = new Attributes(m);
        }
        return attributes;
    }

    /** This machine's solver of integer constraints, made on first use. */
    public Solver solver() {
        if (solver == null) {
            solver = new Solver(m, attributes());
            solver.setExplaining(env.explainsFailures);
        }
        return solver;
    }

    /** Builds a term that was made from an exported one, whose variables it keeps. */
    public long rebuild(Term made, Term exported) {
        Map<Var, Long> variables = new HashMap<>();
        for (Var variable : Terms.variables(exported)) {
            if (variable.id() > 0) {
                variables.put(variable, m.heap[(int) variable.id()]);
            }
        }
        return m.transfer.toWord(made, variables);
    }

    /** Whether the standard's errors hold where SWI-Prolog is more lenient. */
    public boolean isStrict() {
        return env.dialect == Dialect.ISO;
    }

    /** For the flag {@code occurs_check}: false, or an error if the flag says so, for a term that has become cyclic. */
    public boolean passesOccursCheck(long term) {
        if (m.walk.cycleEntries(term).isEmpty()) {
            return true;
        } else if (env.flags.text("occurs_check").equals("error")) {
            throw PrologError.of(
                    new Compound("occurs_check", new Var("_", 0), m.transfer.toTerm(term)),
                    "this would make a cyclic term");
        }
        return false;
    }

    /** The caller's module; only for a built-in that declares a {@code :} argument. */
    public Module module() {
        return m.contextModule();
    }

    /** The dereferenced word. */
    public long arg(int index) {
        return m.deref(m.arguments[index]);
    }

    /** The argument as a Java term, whose variables have their addresses as ids. */
    public Term term(int index) {
        return m.transfer.toTerm(m.arguments[index]);
    }

    public boolean isVar(int index) {
        return Word.isVar(arg(index));
    }

    public long bound(int index) {
        long word = arg(index);
        if (Word.isVar(word)) {
            throw PrologError.instantiation();
        }
        return word;
    }

    public long atom(int index) {
        return require(Word.isAtom(arg(index)), "atom", index);
    }

    /** The text of an atom. */
    public String name(int index) {
        return m.symbols.text(atom(index));
    }

    public long callable(int index) {
        return require(Word.isCallable(arg(index)), "callable", index);
    }

    public long compound(int index) {
        return require(Word.isCompound(arg(index)), "compound", index);
    }

    /** An integer; one beyond 64 bits counts as the nearest that is not. */
    public long integer(int index) {
        return integerOf(arg(index));
    }

    public long integerOf(long word) {
        if (Word.isInt(word)) {
            return Word.intValue(word);
        } else if (!m.evaluator.isBigInteger(word)) {
            throw typeError("integer", word);
        }
        Int big = (Int) m.value(word);
        return big.fitsLong() ? big.longValue() : big.bigValue().signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    /** An integer that is not negative. */
    public long count(int index) {
        long count = integer(index);
        if (count < 0) {
            throw isStrict()
                    ? PrologError.domain("not_less_than_zero", term(index))
                    : PrologError.type("not_less_than_zero", term(index));
        }
        return count;
    }

    /** The dereferenced elements of a proper list. */
    public Words list(int index) {
        Words elements = new Words();
        long tail = m.walk.elements(arg(index), elements);
        if (tail != Names.NIL) {
            throw Word.isVar(tail) ? PrologError.instantiation() : PrologError.type("list", term(index));
        }
        return elements;
    }

    /** Checks an output argument that must be a list or a partial list. */
    public void requirePartialList(int index) {
        long tail = m.walk.skipList(arg(index)).tail();
        if (tail != Names.NIL && !Word.isVar(tail)) {
            throw PrologError.type("list", term(index));
        }
    }

    /** The error for a dereferenced word of the wrong type: an instantiation error if it is unbound. */
    public PrologError typeError(String type, long word) {
        return Word.isVar(word) ? PrologError.instantiation() : PrologError.type(type, m.transfer.toTerm(word));
    }

    public boolean unify(int index, long word) {
        return m.unify(m.arguments[index], word);
    }

    /** Unifies with a Java term, whose variables are new. */
    public boolean unify(int index, Term term) {
        return unify(index, m.transfer.toWord(term));
    }

    public boolean unifyAtom(int index, String name) {
        return m.unifyConstant(m.arguments[index], m.symbols.atom(name));
    }

    public boolean unifyString(int index, String text) {
        return unify(index, m.newString(text));
    }

    public boolean unifyInteger(int index, long value) {
        return unify(index, m.newInteger(value));
    }

    /** Unifies with a length, after checking that the argument could be one. */
    public boolean unifyCount(int index, long value) {
        return isVar(index) ? unifyInteger(index, value) : count(index) == value;
    }

    public boolean unifyList(int index, Words elements) {
        return unify(index, m.list(elements, Names.NIL));
    }

    private long require(boolean holds, String type, int index) {
        if (!holds) {
            throw typeError(type, arg(index));
        }
        return arg(index);
    }
}
