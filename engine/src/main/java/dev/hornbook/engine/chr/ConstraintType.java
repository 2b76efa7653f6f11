package dev.hornbook.engine.chr;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint that a file declares, with what the compiler learns about it. */
final class ConstraintType {
    final Indicator indicator;
    final @Nullable Span span;

    /** The name of its store, and of the predicate that wakes one of its constraints. */
    final Atom key;

    /** The declared type of each argument. */
    final List<Term> types = new ArrayList<>();

    /** The arguments that are not declared ground, counted from 0. A binding in one of them wakes the constraint. */
    final List<Integer> watched = new ArrayList<>();

    /** The sets of arguments by which rules look the constraint up. */
    private final List<List<Integer>> indexes = new ArrayList<>();

    /** Reads {@code Name/Arity}, or a term whose arguments are modes with optional types. */
    ConstraintType(String module, Term declaration) {
        Indicator compact = Indicator.parse(declaration);
        Indicator found = compact != null ? compact : Indicator.of(declaration);
        if (found == null) {
            throw PrologError.type("chr_constraint", declaration);
        }
        indicator = found;
        span = declaration.span();
        key = new Atom("$chr " + module + ":" + indicator);
        for (int i = 0; i < indicator.arity(); i++) {
            Term argument = compact != null ? new Atom("?") : declaration.arg(i);
            String mode = Terms.name(argument);
            if (mode == null || !List.of("+", "-", "?").contains(mode) || argument.arity() > 1) {
                throw PrologError.domain("chr_mode", argument);
            }
            types.add(argument.arity() == 0 ? new Atom("any") : argument.arg(0));
            if (!mode.equals("+")) {
                watched.add(i);
            }
        }
    }

    /** The number of the index on these arguments, which is added if it is new. */
    int index(List<Integer> arguments) {
        if (!indexes.contains(arguments)) {
            indexes.add(arguments);
        }
        return indexes.indexOf(arguments);
    }

    /** The goal that tells the store of this constraint. Constraints wake in the order of their ranks. */
    Term declaration(String module, int rank) {
        return new Compound(
                "$chr_declare",
                key,
                new Atom(module),
                new Atom(indicator.name()),
                new Int(rank),
                numbers(watched),
                Terms.list(indexes.stream().map(ConstraintType::numbers).toList()));
    }

    Term with(List<? extends Term> arguments) {
        return arguments.isEmpty() ? new Atom(indicator.name()) : new Compound(indicator.name(), arguments);
    }

    private static Term numbers(List<Integer> values) {
        return Terms.list(values.stream().map(value -> new Int(value)).toList());
    }
}
