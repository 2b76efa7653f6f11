package dev.hornbook.engine.interpret;

import dev.hornbook.engine.code.Unit;
import java.util.function.Consumer;

/** Counts how often interpreted units are entered or resumed, and reports each unit that reaches the threshold. */
public record Heat(int threshold, Consumer<Unit> whenHot) {
    void add(Unit unit) {
        if (unit.heat < threshold && ++unit.heat == threshold) {
            whenHot.accept(unit);
        }
    }
}
