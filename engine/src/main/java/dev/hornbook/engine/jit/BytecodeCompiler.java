package dev.hornbook.engine.jit;

import dev.hornbook.engine.code.Definition;
import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.machine.Client;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Makes compiled Clients. A procedure too large for one method is split; a clause too large stays interpreted. */
public final class BytecodeCompiler {
    private final Methods methods = new Methods();
    private int largestMethod;

    /**
     * The Clients for a unit, by the descriptor of an entry or a clause. The procedures that it calls must have their
     * entries.
     */
    public Map<Long, Client> compile(Unit unit, boolean coroutining) {
        Map<Long, Client> clients = new HashMap<>();
        if (unit instanceof Definition definition) {
            split(definition, 0, unit.codes.size(), true, coroutining, clients);
        } else {
            Client client = compileAlone(unit.codes.get(0), coroutining);
            if (client != null) {
                clients.put(unit.codes.get(0).descriptor, client);
            }
        }
        return clients;
    }

    /** The size in bytes of the largest method made so far. */
    public int largestMethod() {
        return largestMethod;
    }

    private void split(
            Definition definition,
            int from,
            int to,
            boolean withEntry,
            boolean coroutining,
            Map<Long, Client> clients) {
        Bytecode out = new Bytecode(definition.procedure.toString(), methods);
        Routes routes = new Routes(out, coroutining);
        new ProcedureTranslator(out, routes, definition, from, to, withEntry).translate();
        Client client = finish(out, routes);
        if (client != null) {
            definition.codes.subList(from, to).forEach(code -> clients.put(code.descriptor, client));
            if (withEntry) {
                clients.put(definition.procedure.entry, client);
            }
        } else if (to - from > 1 || (withEntry && to > from)) {
            int middle = (from + to) / 2;
            split(definition, from, middle, withEntry, coroutining, clients);
            split(definition, middle, to, false, coroutining, clients);
        }
    }

    private @Nullable Client compileAlone(Code code, boolean coroutining) {
        Bytecode out = new Bytecode(code.procedure.toString(), methods);
        Routes routes = new Routes(out, coroutining);
        Label start = new Label();
        routes.enterAt(code.descriptor, start);
        out.at(start);
        SavedWords.receive(out, Locals.arguments(code.procedure.arity, false));
        new ClauseTranslator(out, routes, code, true).translate(null, -1);
        return finish(out, routes);
    }

    private @Nullable Client finish(Bytecode out, Routes routes) {
        if (routes.isFull() || !routes.finish()) {
            return null;
        }
        largestMethod = Math.max(largestMethod, out.size());
        return out.define();
    }
}
