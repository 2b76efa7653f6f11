package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.AttachedPacks;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.term.PrologError;
import java.nio.file.Path;
import java.util.List;

/** The steps from which the library {@code prolog_pack} attaches packs. */
final class PackBuiltins {
    private PackBuiltins() {}

    @Builtin("$pack_attach(+Folder, +Replaces)")
    static void attach(Call call) {
        Path pack = Path.of(Texts.any(call, 0));
        if (!AttachedPacks.isPack(pack)) {
            throw PrologError.existence("pack", call.term(0));
        }
        call.env.loader.finder.packs.attach(pack, call.arg(1) == Names.TRUE);
    }

    @Builtin("$pack(?Name, ?Folder)")
    static Solutions pack(Call call) {
        return Solutions.of(
                List.copyOf(call.env.loader.finder.packs.byName().entrySet()),
                pack -> call.unifyAtom(0, pack.getKey())
                        && call.unifyAtom(1, pack.getValue().toString()));
    }
}
