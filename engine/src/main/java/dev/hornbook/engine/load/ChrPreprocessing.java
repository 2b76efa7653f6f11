package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;

/** Runs the goal of {@code chr_preprocessor}, which rewrites the rules and declarations of a file before they are compiled. */
final class ChrPreprocessing {
    private ChrPreprocessing() {}

    /** The terms that it makes of them. It is given the module's header first, as in SWI-Prolog, which is dropped again. */
    static List<Term> apply(Machine m, Module module, Term preprocessor, List<Term> terms) {
        long list = m.transfer.toWord(Atom.NIL);
        for (int i = terms.size() - 1; i >= -1; i--) {
            // One by one, since the variables of two clauses may have the same number.
            list = m.cons(m.transfer.toWord(i < 0 ? header(module) : terms.get(i)), list);
        }
        long result = m.newVariable();
        List<Term> made = m.agent.once(m.compound("call", m.transfer.toWord(preprocessor), list, result), module)
                ? Terms.elements(m.transfer.toTerm(result))
                : null;
        if (made == null) {
            throw PrologError.of(
                    new Compound("domain_error", new Atom("chr_preprocessor"), preprocessor),
                    "it must succeed, with a list of terms");
        }
        List<Term> kept = new ArrayList<>(made);
        kept.removeIf(term -> term.is(":-", 1) && term.arg(0).is("module", 2));
        return kept;
    }

    private static Term header(Module module) {
        Term exports = Terms.list(module.exports.stream().map(Indicator::toTerm).toList());
        return new Compound(":-", new Compound("module", new Atom(module.name), exports));
    }
}
