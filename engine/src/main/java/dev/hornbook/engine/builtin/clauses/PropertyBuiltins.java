package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Declarations;
import dev.hornbook.engine.load.libraries.Libraries;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** The declarations that change what a procedure is, once or before it has clauses. */
final class PropertyBuiltins {
    /** With the tests, these become instructions wherever they stand. */
    private static final String COMPILED = " ,/2 ;/2 ->/2 *->/2 |/2 :/2 !/0 true/0  fail/0  =/2 \\=/2 is/2 ";

    private PropertyBuiltins() {}

    @Builtin("public(:Indicators)")
    static void declarePublic(Call call) {
        mark(call, "public");
    }

    @Builtin("volatile(:Indicators)")
    static void declareVolatile(Call call) {
        mark(call, "volatile");
    }

    @Builtin("compile_predicates(:Indicators)")
    static void compilePredicates(Call call) {
        for (Procedure procedure : named(call)) {
            if (procedure.isDynamic() && !procedure.isThreadLocal() && !procedure.module.library) {
                call.m.database.setDynamic(procedure, false);
            }
        }
    }

    @Builtin("redefine_system_predicate(:Head)")
    static void redefine(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        long functor = call.m.functorOf(head.term());
        Indicator indicator = call.m.transfer.indicator(functor);
        if (head.module().library || Test.find(indicator) != null || COMPILED.contains(" " + indicator + " ")) {
            throw PrologError.of(
                    new Compound(
                            "permission_error",
                            new Atom("redefine"),
                            new Atom("built_in_procedure"),
                            indicator.toTerm()),
                    "it is compiled in place");
        }
        Procedure own = call.m.database.procedure(head.module(), functor);
        own.replacesCore = IsoCore.contains(indicator);
        call.m.database.define(own);
        call.env.loader.adopt(own);
    }

    /** The public built-ins, whether they are written in Java or in Prolog. */
    @Builtin("$built_in(?Name, ?Arity)")
    static Solutions builtIn(Call call) {
        List<Indicator> all = new ArrayList<>();
        call.m.database.system.procedures().stream()
                .filter(Procedure::isPrimitive)
                .forEach(procedure -> all.add(procedure.indicator));
        Libraries libraries = call.env.loader.libraries;
        libraries.names().stream()
                .filter(name -> name.startsWith("system/"))
                .forEach(name -> all.addAll(libraries.exports(name)));
        all.removeIf(each ->
                each.name().startsWith("$") || !(call.isVar(0) || call.term(0).isAtom(each.name())));
        return Solutions.of(all, each -> call.unifyAtom(0, each.name()) && call.unifyInteger(1, each.arity()));
    }

    private static void mark(Call call, String property) {
        for (Procedure procedure : named(call)) {
            call.env
                    .loader
                    .declarations
                    .marks
                    .computeIfAbsent(procedure, first -> new TreeSet<>())
                    .add(property);
        }
    }

    private static List<Procedure> named(Call call) {
        List<Procedure> found = new ArrayList<>();
        for (Declarations.Item item : call.env.loader.declarations.items(call.term(0), call.module())) {
            Indicator indicator = Declarations.indicator(item.term());
            found.add(
                    call.m.database.target(item.module(), call.m.symbols.functor(indicator.name(), indicator.arity())));
        }
        return found;
    }
}
