package dev.hornbook.engine.debug;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A goal or a head where it is written. All but its counts are immutable. */
public final class Site {
    /** Counts from 0 within an engine. */
    public final int index;
    /** The goal as written. A closure lacks the arguments that its caller adds. */
    public final Term term;

    public final Span span;
    public final Indicator predicate;
    /** The head of the clause that this belongs to; a head's is itself. */
    public final Site head;
    /** Whether its failure only picks a branch, as in the condition of an if-then-else. */
    public final boolean condition;
    /** For a head: the variables of the clause, in the order of its frames. */
    final List<Var> variables;

    final boolean cut;
    final long[] counts = new long[Port.EXCEPTION.ordinal() + 1];
    long descriptor;

    /** Whether it waits for a binding, so that its clause may have exited by the time it runs. */
    boolean delayed;

    /** For a head: whether it tries a Constraint Handling Rule. Then its frames end in a list of the stores. */
    boolean rule;

    /** For a head: when a port of its clause was last passed. */
    long seen = -1;

    /** For a head: its clause, unless it is a query's. */
    @Nullable
    WeakReference<Clause> clause;

    /** For a head: the module of its clause, unless it is a query's. */
    @Nullable
    Module module;

    @Nullable
    Site nextBranch;

    Site(int index, Term term, Span span, int extra, @Nullable Site head, boolean condition, List<Var> variables) {
        this.index = index;
        this.term = term;
        this.span = span;
        this.predicate = new Indicator(
                Objects.requireNonNullElse(Terms.name(term), "call"),
                term instanceof Var ? extra + 1 : term.arity() + extra);
        this.head = head == null ? this : head;
        this.condition = condition;
        this.variables = variables;
        this.cut = term.isAtom("!");
    }

    /** For the first goal of a branch of a disjunction, that of the next branch. */
    public @Nullable Site nextBranch() {
        return nextBranch;
    }

    public boolean isHead() {
        return head == this;
    }

    public boolean isCut() {
        return cut;
    }

    /** Whether it belongs to a query, not to a clause. */
    public boolean isInQuery() {
        return head.term.isAtom(Instrumenter.QUERY);
    }

    /** How often the last debug run passed a port here. */
    public long count(Port port) {
        return counts[port.ordinal()];
    }

    /** {@code FILE:LINE:COLUMN}, without the file's folder. */
    public String place() {
        String name = span.source().name();
        int folder = name.startsWith(ClauseTexts.LISTING) || name.startsWith("library(")
                ? -1
                : Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return name.substring(folder + 1) + ":" + span.line() + ":" + span.column();
    }
}
