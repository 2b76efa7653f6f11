package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The classes of characters. */
final class CharTypeBuiltins {
    private static final List<String> CLASSES = List.of(
            "alnum",
            "alpha",
            "csym",
            "csymf",
            "prolog_var_start",
            "prolog_atom_start",
            "prolog_identifier_continue",
            "prolog_symbol",
            "ascii",
            "white",
            "cntrl",
            "digit",
            "space",
            "print",
            "graph",
            "lower",
            "upper",
            "punct",
            "end_of_file",
            "end_of_line",
            "newline",
            "period",
            "quote",
            "paren");
    private static final List<String> MAPPINGS =
            List.of("upper", "lower", "to_lower", "to_upper", "digit", "xdigit", "code");
    private static final int NO = Integer.MIN_VALUE;

    private static final Set<String> KNOWN_CLASSES = Set.copyOf(CLASSES);
    private static final Set<String> KNOWN_MAPPINGS = Set.copyOf(MAPPINGS);

    private CharTypeBuiltins() {}

    @Builtin("char_type(?Char, ?Type)")
    static Solutions charType(Call call) {
        return classify(call, false);
    }

    @Builtin("code_type(?Code, ?Type)")
    static Solutions codeType(Call call) {
        return classify(call, true);
    }

    private static Solutions classify(Call call, boolean codes) {
        Machine m = call.m;
        long type = call.arg(1);
        if (Word.isVar(type)) {
            return typesOf(call, character(call, call.bound(0)), codes);
        }
        String name = Word.isCallable(type) ? m.symbols.text(Word.name(m.functorOf(type))) : "";
        boolean mapping = Word.isCompound(type);
        if (mapping
                ? Word.arity(m.functorOf(type)) != 1 || !KNOWN_MAPPINGS.contains(name)
                : !KNOWN_CLASSES.contains(name)) {
            throw call.typeError("char_type", type);
        }
        if (!call.isVar(0)) {
            int code = character(call, call.arg(0));
            return Solutions.once(mapping ? matches(call, name, image(name, code), codes) : belongs(name, code));
        } else if (name.equals("end_of_file")) {
            return Solutions.once(codes ? call.unifyInteger(0, -1) : call.unifyAtom(0, name));
        } else if (mapping && !Word.isVar(m.argument(type, 0))) {
            int code = original(
                    name,
                    isNumeric(name) ? (int) call.integerOf(m.argument(type, 0)) : character(call, m.argument(type, 0)));
            return Solutions.once(code >= 0 && call.unify(0, word(m, code, codes)));
        }
        return members(call, name, mapping, codes);
    }

    /** The end of a file, as {@code get_char/1} or {@code get_code/1} gives it, is -1. */
    private static int character(Call call, long word) {
        boolean ended = word == Word.ofInt(-1)
                || (Word.isAtom(word) && call.m.symbols.text(word).equals("end_of_file"));
        return ended ? -1 : Texts.anyCharacter(call, word);
    }

    private static Solutions typesOf(Call call, int code, boolean codes) {
        List<Term> types = new ArrayList<>();
        for (String name : CLASSES) {
            if (belongs(name, code)) {
                types.add(new Atom(name));
            }
        }
        for (String name : MAPPINGS) {
            int value = image(name, code);
            if (value >= 0 && !name.equals("code")) {
                types.add(new Compound(
                        name, codes || isNumeric(name) ? new Int(value) : new Atom(Character.toString(value))));
            }
        }
        return Solutions.of(types, type -> call.unify(1, type));
    }

    private static Solutions members(Call call, String name, boolean mapping, boolean codes) {
        return new Solutions() {
            private int next;

            @Override
            public boolean hasNext() {
                while (next <= Character.MAX_CODE_POINT && !(mapping ? image(name, next) != NO : belongs(name, next))) {
                    next++;
                }
                return next <= Character.MAX_CODE_POINT;
            }

            @Override
            public boolean tryNext() {
                int code = next++;
                return call.unify(0, word(call.m, code, codes))
                        && (!mapping || matches(call, name, image(name, code), codes));
            }
        };
    }

    private static boolean matches(Call call, String name, int value, boolean codes) {
        long wanted = call.m.argument(call.arg(1), 0);
        if (value == NO) {
            return false;
        } else if (isNumeric(name) || Word.isVar(wanted)) {
            return call.m.unify(wanted, word(call.m, value, codes || isNumeric(name)));
        }
        int given = character(call, wanted);
        return given == value || (name.startsWith("to_") && original(name, given) == character(call, call.arg(0)));
    }

    private static long word(Machine m, int code, boolean asCode) {
        return asCode || code < 0 ? Word.ofInt(code) : m.symbols.character(code);
    }

    private static boolean isNumeric(String mapping) {
        return mapping.endsWith("digit") || mapping.equals("code");
    }

    /** The argument of a type such as {@code upper(Lower)} for a character. */
    private static int image(String mapping, int c) {
        return switch (mapping) {
            case "upper" -> Character.isUpperCase(c) ? Character.toLowerCase(c) : NO;
            case "lower" -> Character.isLowerCase(c) ? Character.toUpperCase(c) : NO;
            case "to_lower" -> Character.toUpperCase(c);
            case "to_upper" -> Character.toLowerCase(c);
            case "digit" -> c >= '0' && c <= '9' ? c - '0' : NO;
            case "xdigit" -> c < 128 && Character.digit(c, 16) >= 0 ? Character.digit(c, 16) : NO;
            default -> c;
        };
    }

    /** The character for which a type has the given argument. */
    private static int original(String mapping, int value) {
        return switch (mapping) {
            case "upper" -> Character.isLowerCase(value) ? Character.toUpperCase(value) : NO;
            case "lower" -> Character.isUpperCase(value) ? Character.toLowerCase(value) : NO;
            case "to_lower" -> Character.toLowerCase(value);
            case "to_upper" -> Character.toUpperCase(value);
            case "digit" -> value >= 0 && value < 10 ? '0' + value : NO;
            case "xdigit" -> value >= 0 && value < 16 ? Character.forDigit(value, 16) : NO;
            default -> Character.isValidCodePoint(value) ? value : NO;
        };
    }

    private static boolean belongs(String name, int c) {
        if (c < 0) {
            return name.equals("end_of_file");
        }
        return switch (name) {
            case "alnum" -> Character.isLetterOrDigit(c);
            case "alpha" -> Character.isLetter(c);
            case "csym" -> Character.isLetterOrDigit(c) || c == '_';
            case "csymf" -> Character.isLetter(c) || c == '_';
            case "prolog_var_start" -> Characters.startsVariable(c);
            case "prolog_atom_start" -> Characters.startsName(c);
            case "prolog_identifier_continue" -> Characters.isAlphanumeric(c);
            case "prolog_symbol" -> Characters.isSymbol(c);
            case "ascii" -> c < 128;
            case "white" -> c == ' ' || c == '\t';
            case "cntrl" -> Character.isISOControl(c);
            case "digit" -> c >= '0' && c <= '9';
            case "space" -> c >= ' ' ? Character.isWhitespace(c) : c >= '\t' && c <= '\r';
            case "print" -> Character.isDefined(c) && !Character.isISOControl(c);
            case "graph" -> belongs("print", c) && !Character.isWhitespace(c);
            case "lower" -> Character.isLowerCase(c);
            case "upper" -> Character.isUpperCase(c);
            case "punct" -> belongs("graph", c) && !Character.isLetterOrDigit(c);
            case "end_of_line" -> c >= '\n' && c <= '\r';
            case "newline" -> c == '\n';
            case "period" -> ".?!".indexOf(c) >= 0;
            case "quote" -> "'\"`".indexOf(c) >= 0;
            case "paren" -> "()[]{}".indexOf(c) >= 0;
            default -> false;
        };
    }
}
