package dev.hornbook.engine.load;

import dev.hornbook.engine.chr.ChrProgram;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns the Constraint Handling Rules of a file into clauses, once the goal of {@code chr_preprocessor} has rewritten them. */
final class ChrLoading {
    private ChrLoading() {}

    /** An empty program, whose errors become the loader's messages. */
    static ChrProgram begin(Loader loader, Module module) {
        return new ChrProgram(
                module.name,
                (error, place) -> loader.messages.accept(loader.wording.message(error.ball(), Backtrace.EMPTY, place)));
    }

    /** Hands out what the preprocessor made that is not CHR, and then the clauses of the rules. */
    static void compile(
            SharedProgram program, Loader loader, Module module, ChrProgram written, Consumer<Term> clauses) {
        Term preprocessor = written.preprocessor();
        ChrProgram meant = preprocessor == null ? written : begin(loader, module);
        if (preprocessor != null) {
            for (Term made : preprocess(program.running(), module, preprocessor, written.taken())) {
                if (!meant.take(made)) {
                    clauses.accept(made);
                }
            }
        }
        meant.compile().forEach(clauses);
    }

    /** The terms that the preprocessor makes. It is given the module's header first, as in SWI-Prolog, which is dropped again. */
    private static List<Term> preprocess(Machine m, Module module, Term preprocessor, List<Term> terms) {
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
