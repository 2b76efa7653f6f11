package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.load.Loader;
import dev.hornbook.engine.load.forms.HeadUnifications;
import dev.hornbook.engine.load.forms.InspectedForm;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.stream.Position;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.syntax.write.ClausePrinter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files that are loaded or being loaded, the text of clauses, and messages about them. */
final class SourceBuiltins {
    private SourceBuiltins() {}

    @Builtin("source_location(-File, -Line)")
    static boolean sourceLocation(Call call) {
        Loader.ReadPlace read = call.env.loader.lastRead;
        if (read != null) {
            return call.unifyAtom(0, FileName.of(read.file())) && call.unifyInteger(1, read.line());
        }
        Span place = place(call);
        return place != null
                && call.unifyAtom(0, FileName.of(place.source().name()))
                && call.unifyInteger(1, place.line());
    }

    /** The place is {@code File:Line} or {@code none}. */
    @Builtin("$set_read_place(+Place)")
    static void setReadPlace(Call call) {
        Term place = call.term(0);
        call.env.loader.lastRead = place.is(":", 2)
                        && place.arg(0) instanceof Atom file
                        && place.arg(1) instanceof Int line
                ? new Loader.ReadPlace(file.name(), line.longValue())
                : null;
    }

    @Builtin("$load_context(?Key, -Value)")
    static boolean loadContext(Call call) {
        Load load = call.env.loader.current();
        Span place = place(call);
        Term value = load == null
                ? null
                : switch (call.name(0)) {
                    case "module" -> new Atom(load.module.name);
                    case "source" -> FileName.atom(load.file.name);
                    case "file" -> FileName.atom(load.source().name());
                    case "term" -> load.term();
                    case "dialect" -> new Atom(load.dialect);
                    case "script" ->
                        new Atom(String.valueOf(load.source().text().startsWith("#!")
                                || load.file.name.equals(call.env.flags.text("$script"))));
                    case "reload", "reloading" -> load.file.loads > 1 ? Atom.TRUE : null;
                    case "term_position" ->
                        place == null
                                ? null
                                : new Position(place.start(), place.line(), place.column() - 1, place.start()).toTerm();
                    case "stream" -> {
                        PrologStream stream = load.stream();
                        yield stream == null ? null : stream.term();
                    }
                    default -> null;
                };
        return value != null && call.unify(1, value);
    }

    @Builtin("$load_dialect(+Dialect)")
    static void loadDialect(Call call) {
        Load load = call.env.loader.current();
        if (load != null) {
            load.dialect = call.name(0);
        }
    }

    @Builtin("$source_properties(+File, -Properties)")
    static boolean sourceProperties(Call call) {
        for (SourceFile file : call.env.loader.files()) {
            if (FileName.of(file.name).equals(call.name(0))) {
                List<Term> found = new ArrayList<>(file.properties);
                if (file.module != null) {
                    found.add(new Compound("module", new Atom(file.module.name)));
                }
                found.add(new Compound("source", new Atom("file")));
                found.add(new Compound("load_count", new Int(file.loads)));
                found.add(new Compound("number_of_clauses", new Int(file.clauseCount())));
                return call.unify(1, Terms.list(found));
            }
        }
        return false;
    }

    @Builtin("source_file(?File)")
    static Solutions sourceFile(Call call) {
        return Solutions.of(call.env.loader.files(), file -> call.unifyAtom(0, FileName.of(file.name)));
    }

    /** The file of the program that has declared a predicate, which need have no clauses. */
    @Builtin("$declaring_file(:Head, -File)")
    static boolean declaringFile(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        Procedure procedure = call.m.database.visible(head.module(), call.m.functorOf(head.term()));
        SourceFile file = procedure == null || procedure.module.library ? null : procedure.file;
        return file != null && call.unifyAtom(1, FileName.of(file.name));
    }

    /** Gives the path of a program's file, or the specification itself for a library that comes with the engine. */
    @Builtin("$find_source(+Specification, -Found)")
    static boolean findSource(Call call) {
        Path path = find(call);
        Term specification = call.term(0);
        if (path != null) {
            return call.unifyAtom(1, FileName.of(path.toString()));
        }
        return call.env.loader.isLibrary(specification) && call.unify(1, call.arg(0));
    }

    @Builtin("$library_exports(+Name, -Exports)")
    static boolean libraryExports(Call call) {
        return call.unify(
                1,
                Terms.list(call.env.loader.libraries.exports(FileName.spelling(call.term(0))).stream()
                        .map(Indicator::toTerm)
                        .toList()));
    }

    @Builtin("unload_file(+File)")
    static void unloadFile(Call call) {
        Path path = find(call);
        for (SourceFile file : call.env.loader.files()) {
            // What was loaded from a stream has a name but no file.
            if ((path != null && file.name.equals(path.toString()))
                    || call.term(0).isAtom(file.name)) {
                call.env.loader.unload(file);
            }
        }
    }

    @Builtin("$set_style(+Check, +On)")
    static void setStyle(Call call) {
        if (call.arg(1) == Names.TRUE) {
            call.env.loader.stylesOff.remove(call.name(0));
        } else {
            call.env.loader.stylesOff.add(call.name(0));
        }
    }

    @Builtin("$has_style(+Check)")
    static boolean hasStyle(Call call) {
        return !call.env.loader.stylesOff.contains(call.name(0));
    }

    /** Each of the names is {@code Name=Variable}. */
    @Builtin("$clause_text(+Clause, +Names, +Module, +Quoted, +IgnoreOps, -Text)")
    static boolean clauseText(Call call) {
        Map<Var, String> names = new HashMap<>();
        Words pairs = call.list(1);
        for (int i = 0; i < pairs.size(); i++) {
            Term pair = call.m.transfer.toTerm(pairs.get(i));
            if (pair.is("=", 2) && pair.arg(0) instanceof Atom name && pair.arg(1) instanceof Var variable) {
                names.put(variable, name.name());
            }
        }
        WriteOptions options = call.env
                .flags
                .termOptions(call.m.database.module(call.atom(2)))
                .withVariableNames(names)
                .withIgnoreOps(call.arg(4) == Names.TRUE);
        return call.unifyString(5, ClausePrinter.print(call.term(0), options, call.arg(3) == Names.TRUE));
    }

    /** The clause with the variable names of its file; fails if those are not known. */
    @Builtin("$source_text(+Reference, -Text)")
    static boolean sourceText(Call call) {
        Clause clause = ClauseBuiltins.referenced(call, 0);
        Term source = clause.source;
        if (source == null
                || (clause.procedure.matching && !hasNoGuard(source))
                || (clause.procedure.isDynamic() && clause.isFact())
                || (call.env.dialect == Dialect.SWI && HeadUnifications.moved(clause) != null)) {
            return false;
        }
        Map<Var, String> names = new HashMap<>();
        for (Var variable : Terms.variables(source)) {
            if (variable.span() != null && !variable.name().matches("_\\d*")) {
                names.put(variable, variable.name());
            }
        }
        Term shown = call.env.dialect == Dialect.SWI ? InspectedForm.of(source) : source;
        if (clause.procedure.matching) {
            shown = new Compound("=>", shown.arg(0), shown.arg(1).arg(1));
        }
        return call.unifyString(
                1,
                ClausePrinter.print(
                        shown, call.env.flags.termOptions(call.m.database.user).withVariableNames(names)));
    }

    /** Fails unless the rule is kept in another form than it was written in. */
    @Builtin("$written_rule(+Reference, -Rule)")
    static boolean writtenRule(Call call) {
        Term rule = call.env.loader.notes.rules.get(ClauseBuiltins.referenced(call, 0));
        return rule != null && call.unify(1, rule);
    }

    /** Whether a {@code =>} rule, which is kept as {@code Head :- Guard, !, Body}, starts with its cut. */
    private static boolean hasNoGuard(Term rule) {
        return rule.is(":-", 2) && rule.arg(1).is(",", 2) && rule.arg(1).arg(0).isAtom("!");
    }

    @Builtin("$describe_error(+Ball, -Text)")
    static boolean describeError(Call call) {
        return call.unifyString(1, call.env.loader.wording.describe(call.term(0)));
    }

    /** The place is that of a clause reference, or else of the term that is being loaded. */
    @Builtin("$report(+Severity, +Text, +Clause)")
    static void report(Call call) {
        Message.Severity severity = Message.Severity.valueOf(call.name(0).toUpperCase(Locale.ROOT));
        Span place = call.term(2) instanceof Opaque
                ? ClauseBuiltins.referenced(call, 2).span()
                : place(call);
        call.env.report(new Message(severity, Texts.any(call, 1), place));
    }

    @Builtin("$clause_offsets(+Reference, -Start, -End)")
    static boolean clauseOffsets(Call call) {
        Span span = ClauseBuiltins.referenced(call, 0).span();
        return span != null && call.unifyInteger(1, span.start()) && call.unifyInteger(2, span.end());
    }

    private static @Nullable Path find(Call call) {
        call.bound(0);
        return call.env.loader.locate(call.term(0));
    }

    private static @Nullable Span place(Call call) {
        Load load = call.env.loader.current();
        return load == null ? null : load.request().term().span();
    }
}
