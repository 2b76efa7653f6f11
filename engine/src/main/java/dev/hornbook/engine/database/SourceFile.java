package dev.hornbook.engine.database;

import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A loaded file, and what it added to the database, so that loading it again can take that away first. */
public final class SourceFile {
    public final String name;
    public final Set<Procedure> procedures = new LinkedHashSet<>();

    /** The procedures of the version that this one replaces. */
    public final Set<Procedure> earlierProcedures = new LinkedHashSet<>();

    /** What {@code source_file_property/2} tells beside what follows from the fields here. */
    public final List<Term> properties = new ArrayList<>();

    public int loads = 1;

    /** The line of its module declaration. */
    public int headerLine = 1;

    /** The module that it declared. */
    public @Nullable Module module;

    public SourceFile(String name) {
        this.name = name;
    }

    /** How many of its clauses are in the database. */
    public long clauseCount() {
        long count = 0;
        for (Procedure procedure : procedures) {
            for (Clause clause : procedure.clauses.toList()) {
                count += clause.file == this && clause.span() != null ? 1 : 0;
            }
        }
        return count;
    }
}
