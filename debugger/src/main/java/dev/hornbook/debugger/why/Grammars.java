package dev.hornbook.debugger.why;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Var;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises grammar rules behind their translation, and shows their goals as they were written. */
final class Grammars {
    private static final Pattern ARROW = Pattern.compile("\\s*(,[^.]{0,200}?)?-->");

    private Grammars() {}

    static boolean isRule(Site head) {
        String text = head.span.source().text();
        return head.term.arity() >= 2
                && ARROW.matcher(text).region(head.span.end(), text.length()).lookingAt();
    }

    /** Whether a site is a list or a string in the body of a grammar rule. */
    static boolean isTerminal(Site site) {
        return site.term.is("=", 2)
                && isRule(site.head)
                && site.term.arg(0) instanceof Var
                && site.span.text().matches("(?s)\\[.*]|\".*\"|`.*`");
    }

    static boolean isNonterminal(Activation goal) {
        List<Site> heads = goal.clauses();
        return !heads.isEmpty() && isRule(heads.get(0));
    }

    /** The list that a nonterminal or a terminal reads from; null for any other goal. */
    static @Nullable Value input(Activation goal) {
        Value term = goal.goal();
        return isTerminal(goal.site()) ? term.arg(0) : isNonterminal(goal) ? term.arg(term.arity() - 2) : null;
    }

    /** A goal with its values, but without the two arguments that the translation of a grammar adds. */
    static String show(Activation goal) {
        if (isTerminal(goal.site())) {
            return Report.written(goal.site());
        } else if (!isNonterminal(goal)
                || !(isRule(goal.site().head)
                        || goal.site().term.arity() < goal.goal().arity())) {
            return goal.text(Explanation.DEPTH);
        }
        Compound whole = (Compound) goal.goal().toTerm(Explanation.DEPTH);
        return goal.text(
                whole.arity() == 2
                        ? new Atom(whole.name())
                        : new Compound(whole.name(), whole.args().subList(0, whole.arity() - 2)));
    }
}
