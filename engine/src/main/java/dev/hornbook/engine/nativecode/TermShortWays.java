package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.MARGIN;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.OVERFLOW;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.routines.SortRoutines;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Condition;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** The short ways for built-ins that test, take apart, make and copy terms. */
final class TermShortWays extends ShortWays {
    private static final int FEW_KEYS = 24;

    TermShortWays(ClauseState state, int[] in, Mark general, Mark done) {
        super(state, in, general, done);
    }

    @Override
    boolean encode(String builtIn) {
        switch (builtIn) {
            case "arg/3" -> argument();
            case "functor/3" -> functor();
            case "=../2" -> univ();
            case "length/2" -> {
                skipList(general);
                out.move(RAX, RDX);
                give(1, general);
            }
            case "is_list/1" -> skipList(state.failure());
            case "sort/2", "msort/2" -> sort(SortRoutines.mode(0, false, builtIn.equals("sort/2")));
            case "keysort/2" -> sort(SortRoutines.modeForPairs());
            case "sort/4" -> {
                return sortByKey();
            }
            case "succ/2" -> successor();
            case "compare/3" -> compare();
            case "copy_term/2", "copy_term_nat/2" -> {
                attempt(out.routines.copy, 0);
                give(1, state.failure());
            }
            case "term_variables/2" -> {
                requirePartialList(1);
                attempt(out.routines.variablesOf, 0);
                give(1, state.failure());
            }
            case "ground/1" -> {
                state.copy(RAX, in[0]);
                decide(out.routines.ground, EQUAL);
            }
            case "=@=/2", "\\=@=/2" -> {
                state.copy(RAX, in[0]);
                state.copy(RDX, in[1]);
                decide(out.routines.variant, builtIn.startsWith("=") ? EQUAL : NOT_EQUAL);
            }
            case "unify_with_occurs_check/2" -> {
                state.copy(RAX, in[0]);
                state.copy(RDX, in[1]);
                decide(out.routines.unifySoundly, EQUAL);
            }
            case "=/2" -> unifyAsFlagged();
            case "string/1" -> {
                out.expectTag(state.fetch(in[0], RAX), Word.BLOB, state.failure(), state.failure());
                out.jump(general);
            }
            case "$differs/2" -> differs();
            case "rational/1" -> rational();
            case "is_dict/1" -> dict();
            case "get_dict/3" -> dictValue(1, 0);
            case "$dict_value/3" -> dictValue(0, 1);
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Only code that heeds the flag {@code occurs_check} calls {@code =/2}. */
    private void unifyAsFlagged() {
        Mark off = new Mark();
        state.copy(RAX, in[0]);
        state.copy(RDX, in[1]);
        out.expectOccursCheck(off, general);
        decide(out.routines.unifySoundly, EQUAL);
        out.aside(off);
        out.unify(state.failure());
        out.jump(done);
        out.back();
    }

    private void decide(Mark routine, Condition fails) {
        out.call(routine);
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, general);
        out.jumpIf(fails, state.failure());
    }

    private void differs() {
        Mark variable = new Mark();
        Mark other = new Mark();
        int constant = state.isImmediate(in[0]) ? 0 : 1;
        state.copy(RAX, in[1 - constant]);
        out.expectBound(RAX, variable);
        if (state.isImmediate(in[constant])) {
            out.compare(RAX, state.code.constant(in[constant]));
            out.jumpIf(EQUAL, state.failure());
        } else {
            state.copy(RDX, in[1]);
            out.expectBound(RDX, other);
            decide(out.routines.clash, NOT_EQUAL);
        }
        out.aside(other);
        out.move(RAX, RDX);
        out.at(variable);
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, general);
        out.jump(state.failure());
        out.back();
    }

    private void argument() {
        findArgument();
        out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
        give(2, state.failure());
    }

    private void rational() {
        Mark other = new Mark();
        Register word = state.fetch(in[0], RAX);
        out.expectTag(word, Word.INT, state.failure(), other);
        out.aside(other);
        out.testTag(word, Word.BLOB);
        out.jumpIf(EQUAL, general);
        out.jump(state.failure());
        out.back();
    }

    private void dict() {
        Register word = state.fetch(in[0], RAX);
        out.expectTag(word, Word.STRUCT, state.failure(), state.failure());
        out.move(RAX, out.cell(word, Word.STRUCT, 0));
        out.shift(Shift.RIGHT, RAX, Integer.SIZE);
        out.compare(RAX, Word.address(Names.DICT));
        out.jumpIf(NOT_EQUAL, state.failure());
        out.jump(general);
    }

    /** For a key that a small dict has. Its tag comes first, and then each value before its key. */
    private void dictValue(int dict, int key) {
        state.copy(RDX, in[key]);
        out.expectTag(RDX, Word.ATOM, general, general);
        out.store(out.at.kept, RDX);
        state.copy(RAX, in[dict]);
        out.expectTag(RAX, Word.STRUCT, general, general);
        out.set(RDX, -Word.functor(Names.DICT, 1));
        out.apply(ADD, RDX, out.cell(RAX, Word.STRUCT, 0));
        out.compare(RDX, Word.ofInt(2 * FEW_KEYS));
        out.jumpIf(ABOVE, general);
        out.test8(RDX, Long.BYTES);
        out.jumpIf(NOT_EQUAL, general);
        out.apply(ADD, RDX, RAX);
        out.move(RCX, out.at.kept);
        Mark again = out.here();
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, general);
        out.apply(ADD, RAX, 2 * Long.BYTES);
        out.compare(RCX, out.cell(RAX, Word.STRUCT, 1));
        out.jumpIf(NOT_EQUAL, again);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
        give(2, state.failure());
    }

    private void univ() {
        Mark unbound = new Mark();
        Mark other = new Mark();
        requirePartialList(1);
        state.copy(RAX, in[0]);
        out.expectTag(RAX, Word.STRUCT, unbound, other);
        attempt(out.routines.takeApart);
        Mark listed = out.here();
        give(1, state.failure());
        out.aside(other);
        out.testTag(RAX, Word.LIST);
        out.jumpIf(EQUAL, general);
        out.checkRoom(H, general);
        out.store(out.element(HEAP, H, 0), RAX);
        out.put(out.element(HEAP, H, 1), Names.NIL);
        out.address(RAX, H.timesEight(Word.LIST));
        out.apply(ADD, H, 2);
        out.jump(listed);
        out.at(unbound);
        attempt(out.routines.putTogether, 1);
        give(0, state.failure());
        out.jump(done);
        out.back();
    }

    private void functor() {
        Mark unbound = new Mark();
        Mark other = new Mark();
        Register term = state.fetch(in[0], RDX);
        out.expectTag(term, Word.STRUCT, unbound, other);
        out.move(RDX, out.cell(term, Word.STRUCT, 0));
        Mark compound = out.here();
        out.move(RAX, RDX);
        out.shift(Shift.RIGHT, RAX, Integer.SIZE);
        out.address(RAX, RAX.timesEight(Word.ATOM));
        Mark named = out.here();
        out.store(out.at.kept, RDX);
        give(1, state.failure());
        out.move(RAX, out.at.kept);
        out.address32(RAX, RAX.plus(-Word.FUNCTOR));
        give(2, state.failure());

        out.aside(other);
        out.move(RAX, term);
        out.set(RDX, Word.FUNCTOR);
        out.testTag(RAX, Word.LIST);
        out.jumpIf(NOT_EQUAL, named);
        out.set(RDX, Names.CONS);
        out.jump(compound);
        out.at(unbound);
        skeleton();
        out.back();
    }

    private void skeleton() {
        out.compare(H, out.stacked(Stacked.HEAP_GUARD));
        out.jumpIf(GREATER, general);
        state.copy(RDX, in[1]);
        out.expectTag(RDX, Word.ATOM, general, general);
        out.compare(RDX, Names.DOT);
        out.jumpIf(EQUAL, general);
        state.copy(RAX, in[2]);
        out.expectTag(RAX, Word.INT, general, general);
        Mark made = new Mark();
        out.test(RAX, RAX);
        out.moveIf(EQUAL, RAX, RDX);
        out.jumpIf(EQUAL, made);
        out.address(RCX, RAX.plus(-Long.BYTES));
        out.compare(RCX, Word.ofInt(MARGIN - 1));
        out.jumpIf(NOT_BELOW, general);
        out.address(RCX, RDX.plus(-Word.ATOM));
        out.shift(Shift.LEFT, RCX, Integer.SIZE - Word.TAG_BITS);
        out.address(RCX, RCX.plus(RAX, Word.FUNCTOR));
        out.apply(ADD, RAX, Long.BYTES);
        out.call(out.routines.variables);
        out.store(out.element(HEAP, H, 0), RCX);
        out.address(RAX, H.timesEight(Word.STRUCT));
        out.move32(RCX, RCX);
        out.shift(Shift.RIGHT, RCX, Word.TAG_BITS);
        out.address(H, H.plus(RCX, 1));
        out.at(made);
        give(0, state.failure());
        out.jump(done);
    }

    private void skipList(Mark improper) {
        state.copy(RAX, in[0]);
        out.call(out.routines.skipList);
        out.compare(RAX, Names.NIL);
        out.jumpIf(NOT_EQUAL, improper);
    }

    /** The last two arguments are the list and the result, which must be a variable. */
    private void sort(long mode) {
        int result = in.length - 1;
        if (!state.isFresh(in[result])) {
            Mark unbound = new Mark();
            state.copy(RAX, in[result]);
            out.followInLine(RAX, unbound);
            out.jump(general);
            out.at(unbound);
        }
        out.set(RDX, mode);
        attempt(out.routines.sort, result - 1);
        give(result, state.failure());
    }

    /** Only if the clause has the key and the order as constants. */
    private boolean sortByKey() {
        long key = state.isImmediate(in[0]) ? state.code.constant(in[0]) : Word.NONE;
        long order = state.isImmediate(in[1]) ? state.code.constant(in[1]) : Word.NONE;
        boolean unique = order == Names.BEFORE || order == Names.AFTER;
        if (!Word.isInt(key)
                || key < 0
                || key > Word.ofInt(Word.MAX_ARITY)
                || !(unique || order == Names.NOT_AFTER || order == Names.NOT_BEFORE)) {
            return false;
        }
        sort(SortRoutines.mode((int) Word.intValue(key), order == Names.AFTER || order == Names.NOT_BEFORE, unique));
        return true;
    }

    private void successor() {
        boolean down = state.isFresh(in[0]);
        state.copy(RAX, in[down ? 1 : 0]);
        out.expectTag(RAX, Word.INT, general, general);
        out.compare(RAX, Word.ofInt(down ? 1 : 0));
        out.jumpIf(LESS, general);
        out.apply(down ? SUBTRACT : ADD, RAX, Long.BYTES);
        out.jumpIf(OVERFLOW, general);
        give(down ? 0 : 1, general);
    }

    private void compare() {
        state.copy(RAX, in[1]);
        state.copy(RDX, in[2]);
        out.call(out.routines.order);
        out.set(RAX, Names.EQUALS);
        out.set(RCX, Names.LESS);
        out.moveIf(LESS, RAX, RCX);
        out.set(RCX, Names.GREATER);
        out.moveIf(GREATER, RAX, RCX);
        give(0, general);
    }
}
