package dev.hornbook.engine.wiring;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.link.CodeLinker;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** A call of an unknown procedure does what the flag {@code unknown} says. */
final class UnknownProcedures implements CodeLinker.Unknown {
    private static final String META_CALL = "<meta-call>";

    private final Environment env;
    /** Those that have simply failed before. No index is sought for them again, since that reads the disk. */
    private final Set<Procedure> failing = new HashSet<>();

    UnknownProcedures(Environment env) {
        this.env = env;
    }

    @Override
    public long call(Procedure procedure) {
        Machine m = env.program.running();
        boolean fails = env.flags.unknown(procedure.module).equals("fail")
                && !env.hasClauses(env.database.user, "exception", 3)
                && !env.hasClauses(env.database.user, "library_directory", 1);
        if (fails && failing.contains(procedure)) {
            return m.alternative();
        }
        m.unwinder.noteEntry(procedure.indicator);
        Term formal = new Compound("existence_error", new Atom("procedure"), procedure.culprit());
        Term ball = new Compound("error", formal, new Compound("context", caller(m), new Var("_", 0)));
        if (!procedure.module.library && (env.hasClauses(env.database.user, "exception", 3) || hasIndex())) {
            long goal = procedure.arity == 0
                    ? Word.name(procedure.functor)
                    : m.compound(Word.name(procedure.functor), Arrays.copyOf(m.x, procedure.arity));
            return m.metaCall.callSystem(
                    "$undefined", m.compound(Names.COLON, procedure.module.atom, goal), m.transfer.toWord(ball));
        }
        switch (env.flags.unknown(procedure.module)) {
            case "error" -> throw new PrologError(ball);
            case "warning" ->
                env.report(new Message(Message.Severity.WARNING, env.loader.wording.describe(ball), null));
            default -> failing.add(procedure);
        }
        return m.alternative();
    }

    /** Whether a library folder of the program may have an index of what can be loaded on demand. */
    private boolean hasIndex() {
        return env.hasClauses(env.database.user, "library_directory", 1)
                || Stream.of("library", "autoload")
                        .anyMatch(alias -> env.loader.locate(new Compound(alias, new Atom("INDEX"))) != null);
    }

    /** The predicate to which the call would return, which after a last call is not the one that made it. */
    private static Term caller(Machine m) {
        Code site = m.site == 0 ? null : m.codes.code(m.site);
        Code code = site != null && isMetaCall(site.procedure) ? site : m.codes.code(m.cp);
        if (code == null || isMetaCall(code.procedure)) {
            Indicator builtIn = code == null ? new Indicator("catch", 3) : new Indicator(META_CALL, 1);
            return new Compound(":", new Atom("system"), builtIn.toTerm());
        }
        Procedure procedure = code.procedure;
        String home = procedure.module.isBuiltIn() ? "system" : procedure.module.name;
        return procedure.module.library ? new Compound(":", new Atom(home), procedure.culprit()) : procedure.culprit();
    }

    private static boolean isMetaCall(Procedure procedure) {
        return procedure.partOf != null || procedure.indicator.name().equals(META_CALL);
    }
}
