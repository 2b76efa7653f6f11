package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out which arguments of the project's own predicates are goals, whether that is declared or not. */
public final class MetaPredicates {
    /** How many predicates a goal is followed through on its way to being called. */
    private static final int MAX_HANDOVERS = 6;

    private MetaPredicates() {}

    public static Map<Indicator, FileIndex.Meta> of(List<FileIndex> files, BundledLibraries libraries) {
        Map<Indicator, FileIndex.Meta> metas = new HashMap<>();
        for (FileIndex file : files) {
            for (Mention mention : file.mentions) {
                // The project's own partition/4 or time/1 is no longer the library's.
                if (mention.defines()
                        && !libraries.metaArguments(mention.indicator()).isEmpty()
                        && !libraries.declarations(mention.indicator()).get(0).iso()) {
                    metas.put(
                            mention.indicator(),
                            new FileIndex.Meta(
                                    Collections.nCopies(mention.indicator().arity(), "?"), false));
                }
            }
        }
        files.forEach(file -> metas.putAll(file.declaredMetas));
        files.forEach(file -> file.calledArguments.forEach(
                called -> learn(metas, called.predicate(), called.position(), called.mode())));
        boolean changed = !metas.isEmpty();
        for (int round = 0; changed && round < MAX_HANDOVERS; round++) {
            changed = false;
            for (FileIndex file : files) {
                for (Mention mention : file.mentions) {
                    changed |= handOver(metas, mention);
                }
            }
        }
        return metas;
    }

    private static boolean handOver(Map<Indicator, FileIndex.Meta> metas, Mention call) {
        Mention owner = call.owner();
        FileIndex.Meta meta = call.calls() ? metas.get(call.indicator()) : null;
        boolean changed = false;
        for (int i = 0; owner != null && meta != null && i < call.term().arity(); i++) {
            for (int j = 0; j < owner.term().arity(); j++) {
                if (call.term().arg(i) instanceof Var passed
                        && passed.equals(owner.term().arg(j))) {
                    changed |=
                            learn(metas, owner.indicator(), j, meta.arguments().get(i));
                }
            }
        }
        return changed;
    }

    private static boolean learn(Map<Indicator, FileIndex.Meta> metas, Indicator predicate, int position, String mode) {
        FileIndex.Meta known = metas.get(predicate);
        if (!FileIndex.isGoalMode(mode)
                || (known != null
                        && (known.declared()
                                || FileIndex.isGoalMode(known.arguments().get(position))))) {
            return false;
        }
        List<String> modes =
                new ArrayList<>(known == null ? Collections.nCopies(predicate.arity(), "?") : known.arguments());
        modes.set(position, mode);
        metas.put(predicate, new FileIndex.Meta(modes, false));
        return true;
    }
}
