package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.foreign.JavaCalls;
import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Calling Java. */
final class JavaBuiltins {
    private JavaBuiltins() {}

    @Builtin("use_foreign_library(+Jar)")
    static void useForeignLibrary(Call call) {
        Load load = call.env.loader.current();
        for (Path candidate : call.env.loader.finder.candidates(call.term(0), load == null ? null : load.folder())) {
            for (Path jar : List.of(candidate, Path.of(candidate + ".jar"))) {
                if (Files.isRegularFile(jar)) {
                    ForeignLibraries.of(call.env).use(jar.normalize());
                    return;
                }
            }
        }
        throw PrologError.existence("source_sink", call.term(0));
    }

    @Builtin(value = "java_new(+Class, +Arguments, -Object)", is = "det")
    static boolean construct(Call call) {
        call.atom(0);
        return call.unify(2, java(call).construct(call.term(0), terms(call, 1)));
    }

    @Builtin("java_call(+Target, +Method)")
    static boolean invoke(Call call) {
        call.callable(1);
        return !java(call).call(call.term(0), call.term(1)).isAtom("false");
    }

    @Builtin("java_call(+Target, +Method, -Result)")
    static boolean invokeForResult(Call call) {
        call.callable(1);
        return call.unify(2, java(call).call(call.term(0), call.term(1)));
    }

    @Builtin("java_get(+Target, +Field, -Value)")
    static boolean get(Call call) {
        return call.unify(2, java(call).get(call.term(0), call.name(1)));
    }

    @Builtin("java_set(+Target, +Field, +Value)")
    static void set(Call call) {
        java(call).set(call.term(0), call.name(1), call.term(2));
    }

    @Builtin("java_list(+Collection, -List)")
    static boolean list(Call call) {
        return call.unify(1, JavaValues.toTerm(JavaValues.toJava(call.term(0), Collection.class)));
    }

    /** The elements of a list argument. */
    static List<Term> terms(Call call, int index) {
        call.list(index);
        return Objects.requireNonNull(Terms.elements(call.term(index)));
    }

    private static JavaCalls java(Call call) {
        call.env.outside("call Java");
        return new JavaCalls(ForeignLibraries.of(call.env).loader());
    }
}
