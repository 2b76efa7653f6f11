package dev.hornbook.engine.database;

import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A name space of procedures and operators. What it lacks, it takes from its parent. */
@SuppressWarnings({"JavaLangClash", "AvoidCommonTypeNames"})
public final class Module {
    public final String name;
    public final long atom;
    public final @Nullable Module parent;
    public final Operators operators;

    /** Whether it comes with the engine. Such a module never sees the user's definitions. */
    public final boolean library;

    public final Set<Indicator> exports = new LinkedHashSet<>();
    public final List<Operator> exportedOperators = new ArrayList<>();
    public @Nullable SourceFile file;

    final WordMap<Procedure> own = new WordMap<>();
    final WordMap<Procedure> imports = new WordMap<>();
    final WordMap<Procedure> resolved = new WordMap<>();

    Module(String name, long atom, @Nullable Module parent, Operators operators, boolean library) {
        this.name = name;
        this.atom = atom;
        this.parent = parent;
        this.operators = operators;
        this.library = library;
    }

    public boolean isUser() {
        return name.equals("user");
    }

    /** Whether its predicates count as built in: {@code system}, and the parts of it that are written in Prolog. */
    public boolean isBuiltIn() {
        return library && (parent == null || name.startsWith("$"));
    }

    /** Its own procedure, if that is defined. */
    public @Nullable Procedure defined(long functor) {
        Procedure procedure = own.get(functor);
        return procedure != null && procedure.defined ? procedure : null;
    }

    public @Nullable Procedure imported(long functor) {
        return imports.get(functor);
    }

    /** Its own procedures, defined or only mentioned, oldest first. */
    public List<Procedure> procedures() {
        List<Procedure> all = own.values();
        all.sort(Comparator.comparingInt(procedure -> procedure.index));
        return all;
    }

    public List<Procedure> imports() {
        return imports.values();
    }

    @Override
    public String toString() {
        return name;
    }
}
