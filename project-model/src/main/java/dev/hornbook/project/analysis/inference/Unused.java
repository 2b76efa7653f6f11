package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The predicates that nothing uses. In a file without a module every predicate may be meant for queries, so only those
 * of modules count, and those of a script that starts a goal of its own.
 */
public final class Unused {
    /** What the system calls by itself. */
    private static final Pattern HOOK = Pattern.compile(
            "test|main|portray|.*_expansion|.*_hook|attribute_goals|project_attributes|file_search_path|opt_(type|help|meta)");

    private final Set<DefinedPredicate> predicates = new HashSet<>();

    private Unused(LinkedProgram program) {
        boolean script = program.calls("initialization");
        if (program.expansions().first() != null
                || (!script
                        && program.units.values().stream()
                                .allMatch(file -> file.module().equals("user")))) {
            return;
        }
        Set<String> named = new HashSet<>();
        program.units.values().forEach(file -> noteNames(file, named));
        for (DefinedPredicate predicate : program.definitions()) {
            String name = predicate.indicator.name();
            if ((script || !predicate.module.equals("user"))
                    && !named.contains(name)
                    && !isHook(name)
                    && Rules.isClosed(predicate, program)) {
                predicates.add(predicate);
            }
        }
    }

    /** A name counts wherever it stands outside its own clauses, since a goal may be built from it. */
    private static void noteNames(IndexedFile file, Set<String> named) {
        Map<Span, String> owners = new HashMap<>();
        file.index().mentions.stream()
                .filter(mention -> mention.role() == Mention.Role.HEAD)
                .forEach(head ->
                        owners.put(head.clause().span(), head.indicator().name()));
        for (ReadResult.Clause clause : file.file().clauses) {
            String own = owners.get(clause.span());
            for (Term term : Terms.subterms(clause.term())) {
                String name = Terms.name(term);
                if (name != null && !name.equals(own)) {
                    named.add(name);
                }
            }
        }
    }

    /** Whether the system calls predicates of this name by itself. */
    public static boolean isHook(String name) {
        return HOOK.matcher(name).matches();
    }

    public static Unused in(LinkedProgram program) {
        return program.derived(Unused.class, Unused.class, () -> new Unused(program));
    }

    public boolean has(@Nullable DefinedPredicate predicate) {
        return predicates.contains(predicate);
    }
}
