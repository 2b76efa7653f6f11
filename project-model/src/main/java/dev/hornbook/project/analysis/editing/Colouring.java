package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Unused;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each token its meaning. */
public final class Colouring {
    private Colouring() {}

    public static List<Highlight> of(LinkedProgram program, IndexedFile unit) {
        Map<Integer, Highlight.Style> meanings = new HashMap<>();
        for (Mention mention : unit.index().mentions) {
            Highlight.Style style = style(program, unit, mention);
            if (style != null) {
                meanings.put(mention.name().start(), style);
            }
        }
        unit.index().keys.forEach(key -> meanings.put(ParsedFile.spanOf(key).start(), Highlight.Style.KEY));
        for (ReadResult.Clause clause : unit.file().clauses) {
            clause.singletons().stream()
                    .filter(Checks::isUnmarked)
                    .forEach(
                            variable -> meanings.put(ParsedFile.spanOf(variable).start(), Highlight.Style.SINGLETON));
        }
        String text = unit.source().text();
        List<Highlight> highlights = new ArrayList<>();
        for (Token token : Lexer.tokens(text, program.project.dialect())) {
            Highlight.Style lexical =
                    switch (token.kind()) {
                        case COMMENT -> Highlight.Style.COMMENT;
                        case NUMBER -> Highlight.Style.NUMBER;
                        case DOUBLE_QUOTED, BACK_QUOTED -> Highlight.Style.STRING;
                        case QUOTED_NAME -> Highlight.Style.QUOTED_ATOM;
                        case VARIABLE -> Highlight.Style.VARIABLE;
                        case ERROR -> Highlight.Style.ERROR;
                        case NAME ->
                            text.charAt(token.start()) == '!'
                                    ? Highlight.Style.BUILTIN
                                    : unit.file().operators.isOperator(text.substring(token.start(), token.end()))
                                            ? Highlight.Style.OPERATOR
                                            : null;
                        default -> null;
                    };
            Highlight.Style style = meanings.getOrDefault(token.start(), lexical);
            if (style != null) {
                highlights.add(new Highlight(token.start(), token.end(), style));
            }
        }
        return highlights;
    }

    private static Highlight.@Nullable Style style(LinkedProgram program, IndexedFile unit, Mention mention) {
        if (mention.role() == Mention.Role.HEAD || mention.role() == Mention.Role.RULE_HEAD) {
            return Unused.in(program).has(program.resolve(unit, mention))
                    ? Highlight.Style.UNUSED
                    : Highlight.Style.HEAD;
        }
        DefinedPredicate definition = program.resolve(unit, mention);
        if (definition == null) {
            if (mention.isDirective()) {
                return Highlight.Style.BUILTIN;
            }
            return mention.calls() && program.isUndefined(unit, mention) ? Highlight.Style.UNDEFINED : null;
        }
        if (definition.declaration != null) {
            return definition.module.equals("system") ? Highlight.Style.BUILTIN : Highlight.Style.LIBRARY;
        }
        return definition.roles.contains(Mention.Role.DYNAMIC) ? Highlight.Style.DYNAMIC : Highlight.Style.OWN;
    }
}
