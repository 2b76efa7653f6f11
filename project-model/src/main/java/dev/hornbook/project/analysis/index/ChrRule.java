package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule of Constraint Handling Rules, taken apart: the constraints on its left, and its guard and body as one goal. */
public record ChrRule(List<Term> heads, Term goals) {
    /** Whether a file has the syntax of library(chr). */
    public static boolean isSpokenWith(Operators operators) {
        return operators.prefix("chr_constraint") != null;
    }

    /** Null if the clause is no such rule. */
    public static @Nullable ChrRule of(Term clause) {
        Term rule = clause.is("@", 2) ? clause.arg(1) : clause;
        rule = rule.is("pragma", 2) ? rule.arg(0) : rule;
        if (!rule.is("<=>", 2) && !rule.is("==>", 2)) {
            return null;
        }
        return new ChrRule(
                Terms.operands(rule.arg(0), "\\").stream()
                        .flatMap(side -> Terms.operands(side, ",").stream())
                        .map(head -> head.is("#", 2) ? head.arg(0) : head)
                        .toList(),
                rule.arg(1));
    }
}
