package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;

/** The attributes of a variable: a chain of {@code att(Module, Value, More)} that ends in {@code []}. */
public final class Attributes {
    private final Machine m;
    private int log = -1;

    public Attributes(Machine machine) {
        m = machine;
    }

    /** While this global variable holds a list, each variable that gets an attribute is added to it. */
    public void logTo(int global) {
        log = global;
        m.logAttributes();
    }

    /** The attribute of a dereferenced term, or {@link Word#NONE}. */
    public long get(long variable, long module) {
        long entry = Word.isAttributed(variable) ? m.deref(m.heap[link(variable, module)]) : Names.NIL;
        return entry == Names.NIL ? Word.NONE : m.argument(entry, 1);
    }

    public void put(long variable, long module, long value) {
        m.linkage().enableCoroutining();
        long attributed = m.attributed(variable);
        int link = link(attributed, module);
        long entry = m.deref(m.heap[link]);
        if (entry == Names.NIL) {
            m.assign(link, m.compound(Names.ATTRIBUTE, module, value, Names.NIL));
        } else {
            m.assign(Word.arguments(entry) + 1, value);
        }
        noteChange(attributed);
    }

    public void noteChange(long variable) {
        if (log >= 0 && Word.isList(m.globals[log])) {
            m.assignGlobal(log, m.cons(variable, m.globals[log]));
        }
    }

    /** The cell that holds a module's entry, or else the end of the chain. */
    public int link(long variable, long module) {
        int link = Word.address(variable) + 1;
        for (long entry = m.deref(m.heap[link]); entry != Names.NIL; entry = m.deref(m.heap[link])) {
            if (Word.tag(entry) != Word.STRUCT || Word.arity(m.functorOf(entry)) != 3) {
                throw PrologError.type("attributes", m.transfer.toTerm(entry));
            } else if (m.argument(entry, 0) == module) {
                break;
            }
            link = Word.arguments(entry) + 2;
        }
        return link;
    }

    /** Whether an attributed variable has just one attribute. */
    boolean hasOne(long variable) {
        return m.argument(m.deref(m.heap[Word.address(variable) + 1]), 2) == Names.NIL;
    }
}
