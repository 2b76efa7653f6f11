package dev.hornbook.engine.syntax.write;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.NumberSyntax;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes terms as text, with as few spaces and parentheses as reading them back allows. */
public final class TermWriter {
    /** A term still to be written. An operand that is itself an operator needs parentheses; an argument does not. */
    private record Subterm(Term term, int limit, int depth, boolean operand) {}

    /** What follows the elements of a list that were written so far. */
    private record Rest(Term list, int depth) {}

    /** The arguments of a compound term, from this one on. */
    private record Arguments(Compound term, int next, int depth) {}

    /** The name of an infix or postfix operator, due after its left operand. */
    private record OperatorName(String name, boolean infix) {}

    private record DictKey(Term key) {}

    private final WriteOptions options;
    private final Operators operators;
    private final boolean iso;

    private final StringBuilder out = new StringBuilder(64);
    /** The records above, and strings of punctuation. */
    private Object[] pending = new Object[16];

    private int waiting;
    /** The prefix operator that was written last, if nothing has followed it yet. */
    private @Nullable String openPrefix;

    private TermWriter(WriteOptions options) {
        this.options = options;
        operators = options.operators;
        iso = options.dialect == Dialect.ISO;
    }

    public static String write(Term term, WriteOptions options) {
        if (term instanceof Atom atom && !options.quoted && options.portray == null && options.priority >= 999) {
            return atom.name();
        }
        return new TermWriter(options).run(term);
    }

    private String run(Term term) {
        term(term, options.priority, 1, options.priority < 999);
        while (waiting > 0) {
            Object next = pending[--waiting];
            if (next instanceof Subterm subterm) {
                term(subterm.term, subterm.limit, subterm.depth, subterm.operand);
            } else if (next instanceof Arguments arguments) {
                arguments(arguments.term, arguments.next, arguments.depth);
            } else if (next instanceof DictKey entry) {
                String key = entry.key instanceof Atom name ? atom(name.name()) : entry.key.toString();
                out.append(key)
                        .append(!key.isEmpty() && Characters.isSymbol(key.codePointBefore(key.length())) ? " :" : ":");
            } else if (next instanceof Rest rest) {
                rest(rest.list, rest.depth);
            } else if (next instanceof OperatorName operator) {
                operator(operator.name, operator.infix);
            } else {
                out.append((String) next);
            }
        }
        return out.toString();
    }

    private void push(Object work) {
        if (waiting == pending.length) {
            pending = Arrays.copyOf(pending, 2 * waiting);
        }
        pending[waiting++] = work;
    }

    private void term(Term term, int limit, int depth, boolean operand) {
        if (options.maxDepth > 0 && depth > options.maxDepth) {
            token("...");
            return;
        }
        String portrayed = options.portray == null || term instanceof Var ? null : options.portray.apply(term);
        if (portrayed != null) {
            token(portrayed);
        } else if (term instanceof Compound compound) {
            compound(compound, limit, depth);
        } else if (term instanceof Atom atom) {
            parenthesiseIf(operand && operators.isOperator(atom.name()) && !atom.isAtom("[]") && !atom.isAtom("{}"));
            token(atom(atom.name()));
        } else if (term instanceof Var variable) {
            token(options.variableNames.isEmpty() ? variable.name() : options.nameOf(variable));
        } else if (term instanceof Real real) {
            token(NumberSyntax.format(real.value(), options.dialect));
        } else if (term instanceof Str string) {
            token(options.quoted ? quoted(string.text(), '"') : string.text());
        } else if (options.naturalRationals && term instanceof Rational fraction) {
            token(fraction.numerator() + "/" + fraction.denominator());
        } else {
            token(term.toString());
        }
    }

    private void compound(Compound term, int limit, int depth) {
        String name = term.name();
        int arity = term.arity();
        boolean canonical = iso && options.ignoreOps;
        boolean cell = arity == 2 && name.equals(Terms.CONS);
        // No name that has a notation of its own begins with a letter.
        boolean odd = name.isEmpty() || !Characters.startsName(name.charAt(0));
        String variable = odd && options.numberVars && term.is("$VAR", 1) ? numberedVariable(term.arg(0)) : null;
        Operator operator = cell ? null : operatorOf(term);
        if (variable != null) {
            token(variable);
        } else if (cell && !canonical && !options.dotLists && !options.noLists) {
            token("[");
            push(new Rest(term.arg(1), depth + 1));
            push(new Subterm(term.arg(0), 999, depth + 1, false));
        } else if (odd && Dicts.isDict(term) && isWellFormed(term)) {
            dict(term, depth);
        } else if (odd && term.is(Dicts.DOT, 2) && !options.ignoreOps) {
            push(new Subterm(term.arg(1), 0, depth + 1, false));
            push(".");
            push(new Subterm(term.arg(0), 100, depth + 1, true));
        } else if (odd && isBlock(term)) {
            push(new Subterm(term.arg(0), 0, depth + 1, false));
            push(new Subterm(
                    term.arg(1), Objects.requireNonNull(operators.postfix(name)).leftPriority(), depth + 1, true));
        } else if (odd && term.is("{}", 1) && (!options.ignoreOps || options.braceTerms)) {
            token("{");
            push("}");
            push(new Subterm(term.arg(0), 1200, depth + 1, false));
        } else if (operator != null) {
            parenthesiseIf(operator.priority() > limit);
            operation(term, operator, depth + 1);
        } else {
            token(cell && options.dotLists && !iso ? name : atom(name));
            out.append('(');
            arguments(term, 0, depth + 1);
        }
    }

    /** Writes arguments up to the first compound one, and leaves that and the others for later. */
    private void arguments(Compound term, int first, int depth) {
        for (int i = first; i < term.arity(); i++) {
            if (i > 0) {
                comma();
            }
            Term argument = term.arg(i);
            if (argument instanceof Compound) {
                push(new Arguments(term, i + 1, depth));
                push(new Subterm(argument, 999, depth, false));
                return;
            }
            term(argument, 999, depth, false);
        }
        out.append(')');
    }

    private void comma() {
        out.append(',');
        if (options.spacing) {
            out.append(' ');
        }
    }

    private static boolean isWellFormed(Compound dict) {
        return Dicts.entries(dict).keySet().stream().allMatch(Dicts::isKey);
    }

    private void dict(Compound dict, int depth) {
        push("}");
        for (int i = dict.arity() - 2; i > 0; i -= 2) {
            push(new Subterm(dict.arg(i), 999, depth + 1, false));
            push(new DictKey(dict.arg(i + 1)));
            if (i > 1) {
                push(options.spacing ? ", " : ",");
            }
        }
        push("{");
        push(new Subterm(dict.arg(0), 0, depth, false));
    }

    private boolean isBlock(Compound term) {
        boolean shaped = term.is("[]", 2)
                ? term.arg(0).is(Terms.CONS, 2) || term.arg(0).isAtom("[]")
                : term.is("{}", 2) && (term.arg(0).is("{}", 1) || term.arg(0).isAtom("{}"));
        return shaped && !options.ignoreOps && operators.postfix(term.name()) != null;
    }

    private @Nullable Operator operatorOf(Term term) {
        if (options.ignoreOps || !(term instanceof Compound compound)) {
            return null;
        }
        if (compound.arity() == 1) {
            Operator first = iso ? operators.postfix(compound.name()) : operators.prefix(compound.name());
            return first != null ? first : iso ? operators.prefix(compound.name()) : operators.postfix(compound.name());
        }
        return compound.arity() == 2 ? operators.infix(compound.name()) : null;
    }

    private static boolean isPrefix(Operator operator) {
        return operator.type().charAt(0) == 'f';
    }

    private void operation(Compound term, Operator operator, int depth) {
        Term first = term.arg(0);
        if (isPrefix(operator)) {
            token(atom(operator.name()));
            openPrefix = operator.name();
            parenthesiseIf(iso && operator.name().equals("-") && looksSigned(first, operator.rightPriority()));
            push(rightOperand(first, operator, depth));
            return;
        }
        boolean infix = term.arity() == 2;
        if (infix) {
            push(rightOperand(term.arg(1), operator, depth));
        }
        push(new OperatorName(operator.name(), infix));
        // A left operand that is open to the right would swallow this operator when read back.
        Operator inner = iso ? operatorOf(first) : null;
        boolean swallows = inner != null && inner.type().endsWith("y") && inner.priority() == operator.priority();
        push(new Subterm(first, swallows ? operator.priority() - 1 : operator.leftPriority(), depth, true));
    }

    /** The other dialects group to the left, so there it is a right operand that is open to the left. */
    private Subterm rightOperand(Term operand, Operator operator, int depth) {
        Operator inner = iso ? null : operatorOf(operand);
        boolean swallows = inner != null && inner.type().startsWith("y") && inner.priority() == operator.priority();
        return new Subterm(operand, swallows ? operator.priority() - 1 : operator.rightPriority(), depth, true);
    }

    /** The standard reads {@code - 1} as a number, so it brackets an operand of minus that could start with one. */
    private boolean looksSigned(Term operand, int limit) {
        Operator operator = operatorOf(operand);
        if (operator != null) {
            return !isPrefix(operator) && operator.priority() <= limit;
        }
        return operand.isNumber() && operand.toString().charAt(0) != '-';
    }

    private void operator(String name, boolean infix) {
        if (infix && (name.equals(",") || name.equals("|"))) {
            out.append(name).append(options.spacing ? " " : "");
        } else if (token(atom(name))
                && infix
                && (!iso || Characters.startsName(name.isEmpty() ? -1 : name.codePointAt(0)))) {
            out.append(' ');
        }
    }

    private void rest(Term start, int startDepth) {
        Term list = start;
        int depth = startDepth;
        int deepest = options.maxDepth > 0 ? options.maxDepth : Integer.MAX_VALUE;
        while (list instanceof Compound cell && depth < deepest && cell.is(Terms.CONS, 2)) {
            comma();
            list = cell.arg(1);
            depth++;
            if (cell.arg(0) instanceof Compound element) {
                push(new Rest(list, depth));
                push(new Subterm(element, 999, depth, false));
                return;
            }
            term(cell.arg(0), 999, depth, false);
        }
        if (list.isAtom("[]")) {
            out.append(']');
        } else if (depth >= deepest) {
            out.append("|...]");
        } else {
            out.append('|');
            push("]");
            push(new Subterm(list, 999, depth + 1, false));
        }
    }

    private @Nullable String numberedVariable(Term number) {
        if (number instanceof Int integer && integer.fitsLong()) {
            long n = integer.longValue();
            if (n >= 0) {
                return variableName(n);
            }
            return iso ? null : "S_" + -n;
        }
        if (!iso
                && number instanceof Atom atom
                && !atom.name().isEmpty()
                && Characters.startsVariable(atom.name().codePointAt(0))
                && atom.name().codePoints().allMatch(Characters::isAlphanumeric)) {
            return atom.name();
        }
        return null;
    }

    /** A, B, ... Z, A1, B1 and so on. */
    static String variableName(long number) {
        return (char) ('A' + number % 26) + (number < 26 ? "" : Long.toString(number / 26));
    }

    private String atom(String name) {
        return options.quoted
                        && (Quoting.needsQuotes(options.dottedAtoms ? withoutInnerDots(name) : name)
                                || exceeds(name, options.unquotedUpTo))
                ? quoted(name, '\'')
                : name;
    }

    private static String withoutInnerDots(String name) {
        boolean inner = !name.isEmpty()
                && Characters.startsName(name.codePointAt(0))
                && !name.endsWith(".")
                && !name.contains("..");
        return inner ? name.replace(".", "") : name;
    }

    private String quoted(String text, char quote) {
        if (!options.escapes) {
            return quote
                    + text.replace(String.valueOf(quote), String.valueOf(quote).repeat(2))
                    + quote;
        }
        String whole = Quoting.quote(text, quote, iso, options.unicodeEscapes);
        return !exceeds(whole, options.unescapedUpTo)
                ? whole
                : whole.codePoints()
                        .mapToObj(code -> code > options.unescapedUpTo
                                ? Quoting.escape(code, options.unicodeEscapes)
                                : Character.toString(code))
                        .collect(Collectors.joining());
    }

    private static boolean exceeds(String text, int greatest) {
        for (int i = 0; greatest < Character.MAX_CODE_POINT && i < text.length(); i++) {
            if (text.codePointAt(i) > greatest) {
                return true;
            }
        }
        return false;
    }

    private void parenthesiseIf(boolean needed) {
        if (needed) {
            token("(");
            push(")");
        }
    }

    /** Appends a token, and tells whether it took a space to keep it apart from the one before. */
    private boolean token(String text) {
        if (text.isEmpty()) {
            return false;
        }
        int length = out.length();
        char last = length == 0 ? '(' : out.charAt(length - 1);
        // Most tokens follow an opening bracket or a comma.
        boolean apart = openPrefix == null && (last == '(' || last == ',' || last == '[');
        boolean space = !apart && length > 0 && wouldJoin(out.codePointBefore(length), text.codePointAt(0));
        if (space) {
            out.append(' ');
        }
        out.append(text);
        openPrefix = null;
        return space;
    }

    private boolean wouldJoin(int last, int first) {
        if (openPrefix != null
                && (first == '(' || (first == '{' && !iso) || (Characters.isDigit(first) && openPrefix.equals("-")))) {
            return true;
        }
        return joins(last, first);
    }

    /** Whether two characters side by side would be read as parts of one token. */
    public static boolean joins(int last, int first) {
        if (Characters.isAlphanumeric(last)) {
            return Characters.isAlphanumeric(first) || (first == '\'' && Characters.isDigit(last));
        }
        return Characters.isSymbol(last) ? Characters.isSymbol(first) : last == first && (last == '\'' || last == '"');
    }
}
