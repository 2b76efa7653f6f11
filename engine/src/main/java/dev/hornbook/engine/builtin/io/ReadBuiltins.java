package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.TermTexts;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.load.Loader;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.stream.Position;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.rewrite.Comments;
import dev.hornbook.engine.syntax.rewrite.SubtermPositions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reading terms from streams and texts. */
final class ReadBuiltins {
    private ReadBuiltins() {}

    @Builtin("read(?Term)")
    static boolean read(Call call) {
        return fromStream(call, StreamArguments.CURRENT, List.of());
    }

    @Builtin("read(+Stream, ?Term)")
    static boolean readFrom(Call call) {
        return fromStream(call, 0, List.of());
    }

    @Builtin("read_term(?Term, +Options)")
    static boolean readTerm(Call call) {
        return fromStream(call, StreamArguments.CURRENT, Option.list(call, 1, "read_option"));
    }

    @Builtin("read_term(+Stream, ?Term, +Options)")
    static boolean readTermFrom(Call call) {
        call.bound(0);
        return fromStream(call, 0, Option.list(call, 2, "read_option"));
    }

    @Builtin("read_term_from_atom(+Text, ?Term, +Options)")
    static boolean readTermFromAtom(Call call) {
        return fromText(call, 0, 1, Option.list(call, 2, "read_option"));
    }

    @Builtin("atom_to_term(+Text, ?Term, ?Bindings)")
    static boolean atomToTerm(Call call) {
        return fromText(
                call, 0, 1, List.of(new Option(call, "variable_names", call.arg(2), call.arg(2), "read_option")));
    }

    @Builtin("term_to_atom(?Term, ?Atom)")
    static boolean termToAtom(Call call) {
        return convert(call, TextForm.ATOM, List.of());
    }

    @Builtin("term_string(?Term, ?String)")
    static boolean termString(Call call) {
        return convert(call, TextForm.STRING, List.of());
    }

    @Builtin("term_string(?Term, ?String, +Options)")
    static boolean termStringWith(Call call) {
        return convert(call, TextForm.STRING, Option.list(call, 2, "option"));
    }

    private static boolean convert(Call call, TextForm form, List<Option> given) {
        if (!call.isVar(1)) {
            return fromText(call, 1, 0, given);
        }
        List<Option> options = new ArrayList<>(given);
        options.add(0, new Option(call, "quoted", Names.TRUE, Names.TRUE, "write_option"));
        return call.unify(1, form.make(call.m, TermTexts.withOptions(call, call.arg(0), options)));
    }

    private static boolean fromText(Call call, int text, int term, List<Option> options) {
        Source source = new Source("text", call.arg(text) == Names.NIL ? "[]" : Texts.any(call, text));
        ReadOptions syntax = syntax(call, options);
        ReadResult result = Parser.parseOne(source, syntax);
        // Whatever follows a full stop is ignored.
        if (result instanceof ReadResult.Failure failure
                && failure.code().equals("end_of_clause_expected")
                && new Parser(source).next(syntax) instanceof ReadResult.Clause first) {
            result = first;
        }
        return deliver(call, result, term, options, new Position(0, 1, 0, 0), null);
    }

    private static boolean fromStream(Call call, int stream, List<Option> options) {
        ReadOptions syntax = syntax(call, options);
        PrologStream in = StreamArguments.textInput(call, stream);
        while (true) {
            Position start = in.position();
            ReadResult result = in.readTerm(syntax);
            if (result instanceof ReadResult.End && in.end(false) == PrologStream.End.AT) {
                in.read();
            } else if (result instanceof ReadResult.Failure failure
                    && onError(options).equals("dec10")) {
                call.env.report(new Message(Message.Severity.ERROR, "syntax error: " + failure.message(), null));
                continue;
            }
            return deliver(call, result, stream + 1, options, start, in);
        }
    }

    private static Module module(Call call, List<Option> options) {
        Load loading = call.env.loader.current();
        Module module = loading == null ? call.m.database.user : loading.module;
        for (Option option : options) {
            module = option.name().equals("module") ? call.m.database.module(option.atom()) : module;
        }
        return module;
    }

    private static ReadOptions syntax(Call call, List<Option> options) {
        ReadOptions syntax = call.env.flags.readOptions(module(call, options));
        for (Option option : options) {
            switch (option.name()) {
                case "double_quotes" ->
                    syntax = syntax.withDoubleQuotes(option.oneOf("codes", "chars", "atom", "string"));
                case "back_quotes" ->
                    syntax = syntax.withBackQuotes(option.oneOf("codes", "chars", "string", "symbol_char"));
                case "var_prefix" -> syntax = syntax.with(ReadOptions.Switch.VARIABLE_PREFIX, option.bool());
                case "character_escapes" -> syntax = syntax.with(ReadOptions.Switch.NO_ESCAPES, !option.bool());
                case "variables", "variable_names", "singletons", "term_position", "syntax_errors", "module" -> {}
                // The standard does not know subterm_positions and comments.
                default -> option.unknown();
            }
        }
        return syntax;
    }

    private static String onError(List<Option> options) {
        for (Option option : options) {
            if (option.name().equals("syntax_errors")) {
                return option.oneOf("error", "fail", "quiet", "dec10");
            }
        }
        return "error";
    }

    private static boolean deliver(
            Call call, ReadResult result, int index, List<Option> options, Position start, @Nullable PrologStream in) {
        if (result instanceof ReadResult.Failure failure) {
            if (onError(options).equals("fail")) {
                call.env.report(new Message(Message.Severity.ERROR, "syntax error: " + failure.message(), null));
            } else if (!onError(options).equals("quiet")) {
                throw syntaxError(call, failure, start, in);
            }
            return false;
        }
        Machine m = call.m;
        ReadResult.Clause clause = result instanceof ReadResult.Clause read
                ? read
                : new ReadResult.Clause(
                        new Atom("end_of_file"), Map.of(), List.of(), new Span(new Source("input", ""), 0, 0));
        Map<Var, Long> variables = new HashMap<>();
        long term = m.transfer.toWord(clause.term(), variables);
        if (clause.span().source().text().contains("{|")
                && Terms.subterms(clause.term()).stream().anyMatch(part -> part.is("$quasi_quotation", 2))) {
            long parsed = m.newVariable();
            Module module = module(call, options);
            if (!m.agent.once(
                    m.compound(
                            "$quotations",
                            module.atom,
                            bindings(m, clause.variables().values(), variables),
                            term,
                            parsed),
                    m.database.system)) {
                return false;
            }
            term = parsed;
        }
        String file = in == null ? null : in.fileName();
        if (file != null) {
            call.env.loader.lastRead = new Loader.ReadPlace(file, start.line() + linesBefore(clause.span()));
        }
        // Unifying may bind the term's variables, so every answer is made before any is unified.
        Words answers = new Words();
        for (Option option : options) {
            if (option.name().equals("singletons") && option.value() == m.symbols.atom("warning") && !call.isStrict()) {
                warnOfSingletons(call, clause);
                answers.add(option.value());
                continue;
            }
            answers.add(
                    switch (option.name()) {
                        case "variables" -> m.list(m.walk.variables(term), Names.NIL);
                        case "variable_names" -> bindings(m, clause.variables().values(), variables);
                        case "singletons" -> bindings(m, clause.singletons(), variables);
                        case "term_position" ->
                            m.transfer.toWord(firstToken(start, clause.span()).toTerm());
                        case "subterm_positions" ->
                            m.transfer.toWord(SubtermPositions.of(clause, call.env.dialect, start.characters()));
                        case "comments" ->
                            m.transfer.toWord(Comments.of(
                                    new Span(
                                            clause.span().source(),
                                            0,
                                            clause.span().end()),
                                    call.env.dialect,
                                    span -> firstToken(start, span).toTerm()));
                        default -> option.value();
                    });
        }
        boolean unified = call.unify(index, term);
        for (int i = 0; i < options.size() && unified; i++) {
            unified = m.unify(options.get(i).value(), answers.get(i));
        }
        return unified;
    }

    /** Programs take the place out of the context, so there the explanation has no room, and is left with the wording. */
    private static PrologError syntaxError(
            Call call, ReadResult.Failure failure, Position start, @Nullable PrologStream in) {
        Term formal = new Compound("syntax_error", new Atom(failure.code()));
        if (call.env.dialect != Dialect.SWI) {
            return PrologError.of(formal, failure.message());
        }
        Position at = firstToken(start, failure.span());
        String file = in == null ? null : in.fileName();
        Term context = in == null
                ? new Compound("string", new Str(failure.span().source().text() + " . "), new Int(at.characters()))
                : new Compound(
                        file == null ? "stream" : "file",
                        file == null ? in.term() : FileName.atom(file),
                        new Int(at.line()),
                        new Int(at.column()),
                        new Int(at.characters()));
        Term ball = new Compound("error", formal, context);
        call.env.loader.wording.explain(ball, failure.message());
        return new PrologError(ball);
    }

    private static void warnOfSingletons(Call call, ReadResult.Clause clause) {
        List<Term> names = new ArrayList<>();
        for (Var variable : clause.singletons()) {
            if (!variable.name().matches("_[_\\p{Lu}\\d].*")) {
                names.add(new Atom(variable.name()));
            }
        }
        if (!names.isEmpty()) {
            call.env.report(
                    new Message(Message.Severity.WARNING, "singleton variables: " + names, null),
                    new Compound("singletons", clause.term(), Terms.list(names)));
        }
    }

    /** Only a line feed ends a line of a stream. */
    private static int linesBefore(Span span) {
        String text = span.source().text();
        int lines = 0;
        for (int at = text.indexOf('\n'); at >= 0 && at < span.start(); at = text.indexOf('\n', at + 1)) {
            lines++;
        }
        return lines;
    }

    private static Position firstToken(Position start, Span span) {
        String skipped = span.source().text().substring(0, span.start());
        return new Position(
                start.characters() + skipped.codePointCount(0, skipped.length()),
                start.line() + linesBefore(span),
                span.column() - 1 + (span.line() == 1 ? start.column() : 0),
                start.bytes() + skipped.getBytes(StandardCharsets.UTF_8).length);
    }

    private static long bindings(Machine m, Iterable<Var> named, Map<Var, Long> variables) {
        Words pairs = new Words();
        for (Var variable : named) {
            pairs.add(
                    m.compound(Names.EQUALS, m.symbols.atom(variable.name()), m.transfer.toWord(variable, variables)));
        }
        return m.list(pairs, Names.NIL);
    }

    @Builtin("char_conversion(+From, +To)")
    static void charConversion(Call call) {
        call.bound(0);
        call.bound(1);
        int from = character(call, 0);
        int to = character(call, 1);
        if (from < 0 || to < 0) {
            throw PrologError.representation("character");
        } else if (from == to) {
            call.env.flags.charConversion.remove(from);
        } else {
            call.env.flags.charConversion.put(from, to);
        }
    }

    @Builtin("current_char_conversion(?From, ?To)")
    static Solutions currentCharConversion(Call call) {
        for (int i = 0; i < 2; i++) {
            if (!call.isVar(i) && character(call, i) < 0) {
                throw call.typeError("character", call.arg(i));
            }
        }
        Map<Integer, Integer> table = new TreeMap<>(call.env.flags.charConversion);
        for (int code = 0; code <= 0xFF; code++) {
            table.putIfAbsent(code, code);
        }
        if (!call.isVar(0)) {
            return Solutions.once(call.unify(
                    1, call.m.symbols.character(table.getOrDefault(character(call, 0), character(call, 0)))));
        } else if (!call.isVar(1)) {
            table.putIfAbsent(character(call, 1), character(call, 1));
        }
        return Solutions.of(
                table.entrySet(),
                entry -> call.unify(0, call.m.symbols.character(entry.getKey()))
                        && call.unify(1, call.m.symbols.character(entry.getValue())));
    }

    private static int character(Call call, int index) {
        return Texts.characterOf(call.m, call.arg(index));
    }
}
