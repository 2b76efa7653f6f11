package dev.hornbook.engine.routines;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Callees;
import dev.hornbook.engine.store.KnownResults;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.CodeSpace;
import dev.hornbook.engine.x64.Mark;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The pieces of native code that all compiled clauses share. A routine takes its operands in the scratch registers. One that
 * answers yes or no leaves RAX at 1 or 0, and the flags as a test of RAX would.
 */
public final class Routines {
    private final List<Mark> all = new ArrayList<>();

    /** Returns to Java with the descriptor in RAX. */
    public final Mark leave = routine();

    /** Makes the {@link Request} that the machine's field names. */
    public final Mark ask = routine();

    /** The same for the request in RAX, to come back at the address in RCX. A jump leads here, so calls and returns pair up. */
    public final Mark escape = routine();

    /** Binds the old or attributed variable in RCX to RAX. It keeps RDX. */
    final Mark bindTrailed = routine();

    /** Unifies RAX with RDX. */
    public final Mark unify = routine();

    /** Puts the standard order of RAX and RDX in RAX. */
    public final Mark order = routine();

    /** Answers whether RAX and RDX are identical. */
    public final Mark identical = routine();

    /** Undoes the bindings since a pending choice point was marked. */
    public final Mark undo = routine();

    /** Pushes a choice point for the alternative in RAX, with RCX words in all, and points RDX to it. */
    public final Mark push = routine();

    /** The same for the state that was marked. */
    public final Mark pushMarked = routine();

    /** Goes back to the state of the newest choice point, and points RDX to it. */
    public final Mark restore = routine();

    /** The same, and drops it. */
    public final Mark take = routine();

    /** Drops the newest choice point. It keeps RDX. */
    final Mark pop = routine();
    /** Cuts to the level in RAX. */
    public final Mark cut = routine();

    /** Makes the cells from H on unbound variables, as many as the integer word in RAX says. It keeps RCX. */
    public final Mark variables = routine();

    /** Follows the list in RAX. Then RAX is what ends it, or a list cell if it is cyclic, and RDX is its length as a word. */
    public final Mark skipList = routine();

    /** Copies the term in RAX, as {@code copy_term/2} does. This and those that follow may give up, with {@link Word#NONE}. */
    public final Mark copy = routine();
    /** 1 if the term in RAX is ground, else 0. */
    public final Mark ground = routine();
    /** The list of the variables of the term in RAX. */
    public final Mark variablesOf = routine();
    /** The list that {@code =../2} makes of the structure in RAX. */
    public final Mark takeApart = routine();
    /** The structure that it makes of the list in RAX. */
    public final Mark putTogether = routine();
    /** 1 if RAX and RDX are identical, and 0 if they are no variants. */
    public final Mark variant = routine();
    /** 1 if RAX and RDX are identical, and 0 if they clash whatever their variables become. */
    public final Mark clash = routine();

    /** Unifies RAX and RDX with the occurs check; 1 or 0. The bindings that it made before giving up are right. */
    public final Mark unifySoundly = routine();
    /** Unifies RAX with the stored ground term whose cells RDX points to; 1 or 0. The heap must have room for it. */
    public final Mark unifyGround = routine();
    /** Copies such a term to the heap. It does not give up. */
    public final Mark loadGround = routine();
    /** Begins a bag of answers. */
    public final Mark openBag = routine();
    /** Adds the term in RAX to the innermost bag. */
    public final Mark addToBag = routine();
    /** Ends that bag, and gives its list with the tail in RAX. */
    public final Mark closeBag = routine();
    /** The address of the global variable that RAX names. RDX is its index. */
    public final Mark global = routine();
    /** By arity: answers from {@link KnownResults} for the built-in whose number is in RAX, with 1 or 0. */
    public final Map<Integer, Mark> recalls = new HashMap<>();
    /** The value of the expression in RAX, if the commonest functions on small integers give it; else {@link Word#NONE}. */
    final Mark evaluateSmall = routine();

    /** The same, or a float. Else Java is asked, by the request that the machine's field names. */
    public final Mark evaluate = routine();
    /** Sorts the list in RAX. RDX holds what {@link SortRoutines#mode} gives. */
    public final Mark sort = routine();

    /** The attribute that the variable in RAX has for the module in RDX; 0 in RDX if there is none. */
    public final Mark getAttribute = routine();

    /** Gives it the value that the machine keeps. */
    public final Mark putAttribute = routine();

    /**
     * A jump leads here to run the woken goals, and then go on at the descriptor in RAX. RCX says how many registers to keep, and RDX
     * is the set of those that are live. In any but the usual case Java is asked, by the request that the machine's field names.
     */
    public final Mark suspend = routine();

    /** Disables the choice point whose level is in RAX. */
    public final Mark softCut = routine();
    /** A jump leads to each of these, with the descriptor in RAX. */
    public final Map<StandIn, Mark> standIns = new EnumMap<>(StandIn.class);
    /** By the number of further arguments: calls the closure in X1, and asks Java for one that is not among the {@link Callees}. */
    public final List<Mark> closureCalls = new ArrayList<>();

    /** By indicator: each does to RAX and RCX what the machine's request names, but by itself if they are finite floats. */
    public final Map<String, Mark> floatFunctions = new HashMap<>();

    public final Map<Test, Mark> floatTests = new EnumMap<>(Test.class);

    /** Writes them all, and gives them their addresses. False if there is no room. */
    public boolean install(MachineLayout layout, CodeSpace space) {
        Emitter out = new Emitter(layout, this);
        Gate.writeExits(out);
        new StackRoutines(out).write();
        PairRoutines.write(out);
        new TermRoutines(out).write();
        new WalkRoutines(out).write();
        StoredRoutines stored = new StoredRoutines(out);
        stored.write();
        new BagRoutines(out, stored).write();
        new TableRoutines(out, stored, false).write();
        new InspectionRoutines(out, new TableRoutines(out, stored, true)).write();
        new LookUpRoutines(out).write();
        new ControlRoutines(out).write();
        new GoalRoutines(out).write();
        new WakingRoutines(out).write();
        new AttributeRoutines(out).write();
        new SortRoutines(out).write();
        new FloatRoutines(out).write();
        new ExpressionRoutines(out).write();
        new PortRoutines(out).write();
        long start = space.add(out.finish());
        for (Mark each : all) {
            each.settle(start);
        }
        return start != 0;
    }

    Mark routine() {
        Mark made = new Mark();
        all.add(made);
        return made;
    }

    /** Starts the routine that stands in for a kind of Client. */
    void begin(StandIn client, Emitter out) {
        Mark name = routine();
        standIns.put(client, name);
        out.at(name);
        out.depth = 0;
    }

    /** The address of each {@link StandIn}, by its ordinal. */
    public long[] standInAddresses() {
        long[] addresses = new long[standIns.size()];
        for (Map.Entry<StandIn, Mark> each : standIns.entrySet()) {
            addresses[each.getKey().ordinal()] = each.getValue().address();
        }
        return addresses;
    }
}
