package dev.hornbook.engine.builtin;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The text of a term, in the styles of the write family. */
public final class TermTexts {
    /** What the flag {@code print_write_options} is at first. */
    public static final Term PRINT_OPTIONS = Terms.list(List.of(
            new Compound("portray", Atom.TRUE),
            new Compound("numbervars", Atom.TRUE),
            new Compound("quoted", Atom.TRUE)));

    private static final int LAST_LATIN = 0xFF;

    private TermTexts() {}

    private static WriteOptions fitted(WriteOptions options, @Nullable PrologStream out) {
        return out == null || out.encoding().greatest() == Character.MAX_CODE_POINT
                ? options
                : options.withUnescapedUpTo(out.encoding().greatest());
    }

    public static WriteOptions options(Call call) {
        return call.env.flags.writeOptions(call.m.database.user);
    }

    public static String plain(Call call, long word) {
        String atomic = Texts.ofAtomic(call, word);
        return atomic != null ? atomic : write(call, word, options(call).withNumberVars(true));
    }

    public static String quoted(Call call, long word) {
        return quoted(call, word, null);
    }

    /** Characters that the stream cannot take are escaped. */
    public static String quoted(Call call, long word, @Nullable PrologStream out) {
        return write(call, word, fitted(options(call), out).withNumberVars(true).withQuoted(true));
    }

    public static String printed(Call call, long word) {
        Term chosen = call.env.flags.get("print_write_options");
        if (chosen != null && !chosen.equals(PRINT_OPTIONS)) {
            return withOptions(call, word, Option.listOf(call, call.m.transfer.toWord(chosen), "write_option"));
        }
        return write(
                call,
                word,
                portraying(
                        call,
                        call.env
                                .flags
                                .termOptions(call.m.database.user)
                                .withUnicodeEscapes(call.env.dialect == Dialect.SWI)
                                .withNumberVars(true)
                                .withQuoted(true)));
    }

    public static String canonical(Call call, long word) {
        return canonical(call, word, null);
    }

    public static String canonical(Call call, long word, @Nullable PrologStream out) {
        Term term = call.m.transfer.toTerm(word);
        WriteOptions options = fitted(options(call), out).withQuoted(true).withIgnoreOps(true);
        if (call.isStrict()) {
            return TermWriter.write(term, options);
        }
        Map<Var, Boolean> repeated = new LinkedHashMap<>();
        for (Term part : Terms.subterms(term)) {
            if (part instanceof Var variable) {
                repeated.put(variable, repeated.containsKey(variable));
            }
        }
        Map<Var, String> names = new HashMap<>();
        int count = 0;
        for (Map.Entry<Var, Boolean> entry : repeated.entrySet()) {
            names.put(entry.getKey(), entry.getValue() ? letter(count++) : "_");
        }
        return TermWriter.write(
                term, options.withBraceTerms(false).withUnquotedUpTo(LAST_LATIN).withVariableNames(names));
    }

    private static String letter(int number) {
        return Character.toString('A' + number % 26) + (number < 26 ? "" : Integer.toString(number / 26));
    }

    /** As {@code write_term/2}. */
    public static String withOptions(Call call, long word, List<Option> given) {
        return withOptions(call, word, given, null);
    }

    /** The same for text that is about to go to a stream. */
    public static String withOptions(Call call, long word, List<Option> given, @Nullable PrologStream out) {
        WriteOptions options = call.env.flags.termOptions(call.m.database.user);
        for (Option option : given) {
            if (option.name().equals("module")) {
                options = call.env.flags.termOptions(call.m.database.module(option.atom()));
            }
        }
        if (out != null && out.encoding().greatest() < Character.MAX_CODE_POINT) {
            options = fitted(options, out);
        }
        options = options.withUnicodeEscapes(call.env.dialect == Dialect.SWI);
        boolean partial = false;
        boolean blobs = false;
        String attributes = call.env.flags.text("write_attributes");
        boolean fullStop = false;
        boolean newline = false;
        for (Option option : given) {
            switch (option.name()) {
                case "fullstop" -> fullStop = option.bool();
                case "nl" -> newline = option.bool();
                case "partial" -> partial = option.bool();
                case "blobs" -> blobs = option.oneOf("default", "portray").equals("portray");
                case "attributes" -> {
                    if (call.isStrict()) {
                        option.unknown();
                    }
                    attributes = option.oneOf("ignore", "dots", "write", "portray");
                }
                default -> options = apply(call, options, option);
            }
        }
        String text = write(call, word, blobs ? portrayingBlobs(call, options, given) : options, attributes);
        if (partial
                && out != null
                && out.last() >= 0
                && !text.isEmpty()
                && TermWriter.joins(out.last(), text.codePointAt(0))) {
            text = " " + text;
        }
        if (fullStop) {
            boolean glued = !text.isEmpty() && Characters.isSymbol(text.codePointBefore(text.length()));
            return text + (glued ? " ." : ".") + (newline ? "\n" : " ");
        }
        return newline ? text + "\n" : text;
    }

    private static WriteOptions apply(Call call, WriteOptions options, Option option) {
        return switch (option.name()) {
            case "quoted" -> options.withQuoted(option.bool());
            case "ignore_ops" -> options.withIgnoreOps(option.bool());
            case "numbervars" -> options.withNumberVars(option.bool());
            case "dotlists" -> options.withDotLists(option.bool());
            case "no_lists" -> options.withNoLists(option.bool());
            case "brace_terms" -> options.withBraceTerms(option.bool());
            case "character_escapes_unicode" -> options.withUnicodeEscapes(option.bool());
            case "max_depth" -> options.withMaxDepth(Math.max(0, option.integer()));
            case "priority" -> options.withPriority(option.integer());
            case "spacing" ->
                options.withSpacing(option.oneOf("standard", "next_argument").equals("next_argument"));
            case "portray", "portrayed" -> option.bool() ? portraying(call, options.withNumberVars(true)) : options;
            case "portray_goal" -> options.withPortray(hook(call, option));
            case "variable_names" -> options.withVariableNames(variableNames(call, option));
            case "module", "cycles" -> options;
            case "character_escapes" -> options.withEscapes(option.bool());
            case "quote_non_ascii" -> option.bool() ? options.withUnquotedUpTo(LAST_LATIN) : options;
            default -> {
                option.unknown();
                yield options;
            }
        };
    }

    private static Function<Term, @Nullable String> hook(Call call, Option option) {
        Module module = call.module();
        return term -> Capture.of(
                call, call.m.compound(Names.CALL, option.value(), call.m.transfer.toWord(term), Names.NIL), module);
    }

    /** Offers only handles to the hook, unless {@code portray(true)} asks for all terms. */
    private static WriteOptions portrayingBlobs(Call call, WriteOptions options, List<Option> given) {
        Function<Term, @Nullable String> chosen = term ->
                Capture.of(call, call.m.compound("portray", call.m.transfer.toWord(term)), call.m.database.user);
        for (Option option : given) {
            if (option.name().equals("portray") && option.bool()) {
                return options;
            }
            chosen = option.name().equals("portray_goal") ? hook(call, option) : chosen;
        }
        Function<Term, @Nullable String> hook = chosen;
        return options.withPortray(term -> term instanceof Opaque ? hook.apply(term) : null);
    }

    private static Map<Var, String> variableNames(Call call, Option option) {
        Machine m = call.m;
        Words pairs = new Words();
        long tail = m.walk.elements(option.value(), pairs);
        if (tail != Names.NIL) {
            throw Word.isVar(tail) ? PrologError.instantiation() : option.invalid();
        }
        Map<Var, String> names = new HashMap<>();
        for (int i = 0; i < pairs.size(); i++) {
            long pair = pairs.get(i);
            boolean isPair = m.hasFunctor(pair, Word.functor(Names.EQUALS, 2));
            long name = isPair ? m.argument(pair, 0) : pair;
            if (isPair && !call.isStrict() && !Word.isAtom(name)) {
                throw call.typeError("atom", name);
            } else if (!isPair || !Word.isAtom(name)) {
                throw Word.isVar(name) ? PrologError.instantiation() : option.invalid();
            } else if (Word.isVar(m.argument(pair, 1))) {
                names.putIfAbsent((Var) m.transfer.toTerm(m.argument(pair, 1)), m.symbols.text(name));
            }
        }
        return names;
    }

    private static WriteOptions portraying(Call call, WriteOptions options) {
        Machine m = call.m;
        if (!call.env.hasClauses(m.database.user, "portray", 1)) {
            return options;
        }
        return options.withPortray(
                term -> Capture.of(call, m.compound("portray", m.transfer.toWord(term)), m.database.user));
    }

    private static String write(Call call, long word, WriteOptions options) {
        return write(call, word, options, call.m.program.coroutining ? call.env.flags.text("write_attributes") : "");
    }

    private static String write(Call call, long word, WriteOptions options, String attributes) {
        Machine m = call.m;
        if (!m.program.coroutining || attributes.isEmpty() || attributes.equals("ignore")) {
            return TermWriter.write(m.transfer.toTerm(word), options);
        }
        Map<Var, String> names = new HashMap<>();
        for (long variable : m.walk.variables(word).toArray()) {
            if (Word.isAttributed(variable) && m.transfer.toTerm(variable) instanceof Var named) {
                String shown = attributes.equals("dots")
                        ? "..."
                        : Capture.of(
                                call,
                                m.compound("$portray_attributes", m.symbols.atom(attributes), variable),
                                m.database.system);
                names.put(named, options.nameOf(named) + "{" + Objects.requireNonNullElse(shown, "") + "}");
            }
        }
        return TermWriter.write(m.transfer.toTerm(word), names.isEmpty() ? options : options.withMoreNames(names));
    }
}
