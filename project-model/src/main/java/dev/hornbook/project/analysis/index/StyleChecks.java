package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which of the loader's style checks are switched off at each place in a file. */
public record StyleChecks(Set<String> inherited, List<Change> changes) {
    private static final List<String> ALL = List.of("singleton", "discontiguous");

    /** From this offset on, a check is on or off. */
    public record Change(int offset, String check, boolean on) {}

    /** The checks that are off at an offset. */
    public Set<String> offAt(int offset) {
        if (changes.isEmpty()) {
            return inherited;
        }
        Set<String> off = new HashSet<>(inherited);
        for (Change change : changes) {
            if (change.offset <= offset && change.on) {
                off.remove(change.check);
            } else if (change.offset <= offset) {
                off.add(change.check);
            }
        }
        return off;
    }

    /** What a goal changes, in the forms of SWI-Prolog, Quintus, SICStus and GNU Prolog. */
    static List<Change> of(Term goal) {
        List<Change> changes = new ArrayList<>();
        int offset = ParsedFile.spanOf(goal).start();
        if (goal.is("style_check", 1) || goal.is("no_style_check", 1)) {
            for (Term item : ParsedFile.listed(goal.arg(0))) {
                boolean signed = item.is("+", 1) || item.is("-", 1);
                boolean on = goal.is("style_check", 1) && !item.is("-", 1);
                named(signed ? item.arg(0) : item).forEach(check -> changes.add(new Change(offset, check, on)));
            }
        } else if (goal.is("set_prolog_flag", 2)) {
            boolean on = goal.arg(1).isAtom("on") || goal.arg(1).isAtom("true");
            named(goal.arg(0)).forEach(check -> changes.add(new Change(offset, check, on)));
        }
        return changes;
    }

    private static List<String> named(Term name) {
        return switch (name instanceof Atom atom ? atom.name() : "") {
            case "singleton", "single_var", "single_var_warnings", "singleton_warning" -> List.of("singleton");
            case "discontiguous", "discontiguous_warnings" -> List.of("discontiguous");
            case "all" -> ALL;
            default -> List.of();
        };
    }
}
