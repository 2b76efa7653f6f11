package dev.hornbook.engine.compile;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clause body with its names resolved and its cuts given their scope. */
sealed interface Goal {
    /** The terms that this goal itself uses. */
    default List<Term> terms() {
        return List.of();
    }

    /** The goals inside it. */
    default List<Goal> parts() {
        return List.of();
    }

    record Sequence(List<Goal> parts) implements Goal {}

    record Disjunction(List<Goal> parts, @Nullable Span span) implements Goal {}

    /** {@code level} holds the choice point to commit to. */
    record Conditional(Goal condition, Goal then, Goal otherwise, boolean soft, Var level, @Nullable Span span)
            implements Goal {
        @Override
        public List<Goal> parts() {
            return List.of(condition, then, otherwise);
        }
    }

    record Fail() implements Goal {}

    record Cut(Var level, @Nullable Span span) implements Goal {
        @Override
        public List<Term> terms() {
            return List.of(level);
        }
    }

    /** Opens the scope of the cuts that name {@code level}. */
    record Barrier(Var level) implements Goal {}

    record Unify(Term left, Term right) implements Goal {
        @Override
        public List<Term> terms() {
            return List.of(left, right);
        }
    }

    record Is(Term result, Term expression, @Nullable Span span) implements Goal {
        @Override
        public List<Term> terms() {
            return List.of(result, expression);
        }
    }

    record Check(Test test, List<Term> terms, @Nullable Span span) implements Goal {}

    /** A call of a procedure from {@code module}; {@code inPlace} if that is a deterministic built-in. */
    record Call(Procedure procedure, List<Term> terms, Module module, boolean inPlace, @Nullable Span span)
            implements Goal {}
}
