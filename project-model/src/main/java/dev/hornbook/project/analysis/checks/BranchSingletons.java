package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds variables that seem to be shared, but stand alone in one alternative and nowhere outside the alternatives. */
final class BranchSingletons {
    private BranchSingletons() {}

    static List<Diagnostic> of(Term clause) {
        List<Term> choices =
                !clause.is(":-", 2) || !ParsedFile.spanOf(clause).text().contains(";")
                        ? List.of()
                        : Terms.operands(clause.arg(1), ",").stream()
                                .filter(goal -> goal.is(";", 2))
                                .toList();
        List<Diagnostic> found = new ArrayList<>();
        Map<Var, Integer> inClause = choices.isEmpty() ? Map.of() : occurrences(clause);
        for (Term choice : choices) {
            Map<Var, Integer> inChoice = occurrences(choice);
            for (Term branch : Terms.operands(choice, ";")) {
                occurrences(branch).forEach((variable, count) -> {
                    int all = inClause.getOrDefault(variable, 0);
                    if (count == 1
                            && all > 1
                            && all == inChoice.getOrDefault(variable, 0)
                            && Checks.isUnmarked(variable)) {
                        found.add(
                                Diagnostic.warning(
                                        ParsedFile.spanOf(variable),
                                        "singleton",
                                        variable
                                                + " is used only once in this alternative, and not outside the alternatives, so its value goes nowhere."));
                    }
                });
            }
        }
        return found;
    }

    private static Map<Var, Integer> occurrences(Term term) {
        Map<Var, Integer> counts = new HashMap<>();
        for (Term part : Terms.subterms(term)) {
            if (part instanceof Var variable) {
                counts.merge(variable, 1, Integer::sum);
            }
        }
        return counts;
    }
}
