package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.foreign.Export;
import dev.hornbook.engine.foreign.Jars;
import dev.hornbook.engine.foreign.JavaCalls;
import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Defines the foreign predicates of an engine's jars in module {@code user}, and again when a jar is rebuilt. */
public final class ForeignLibraries implements Environment.Resource {
    private final Jars jars = new Jars();
    private final Environment env;
    private final List<Procedure> defined = new ArrayList<>();

    private ForeignLibraries(Environment env) {
        this.env = env;
    }

    public static ForeignLibraries of(Environment env) {
        return env.state(ForeignLibraries.class, () -> {
            ForeignLibraries libraries = new ForeignLibraries(env);
            env.beforeQuery.add(libraries::refresh);
            return libraries;
        });
    }

    /** Takes effect before the next query. */
    public void add(Path jar) {
        jars.add(jar);
    }

    ClassLoader loader() {
        return jars.loader();
    }

    /** Adds a jar at once; what is wrong with it is an error. */
    void use(Path jar) {
        jars.add(jar);
        if (jars.refresh()) {
            define();
        }
        PrologError fault = jars.faults().get(jar);
        if (fault != null) {
            throw fault;
        }
    }

    @Override
    public void release() {
        try {
            jars.close();
        } catch (IOException failure) {
            env.report(new Message(Message.Severity.WARNING, "a copy of a jar is left: " + failure.getMessage(), null));
        }
    }

    private void refresh() {
        if (jars.refresh()) {
            define();
            for (PrologError fault : jars.faults().values()) {
                env.report(new Message(Message.Severity.ERROR, env.loader.wording.describe(fault.ball()), null));
            }
        }
    }

    private void define() {
        Database database = env.database;
        defined.forEach(database::abolish);
        defined.clear();
        for (Export export : jars.exports()) {
            Indicator indicator = export.indicator();
            Procedure procedure =
                    database.target(database.user, env.program.symbols.functor(indicator.name(), indicator.arity()));
            Link link = new Link(export);
            Primitive.Deterministic once = caller -> link.once(Call.of(caller));
            Primitive.Nondeterministic each = caller -> link.each(Call.of(caller));
            database.definePrimitive(procedure, () -> export.hasSeveralAnswers() ? each : once, false);
            defined.add(procedure);
        }
    }

    /** One foreign predicate. Its class is loaded at its first call. */
    private final class Link {

        private final Export export;
        private final boolean hasResult;
        private @Nullable Method method;

        Link(Export export) {
            this.export = export;
            this.hasResult = export.hasResult();
        }

        boolean once(Call call) {
            Object result = invoke(call);
            result = result instanceof Optional<?> optional ? optional.orElse(null) : result;
            return hasResult ? result != null && unify(call, result) : !Boolean.FALSE.equals(result);
        }

        Solutions each(Call call) {
            Object result = invoke(call);
            Iterator<?> answers = result instanceof BaseStream<?, ?> stream
                    ? stream.iterator()
                    : result instanceof Iterator<?> iterator ? iterator : Collections.emptyIterator();
            return new Solutions() {
                @Override
                public boolean hasNext() {
                    return guarded(answers::hasNext);
                }

                @Override
                public boolean tryNext() {
                    return guarded(() -> unify(call, answers.next()));
                }

                @Override
                public boolean needsClosing() {
                    return result instanceof AutoCloseable;
                }

                @Override
                public void close() {
                    try {
                        if (result instanceof AutoCloseable resource) {
                            resource.close();
                        }
                    } catch (Exception failure) {
                        env.report(new Message(
                                Message.Severity.WARNING, export.indicator() + " failed to close: " + failure, null));
                    }
                }
            };
        }

        private @Nullable Object invoke(Call call) {
            env.outside("call the Java predicate " + export.indicator());
            method = method == null ? jars.link(export) : method;
            List<Term> arguments = new ArrayList<>();
            for (int i = 0; i < method.getParameterCount(); i++) {
                arguments.add(call.term(i));
            }
            return JavaCalls.invoke(method, null, arguments);
        }

        private boolean unify(Call call, @Nullable Object result) {
            return call.unify(export.indicator().arity() - 1, JavaValues.toTerm(result));
        }
    }

    private static boolean guarded(BooleanSupplier foreignCode) {
        try {
            return foreignCode.getAsBoolean();
        } catch (RuntimeException failure) {
            throw JavaCalls.error(failure);
        }
    }
}
