package dev.hornbook.engine.builtin;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.link.Linker;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;

/** A call of an unknown procedure does what the flag {@code unknown} says. */
record UnknownProcedures(Environment env) implements Linker.Unknown {
    @Override
    public long call(Procedure procedure) {
        Machine m = env.m;
        m.unwinder.noteEntry(procedure.indicator);
        Code caller = m.codes.code(m.site != 0 ? m.site : m.cp);
        Term context = caller == null
                ? new Compound(":", new Atom("system"), new Indicator("catch", 3).toTerm())
                : indicator(caller.procedure);
        Term formal = new Compound("existence_error", new Atom("procedure"), indicator(procedure));
        Term ball = new Compound("error", formal, new Compound("context", context, new Var("_", 0)));
        switch (env.flags.text("unknown")) {
            case "error" -> throw new PrologError(ball);
            case "warning" ->
                env.report(new Message(Message.Severity.WARNING, env.loader.wording.describe(ball), null));
            default -> {}
        }
        return m.alternative();
    }

    /** {@code Name/Arity}, with the module unless it is {@code user} or comes with the engine. */
    static Term indicator(Procedure procedure) {
        if (procedure.partOf != null) {
            return indicator(procedure.partOf);
        }
        Term plain = procedure.indicator.toTerm();
        return procedure.module.isUser() || procedure.module.library
                ? plain
                : new Compound(":", new Atom(procedure.module.name), plain);
    }
}
