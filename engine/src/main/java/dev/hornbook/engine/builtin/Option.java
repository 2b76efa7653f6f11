package dev.hornbook.engine.builtin;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One element of a list of options, valid during the call that read it. */
public record Option(Call call, String name, long value, long whole, String domain) {
    /** Reads a list of {@code Name(Value)} or {@code Name = Value}; the standard's errors name {@code domain}. */
    public static List<Option> list(Call call, int index, String domain) {
        return listOf(call, call.arg(index), domain);
    }

    public static List<Option> listOf(Call call, long list, String domain) {
        Machine m = call.m;
        if (Word.tag(list) == Word.STRUCT && Word.name(m.functorOf(list)) == Names.DICT) {
            List<Option> entries = new ArrayList<>();
            for (int i = 2; i < Word.arity(m.functorOf(list)); i += 2) {
                entries.add(new Option(
                        call,
                        m.transfer.toTerm(m.argument(list, i)).toString(),
                        m.argument(list, i - 1),
                        list,
                        domain));
            }
            return entries;
        }
        Words elements = new Words();
        long tail = m.walk.elements(list, elements);
        if (tail != Names.NIL) {
            throw call.typeError("list", Word.isVar(tail) ? tail : list);
        }
        List<Option> options = new ArrayList<>();
        for (int i = 0; i < elements.size(); i++) {
            if (Word.isVar(elements.get(i))) {
                throw PrologError.instantiation();
            }
        }
        for (int i = 0; i < elements.size(); i++) {
            long option = elements.get(i);
            if (Word.isCompound(option) && Word.arity(m.functorOf(option)) == 1) {
                options.add(new Option(
                        call, m.symbols.text(Word.name(m.functorOf(option))), m.argument(option, 0), option, domain));
            } else if (call.isStrict()) {
                throw PrologError.domain(domain, m.transfer.toTerm(option));
            } else if (m.hasFunctor(option, Word.functor(Names.EQUALS, 2)) && Word.isAtom(m.argument(option, 0))) {
                options.add(
                        new Option(call, m.symbols.text(m.argument(option, 0)), m.argument(option, 1), option, domain));
            } else if (!Word.isCompound(option)) {
                throw call.typeError("option", option);
            }
        }
        return options;
    }

    public boolean bool() {
        String text = Word.isAtom(value) ? call.m.symbols.text(value) : "";
        if (value == Names.TRUE || (!call.isStrict() && text.equals("on"))) {
            return true;
        } else if (value == Names.FALSE || (!call.isStrict() && text.equals("off"))) {
            return false;
        }
        throw wrongType("bool");
    }

    public String atom() {
        if (!Word.isAtom(value)) {
            throw wrongType("atom");
        }
        return call.m.symbols.text(value);
    }

    public String oneOf(String... choices) {
        if (!Arrays.asList(choices).contains(atom())) {
            throw (call.isStrict() || name.equals("type")) ? invalid() : PrologError.domain(name, new Atom(atom()));
        }
        return atom();
    }

    public int integer() {
        if (!Word.isInt(value)) {
            throw wrongType("integer");
        }
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, Word.intValue(value)));
    }

    /** Only the standard refuses an option that it does not know. */
    public void unknown() {
        if (call.isStrict()) {
            throw invalid();
        }
    }

    public PrologError invalid() {
        return PrologError.domain(domain, call.m.transfer.toTerm(whole));
    }

    private PrologError wrongType(String type) {
        return call.isStrict() && !Word.isVar(value) ? invalid() : call.typeError(type, value);
    }
}
