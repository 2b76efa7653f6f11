package dev.hornbook.project.diagnosis.repair;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Sort;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a program usually writes in each argument of its predicates and structures. Authors keep to their names and their
 * order of arguments, so a clause that breaks the habits of the others is suspect, and a change that restores them is
 * likely.
 *
 * <p>A <em>slot</em> is one argument of one name. The <em>shape</em> of what stands there is a constant itself, the name of
 * a variable, or the name and arity of a structure. A clause is always judged by the others, never by itself.
 */
public final class Habits {
    /** The argument of a clause that fits least. The strength is from 0 to 1. */
    public record Oddity(Term argument, double strength, String words) {}

    private record Slot(String name, int arity, int position) {}

    /** The shape may also be a {@link Sort}, or {@link #ANY}. */
    private record Filling(Slot slot, Object shape) {
        boolean isValue() {
            return shape instanceof Term || shape instanceof Indicator;
        }
    }

    /** Counts every argument that is no variable. */
    private static final Object ANY = new Object();

    private static final int FEWEST_USES = 5;
    private static final double ODDEST = 5;

    private final Map<Filling, Integer> counts = new HashMap<>();
    /** For each slot, how many shapes stand there only once. */
    private final Map<Slot, Integer> unique = new HashMap<>();

    private final Map<SourceClause, Map<Filling, Integer>> own = new HashMap<>();

    public Habits(Subject subject) {
        subject.clauses.forEach(clause -> count(clause.read().term(), counts));
        subject.testClauses.forEach(clause -> count(clause.term(), counts));
        counts.forEach((filling, count) -> {
            if (count == 1 && filling.isValue()) {
                unique.merge(filling.slot, 1, Integer::sum);
            }
        });
    }

    private static Map<Filling, Integer> count(Term clause, Map<Filling, Integer> into) {
        for (Compound term : named(clause)) {
            for (int i = 0; i < term.arity(); i++) {
                Slot slot = new Slot(term.name(), term.arity(), i);
                Sort sort = Sort.of(term.arg(i));
                for (Object shape :
                        sort == null ? List.of(shapeOf(term.arg(i))) : List.of(shapeOf(term.arg(i)), sort, ANY)) {
                    into.merge(new Filling(slot, shape), 1, Integer::sum);
                }
            }
        }
        return into;
    }

    /** Lists and operators are used for too many things to have habits. */
    private static List<Compound> named(Term clause) {
        List<Compound> found = new ArrayList<>();
        for (Term term : Terms.subterms(clause)) {
            if (term instanceof Compound compound
                    && compound.name().chars().anyMatch(Character::isLetter)
                    && !term.is("is", 2)
                    && !term.is("mod", 2)) {
                found.add(compound);
            }
        }
        return found;
    }

    private static Object shapeOf(Term term) {
        if (term instanceof Var variable) {
            return variable.name().startsWith("_") ? variable.name().substring(1) : variable.name();
        }
        return term instanceof Compound compound ? new Indicator(compound.name(), compound.arity()) : term;
    }

    private int others(SourceClause clause, Slot slot, Object shape) {
        Filling filling = new Filling(slot, shape);
        return counts.getOrDefault(filling, 0)
                - own.computeIfAbsent(clause, key -> count(clause.read().term(), new HashMap<>()))
                        .getOrDefault(filling, 0);
    }

    /** How well a term would fit in the place of a clause. Only the difference between two such sums means something. */
    public double fit(Term term, SourceClause clause) {
        double sum = 0;
        for (Compound part : named(term)) {
            for (int i = 0; i < part.arity(); i++) {
                sum += fit(part, i, clause);
            }
        }
        return sum;
    }

    private double fit(Compound term, int position, SourceClause clause) {
        return order(term, position, clause) + novelty(term, position, clause) + sort(term, position, clause);
    }

    /** Below 0 if the others have this shape only in other arguments of the same name. */
    private double order(Compound term, int position, SourceClause clause) {
        Object shape = shapeOf(term.arg(position));
        int here = 0;
        int elsewhere = 0;
        for (int i = 0; i < term.arity() && !shape.equals(""); i++) {
            int count = others(clause, new Slot(term.name(), term.arity(), i), shape);
            here += i == position ? count : 0;
            elsewhere += i == position ? 0 : count;
        }
        double fit = here == 0 && elsewhere > 0 ? -Math.min(1.5, 0.6 + 0.3 * elsewhere) : 0;
        return term.arg(position) instanceof Var ? (here > 0 && elsewhere == 0 ? 0.4 : fit / 2) : fit;
    }

    /** Below 0 for a new shape where shapes recur, and for a repeated one where each is new. */
    private double novelty(Compound term, int position, SourceClause clause) {
        Slot slot = new Slot(term.name(), term.arity(), position);
        int uses = term.arg(position) instanceof Var ? 0 : others(clause, slot, ANY);
        boolean known = others(clause, slot, shapeOf(term.arg(position))) > 0;
        if (uses < (known ? FEWEST_USES - 2 : FEWEST_USES)) {
            return 0;
        }
        double fresh = Math.min(0.98, (uniqueInOthers(clause, slot) + 0.5) / (uses + 1));
        return Math.max(-3, Math.min(0, Math.log(2 * (known ? 1 - fresh : fresh))));
    }

    private int uniqueInOthers(SourceClause clause, Slot slot) {
        int count = unique.getOrDefault(slot, 0);
        for (Filling filling : own.getOrDefault(clause, Map.of()).keySet()) {
            if (filling.slot.equals(slot) && filling.isValue()) {
                count += (others(clause, slot, filling.shape) == 1 ? 1 : 0)
                        - (counts.getOrDefault(filling, 0) == 1 ? 1 : 0);
            }
        }
        return count;
    }

    /** Below 0 for a number among names, and the like. */
    private double sort(Compound term, int position, SourceClause clause) {
        Slot slot = new Slot(term.name(), term.arity(), position);
        Sort sort = Sort.of(term.arg(position));
        return sort == null || others(clause, slot, sort) > 0
                ? 0
                : -Math.min(3, 0.8 * Math.log1p(others(clause, slot, ANY)));
    }

    public @Nullable Oddity oddity(SourceClause clause) {
        Oddity oddest = null;
        for (Compound term : named(clause.read().term())) {
            double sum = 0;
            double least = 0;
            int worst = 0;
            for (int i = 0; i < term.arity(); i++) {
                double fit = fit(term, i, clause);
                sum += Math.min(0, fit);
                worst = fit < least ? i : worst;
                least = Math.min(least, fit);
            }
            double strength = Math.min(1, Math.pow(sum / ODDEST, 2));
            if (sum < -1 && term.arg(worst).span() != null && (oddest == null || strength > oddest.strength)) {
                oddest = new Oddity(term.arg(worst), strength, words(term, worst, clause));
            }
        }
        return oddest;
    }

    private String words(Compound term, int position, SourceClause clause) {
        Term argument = term.arg(position);
        String shown = ClauseParts.quote(ParsedFile.spanOf(argument));
        String name = Quoting.atom(term.name()) + "/" + term.arity();
        Sort sort = Sort.of(argument);
        if (order(term, position, clause) < 0) {
            return "Elsewhere " + shown + " stands in another argument of " + name + ".";
        }
        if (sort != null && sort(term, position, clause) < 0) {
            return shown + " is " + sort.phrase + ", unlike what " + name + " has here elsewhere.";
        }
        return others(clause, new Slot(term.name(), term.arity(), position), shapeOf(argument)) > 0
                ? shown + " stands twice in this argument of " + name + ", where the other values differ."
                : shown + " stands only once in this argument of " + name + ", where the other values recur.";
    }
}
