package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Mention;
import java.util.ArrayList;
import java.util.List;

/** A predicate of the program under suspicion. Numbers count from 1. */
public final class SourcePredicate {
    public final int number;
    public final DefinedPredicate definition;
    public final List<SourceClause> clauses = new ArrayList<>();

    SourcePredicate(int number, DefinedPredicate definition) {
        this.number = number;
        this.definition = definition;
    }

    public Indicator indicator() {
        return definition.indicator;
    }

    public String label() {
        return definition.label();
    }

    public boolean isDynamic() {
        return definition.roles.contains(Mention.Role.DYNAMIC);
    }
}
