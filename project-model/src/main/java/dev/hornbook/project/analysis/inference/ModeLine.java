package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words what inference knows of a predicate as a line such as {@code size(+List:list, -N:number) is det.} */
public final class ModeLine {
    private ModeLine() {}

    /** Null for a predicate whose clauses may change, or are not all known. */
    public static @Nullable String of(DefinedPredicate predicate, LinkedProgram program) {
        if (!Rules.isClosed(predicate, program)) {
            return null;
        }
        List<Mention> heads = predicate.heads();
        List<Integer> inputs = Determinacy.of(program).inputs(predicate);
        int arity = heads.get(0).term().arity();
        Set<String> names = new HashSet<>();
        List<String> arguments = new ArrayList<>();
        for (int i = 0; i < arity; i++) {
            Arguments.Use use = Arguments.of(program).of(predicate, i);
            boolean result = use.produced() || (i == arity - 1 && !inputs.isEmpty() && isBuilt(heads, i));
            String type = type(use.sorts());
            String name = name(heads, i, type);
            arguments.add((inputs.contains(i) ? "+" : result ? "-" : "?")
                    + (names.add(name) ? name : name + (i + 1))
                    + (type.isEmpty() ? "" : ":" + type));
        }
        return Quoting.atom(predicate.indicator.name()) + (arity == 0 ? "" : "(" + String.join(", ", arguments) + ")")
                + (predicate.isGrammar() ? "//" : "") + " is "
                + Determinacy.of(program).of(predicate).word() + ".";
    }

    private static boolean isBuilt(List<Mention> heads, int position) {
        return heads.stream().anyMatch(head -> !(head.term().arg(position) instanceof Var));
    }

    private static String type(Set<Sort> sorts) {
        if (sorts.equals(Set.of(Sort.NUMBER)) || sorts.equals(Arguments.EVALUABLE)) {
            return "number";
        }
        if (sorts.contains(Sort.LIST)
                && sorts.size() <= 2
                && !sorts.contains(Sort.NUMBER)
                && !sorts.contains(Sort.ATOM)
                && !sorts.contains(Sort.STRUCTURE)) {
            return "list";
        }
        return sorts.equals(Set.of(Sort.ATOM)) ? "atom" : sorts.equals(Set.of(Sort.STRUCTURE)) ? "compound" : "";
    }

    private static String name(List<Mention> heads, int position, String type) {
        return heads.stream()
                .map(head -> head.term().arg(position))
                .filter(argument ->
                        argument instanceof Var variable && !variable.name().startsWith("_"))
                .map(Term::toString)
                .findFirst()
                .orElse(type.isEmpty() ? "Term" : Character.toUpperCase(type.charAt(0)) + type.substring(1));
    }
}
