package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.index.Symbol;
import dev.hornbook.project.analysis.inference.ModeLine;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers what stands at a place in a file, and where else it does. */
public final class Navigation {
    private final LinkedProgram program;
    private final IndexedFile unit;

    public Navigation(LinkedProgram program, IndexedFile unit) {
        this.program = program;
        this.unit = unit;
    }

    public List<Span> occurrences(int offset) {
        ReadResult.Clause clause = unit.file().clauseAt(offset);
        List<Term> variables = clause == null
                ? List.of()
                : Terms.subterms(clause.term()).stream()
                        .filter(Var.class::isInstance)
                        .toList();
        Term chosen = variables.stream()
                .filter(variable -> touches(variable, offset))
                .findFirst()
                .orElse(null);
        return variables.stream()
                .filter(variable -> variable.equals(chosen))
                .map(ParsedFile::spanOf)
                .toList();
    }

    private static boolean touches(Term term, int offset) {
        Span span = ParsedFile.spanOf(term);
        return span.start() <= offset && offset <= span.end();
    }

    public @Nullable Hover hover(int offset) {
        Mention mention = unit.mentionAt(offset);
        DefinedPredicate definition = mention == null ? null : program.resolve(unit, mention);
        if (mention == null || definition == null) {
            return null;
        }
        Declaration declaration = definition.declaration;
        if (declaration != null) {
            return new Hover(
                    mention.name(),
                    definition.indicator,
                    declaration.signature() + " is " + declaration.determinism() + ".",
                    "",
                    declaration,
                    "",
                    null);
        }
        Documentation documentation = Documentation.of(sites(definition).get(0));
        String inferred = Objects.requireNonNullElse(ModeLine.of(definition, program), "");
        Mention first = definition.first();
        Diagnostic.Fix write = inferred.isEmpty()
                        || !documentation.signatures().isEmpty()
                        || first.clause().span().column() > 1
                ? null
                : Diagnostic.fix(
                        "Write the mode line",
                        Edit.insert(first.name().source(), Documentation.start(first), "%! " + inferred + "\n"));
        return new Hover(
                mention.name(),
                definition.indicator,
                documentation.signatures().isEmpty() ? definition.label() : documentation.signature(),
                documentation.text(),
                null,
                inferred,
                write);
    }

    public List<Span> definition(int offset) {
        List<Span> occurrences = occurrences(offset);
        if (!occurrences.isEmpty()) {
            return occurrences.subList(0, 1);
        }
        for (LoadRequest request : unit.file().loads) {
            if (touches(request.specification(), offset)) {
                IndexedFile target = program.target(unit, request.specification());
                String name = request.name();
                ParsedFile file = target != null
                        ? target.file()
                        : request.isLibrary() && name != null ? program.libraries.file(name) : null;
                return file == null ? List.of() : List.of(new Span(file.source, 0, 0));
            }
        }
        Mention mention = unit.mentionAt(offset);
        DefinedPredicate definition = mention == null ? null : program.resolve(unit, mention);
        return definition == null
                ? List.of()
                : sites(definition).stream().map(Mention::name).toList();
    }

    /** The heads, with this file's first; else the declarations. */
    private List<Mention> sites(DefinedPredicate definition) {
        if (definition.declaration != null) {
            return program.libraries.heads(definition.declaration);
        }
        List<Mention> heads = definition.heads();
        return (heads.isEmpty() ? definition.sites : heads)
                .stream()
                        .sorted(Comparator.comparing(
                                site -> !site.name().source().equals(unit.source())))
                        .toList();
    }

    public List<Span> references(int offset) {
        List<Span> occurrences = occurrences(offset);
        Mention mention = unit.mentionAt(offset);
        if (!occurrences.isEmpty() || mention == null) {
            return occurrences;
        }
        DefinedPredicate definition = program.resolve(unit, mention);
        Set<Span> found = new LinkedHashSet<>();
        if (definition != null) {
            program.forEachMention(definition, (where, other) -> found.add(other.name()));
        } else {
            program.units.values().forEach(where -> where.index().mentions.stream()
                    .filter(other ->
                            other.indicator().equals(mention.indicator()) && program.resolve(where, other) == null)
                    .forEach(other -> found.add(other.name())));
        }
        return found.stream()
                .sorted(Comparator.comparing(span -> span.source().name()))
                .toList();
    }

    public List<Symbol> outline() {
        Map<DefinedPredicate, List<Mention>> sites = new LinkedHashMap<>();
        for (Mention mention : unit.index().mentions) {
            DefinedPredicate definition =
                    mention.defines() && mention.owner() == null ? program.resolve(unit, mention) : null;
            if (definition != null) {
                sites.computeIfAbsent(definition, key -> new ArrayList<>()).add(mention);
            }
        }
        List<Symbol> symbols = new ArrayList<>();
        sites.forEach((definition, own) -> {
            List<Mention> heads = own.stream()
                    .filter(site -> site.role() == Mention.Role.HEAD)
                    .toList();
            symbols.add(definition.symbol((heads.isEmpty() ? own : heads).get(0), heads.size()));
        });
        symbols.sort(Comparator.comparingInt(symbol -> symbol.span().start()));
        return symbols;
    }
}
