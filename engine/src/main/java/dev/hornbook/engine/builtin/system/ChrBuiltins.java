package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.chr.ConstraintStore;
import dev.hornbook.engine.chr.ConstraintStore.Declared;
import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/** What the clauses that are compiled from Constraint Handling Rules ask of the store. */
final class ChrBuiltins {
    /** The constraints of the whole program, by their keys. */
    private static final class Constraints {
        final WordMap<Declared> byKey = new WordMap<>();
        final Set<Long> keys = new LinkedHashSet<>();
    }

    private ChrBuiltins() {}

    @Builtin("$chr_declare(+Key, +Module, +Name, +Rank, +Watched, +Indexes)")
    static void declare(Call call) {
        long key = call.m.symbols.pin(call.atom(0));
        int[][] indexes = (int[][]) Objects.requireNonNull(JavaValues.toJava(call.term(5), int[][].class));
        int[] watched = (int[]) Objects.requireNonNull(JavaValues.toJava(call.term(4), int[].class));
        Constraints all = declared(call);
        Declared earlier = all.byKey.get(key);
        int global = earlier == null ? call.m.program.newGlobal() : earlier.global();
        call.m.assignGlobal(call.m.requireGlobal(global), Word.NONE);
        all.keys.add(key);
        all.byKey.put(
                key,
                new Declared(
                        key,
                        global,
                        call.m.symbols.pin(call.atom(1)),
                        call.name(2),
                        (int) call.count(3),
                        watched,
                        indexes));
    }

    /** Does nothing if the constraint has its suspension already. */
    @Builtin("$chr_insert(+Key, +Constraint, ?Suspension)")
    static boolean insert(Call call) {
        return !call.isVar(2) || call.unify(2, store(call).insert(call.arg(0), call.arg(1)));
    }

    @Builtin("$chr_remove(?Suspension)")
    static void remove(Call call) {
        if (!call.isVar(0)) {
            store(call).remove(call.arg(0));
        }
    }

    @Builtin("$chr_all(+Key, -Candidates)")
    static boolean all(Call call) {
        return call.unify(1, store(call).all(call.arg(0)));
    }

    @Builtin("$chr_lookup(+Key, +Index, +Values, -Candidates)")
    static boolean lookup(Call call) {
        return call.unify(3, store(call).lookup(call.arg(0), (int) call.count(1), call.arg(2)));
    }

    @Builtin("$chr_first_time(+Rule, +Suspensions)")
    static boolean firstTime(Call call) {
        return store(call).isFirstTime(call.arg(0), call.arg(1));
    }

    @Builtin("$chr_bound(+Attribute, +Value, -Woken)")
    static boolean bound(Call call) {
        return call.unify(2, store(call).bound(call.arg(0), call.arg(1)));
    }

    /** Lists {@code Module:Constraint} for all that is stored. With a pattern that is bound, only those of its name. */
    @Builtin("$chr_constraints(@Pattern, -Constraints)")
    static boolean constraints(Call call) {
        String name =
                Word.isCallable(call.arg(0)) ? call.m.symbols.text(Word.name(call.m.functorOf(call.arg(0)))) : null;
        Words found = new Words();
        for (long key : declared(call).keys) {
            Declared declared = Objects.requireNonNull(declared(call).byKey.get(key));
            if (name == null || name.equals(declared.name())) {
                Words constraints = store(call).constraints(declared.key());
                for (int i = 0; i < constraints.size(); i++) {
                    found.add(call.m.compound(":", declared.module(), constraints.get(i)));
                }
            }
        }
        return call.unifyList(1, found);
    }

    /** The stores of all constraints, for the debugger to read at any later moment. */
    @Builtin("$chr_stores(-Stores)")
    static boolean stores(Call call) {
        Words stores = new Words();
        declared(call).keys.forEach(key -> stores.add(store(call).store(key)));
        return call.unifyList(0, stores);
    }

    @Builtin("$chr_tracing")
    static boolean tracing(Call call) {
        return store(call).tracing;
    }

    @Builtin("$chr_set_tracing(+Bool)")
    static void setTracing(Call call) {
        store(call).tracing = call.arg(0) == Names.TRUE;
    }

    private static Constraints declared(Call call) {
        return call.env.state(Constraints.class, Constraints::new);
    }

    private static ConstraintStore store(Call call) {
        if (call.chr == null) {
            call.chr = new ConstraintStore(call.m, call.attributes(), declared(call).byKey);
        }
        return call.chr;
    }
}
