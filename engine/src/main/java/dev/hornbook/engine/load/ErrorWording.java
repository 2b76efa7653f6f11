package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.load.libraries.Libraries;
import dev.hornbook.engine.load.libraries.MissingFeatures;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.syntax.NearMisses;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in plain words what an exception means. */
public final class ErrorWording {
    private static final int SHOWN_DEPTH = 12;

    private final SharedProgram program;
    private final Flags flags;
    private final Libraries libraries;
    private Term explained = Atom.NIL;
    private String explanation = "";

    ErrorWording(SharedProgram program, Flags flags, Libraries libraries) {
        this.program = program;
        this.flags = flags;
        this.libraries = libraries;
    }

    /** The message stands at the innermost goal of the program's own, or else at {@code place}. */
    public Message message(Term ball, Backtrace backtrace, @Nullable Span place) {
        List<Message.Caller> callers = new ArrayList<>();
        for (Backtrace.Entry entry : backtrace.entries()) {
            Span span = entry.point().span;
            if (span != null && !Libraries.isLibrary(span.source())) {
                callers.add(new Message.Caller(entry.procedure().toString(), span));
            }
        }
        Span innermost = callers.isEmpty() ? place : callers.get(0).span();
        if (place != null && !callers.isEmpty()) {
            callers.add(new Message.Caller("the directive", place));
        }
        return new Message(Message.Severity.ERROR, describe(ball), innermost, callers);
    }

    /** Keeps the sentence that explains the latest syntax error. */
    public void explain(Term ball, String sentence) {
        explained = ball;
        explanation = sentence;
    }

    public String describe(Term ball) {
        if (!ball.is("error", 2)) {
            return ball.isAtom("$aborted") ? "stopped" : "unhandled exception: " + show(ball);
        }
        Term context = ball.arg(1);
        String text = formal(ball.arg(0)) + (ball.equals(explained) ? " (" + explanation + ")" : "");
        if (context.is("file", 4) || context.is("stream", 4)) {
            text += " on line " + context.arg(1) + (context.is("file", 4) ? " of " + context.arg(0) : "");
        } else if (context.is("context", 2)) {
            Term culprit = context.arg(0).is(":", 2) ? context.arg(0).arg(1) : context.arg(0);
            Indicator predicate = Indicator.parse(culprit);
            boolean speaksForItself = ball.arg(0).is("existence_error", 2);
            text = predicate == null || speaksForItself ? text : show(culprit) + ": " + text;
            if (context.arg(1) instanceof Atom || context.arg(1) instanceof Str) {
                text += " (" + (context.arg(1) instanceof Str string ? string.text() : context.arg(1)) + ")";
            }
        }
        return text;
    }

    private String formal(Term formal) {
        Machine m = program.running();
        Indicator kind = Indicator.of(formal);
        return switch (kind == null ? "" : kind.toString()) {
            case "instantiation_error/0" -> "an argument is unbound where a value is needed";
            case "occurs_check/2" -> "cannot unify " + show(formal.arg(0)) + " with " + show(formal.arg(1));
            case "assertion_error/2" -> "the assertion " + show(formal.arg(1)) + " does not hold";
            case "determinism_error/4" ->
                show(formal.arg(0)) + (formal.arg(2).isAtom("fail") ? " failed" : " left a choice point")
                        + ", but must succeed exactly once";
            case "uninstantiation_error/1" -> "expected an unbound variable, found " + show(formal.arg(0));
            case "type_error/2" ->
                formal.arg(0).isAtom("evaluable")
                        ? "type error: " + show(formal.arg(1)) + " is not a number or an arithmetic function"
                        : "type error: expected " + words(formal.arg(0)) + ", found " + show(formal.arg(1));
            case "domain_error/2" ->
                "domain error: expected " + words(formal.arg(0)) + ", found " + show(formal.arg(1));
            case "existence_error/2", "existence_error/3" -> missing(formal.arg(0), formal.arg(1));
            case "permission_error/3" -> forbidden(formal);
            case "representation_error/1" -> "cannot represent this: " + words(formal.arg(0));
            case "evaluation_error/1" ->
                formal.arg(0).isAtom("zero_divisor") ? "division by zero" : "arithmetic error: " + words(formal.arg(0));
            case "resource_error/1" ->
                formal.arg(0).isAtom("stack")
                        ? "stack limit of " + (m.byteLimit() >> 20) + " MB exceeded; is there a recursion without end?"
                        : "out of resources: " + words(formal.arg(0));
            case "java_exception/2" -> formal.arg(0) + ": " + formal.arg(1);
            case "sql_error/2" -> "SQL error: " + formal.arg(1);
            case "syntax_error/1" -> "syntax error: " + words(formal.arg(0));
            case "format/1", "format/2" -> "format error: " + words(formal.arg(0));
            default -> words(formal);
        };
    }

    private String forbidden(Term formal) {
        String culprit = show(formal.arg(2));
        Indicator predicate = Indicator.parse(formal.arg(2));
        String text = "no permission to " + words(formal.arg(0)) + " " + words(formal.arg(1)) + " " + culprit;
        if (predicate == null || !formal.arg(0).isAtom("modify")) {
            return text;
        } else if (formal.arg(2).arg(0).isAtom(",")) {
            return text + "; is there a full stop in place of a comma, or a comma in place of :- ?";
        }
        boolean own =
                program.database.user.defined(program.symbols.functor(predicate.name(), predicate.arity())) != null;
        return text + (own ? "; declare it with :- dynamic " + culprit + "." : "; it is built in");
    }

    private String missing(Term kind, Term culprit) {
        if (kind.isAtom("procedure")) {
            Indicator called = Indicator.parse(culprit.is(":", 2) ? culprit.arg(1) : culprit);
            return "unknown procedure " + show(culprit) + (called == null ? "" : hint(called));
        } else if (kind.isAtom("source_sink") && culprit.is("library", 1)) {
            return show(culprit) + " is not provided by Hornbook";
        } else if (kind.isAtom("source_sink")) {
            return "cannot find the file " + show(culprit);
        } else if (kind.isAtom("matching_rule")) {
            return "no => rule matches " + show(culprit);
        }
        return words(kind) + " " + show(culprit) + " does not exist";
    }

    private String hint(Indicator called) {
        if (called.arity() == 2 && Set.of(":-", "-->", "=>").contains(called.name())) {
            return "; a rule cannot be run as a query, so write it in a file, or add it with assertz/1";
        }
        Set<Indicator> known = new LinkedHashSet<>();
        for (Module module : program.database.modules()) {
            for (Procedure procedure : module.procedures()) {
                if (procedure.isDefined() && !module.library && procedure.indicator.equals(called)) {
                    return "; module " + module + " has it, but it is not imported here";
                } else if (procedure.isDefined() && (!module.library || module.parent == null)) {
                    known.add(procedure.indicator);
                }
            }
        }
        // Without a main/0 of its own, a program reaches the library's, which calls main/1.
        if (called.equals(new Indicator("main", 1)) && !known.contains(new Indicator("main", 0))) {
            return "; the program defines neither main/0 nor main/1";
        }
        String feature = MissingFeatures.of(called);
        if (feature != null) {
            return "; " + feature + " are not provided by Hornbook";
        }
        for (String library : libraries.names()) {
            // What imitates another system has common words for names, and is seldom what was meant.
            List<Indicator> exports = library.startsWith("dialect/") ? List.of() : libraries.exports(library);
            if (exports.contains(called)) {
                return "; add :- use_module(library(" + library + ")).";
            }
            known.addAll(libraries.isAutoloaded(library) ? exports : List.of());
        }
        known.removeIf(indicator -> indicator.name().startsWith("$"));
        List<Indicator> near = NearMisses.of(called, known);
        return near.isEmpty()
                ? ""
                : near.stream()
                        .map(each -> show(each.toTerm()))
                        .collect(Collectors.joining(" or ", "; did you mean ", "?"));
    }

    private String words(Term term) {
        if (term instanceof Str string) {
            return string.text();
        }
        return term instanceof Atom atom && !atom.name().equals(Terms.CONS)
                ? atom.name().replace('_', ' ')
                : show(term);
    }

    /** A term as a message shows it: quoted, and cut short if it is large. */
    public String show(Term term) {
        return TermWriter.write(
                term,
                flags.writeOptions(program.database.user)
                        .withQuoted(true)
                        .withNumberVars(true)
                        .withMaxDepth(SHOWN_DEPTH));
    }
}
