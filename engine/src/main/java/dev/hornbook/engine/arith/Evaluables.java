package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the arithmetic functions by name. */
public final class Evaluables {
    private Evaluables() {}

    /** The function, or null if there is none. It is a search: keep the result. */
    public static @Nullable Evaluable find(String name, int arity) {
        for (Operation operation : Operation.values()) {
            if (operation.arity() == arity && operation.symbol().equals(name)) {
                return operation;
            }
        }
        return null;
    }

    public static List<Indicator> all() {
        List<Indicator> all = new ArrayList<>();
        for (Operation operation : Operation.values()) {
            all.add(new Indicator(operation.symbol(), operation.arity()));
        }
        return all;
    }
}
