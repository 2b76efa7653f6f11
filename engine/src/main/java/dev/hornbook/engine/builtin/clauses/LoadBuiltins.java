package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.load.Declarations;
import dev.hornbook.engine.load.LibraryHooks;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.load.LoadOptions;
import dev.hornbook.engine.load.Loader;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.rewrite.FunctionalNotation;
import dev.hornbook.engine.syntax.rewrite.GrammarRules;
import dev.hornbook.engine.syntax.rewrite.SubtermPositions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.engine.wrappers.Determinism;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Declarations, and the steps from which the library {@code system/loading} makes {@code consult/1} and its kin. */
final class LoadBuiltins {
    private LoadBuiltins() {}

    @Builtin("dynamic(:Indicators)")
    static void dynamic(Call call) {
        declare(call, "dynamic");
        if (Terms.subterms(call.term(0)).stream().anyMatch(part -> part.is("as", 2))) {
            call.m.agent.once(
                    call.m.compound("$dynamic_options", call.module().atom, call.arg(0)), call.m.database.system);
        }
    }

    @Builtin("thread_local(:Indicators)")
    static void threadLocal(Call call) {
        declare(call, "thread_local");
    }

    @Builtin("discontiguous(:Indicators)")
    static void discontiguous(Call call) {
        declare(call, "discontiguous");
    }

    @Builtin("non_terminal(:Indicators)")
    static void nonTerminal(Call call) {
        declare(call, "non_terminal");
    }

    @Builtin("multifile(:Indicators)")
    static void multifile(Call call) {
        declare(call, "multifile");
    }

    @Builtin("meta_predicate(:Heads)")
    static void metaPredicate(Call call) {
        declare(call, "meta_predicate");
    }

    @Builtin("det(:Indicators)")
    static void det(Call call) {
        Determinism checker = call.env.state(Determinism.class, () -> new Determinism(call.m.codes));
        for (Declarations.Item item : call.env.loader.declarations.items(call.term(0), call.module())) {
            Indicator indicator = Declarations.indicator(item.term());
            Procedure procedure =
                    call.m.database.target(item.module(), call.m.symbols.functor(indicator.name(), indicator.arity()));
            Procedure.Wrapper inner = procedure.wrapper();
            if ((inner == null || procedure.isTransparent())
                    && !(inner instanceof Determinism.Check)
                    && !procedure.module.library) {
                call.m.database.wrap(procedure, checker.of(procedure, inner));
            } else if (!(inner instanceof Determinism.Check)) {
                call.env.warn("det/1 does not check " + procedure + ", which is tabled or wrapped");
            }
            call.env.loader.adopt(procedure);
        }
    }

    @Builtin("$set_bases(+Module, +Bases)")
    static void setBases(Call call) {
        List<Module> bases = new ArrayList<>();
        for (long name : call.list(1).toArray()) {
            if (!Word.isAtom(name)) {
                throw call.typeError("module", name);
            }
            bases.add(call.m.database.module(name));
        }
        call.m.database.setBases(call.m.database.module(call.atom(0)), bases);
    }

    @Builtin("$set_class(+Module, +Class)")
    static void setClass(Call call) {
        call.m.database.module(call.atom(0)).declaredClass = call.name(1);
    }

    @Builtin("$destroy_module(+Module)")
    static void destroyModule(Call call) {
        Module module = call.m.database.module(call.atom(0));
        if (!"temporary".equals(module.declaredClass)) {
            throw PrologError.permission("destroy", "module", call.term(0));
        }
        call.env.loader.files().stream().filter(file -> file.module == module).forEach(call.env.loader::unload);
        call.m.database.destroy(module);
    }

    @Builtin("export(:Indicators)")
    static void export(Call call) {
        call.env.loader.declarations.export(call.term(0), call.module());
    }

    @Builtin("$load_begin(:File, +When, +Selection, +Reexport, +Options)")
    static boolean begin(Call call) {
        Qualified file = call.clauses.strip(call.module(), call.arg(0));
        Module into = file.module().library ? call.m.database.user : file.module();
        Loader.Import wanted = new Loader.Import(into, call.term(2), call.arg(3) == Names.TRUE);
        String module = null;
        String encoding = null;
        boolean mustBeModule = false;
        boolean scoped = true;
        boolean byHost = false;
        for (Option option : Option.list(call, 4, "load_option")) {
            switch (option.name()) {
                case "module" -> module = option.atom();
                case "encoding" -> encoding = option.atom();
                case "must_be_module" -> mustBeModule = option.bool();
                case "$host" -> byHost = option.bool();
                case "scope_settings" -> scoped = option.bool();
                default -> {}
            }
        }
        return call.env.loader.begin(
                call.m.transfer.toTerm(file.term()),
                new LoadOptions(call.name(1), module, encoding, mustBeModule, scoped, byHost),
                wanted);
    }

    /** Fails at the end of the file. */
    @Builtin("$load_next(-Task, -Module, -TermAndNames)")
    static boolean next(Call call) {
        Load load = current(call);
        Load.Request request = load.next();
        call.env.loader.lastRead = null;
        if (request == null) {
            return false;
        } else if (load.isRead()) {
            call.env.loader.importCurrent();
        }
        return call.unifyAtom(0, request.task().name().toLowerCase(Locale.ROOT))
                && call.unify(1, load.module.atom)
                && call.unify(2, new Compound("-", request.term(), load.variableNames()));
    }

    @Builtin("$load_end")
    static void end(Call call) {
        call.env.loader.finish();
    }

    @Builtin("$load_include(+File)")
    static void include(Call call) {
        current(call).include(call.term(0));
    }

    /** Fails if no file is being read. */
    @Builtin("$load_auxiliary(+Module, +Clause)")
    static boolean auxiliary(Call call) {
        if (fileBeingRead(call) != null) {
            current(call).addAuxiliary(call.term(1), call.m.database.module(call.atom(0)));
        }
        return fileBeingRead(call) != null;
    }

    /** The {@code subterm_positions} of the term that is being expanded, if that is the one that was read. */
    @Builtin("$load_positions(-Positions)")
    static boolean positions(Call call) {
        Load load = call.env.loader.current();
        Span span = load == null || !load.term().equals(load.request().term())
                ? null
                : load.term().span();
        if (load == null || span == null || span.start() == span.end()) {
            return true;
        }
        Source alone = new Source("term", span.text());
        return !(Parser.parseOne(alone, call.env.flags.readOptions(load.module)) instanceof ReadResult.Clause clause)
                || call.unify(0, SubtermPositions.of(clause, call.env.dialect, span.start()));
    }

    /** Has a module count as declared in the file that is being loaded, if there is one. */
    @Builtin("$load_claim(+Module)")
    static void claim(Call call) {
        Load load = call.env.loader.current();
        if (load != null) {
            call.m.database.module(call.atom(0)).file = load.file;
        }
    }

    /** The line of an offset in the file that is being read, and how many characters stand before it there. */
    @Builtin("$load_place(+Offset, -Line, -Column)")
    static boolean place(Call call) {
        Load load = call.env.loader.current();
        long offset = call.integer(0);
        if (load == null || offset < 0 || offset > load.source().text().length()) {
            return false;
        }
        Span at = new Span(load.source(), (int) offset, (int) offset);
        return call.unifyInteger(1, at.line()) && call.unifyInteger(2, at.column() - 1L);
    }

    @Builtin("$functional_notation(+Module, +Clause, -Rewritten)")
    static boolean functionalNotation(Call call) {
        Term clause = call.term(1);
        return FunctionalNotation.isIn(clause)
                ? call.unify(
                        2,
                        call.rebuild(
                                FunctionalNotation.clause(
                                        clause, call.env.loader.metaArguments(call.m.database.module(call.atom(0)))),
                                clause))
                : call.unify(2, call.arg(1));
    }

    @Builtin("$load_condition_holds")
    static void conditionHolds(Call call) {
        current(call).conditionHolds();
    }

    /** Each of the replacements is {@code New-Old}, for a goal that took the place of another. */
    @Builtin("$load_expanded(+Original, +Expansion, +Replacements)")
    static void expanded(Call call) {
        Machine m = call.m;
        Words pairs = call.list(2);
        Words replacements = new Words();
        for (int i = 0; i < pairs.size(); i++) {
            replacements.add(m.argument(pairs.get(i), 0));
            replacements.add(m.argument(pairs.get(i), 1));
        }
        Load load = current(call);
        load.expanded(m.transfer.toTerm(call.arg(1), load.request().term(), call.arg(0), replacements));
    }

    @Builtin("$load_raised(+Ball)")
    static long raised(Call call) {
        if (current(call).passesOn(call.term(0))) {
            return call.m.unwinder.raise(call.arg(0), false);
        }
        current(call).report(call.term(0), call.m.unwinder.backtrace());
        return call.m.cp;
    }

    @Builtin("$load_failed")
    static void failed(Call call) {
        current(call).reportFailure();
    }

    /** Fails if no file is being loaded. */
    @Builtin("$load_initialization(+Goal)")
    static boolean initialization(Call call) {
        Load load = call.env.loader.current();
        if (load != null) {
            load.initializeWith(call.term(0));
        }
        return load != null;
    }

    @Builtin("$set_main_goal(+Goal)")
    static void setMainGoal(Call call) {
        call.env.loader.mainGoal = call.term(0);
    }

    /** Says where the following clauses of the present file go. */
    @Builtin("$set_source_module(-Old, +New)")
    static boolean setSourceModule(Call call) {
        Load load = call.env.loader.current();
        if (load == null) {
            boolean unified = call.unify(0, call.env.topLevelModule.atom);
            call.env.topLevelModule = call.m.database.module(call.atom(1));
            return unified;
        }
        boolean unified = call.unify(0, load.module.atom);
        load.enter(call.m.database.module(call.atom(1)));
        return unified;
    }

    @Builtin("$set_typein_module(+Module)")
    static void setTypeinModule(Call call) {
        call.env.topLevelModule = call.m.database.module(call.atom(0));
    }

    @Builtin("$current_typein_module(-Module)")
    static boolean typeinModule(Call call) {
        return call.unify(0, call.env.topLevelModule.atom);
    }

    @Builtin("dcg_translate_rule(+Rule, -Clause)")
    static boolean translateRule(Call call) {
        Term rule = call.term(0);
        return rule.is("-->", 2) && call.unify(1, call.rebuild(GrammarRules.translate(rule), rule));
    }

    @Builtin("$dcg_body(+Body, ?List, ?Rest, -Goal)")
    static boolean translateBody(Call call) {
        Term body = call.term(0);
        Term before = new Var("_", -1);
        Term after = new Var("_", -2);
        Term result = new Compound("-", before, after, GrammarRules.body(body, before, after));
        return call.m.unify(call.rebuild(result, body), call.m.compound("-", call.arg(1), call.arg(2), call.arg(3)));
    }

    private static void declare(Call call, String property) {
        for (Declarations.Item item : call.env.loader.declarations.items(call.term(0), call.module())) {
            if (item.term().arity() == 2) {
                LibraryHooks.prepare(
                        call.env.loader, item.module(), Terms.name(item.term().arg(0)));
            }
        }
        call.env.loader.declarations.declare(property, call.term(0), call.module(), fileBeingRead(call));
    }

    private static @Nullable SourceFile fileBeingRead(Call call) {
        Load load = call.env.loader.current();
        return load == null || load.isRead() ? null : load.file;
    }

    private static Load current(Call call) {
        if (call.env.loader.current() == null) {
            throw PrologError.existence("load_context", new Atom("file"));
        }
        return Objects.requireNonNull(call.env.loader.current());
    }
}
