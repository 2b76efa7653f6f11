package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The {@code dif/2}, {@code freeze/2} and {@code when/2} goals that wait on a variable. No Prolog can run at a past
 * moment, so they are read from the attributes, whose form those libraries describe.
 */
final class WaitingGoals {
    private static final Indicator BOTH = new Indicator("$and", 2);

    private WaitingGoals() {}

    /** The oldest of each kind first. A goal is built only when the stream reaches it. */
    static Stream<Term> on(Value variable) {
        return Stream.of(
                        pending(variable, "dif").stream().map(apart -> dif(apart.arg(1), variable)),
                        frozen(variable).stream()
                                .<Term>map(goal -> new Compound("freeze", term(variable), term(goal.plain()))),
                        pending(variable, "when").stream()
                                .<Term>map(waiting -> new Compound(
                                        "when",
                                        term(waiting.arg(1)),
                                        term(waiting.arg(2).plain()))))
                .flatMap(Function.identity());
    }

    /** The attribute lists records, newest first, whose first argument is bound once they are done with. */
    private static Deque<Value> pending(Value variable, String library) {
        Deque<Value> records = new ArrayDeque<>();
        for (Value list = variable.attribute(library); list != null && list.isListCell(); list = list.arg(1)) {
            Value record = list.arg(0);
            if (record.arity() > 1 && record.arg(0).isUnbound()) {
                records.push(record);
            }
        }
        return records;
    }

    private static List<Value> frozen(Value variable) {
        List<Value> goals = new ArrayList<>();
        Deque<Value> rest =
                new ArrayDeque<>(Stream.ofNullable(variable.attribute("freeze")).toList());
        while (!rest.isEmpty()) {
            Value next = rest.pop();
            if (BOTH.equals(next.indicator())) {
                rest.push(next.arg(1));
                rest.push(next.arg(0));
            } else {
                goals.add(next);
            }
        }
        return goals;
    }

    /** Not all of the equations may come true. */
    private static Term dif(Value equations, Value variable) {
        Deque<Term> lefts = new ArrayDeque<>();
        Deque<Term> rights = new ArrayDeque<>();
        for (Value list = equations; list.isListCell(); list = list.arg(1)) {
            Value equation = list.arg(0);
            int own = equation.arg(1).isSame(variable) ? 1 : 0;
            lefts.push(term(equation.arg(own)));
            rights.push(term(equation.arg(1 - own)));
        }
        return new Compound("dif", side(lefts), side(rights));
    }

    private static Term side(Deque<Term> terms) {
        return terms.size() == 1 ? terms.element() : new Compound("f", terms.toArray(Term[]::new));
    }

    private static Term term(Value value) {
        return value.toTerm(Views.DEPTH);
    }
}
