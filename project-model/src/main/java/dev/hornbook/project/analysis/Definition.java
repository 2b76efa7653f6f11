package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One predicate, of the project or of the engine. A snapshot has one object for each. */
final class Definition {
    final String module;
    final Indicator indicator;
    final @Nullable Declaration declaration;
    /** Its heads, and what else makes it exist, in load order. */
    final List<Mention> sites = new ArrayList<>();

    final Set<Mention.Role> roles = new HashSet<>();

    Definition(String module, Indicator indicator, @Nullable Declaration declaration) {
        this.module = module;
        this.indicator = indicator;
        this.declaration = declaration;
    }

    List<Mention> heads() {
        return sites.stream().filter(site -> site.role() == Mention.Role.HEAD).toList();
    }

    /** Its first head, else its first declaration. */
    Mention first() {
        return sites.stream()
                .filter(site -> site.role() == Mention.Role.HEAD)
                .findFirst()
                .orElseGet(() -> sites.get(0));
    }

    boolean isGrammar() {
        return declaration == null ? first().grammar() : declaration.signature().endsWith("//");
    }

    String label() {
        return Mention.label(indicator, isGrammar());
    }

    Symbol symbol(Mention site, int clauses) {
        return new Symbol(
                module,
                indicator,
                site.grammar(),
                roles.contains(Mention.Role.DYNAMIC),
                roles.contains(Mention.Role.EXPORT),
                clauses,
                site.name());
    }
}
