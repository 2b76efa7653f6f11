package dev.hornbook.engine.load.libraries;

import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what a library declares of its exports: a {@code %!} line for each, and one line a {@code meta_predicate}. */
public final class LibraryDeclarations {
    private static final Pattern MODES =
            Pattern.compile("(?m)^%! (('.+?'|.[^(\\s]*?)(?:\\((.*)\\))?(//)?) is (\\w+)\\.$");
    private static final Pattern META = Pattern.compile("(?m)^:- meta_predicate (.+)\\.$");

    private LibraryDeclarations() {}

    /** The libraries under {@code system/} count as built in. */
    public static List<Declaration> read(Libraries libraries, String name) {
        String text = Objects.requireNonNull(libraries.source(name)).text();
        Map<Indicator, List<String>> metaArguments = new HashMap<>();
        ReadOptions syntax = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));
        for (Matcher line = META.matcher(text); line.find(); ) {
            Compound head = (Compound) Parser.parseTerm(line.group(1), syntax);
            metaArguments.put(
                    Indicator.of(head),
                    head.args().stream().map(LibraryDeclarations::specifier).toList());
        }
        List<Indicator> exports = libraries.exports(name);
        List<Declaration> declarations = new ArrayList<>();
        for (Matcher line = MODES.matcher(text); line.find(); ) {
            int arity =
                    (line.group(3) == null ? 0 : line.group(3).split(",", -1).length) + (line.group(4) == null ? 0 : 2);
            Indicator indicator = new Indicator(line.group(2).replaceAll("^'(.+)'$", "$1"), arity);
            if (exports.remove(indicator) && !indicator.name().startsWith("$")) {
                declarations.add(new Declaration(
                        indicator,
                        name.startsWith("system/") ? "system" : name,
                        line.group(1),
                        line.group(5),
                        metaArguments.getOrDefault(indicator, List.of()),
                        IsoCore.contains(indicator),
                        libraries.isAutoloaded(name)));
            }
        }
        return declarations;
    }

    private static String specifier(Term argument) {
        return "+-*@".contains(argument.toString().substring(0, 1)) ? "?" : argument.toString();
    }
}
