package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The clauses that one thread or engine has for the {@code thread_local} procedures. */
public final class LocalClauses implements Roots {
    private @Nullable Map<Procedure, ClauseList> lists;

    ClauseList of(Procedure procedure) {
        lists = lists == null ? new HashMap<>() : lists;
        return lists.computeIfAbsent(procedure, each -> new ClauseList(each.arity));
    }

    void adopt(Procedure procedure) {
        lists = lists == null ? new HashMap<>() : lists;
        lists.put(procedure, procedure.clauses);
    }

    List<Clause> all() {
        List<Clause> clauses = new ArrayList<>();
        if (lists != null) {
            lists.values().forEach(list -> clauses.addAll(list.toList()));
        }
        return clauses;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        all().forEach(clause -> clause.markSymbols(symbols));
    }
}
