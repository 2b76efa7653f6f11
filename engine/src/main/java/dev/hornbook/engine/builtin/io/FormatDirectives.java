package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The directives that a program has added to {@code format/2}: for each character, a qualified head. */
final class FormatDirectives {
    final Map<Integer, Term> heads = new LinkedHashMap<>();

    @Builtin("format_predicate(+Character, :Head)")
    static void define(Call call) {
        int character = Word.isInt(call.arg(0)) ? Texts.codeOf(call.arg(0)) : Texts.characterOf(call.m, call.bound(0));
        Qualified head = call.clauses.head(call.module(), call.arg(1));
        if (character < 0) {
            throw call.typeError("character", call.arg(0));
        }
        if (!Word.isCompound(head.term())) {
            throw PrologError.domain("format_predicate", call.term(1));
        }
        call.env
                .state(FormatDirectives.class, FormatDirectives::new)
                .heads
                .put(character, new Compound(":", new Atom(head.module().name), call.m.transfer.toTerm(head.term())));
    }

    @Builtin("current_format_predicate(?Code, ?Head)")
    static Solutions current(Call call) {
        return Solutions.of(
                List.copyOf(call.env
                        .state(FormatDirectives.class, FormatDirectives::new)
                        .heads
                        .entrySet()),
                entry -> call.unifyInteger(0, entry.getKey())
                        && call.unify(
                                1,
                                entry.getValue().arg(0).isAtom("user") && call.isVar(1)
                                        ? entry.getValue().arg(1)
                                        : entry.getValue()));
    }
}
