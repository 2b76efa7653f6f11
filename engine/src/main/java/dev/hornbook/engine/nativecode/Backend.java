package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Gate;
import dev.hornbook.engine.routines.MachineLayout;
import dev.hornbook.engine.routines.Routines;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.x64.CodeSpace;
import dev.hornbook.engine.x64.HotSpot;
import java.lang.ref.Cleaner;
import org.jspecify.annotations.Nullable;

/**
 * What the native code of all engines in a process shares. HotSpot gives a method one body and never takes back memory for
 * code, so unlike all else in Hornbook this exists once. Only the {@link CodeSpace} ever changes, and no engine can see another
 * through it.
 */
final class Backend {
    /** Null if HotSpot refused. It is made when the first predicate gets hot, which takes some hundredths of a second. */
    static final @Nullable Backend SHARED = connect();

    final MachineLayout layout;
    final Routines routines = new Routines();
    final CodeSpace space;
    final Gate gate;
    final Cleaner cleaner = Cleaner.create();

    private Backend(HotSpot hotSpot) throws ReflectiveOperationException {
        layout = new MachineLayout(hotSpot);
        space = new CodeSpace(hotSpot);
        gate = new Gate(hotSpot, emitter());
    }

    Emitter emitter() {
        return new Emitter(layout, routines);
    }

    private static @Nullable Backend connect() {
        try {
            Backend made = new Backend(HotSpot.connect());
            return made.routines.install(made.layout, made.space) ? made : null;
        } catch (ReflectiveOperationException | PrologError refused) {
            return null;
        }
    }
}
