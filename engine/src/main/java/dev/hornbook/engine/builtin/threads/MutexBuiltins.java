package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.List;

/** Mutexes. One that is named by an atom is made when it is first locked. */
final class MutexBuiltins {
    private MutexBuiltins() {}

    @Builtin("$mutex_create(+Alias, -Mutex)")
    static boolean create(Call call) {
        Registry<Mutex> mutexes = Threads.of(call).mutexes;
        return call.unify(1, mutexes.name(mutexes.add(new Mutex(), Registry.alias(call, 0))));
    }

    @Builtin("mutex_destroy(+Mutex)")
    static void destroy(Call call) {
        Registry<Mutex> mutexes = Threads.of(call).mutexes;
        Mutex mutex = mutexes.require(call, 0);
        mutexes.remove(mutex);
        mutex.free();
    }

    @Builtin("mutex_trylock(+Mutex)")
    static boolean tryLock(Call call) {
        return mutex(call).take(Threads.of(call).self(call));
    }

    /** If it gets the mutex, it leaves a choice point without a further answer, and unlocks when that goes. */
    @Builtin("$hold_mutex(+Mutex, -Held)")
    static Solutions hold(Call call) {
        Mutex mutex = mutex(call);
        PrologThread self = Threads.of(call).self(call);
        if (!mutex.take(self)) {
            return Solutions.once(call.unify(1, Names.FALSE));
        }
        return new Solutions() {
            private int tries;

            @Override
            public boolean hasNext() {
                return tries < 2;
            }

            @Override
            public boolean tryNext() {
                return ++tries == 1 && call.unify(1, Names.TRUE);
            }

            @Override
            public boolean needsClosing() {
                return true;
            }

            @Override
            public void close() {
                if (mutex.owner == self) {
                    mutex.release();
                }
            }
        };
    }

    /** A thread that has waited before is promised the mutex, so that one which locks it again and again cannot keep it out. */
    @Builtin("$mutex_wait(+Mutex, +Again)")
    static void await(Call call) {
        Mutex mutex = mutex(call);
        boolean promised = call.arg(1) == Names.TRUE && mutex.promised == null;
        if (mutex.owner == null && mutex.promised == null) {
            return;
        }
        mutex.promised = promised ? Threads.of(call).self(call) : mutex.promised;
        try {
            mutex.waiters.await(call, Waiters.FOR_EVER);
        } finally {
            if (promised) {
                mutex.promised = null;
                mutex.waiters.wakeAll();
            }
        }
    }

    @Builtin("mutex_unlock(+Mutex)")
    static void unlock(Call call) {
        Mutex mutex = Threads.of(call).mutexes.require(call, 0);
        if (mutex.owner != Threads.of(call).self(call)) {
            throw PrologError.permission("unlock", "mutex", call.term(0));
        }
        mutex.release();
    }

    @Builtin("mutex_unlock_all")
    static void unlockAll(Call call) {
        PrologThread self = Threads.of(call).self(call);
        Threads.of(call).mutexes.all().stream()
                .filter(mutex -> mutex.owner == self)
                .forEach(Mutex::free);
    }

    @Builtin("$mutex_properties(?Mutex, -Properties)")
    static Solutions properties(Call call) {
        Threads all = Threads.of(call);
        boolean any = call.isVar(0);
        return Solutions.of(any ? all.mutexes.all() : List.of(all.mutexes.require(call, 0)), mutex -> {
            List<Term> found = all.mutexes.properties(mutex);
            found.add(new Compound(
                    "status",
                    mutex.owner == null
                            ? new Atom("unlocked")
                            : new Compound("locked", all.threads.name(mutex.owner), new Int(mutex.count))));
            return (!any || call.unify(0, all.mutexes.name(mutex))) && call.unify(1, Terms.list(found));
        });
    }

    private static Mutex mutex(Call call) {
        Registry<Mutex> mutexes = Threads.of(call).mutexes;
        Mutex known = mutexes.find(call, 0);
        return known != null
                ? known
                : Word.isAtom(call.arg(0)) ? mutexes.add(new Mutex(), call.name(0)) : mutexes.require(call, 0);
    }
}
