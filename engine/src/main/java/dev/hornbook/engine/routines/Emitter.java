package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;
import static dev.hornbook.engine.x64.Register.RSP;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Condition;
import dev.hornbook.engine.x64.Encoder;
import dev.hornbook.engine.x64.Location;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.References;
import dev.hornbook.engine.x64.Register;
import java.util.NavigableMap;

/** An {@link Encoder} that knows words and the machine. Unless it says otherwise, a method here may change RCX and the flags. */
public final class Emitter extends Encoder {
    private static final int FEW_KEYS = 4;

    public final MachineLayout at;
    public final Routines routines;

    /** The words that are on the processor's stack above those of the gate, such as the return address of a routine. */
    int depth;

    public Emitter(MachineLayout layout, Routines routines) {
        this.at = layout;
        this.routines = routines;
    }

    /** Starts a routine. */
    void routine(Mark name) {
        at(name);
        depth = 1;
    }

    public Memory stacked(Stacked what) {
        return RSP.plus(Long.BYTES * (depth + what.ordinal()));
    }

    /** A word of the routine's own. */
    public Memory scratch(int index) {
        return RSP.plus(Long.BYTES * (depth + Stacked.SCRATCH.ordinal() + index));
    }

    /** The same, so many bytes after one. */
    Memory scratch(int index, Register bytes) {
        return RSP.plus(bytes, scratch(index).displacement());
    }

    /** Puts X1 to X5 in the machine's array, which frees their registers. */
    void storeFirst() {
        for (int i = 0; i < FIRST_X.size(); i++) {
            store(element(X, i), FIRST_X.get(i));
        }
    }

    /** Takes them from there again. It keeps the flags. */
    void loadFirst() {
        for (int i = 0; i < FIRST_X.size(); i++) {
            move(FIRST_X.get(i), element(X, i));
        }
    }

    /** Ends a routine that has freed those registers, with an answer. */
    void answer(long value) {
        set(RAX, value);
        loadFirst();
        ret();
    }

    /** Finds the Java object that a field refers to. It changes no other register. */
    public void object(Register target, Memory field) {
        reference(target, field);
        expand(target);
    }

    /** The same for a field that may be null. The register is then 0. */
    public void object(Register target, Memory field, Mark none) {
        reference(target, field);
        test(target, target);
        jumpIf(EQUAL, none);
        expand(target);
    }

    /** Finds the Client of the descriptor in RAX. It changes RAX. */
    void client(Register target) {
        shift(Shift.RIGHT, RAX, EventDescriptor.GOAL_BITS);
        apply32(AND, RAX, EventDescriptor.MAX_SLOTS - 1);
        object(target, at.codes);
        object(target, target.plus(at.objects.clients));
        object(target, objectAt(target, RAX));
    }

    /** An element of an array of objects. */
    Memory objectAt(Register array, Register index) {
        return new Memory(array, index, at.references.narrow() ? 2 : 3, at.start);
    }

    /** Makes a field refer to an object, if the collector has {@link References#cards}. It changes RAX. */
    void storeObject(Memory field, Register object) {
        References references = at.references;
        address(RCX, field);
        move(RAX, object);
        if (references.based()) {
            apply(SUBTRACT, RAX, stacked(Stacked.JAVA_R12));
        }
        if (references.narrow()) {
            shift(Shift.RIGHT, RAX, references.shift());
            store32(RCX.plus(0), RAX);
        } else {
            store(RCX.plus(0), RAX);
        }
        shift(Shift.RIGHT, RCX, references.cardShift());
        set(RAX, references.cards());
        store8(RAX.plus(RCX, 0), 0);
    }

    /** Goes to a mark unless an index is within an array. */
    void checkIndex(Register index, Register array, Mark outside) {
        apply32(COMPARE, index, array.plus(at.length));
        jumpIf(NOT_BELOW, outside);
    }

    /** Goes to a mark if the heap has less than {@link MachineLayout#MARGIN} cells free above an index. */
    public void checkRoom(Register index, Mark full) {
        compare(index, stacked(Stacked.HEAP_GUARD));
        jumpIf(GREATER, full);
    }

    /** Binds a variable in a routine. It goes to {@code hard}, with nothing changed, if that needs Java. It keeps all registers. */
    void bindPlain(Register variable, Register value, Mark hard) {
        Mark young = new Mark();
        compare(variable, at.boundary);
        jumpIf(NOT_LESS, young);
        test(variable, variable);
        jumpIf(NEGATIVE, hard);
        compare(TR, stacked(Stacked.TRAIL_END));
        jumpIf(NOT_BELOW, hard);
        store(TR.plus(0), variable);
        apply(ADD, TR, Long.BYTES);
        at(young);
        store(cell(variable, Word.REF, 0), value);
    }

    /** The same for a variable that may be attributed. Its waking is noted as {@code Heap.noteWaking} does. */
    void bindAny(Register variable, Register value, Mark hard) {
        Mark attributed = new Mark();
        Mark young = new Mark();
        Mark done = new Mark();
        compare(variable, at.boundary);
        jumpIf(NOT_LESS, young);
        compare(TR, stacked(Stacked.TRAIL_END));
        jumpIf(NOT_BELOW, hard);
        test(variable, variable);
        jumpIf(NEGATIVE, attributed);
        store(TR.plus(0), variable);
        apply(ADD, TR, Long.BYTES);
        at(young);
        store(cell(variable, Word.REF, 0), value);
        at(done);
        aside(attributed);
        new WakingRoutines(this).bindAttributed(variable, value, done, hard);
        back();
    }

    /** Makes the flags say "equal" for an atom or a small integer. */
    public void testImmediate(Register word) {
        test8(word, Word.TAG_MASK - Word.ATOM);
    }

    /** Leaves for Java if something is due at the entry of a procedure, and else counts the call. */
    void countCall(Mark java) {
        apply32(COMPARE, H, at.limit);
        jumpIf(GREATER, java);
        compare(stacked(Stacked.CALLS_LEFT), 0);
        jumpIf(NOT_GREATER, java);
        apply(SUBTRACT, stacked(Stacked.CALLS_LEFT), 1);
    }

    /** A register of PAM, counted from 0. */
    public Location x(int index) {
        return index < FIRST_X.size() ? FIRST_X.get(index) : element(X, index);
    }

    /** An element of an array of words. */
    public Memory element(Register array, int index) {
        return array.plus(at.start + Long.BYTES * index);
    }

    /** The same, so many places after the one whose index a register has. */
    public Memory element(Register array, Register index, int after) {
        return array.element(index, at.start + Long.BYTES * after);
    }

    /** A cell of what a word with a known tag points to. */
    public Memory cell(Register word, int tag, int index) {
        return HEAP.plus(word, at.start - tag + Long.BYTES * index);
    }

    /** An argument, counted from 0, of a compound term with a known functor. */
    public Memory argument(Register word, long functor, int index) {
        return functor == Names.CONS ? cell(word, Word.LIST, index) : cell(word, Word.STRUCT, index + 1);
    }

    /** Copies a word; through RAX if both places are in memory. */
    public void copy(Location target, Location source) {
        if (target instanceof Register register) {
            move(register, source);
        } else if (source instanceof Register register) {
            store(target, register);
        } else {
            move(RAX, source);
            store(target, RAX);
        }
    }

    /** Stores a constant; through RAX if it is large. */
    public void put(Location target, long word) {
        if (target instanceof Register register) {
            set(register, word);
        } else if (word == (int) word) {
            setSmall(target, (int) word);
        } else {
            set(RAX, word);
            store(target, RAX);
        }
    }

    public void compare(Register first, Location second) {
        apply(COMPARE, first, second);
    }

    public void compare(Location first, long word) {
        if (word == (int) word) {
            apply(COMPARE, first, (int) word);
        } else {
            set(RCX, word);
            if (first instanceof Register register) {
                apply(COMPARE, register, RCX);
            } else {
                applyTo(COMPARE, (Memory) first, RCX);
            }
        }
    }

    /** Makes the flags say "equal" if a word has a tag. For any tag but INT, RCX is then the word less its tag. */
    public void testTag(Register word, int tag) {
        if (tag != Word.INT) {
            address(RCX, word.plus(-tag));
        }
        test8(tag == Word.INT ? word : RCX, Word.TAG_MASK);
    }

    /** Puts in RDX the functor of arity 0 that an atom names, and jumps for any other word. It changes RCX. */
    void functorOfAtom(Register word, Mark other) {
        testTag(word, Word.ATOM);
        jumpIf(NOT_EQUAL, other);
        shift(Shift.LEFT, RCX, Integer.SIZE - Word.TAG_BITS);
        address(RDX, RCX.plus(Word.FUNCTOR));
    }

    /** The same for a list or a structure. */
    public void testCompound(Register word) {
        address32(RCX, word.plus(-Word.STRUCT));
        test8(RCX, Word.TAG_MASK - (Word.LIST - Word.STRUCT));
    }

    /** One step of dereferencing, which goes back to {@code again} with the value of a bound variable. */
    void follow(Register word, Mark again, Mark unbound, Mark notVariable) {
        testTag(word, Word.REF);
        jumpIf(NOT_EQUAL, notVariable);
        load(word, unbound);
        jump(again);
    }

    /** Dereferences a register in place, and goes on here if it has the tag. */
    public void expectTag(Register word, int tag, Mark unbound, Mark other) {
        Mark again = here();
        testTag(word, tag);
        orFollow(word, again, unbound, other);
    }

    /** The same, if it is an atom or a small integer. */
    public void expectWord(Register word, long constant, Mark unbound, Mark other) {
        Mark again = here();
        compare(word, constant);
        orFollow(word, again, unbound, other);
    }

    /** The same, if it is a compound term with a functor. */
    public void expectFunctor(Register word, long functor, Mark unbound, Mark other) {
        expectTag(word, functor == Names.CONS ? Word.LIST : Word.STRUCT, unbound, other);
        if (functor != Names.CONS) {
            compare(cell(word, Word.STRUCT, 0), functor);
            jumpIf(NOT_EQUAL, other);
        }
    }

    /** The same, if it is anything but a variable. */
    public void expectBound(Register word, Mark unbound) {
        Mark again = here();
        Mark variable = new Mark();
        testTag(word, Word.REF);
        jumpIf(EQUAL, variable);
        aside(variable);
        load(word, unbound);
        jump(again);
        back();
    }

    /** The same where a variable is as likely as not. */
    public void followInLine(Register word, Mark unbound) {
        Mark done = new Mark();
        testTag(word, Word.REF);
        jumpIf(NOT_EQUAL, done);
        Mark again = here();
        load(word, unbound);
        testTag(word, Word.REF);
        jumpIf(EQUAL, again);
        at(done);
    }

    public void dereference(Register word) {
        Mark done = new Mark();
        expectBound(word, done);
        at(done);
    }

    /** Binds the unbound variable in RCX to RAX, and goes to a mark. It keeps RDX. */
    public void bind(Mark done) {
        Mark trailed = new Mark();
        compare(RCX, at.boundary);
        jumpIf(LESS, trailed);
        store(cell(RCX, Word.REF, 0), RAX);
        aside(trailed);
        call(routines.bindTrailed);
        jump(done);
        back();
        jump(done);
    }

    /** Makes the flags say "equal" if RAX and RDX are both atoms or small integers. */
    void testBothImmediate() {
        move32(RCX, RAX);
        apply32(OR, RCX, RDX);
        testImmediate(RCX);
    }

    /** Unifies RAX with RDX. The same word twice needs no routine, and nor do two constants. */
    public void unify(Mark failure) {
        Mark done = new Mark();
        compare(RAX, RDX);
        jumpIf(EQUAL, done);
        testBothImmediate();
        jumpIf(EQUAL, failure);
        call(routines.unify);
        jumpIf(EQUAL, failure);
        at(done);
    }

    /** Goes on here if the flag {@code occurs_check} is {@code true}, and else to the mark for {@code false} or {@code error}. */
    public void expectOccursCheck(Mark off, Mark raises) {
        object(RCX, at.database);
        test8(RCX.plus(at.objects.occursCheck), 1);
        jumpIf(EQUAL, off);
        test8(RCX.plus(at.objects.cyclesFail), 1);
        jumpIf(EQUAL, raises);
    }

    /** Has Java do something, and goes on here. */
    public void ask(Request request, int subject) {
        setSmall(at.request, request.number(subject));
        call(routines.ask);
    }

    /** The same for a routine, in place of its return. */
    void passOn(Request request) {
        setSmall(at.request, request.number(0));
        jump(routines.ask);
    }

    /** Asks only if the flags say so. It keeps the scratch registers. */
    public void askIf(Condition condition, Request request, int subject) {
        Mark asking = new Mark();
        jumpIf(condition, asking);
        Mark done = here();
        aside(asking);
        ask(request, subject);
        jump(done);
        back();
    }

    /** Goes to the descriptor in RAX. */
    public void dispatch() {
        move(RCX, RAX);
        shift(Shift.RIGHT, RCX, EventDescriptor.GOAL_BITS);
        apply32(AND, RCX, EventDescriptor.MAX_SLOTS - 1);
        move(RDX, stacked(Stacked.ADDRESSES));
        jumpThrough(element(RDX, RCX, 0));
    }

    /** Goes to a descriptor that is known now. */
    public void dispatch(long descriptor) {
        set(RAX, descriptor);
        move(RDX, stacked(Stacked.ADDRESSES));
        jumpThrough(element(RDX, EventDescriptor.clause(descriptor)));
    }

    /** Goes to the alternative of the newest choice point. */
    public void backtrack() {
        move32(RCX, at.b);
        move(RAX, stacked(Stacked.CHOICES));
        move(RAX, element(RAX, RCX, 0));
        test(RAX, RAX);
        jumpIf(NEGATIVE, routines.leave);
        dispatch();
    }

    /** Jumps by the word in a register. */
    public void select(Register key, NavigableMap<Long, Mark> cases, Mark otherwise) {
        int count = cases.size();
        long[] keys = new long[count];
        int i = 0;
        for (long each : cases.keySet()) {
            keys[i++] = each;
        }
        search(key, keys, cases.values().toArray(new Mark[0]), 0, count, otherwise);
    }

    private void reference(Register target, Memory field) {
        if (at.references.narrow()) {
            move32(target, field);
        } else {
            move(target, field);
        }
    }

    private void expand(Register reference) {
        if (at.references.shift() != 0) {
            shift(Shift.LEFT, reference, at.references.shift());
        }
        if (at.references.based()) {
            apply(ADD, reference, stacked(Stacked.JAVA_R12));
        }
    }

    private void search(Register key, long[] keys, Mark[] cases, int from, int to, Mark otherwise) {
        if (to - from <= FEW_KEYS) {
            for (int i = from; i < to; i++) {
                compare(key, keys[i]);
                jumpIf(EQUAL, cases[i]);
            }
            jump(otherwise);
            return;
        }
        int middle = (from + to) / 2;
        Mark upper = new Mark();
        compare(key, keys[middle]);
        jumpIf(EQUAL, cases[middle]);
        jumpIf(GREATER, upper);
        search(key, keys, cases, from, middle, otherwise);
        at(upper);
        search(key, keys, cases, middle + 1, to, otherwise);
    }

    private void orFollow(Register word, Mark again, Mark unbound, Mark other) {
        Mark differs = new Mark();
        jumpIf(NOT_EQUAL, differs);
        aside(differs);
        follow(word, again, unbound, other);
        back();
    }

    /** RCX is the variable less its tag. */
    private void load(Register variable, Mark unbound) {
        clearBit(RCX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        move(RCX, HEAP.plus(RCX, at.start));
        compare(RCX, variable);
        jumpIf(EQUAL, unbound);
        move(variable, RCX);
    }
}
