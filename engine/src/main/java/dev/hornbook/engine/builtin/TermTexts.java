package dev.hornbook.engine.builtin;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The text of a term, in the styles of the write family. */
public final class TermTexts {
    private TermTexts() {}

    public static WriteOptions options(Call call) {
        return call.env.flags.writeOptions(call.m.database.user);
    }

    public static String plain(Call call, long word) {
        String atomic = Texts.ofAtomic(call, word);
        return atomic != null ? atomic : write(call, word, options(call).withNumberVars(true));
    }

    public static String quoted(Call call, long word) {
        return write(call, word, options(call).withNumberVars(true).withQuoted(true));
    }

    public static String printed(Call call, long word) {
        Term chosen = call.env.flags.get("print_write_options");
        if (chosen != null) {
            return withOptions(call, word, Option.listOf(call, call.m.transfer.toWord(chosen), "write_option"));
        }
        return write(
                call, word, portraying(call, options(call).withNumberVars(true).withQuoted(true)));
    }

    public static String canonical(Call call, long word) {
        Term term = call.m.transfer.toTerm(word);
        WriteOptions options = options(call).withQuoted(true).withIgnoreOps(true);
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
        return TermWriter.write(term, options.withBraceTerms(false).withVariableNames(names));
    }

    private static String letter(int number) {
        return Character.toString('A' + number % 26) + (number < 26 ? "" : Integer.toString(number / 26));
    }

    /** As {@code write_term/2}. */
    public static String withOptions(Call call, long word, List<Option> given) {
        WriteOptions options = options(call);
        for (Option option : given) {
            if (option.name().equals("module")) {
                options = call.env.flags.writeOptions(call.m.database.module(option.atom()));
            }
        }
        String attributes = call.env.flags.text("write_attributes");
        boolean fullStop = false;
        boolean newline = false;
        for (Option option : given) {
            switch (option.name()) {
                case "fullstop" -> fullStop = option.bool();
                case "nl" -> newline = option.bool();
                case "attributes" -> {
                    if (call.isStrict()) {
                        option.unknown();
                    }
                    attributes = option.oneOf("ignore", "dots", "write", "portray");
                }
                default -> options = apply(call, options, option);
            }
        }
        String text = write(call, word, options, attributes);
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
            case "portray_goal" ->
                options.withPortray(term -> Capture.of(
                        call,
                        call.m.compound(Names.CALL, option.value(), call.m.transfer.toWord(term), Names.NIL),
                        call.m.database.user));
            case "variable_names" -> options.withVariableNames(variableNames(call, option));
            case "module", "cycles" -> options;
            case "partial", "blobs" -> {
                if (option.name().equals("partial")
                        ? option.bool()
                        : option.atom().equals("portray")) {
                    call.env.warn("write_term/2 does not follow the option " + call.m.transfer.toTerm(option.whole()));
                }
                yield options;
            }
            default -> {
                option.unknown();
                yield options;
            }
        };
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
        Map<Var, String> names = new HashMap<>();
        for (long variable : attributes.isEmpty() || attributes.equals("ignore")
                ? new long[0]
                : m.walk.variables(word).toArray()) {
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
