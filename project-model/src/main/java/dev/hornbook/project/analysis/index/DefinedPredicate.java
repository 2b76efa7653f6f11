package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One predicate, of the project or of the engine. A snapshot has one object for each. */
public final class DefinedPredicate {
    public final String module;
    public final Indicator indicator;
    public final @Nullable Declaration declaration;
    /** Its heads, and what else makes it exist, in load order. */
    public final List<Mention> sites = new ArrayList<>();

    public final Set<Mention.Role> roles = EnumSet.noneOf(Mention.Role.class);
    /** Whether its clauses are all in the text, once inference has asked. */
    public volatile @Nullable Boolean closed;

    public DefinedPredicate(String module, Indicator indicator, @Nullable Declaration declaration) {
        this.module = module;
        this.indicator = indicator;
        this.declaration = declaration;
    }

    public List<Mention> heads() {
        List<Mention> heads = new ArrayList<>(sites);
        heads.removeIf(site -> site.role() != Mention.Role.HEAD);
        return heads;
    }

    /** Its first head, else its first declaration. */
    public Mention first() {
        return sites.stream()
                .filter(site -> site.role() == Mention.Role.HEAD)
                .findFirst()
                .orElseGet(() -> sites.get(0));
    }

    public boolean isGrammar() {
        return declaration == null ? first().grammar() : declaration.signature().endsWith("//");
    }

    public String label() {
        return Mention.label(indicator, isGrammar());
    }

    public Symbol symbol(Mention site, int clauses) {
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
