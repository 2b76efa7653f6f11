package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.ManualLookup;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.UserTerminal;
import java.util.ServiceLoader;

/** What the host has for a person at the keyboard: a terminal and a manual. */
final class UserBuiltins {
    private UserBuiltins() {}

    /** Fails if there is no terminal, or it does not tell. */
    @Builtin("$terminal_size(-Rows, -Columns)")
    static boolean terminalSize(Call call) {
        UserTerminal terminal = call.env.terminal;
        return terminal != null
                && terminal.columns() > 0
                && call.unifyInteger(0, terminal.rows())
                && call.unifyInteger(1, terminal.columns());
    }

    @Builtin("$manual_pages(+Name, -Text)")
    static boolean manualPages(Call call) {
        String text = manual(call).about(Texts.any(call, 0));
        return text != null && call.unifyString(1, text);
    }

    @Builtin("$manual_search(+Words, -Lines)")
    static boolean manualSearch(Call call) {
        return call.unify(
                1,
                Terms.list(manual(call).search(Texts.any(call, 0)).stream()
                        .map(Str::new)
                        .toList()));
    }

    private static ManualLookup manual(Call call) {
        return call.env.state(
                ManualLookup.class, () -> ServiceLoader.load(ManualLookup.class, ManualLookup.class.getClassLoader())
                        .findFirst()
                        .orElseThrow(() -> PrologError.of(
                                PrologError.existence("manual", new Atom("hornbook"))
                                        .ball()
                                        .arg(0),
                                "this program comes without the manual")));
    }
}
