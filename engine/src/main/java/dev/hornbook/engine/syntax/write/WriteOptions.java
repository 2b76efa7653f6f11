package dev.hornbook.engine.syntax.write;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a term is written. Immutable; {@link #of} gives the plainest form, that of {@code write_term(Term, [])}. */
public final class WriteOptions {
    final Dialect dialect;
    final Operators operators;
    boolean quoted;
    boolean ignoreOps;
    boolean numberVars;
    boolean spacing;
    boolean dotLists;
    boolean noLists;
    boolean braceTerms;
    boolean unicodeEscapes;
    boolean dottedAtoms;
    boolean naturalRationals;
    boolean escapes = true;
    int unquotedUpTo = Character.MAX_CODE_POINT;
    int unescapedUpTo = Character.MAX_CODE_POINT;
    int maxDepth;
    int priority = 1200;
    Map<Var, String> variableNames = Map.of();

    @Nullable
    Function<Term, @Nullable String> portray;

    private WriteOptions(Dialect dialect, Operators operators) {
        this.dialect = dialect;
        this.operators = operators;
        braceTerms = dialect != Dialect.ISO;
    }

    public static WriteOptions of(Dialect dialect, Operators operators) {
        return new WriteOptions(dialect, operators);
    }

    public WriteOptions withQuoted(boolean quoted) {
        WriteOptions copy = copy();
        copy.quoted = quoted;
        return copy;
    }

    /** Writes operators as plain compound terms; in the iso dialect also lists and braces. */
    public WriteOptions withIgnoreOps(boolean ignoreOps) {
        WriteOptions copy = copy();
        copy.ignoreOps = ignoreOps;
        return copy;
    }

    /** Writes {@code '$VAR'(1)} as {@code B}. */
    public WriteOptions withNumberVars(boolean numberVars) {
        WriteOptions copy = copy();
        copy.numberVars = numberVars;
        return copy;
    }

    /** Puts a space after the comma between arguments. */
    public WriteOptions withSpacing(boolean spacing) {
        WriteOptions copy = copy();
        copy.spacing = spacing;
        return copy;
    }

    /** Writes lists as {@code .(a,[])}. */
    public WriteOptions withDotLists(boolean dotLists) {
        WriteOptions copy = copy();
        copy.dotLists = dotLists;
        return copy;
    }

    /** Writes list cells as ordinary compound terms. */
    public WriteOptions withNoLists(boolean noLists) {
        WriteOptions copy = copy();
        copy.noLists = noLists;
        return copy;
    }

    /** Writes {@code {a}} with braces even when operators are ignored. On at first, except in the iso dialect. */
    public WriteOptions withBraceTerms(boolean braceTerms) {
        WriteOptions copy = copy();
        copy.braceTerms = braceTerms;
        return copy;
    }

    /** Escapes unprintable characters with four or eight hexadecimal digits and no closing backslash. */
    public WriteOptions withUnicodeEscapes(boolean unicodeEscapes) {
        WriteOptions copy = copy();
        copy.unicodeEscapes = unicodeEscapes;
        return copy;
    }

    /** Without escapes, quoted text has its quotes doubled and all else as it is. */
    public WriteOptions withEscapes(boolean escapes) {
        WriteOptions copy = copy();
        copy.escapes = escapes;
        return copy;
    }

    /** Leaves a name such as {@code a.b} without quotes. */
    public WriteOptions withDottedAtoms(boolean dottedAtoms) {
        WriteOptions copy = copy();
        copy.dottedAtoms = dottedAtoms;
        return copy;
    }

    /** Writes {@code 1r2} as {@code 1/2}. */
    public WriteOptions withNaturalRationals(boolean naturalRationals) {
        WriteOptions copy = copy();
        copy.naturalRationals = naturalRationals;
        return copy;
    }

    /** Quotes an atom that has a character beyond this one. */
    public WriteOptions withUnquotedUpTo(int code) {
        WriteOptions copy = copy();
        copy.unquotedUpTo = Math.min(unquotedUpTo, code);
        return copy;
    }

    /** Also escapes the characters beyond this one. */
    public WriteOptions withUnescapedUpTo(int code) {
        WriteOptions copy = withUnquotedUpTo(code);
        copy.unescapedUpTo = code;
        return copy;
    }

    /** Writes {@code ...} for what lies deeper; 0 is no limit. */
    public WriteOptions withMaxDepth(int maxDepth) {
        WriteOptions copy = copy();
        copy.maxDepth = maxDepth;
        return copy;
    }

    /** The highest priority that needs no parentheses. */
    public WriteOptions withPriority(int priority) {
        WriteOptions copy = copy();
        copy.priority = priority;
        return copy;
    }

    /** Names that replace the variables' own. The caller must not change the map afterwards. */
    public WriteOptions withVariableNames(Map<Var, String> variableNames) {
        WriteOptions copy = copy();
        copy.variableNames = variableNames;
        return copy;
    }

    /** A hook that is offered each subterm but variables, and gives its text or null. */
    public WriteOptions withPortray(Function<Term, @Nullable String> portray) {
        WriteOptions copy = copy();
        copy.portray = portray;
        return copy;
    }

    private WriteOptions copy() {
        WriteOptions copy = new WriteOptions(dialect, operators);
        copy.quoted = quoted;
        copy.ignoreOps = ignoreOps;
        copy.numberVars = numberVars;
        copy.spacing = spacing;
        copy.dotLists = dotLists;
        copy.noLists = noLists;
        copy.braceTerms = braceTerms;
        copy.unicodeEscapes = unicodeEscapes;
        copy.escapes = escapes;
        copy.unquotedUpTo = unquotedUpTo;
        copy.unescapedUpTo = unescapedUpTo;
        copy.maxDepth = maxDepth;
        copy.priority = priority;
        copy.dottedAtoms = dottedAtoms;
        copy.naturalRationals = naturalRationals;
        copy.variableNames = variableNames;
        copy.portray = portray;
        return copy;
    }

    public String nameOf(Var variable) {
        return variableNames.getOrDefault(variable, variable.name());
    }

    public WriteOptions withMoreNames(Map<Var, String> more) {
        Map<Var, String> all = new HashMap<>(variableNames);
        all.putAll(more);
        return withVariableNames(all);
    }
}
