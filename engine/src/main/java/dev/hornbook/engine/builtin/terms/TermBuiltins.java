package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;

/** Making, inspecting, copying and changing compound terms. */
final class TermBuiltins {
    private TermBuiltins() {}

    @Builtin("functor(?Term, ?Name, ?Arity)")
    static boolean functor(Call call) {
        Machine m = call.m;
        long term = call.arg(0);
        if (Word.isCompound(term)) {
            long functor = Word.functorOf(m.heap, term);
            return m.unifyConstant(m.arguments[1], Word.name(functor))
                    && m.unifyConstant(m.arguments[2], Word.ofInt(Word.arity(functor)));
        } else if (!Word.isVar(term)) {
            return call.unify(1, term) && call.unify(2, Word.ofInt(0));
        }
        long name = call.bound(1);
        int arity = arity(call, 2);
        if (Word.isCompound(name) || (arity > 0 && !Word.isAtom(name))) {
            throw call.typeError(Word.isCompound(name) ? "atomic" : call.isStrict() ? "atom" : "callable", name);
        }
        m.bind(term, arity == 0 ? name : skeleton(m, name, arity));
        return true;
    }

    @Builtin("compound_name_arity(?Compound, ?Name, ?Arity)")
    static boolean compoundNameArity(Call call) {
        if (call.isVar(0)) {
            return call.unify(0, skeleton(call.m, call.atom(1), arity(call, 2)));
        }
        call.compound(0);
        return functor(call);
    }

    private static boolean argAt(Call call) {
        long index = call.integer(0);
        long term = call.compound(1);
        if (index < 0 && call.isStrict()) {
            call.count(0);
        }
        return index >= 1
                && index <= Word.arity(Word.functorOf(call.m.heap, term))
                && call.unify(2, call.m.heap[Word.arguments(term) + (int) index - 1]);
    }

    @Builtin("arg(?Index, +Compound, ?Argument)")
    static Solutions arg(Call call) {
        if (!call.isVar(0) || call.isStrict()) {
            return Solutions.once(argAt(call));
        }
        int arity = Word.arity(call.m.functorOf(call.compound(1)));
        int first = nextCandidate(call, 0, arity);
        if (first == arity || nextCandidate(call, first + 1, arity) == arity) {
            return Solutions.once(first < arity && isArgument(call, first));
        }
        return new Solutions() {
            private int next = first;

            @Override
            public boolean hasNext() {
                return next < arity;
            }

            @Override
            public boolean tryNext() {
                int index = next;
                next = nextCandidate(call, index + 1, arity);
                return isArgument(call, index);
            }
        };
    }

    /** The first argument from an index on whose outermost symbol does not rule it out, or else the arity. */
    private static int nextCandidate(Call call, int from, int arity) {
        long[] heap = call.m.heap;
        long wanted = call.arg(2);
        for (int index = from; index < arity; index++) {
            long argument = call.m.argument(call.arg(1), index);
            if (Word.isVar(wanted)
                    || Word.isVar(argument)
                    || Selection.key(heap, wanted) == Selection.key(heap, argument)) {
                return index;
            }
        }
        return arity;
    }

    private static boolean isArgument(Call call, int index) {
        return call.unify(2, call.m.argument(call.arg(1), index)) && call.unifyInteger(0, index + 1L);
    }

    @Builtin("=..(?Term, ?List)")
    static boolean univ(Call call) {
        Machine m = call.m;
        long term = call.arg(0);
        call.requirePartialList(1);
        if (!Word.isVar(term)) {
            boolean compound = Word.isCompound(term);
            if (compound && Word.arity(m.functorOf(term)) == 0) {
                throw PrologError.domain("compound_non_zero_arity", call.term(0));
            }
            long name = compound ? Word.name(m.functorOf(term)) : term;
            return call.unify(1, m.cons(name, compound ? arguments(m, term) : Names.NIL));
        }
        Words parts = call.list(1);
        if (parts.isEmpty()) {
            throw PrologError.domain("non_empty_list", Atom.NIL);
        }
        long name = parts.get(0);
        if (parts.size() == 1 ? !Word.isAtomic(name) : !Word.isAtom(name)) {
            throw call.typeError(parts.size() == 1 ? "atomic" : "atom", name);
        }
        return call.unify(0, parts.size() == 1 ? name : compound(m, name, parts, 1));
    }

    @Builtin("compound_name_arguments(?Compound, ?Name, ?Arguments)")
    static boolean compoundNameArguments(Call call) {
        if (call.isVar(0)) {
            return call.unify(0, compound(call.m, call.atom(1), call.list(2), 0));
        }
        long term = call.compound(0);
        return call.unify(1, Word.name(call.m.functorOf(term))) && call.unify(2, arguments(call.m, term));
    }

    @Builtin("copy_term(+Term, -Copy)")
    static boolean copyTerm(Call call) {
        return call.unify(1, call.m.store.copy(call.arg(0), true));
    }

    @Builtin("copy_term_nat(+Term, -Copy)")
    static boolean copyTermWithoutAttributes(Call call) {
        return call.unify(1, call.m.store.copy(call.arg(0), false));
    }

    @Builtin("duplicate_term(+Term, -Copy)")
    static boolean duplicateTerm(Call call) {
        return call.unify(1, call.m.store.duplicate(call.arg(0)));
    }

    @Builtin("setarg(+Index, +Compound, +Value)")
    static boolean setarg(Call call) {
        int cell = cell(call);
        if (cell > 0 && call.m.heap[cell] == Word.tagged(cell, Word.REF)) {
            // The cell is a variable itself, perhaps part of the value: binding it cannot make a loop of references.
            return call.m.unify(call.m.heap[cell], call.arg(2));
        } else if (cell > 0) {
            call.m.assign(cell, call.arg(2));
        }
        return cell > 0;
    }

    @Builtin("nb_setarg(+Index, +Compound, +Value)")
    static boolean setargForGood(Call call) {
        return link(call, call.m.store.duplicate(call.arg(2)));
    }

    @Builtin("nb_linkarg(+Index, +Compound, +Value)")
    static boolean linkarg(Call call) {
        return link(call, call.arg(2));
    }

    @Builtin("ground(@Term)")
    static boolean ground(Call call) {
        return call.m.walk.isGround(call.arg(0));
    }

    @Builtin("term_variables(@Term, ?Variables)")
    static boolean termVariables(Call call) {
        call.requirePartialList(1);
        return call.unifyList(1, call.m.walk.variables(call.arg(0)));
    }

    @Builtin("term_variables(@Term, ?Variables, ?Tail)")
    static boolean termVariablesWithTail(Call call) {
        return call.unify(1, call.m.list(call.m.walk.variables(call.arg(0)), call.arg(2)));
    }

    @Builtin("acyclic_term(@Term)")
    static boolean acyclicTerm(Call call) {
        return !cyclicTerm(call);
    }

    @Builtin("cyclic_term(@Term)")
    static boolean cyclicTerm(Call call) {
        return !call.m.walk.cycleEntries(call.arg(0)).isEmpty();
    }

    @Builtin("same_term(@Left, @Right)")
    static boolean sameTerm(Call call) {
        return call.arg(0) == call.arg(1)
                || (Word.isAtomic(call.arg(0)) && call.m.order.identical(call.arg(0), call.arg(1)));
    }

    private static boolean link(Call call, long value) {
        int cell = cell(call);
        if (cell > 0) {
            call.m.heap[cell] = value;
            if (Word.hasAddress(value)) {
                call.m.freeze();
            }
        }
        return cell > 0;
    }

    /** The address of an argument, or 0 if the term has too few. */
    private static int cell(Call call) {
        long index = call.count(0);
        long term = call.compound(1);
        return index >= 1 && index <= Word.arity(call.m.functorOf(term)) ? Word.arguments(term) + (int) index - 1 : 0;
    }

    private static int arity(Call call, int index) {
        long arity = call.integer(index);
        if (arity < 0) {
            throw PrologError.domain("not_less_than_zero", call.term(index));
        } else if (arity > Word.MAX_ARITY) {
            throw PrologError.representation("max_arity");
        }
        return (int) arity;
    }

    private static long skeleton(Machine m, long name, int arity) {
        long term = m.newCompound(Word.functor(name, arity));
        for (int i = 0; i < arity; i++) {
            m.initialize(Word.arguments(term) + i);
        }
        return term;
    }

    private static long compound(Machine m, long name, Words parts, int first) {
        long term = m.newCompound(Word.functor(name, parts.size() - first));
        for (int i = first; i < parts.size(); i++) {
            m.heap[Word.arguments(term) + i - first] = parts.get(i);
        }
        return term;
    }

    private static long arguments(Machine m, long compound) {
        long list = Names.NIL;
        for (int i = Word.arity(m.functorOf(compound)) - 1; i >= 0; i--) {
            list = m.cons(m.argument(compound, i), list);
        }
        return list;
    }
}
