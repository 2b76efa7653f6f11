package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;

/** The predicates that a {@code record/1} directive defines. */
final class Records {
    private Records() {}

    static List<Indicator> predicates(Compound record) {
        String name = record.name();
        List<Indicator> made = new ArrayList<>(List.of(
                new Indicator("default_" + name, 1),
                new Indicator("is_" + name, 1),
                new Indicator("make_" + name, 2),
                new Indicator("make_" + name, 3),
                new Indicator(name + "_data", 3),
                new Indicator("set_" + name + "_field", 3),
                new Indicator("set_" + name + "_fields", 3),
                new Indicator("set_" + name + "_fields", 4)));
        for (Term declared : record.args()) {
            Term typed = declared.is("=", 2) ? declared.arg(0) : declared;
            String field = Terms.name(typed.is(":", 2) ? typed.arg(0) : typed);
            if (field != null) {
                made.add(new Indicator(name + "_" + field, 2));
                made.add(new Indicator("set_" + field + "_of_" + name, 2));
                made.add(new Indicator("set_" + field + "_of_" + name, 3));
                made.add(new Indicator("nb_set_" + field + "_of_" + name, 2));
            }
        }
        return made;
    }
}
