package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Capture;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.TermTexts;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.builtin.text.ConcatBuiltins;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.StoppableWork;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of {@code format/2}: follows a template and takes its arguments in turn. */
final class FormatRun {
    private static final int ABSENT = -1;

    private final Call call;
    private final Words arguments = new Words();
    private final Columns out;
    private final @Nullable PrologStream stream;
    private final @Nullable FormatDirectives added;
    private Module module;
    private int taken;
    private boolean failed;

    /** Without a stream, columns count from 0. */
    FormatRun(Call call, long given, Module context, @Nullable PrologStream stream) {
        Machine m = call.m;
        this.call = call;
        this.stream = stream;
        module = context;
        added = call.env.find(FormatDirectives.class);
        out = new Columns(stream == null ? 0 : stream.column());
        long list = given;
        if (m.hasFunctor(list, Names.QUALIFIED) && Word.isAtom(m.argument(list, 0))) {
            module = m.database.module(m.argument(list, 0));
            list = m.argument(list, 1);
        }
        if (m.walk.elements(list, arguments) != Names.NIL) {
            arguments.truncate(0);
            arguments.add(list);
        }
    }

    String text() {
        return out.text.toString();
    }

    /** False if the goal of a {@code ~@} fails; the text ends there. */
    boolean run(String template) {
        int at = 0;
        for (int tilde = template.indexOf('~'); tilde >= 0; tilde = template.indexOf('~', at)) {
            if (tilde > at) {
                out.text.append(template, at, tilde);
            }
            at = tilde + 1;
            if (added == null && writesPlainly(codeAt(template, at))) {
                at++;
                continue;
            }
            long number = ABSENT;
            if (codeAt(template, at) == '*') {
                long word = next();
                if (!Word.isInt(word) || Word.intValue(word) < 0) {
                    throw error("no or negative integer for `*' argument");
                }
                number = Word.intValue(word);
                at++;
            } else if (codeAt(template, at) == '`') {
                number = codeAt(template, at + 1);
                at += 1 + Character.charCount((int) number);
            } else {
                for (; codeAt(template, at) >= '0' && codeAt(template, at) <= '9'; at++) {
                    number = Math.min(Integer.MAX_VALUE, Math.max(number, 0) * 10 + template.charAt(at) - '0');
                }
            }
            ConcatBuiltins.requireRoom(call, number);
            boolean local = codeAt(template, at) == ':';
            at += local ? 1 : 0;
            int letter = codeAt(template, at++);
            int start = out.text.length();
            directive(letter, (int) number);
            if (failed) {
                return false;
            } else if (local && (letter == 'd' || letter == 'f')) {
                out.text.replace(
                        start,
                        out.text.length(),
                        LocaleBuiltins.style(call, stream).apply(out.text.substring(start)));
            }
        }
        if (at < template.length()) {
            out.text.append(template, at, template.length());
        }
        if (taken < arguments.size()) {
            throw error("too many arguments");
        }
        return true;
    }

    /** Follows the commonest directives, which have no number. False for any other, and then nothing has been taken. */
    private boolean writesPlainly(int letter) {
        if (letter == 'n') {
            out.text.append('\n');
            return true;
        }
        if (taken == arguments.size()) {
            return false;
        }
        long word = arguments.get(taken);
        if (Word.isAtom(word) && (letter == 'w' || letter == 'a')) {
            out.text.append(call.m.symbols.text(word));
        } else if (Word.isInt(word) && (letter == 'w' || letter == 'd')) {
            out.text.append(Word.intValue(word));
        } else if (letter == 'w') {
            out.text.append(TermTexts.plain(call, word));
        } else {
            return false;
        }
        taken++;
        return true;
    }

    private static int codeAt(String template, int at) {
        char c = at < template.length() ? template.charAt(at) : 0;
        return c < Character.MIN_SURROGATE ? c : template.codePointAt(at);
    }

    private void directive(int letter, int number) {
        StringBuilder text = out.text;

        Term head = added == null ? null : added.heads.get(letter);
        if (head != null) {
            long[] given = new long[head.arg(1).arity()];
            Arrays.setAll(
                    given,
                    i -> i > 0 ? next() : number == ABSENT ? call.m.symbols.atom("default") : Word.ofInt(number));
            long goal = call.m.compound(((Compound) head.arg(1)).name(), given);
            text.append(Objects.requireNonNullElse(
                    Capture.of(call, goal, call.m.database.module(head.arg(0).toString())), ""));
            return;
        }
        switch (letter) {
            case 'w' -> text.append(TermTexts.plain(call, next()));
            case 'q' -> text.append(TermTexts.quoted(call, next()));
            case 'p' -> text.append(TermTexts.printed(call, next()));
            case 'k' -> text.append(TermTexts.canonical(call, next()));
            case 'W' -> text.append(TermTexts.withOptions(call, next(), Option.listOf(call, next(), "write_option")));
            case 'a', 's' -> text.append(spelling(letter, next()));
            case 'c' -> text.append(Character.toString(code(next())).repeat(number == ABSENT ? 1 : number));
            case 'd' -> text.append(decimal(number));
            case 'D' ->
                text.append(LocaleBuiltins.style(call, stream)
                        .withThousands()
                        .apply(NumberLayout.fixedPoint(integer(letter, next()), Math.max(number, 0))));
            case 'I' ->
                text.append(NumberLayout.grouped(
                        StoppableWork.digits(integer(letter, next()), 10), number <= 0 ? 3 : number, '_'));
            case 'r', 'R' -> text.append(radix(letter, number == ABSENT ? 8 : number));
            case 'e', 'f', 'g' ->
                text.append(NumberLayout.real(evaluated(next()), letter, number == ABSENT ? 6 : number));
            case 'E', 'G' ->
                text.append(NumberLayout.real(
                                evaluated(next()), Character.toLowerCase(letter), number == ABSENT ? 6 : number)
                        .toUpperCase(Locale.ROOT));
            case 'i' -> next();
            case '@' -> {
                String written = Capture.of(call, next(), module);
                failed = written == null;
                text.append(failed ? "" : written);
            }
            case '~' -> text.append('~');
            case 'n' -> text.append("\n".repeat(number == ABSENT ? 1 : number));
            case 'N' -> text.append(out.column() == 0 ? "" : "\n");
            case 't' -> out.fill(number == ABSENT || !Character.isValidCodePoint(number) ? ' ' : number);
            case '|' -> out.stopAt(number == ABSENT ? out.column() : number);
            case '+' -> out.stopAfter(number == ABSENT ? 8 : number);
            default -> throw PrologError.existence("format_character", new Atom(Character.toString(letter)));
        }
    }

    private long next() {
        if (taken == arguments.size()) {
            throw error("not enough arguments");
        }
        return arguments.get(taken++);
    }

    private String spelling(int letter, long word) {
        String text = letter == 'a' ? Texts.ofAtomic(call, word) : Texts.of(call, word);
        if (text == null) {
            throw wrongArgument(letter, word);
        }
        return text;
    }

    private int code(long word) {
        if (Texts.codeOf(word) < 0) {
            throw wrongArgument('c', word);
        }
        return Texts.codeOf(word);
    }

    private String decimal(int places) {
        long word = next();
        return places <= 0 && Word.isInt(word)
                ? Long.toString(Word.intValue(word))
                : NumberLayout.fixedPoint(integer('d', word), Math.max(places, 0));
    }

    private String radix(int letter, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            throw PrologError.domain("radix", new Int(radix));
        }
        String digits = StoppableWork.digits(integer(letter, next()), radix);
        return letter == 'R' ? digits.toUpperCase(Locale.ROOT) : digits;
    }

    private Term evaluated(long word) {
        return call.m.value(call.m.evaluator.evaluate(word));
    }

    private BigInteger integer(int letter, long word) {
        if (evaluated(word) instanceof Int integer) {
            return integer.bigValue();
        }
        throw wrongArgument(letter, word);
    }

    private PrologError wrongArgument(int letter, long word) {
        return Word.isVar(word)
                ? PrologError.instantiation()
                : PrologError.of(new Compound(
                        "format_argument_type", new Atom(Character.toString(letter)), call.m.transfer.toTerm(word)));
    }

    private static PrologError error(String message) {
        return PrologError.of(new Compound("format", new Atom(message)));
    }
}
