package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.Definition;
import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.WakingRoutines;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.ObjectCode;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The native code of a static procedure or of a lone clause, and the ways into it. The code table leads from a descriptor to
 * the entry of a procedure, or to a switch on the GI for one clause.
 */
final class UnitEncoder {
    final Emitter out;
    final Driver driver;
    final boolean coroutining;
    final boolean nilIsAtom;
    final Mark backtrack = new Mark();

    /** How many of the machine's registers the code uses. */
    int registers = FIRST_X.size();

    private final Map<Long, Door> doors = new HashMap<>();
    private final Map<StoredTerm, Mark> terms = new HashMap<>();
    private final Mark entry = new Mark();
    private @Nullable Procedure own;

    /** Where the code table leads for one slot, and the points that go on from there. */
    private record Door(Mark mark, NavigableMap<Long, Mark> points) {}

    UnitEncoder(Emitter out, Driver driver, boolean coroutining, boolean nilIsAtom) {
        this.out = out;
        this.driver = driver;
        this.coroutining = coroutining;
        this.nilIsAtom = nilIsAtom;
    }

    ObjectCode encode(Unit unit) {
        if (unit instanceof Definition definition) {
            own = definition.provisional ? null : definition.procedure;
            doors.put(definition.procedure.entry, new Door(entry, new TreeMap<>(Map.of((long) Point.START, entry))));
            out.at(entry);
            new ProcedureEncoder(this, definition).encode();
        } else {
            Code code = unit.codes.get(0);
            enterAt(code, Point.START, out.here());
            new ClauseEncoder(this, code, true).encodeRest();
        }
        out.at(backtrack);
        out.backtrack();
        for (Code code : unit.codes) {
            Door door = door(code);
            out.at(door.mark);
            out.move16(RDX, RAX);
            out.select(RDX, door.points, out.routines.leave);
        }
        return out.finish();
    }

    /** The Clients by descriptor, for code that starts at an address. */
    Map<Long, Client> clients(long start) {
        Map<Long, Client> clients = new HashMap<>();
        for (Map.Entry<Long, Door> door : doors.entrySet()) {
            NavigableMap<Long, Mark> marks = door.getValue().points;
            boolean[] points = new boolean[marks.isEmpty() ? 0 : marks.lastKey().intValue() + 1];
            for (long point : marks.keySet()) {
                points[(int) point] = true;
            }
            clients.put(
                    door.getKey(),
                    new NativeClient(driver, start + door.getValue().mark.offset(), points));
        }
        return clients;
    }

    /** Where the cells of a term will be. */
    Mark cells(StoredTerm term) {
        Mark mark = terms.get(term);
        if (mark == null) {
            mark = new Mark();
            terms.put(term, mark);
            out.aside(mark);
            out.data(term.cells);
            out.back();
        }
        return mark;
    }

    void enterAt(Code code, int point, Mark mark) {
        door(code).points.put((long) point, mark);
    }

    /** Has what is due attended to, by a request, and goes on at a descriptor afterwards. The live registers ascend. */
    void suspend(int request, long descriptor, int[] live) {
        int count = live.length == 0 ? 0 : live[live.length - 1] + 1;
        out.setSmall(out.at.request, request);
        out.set(RAX, descriptor);
        if (coroutining && count <= WakingRoutines.MAX_REGISTERS) {
            long set = 0;
            for (int register : live) {
                set |= 1L << register;
            }
            out.set(RCX, count);
            out.set(RDX, set);
            out.jump(out.routines.suspend);
        } else {
            out.call(out.routines.ask);
        }
    }

    /** Goes to a procedure, whose arguments are in their registers. */
    void goTo(Procedure procedure, long site) {
        if (procedure == own) {
            out.jump(entry);
            return;
        }
        if (procedure.isPrimitive() || !procedure.isDefined()) {
            out.put(out.at.site, site);
        }
        out.dispatch(procedure.entry);
    }

    private Door door(Code code) {
        Door door = doors.get(code.descriptor);
        if (door == null) {
            door = new Door(new Mark(), new TreeMap<>());
            doors.put(code.descriptor, door);
        }
        return door;
    }
}
