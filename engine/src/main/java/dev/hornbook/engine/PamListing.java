package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Listing;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.term.Indicator;
import java.util.List;
import java.util.Optional;

/** Prints the PAM code of a predicate, with the event descriptor and the place in the source of each point. */
public final class PamListing {
    private static final int DESCRIPTOR_COLUMN = 44;

    private PamListing() {}

    /** Empty if no module has such a predicate. */
    public static Optional<String> of(Engine engine, Indicator predicate) {
        Environment env = engine.env;
        return engine.thread.call(() -> {
            long functor = env.program.symbols.functor(predicate.name(), predicate.arity());
            Procedure procedure = env.database.resolve(env.database.user, functor);
            for (Module module : env.database.modules()) {
                procedure = procedure != null ? procedure : module.defined(functor);
            }
            return Optional.ofNullable(procedure).map(found -> procedure(env, found));
        });
    }

    static String clause(Environment env, Code code) {
        StringBuilder text = new StringBuilder();
        for (Listing.Line line :
                Listing.of(env.program.running(), code, env.program.coroutining, env.loader.wording::show)) {
            Point point = line.point();
            text.append(line.text());
            if (point != null) {
                text.append(
                        " ".repeat(Math.max(1, DESCRIPTOR_COLUMN - line.text().length())));
                text.append(EventDescriptor.toString(code.descriptor(point)));
                text.append(point.span == null ? "" : "  line " + point.span.line() + ":" + point.span.column());
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static String procedure(Environment env, Procedure procedure) {
        String kind =
                procedure.isPrimitive() ? "built in, written in Java" : procedure.isDynamic() ? "dynamic" : "static";
        StringBuilder text = new StringBuilder("% " + procedure + " is " + kind + ". A call is ");
        text.append(EventDescriptor.toString(env.linker.entry(procedure))).append(", read as <T PI CI GI>.\n");
        List<Code> codes = env.linker.code(procedure);
        for (int i = 0; i < codes.size(); i++) {
            text.append("\n% clause ").append(i + 1).append('\n').append(clause(env, codes.get(i)));
        }
        return text.toString();
    }
}
