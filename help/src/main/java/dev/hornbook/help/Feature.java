package dev.hornbook.help;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A function, flag, operator or directive: what has a page, but no declaration to tell its modes and standing. */
record Feature(String kind, String name) {
    /** ISO/IEC 13211-1 with its corrigenda. */
    private static final Set<String> ISO_FUNCTIONS = Set.of(
            """
            +/1 +/2 -/1 -/2 */2 //2 ///2 rem/2 mod/2 div/2 abs/1 sign/1 min/2 max/2 float/1 floor/1 truncate/1 round/1
            ceiling/1 float_integer_part/1 float_fractional_part/1 **/2 ^/2 sqrt/1 exp/1 log/1 sin/1 cos/1 tan/1 asin/1
            acos/1 atan/1 atan2/2 pi/0 >>/2 <</2 /\\/2 \\//2 \\/1 xor/2"""
                    .split("\\s+"));

    private static final Set<String> ISO_FLAGS = Set.of(
            "bounded",
            "max_integer",
            "min_integer",
            "integer_rounding_function",
            "char_conversion",
            "debug",
            "max_arity",
            "unknown",
            "double_quotes");
    private static final Map<String, String> DIRECTIVE_MODES = Map.of(
            "module", "(+Name, +Exports)",
            "include", "(+File)",
            "encoding", "(+Name)",
            "if", "(:Condition)",
            "elif", "(:Condition)");

    /** Those among the names of a page, which may also be predicates or a chapter. */
    static List<Feature> among(List<String> names) {
        return names.stream()
                .map(name -> new Feature(PageNames.kind(name), PageNames.withoutKind(name)))
                .filter(feature -> !feature.kind.isEmpty() && !feature.kind.equals("guide"))
                .toList();
    }

    boolean iso() {
        return switch (kind) {
            case "function" -> ISO_FUNCTIONS.contains(PageNames.bare(name) + "/" + arity());
            case "flag" -> ISO_FLAGS.contains(name);
            case "operator" -> Operators.standard(Dialect.ISO).isOperator(name);
            default -> name.equals("include/1");
        };
    }

    /** How it is written. The operators of a library have no line here: their page gives their priorities. */
    List<String> signatures() {
        String bare = PageNames.bare(name);
        return switch (kind) {
            case "function" ->
                List.of(bare
                        + (arity() == 0 ? "" : "(" + String.join(", ", Collections.nCopies(arity(), "+Expr")) + ")")
                        + " is det");
            case "flag" -> List.of("current_prolog_flag(" + name + ", ?Value) is semidet");
            case "operator" ->
                Operators.standard(Dialect.SWI).all().stream()
                        .filter(each -> each.name().equals(name))
                        .map(each -> "op(" + each.priority() + ", " + each.type() + ", " + Quoting.atom(name) + ")")
                        .toList();
            default -> List.of(":- " + bare + DIRECTIVE_MODES.getOrDefault(bare, "") + ".");
        };
    }

    private int arity() {
        Indicator indicator = Objects.requireNonNull(PageNames.indicator(name), name);
        return indicator.arity();
    }
}
