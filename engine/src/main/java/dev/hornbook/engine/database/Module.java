package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A name space of procedures and operators. What it lacks, it takes from its bases, which at first are its parent alone. */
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

    public final List<Module> bases = new ArrayList<>(1);

    /** Its values of the flags that belong to a module, where they are not those in force. */
    public final Map<String, Term> flags = new HashMap<>(0);

    /** As {@code set_module(class(_))} gave it. */
    public @Nullable String declaredClass;

    /** Those of its own and its imported procedures. */
    final BitSet arities = new BitSet();

    final WordMap<Procedure> own = new WordMap<>();
    final WordMap<Procedure> imports = new WordMap<>();
    final WordMap<Procedure> resolved = new WordMap<>();

    Module(String name, long atom, @Nullable Module parent, Operators operators, boolean library) {
        this.name = name;
        this.atom = atom;
        this.parent = parent;
        this.operators = operators;
        this.library = library;
        if (parent != null) {
            bases.add(parent);
        }
    }

    public boolean isUser() {
        return name.equals("user");
    }

    /** Whether its predicates count as built in: {@code system}, and the parts of it that are written in Prolog. */
    public boolean isBuiltIn() {
        return library && (parent == null || name.startsWith("$"));
    }

    /** Itself and all that it inherits from, in the order of a search. */
    public List<Module> scopes() {
        List<Module> scopes = new ArrayList<>(List.of(this));
        for (Module base : bases) {
            scopes.addAll(base.scopes());
        }
        return scopes;
    }

    /** Its own procedure, if that is defined. */
    public @Nullable Procedure defined(long functor) {
        Procedure procedure = own.get(functor);
        return procedure != null && procedure.defined ? procedure : null;
    }

    /** The module's own procedure, even if only a declaration has named it so far. */
    public @Nullable Procedure declared(long functor) {
        return own.get(functor);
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

    /** The same, for one name. */
    public List<Procedure> procedures(long named) {
        return named(own, named);
    }

    public List<Procedure> imports() {
        return imports.values();
    }

    /** Those that are imported by one name, oldest first. */
    public List<Procedure> imports(long named) {
        return named(imports, named);
    }

    private List<Procedure> named(WordMap<Procedure> table, long named) {
        List<Procedure> found = new ArrayList<>();
        for (int arity = arities.nextSetBit(0);
                arity >= 0 && Word.isAtom(named);
                arity = arities.nextSetBit(arity + 1)) {
            Procedure procedure = table.get(Word.functor(named, arity));
            if (procedure != null) {
                found.add(procedure);
            }
        }
        if (found.size() > 1) {
            found.sort(Comparator.comparingInt(procedure -> procedure.index));
        }
        return found;
    }

    @Override
    public String toString() {
        return name;
    }
}
