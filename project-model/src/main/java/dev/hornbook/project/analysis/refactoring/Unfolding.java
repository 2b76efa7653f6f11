package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the code that takes the place of one call. Each clause becomes a branch. An argument takes the place of a
 * variable of the head where that is sure to mean the same; otherwise the branch begins by unifying the two. The clause's
 * other variables get names that the caller does not use.
 */
final class Unfolding {
    /** The highest priority on either side of {@code =}. */
    private static final int SIDE = 699;

    private static final int CONJUNCTION = 1000;

    /** Code whose lines after the first have no margin yet. */
    private record Branch(String code, int priority, boolean isCondition) {}

    private final ClauseText caller;
    private final Term call;
    private final GoalTree.Sequence sequence;
    private final Set<String> taken;
    private final Dialect dialect;
    private final List<Branch> branches = new ArrayList<>();
    private boolean ownVariables;

    /** @param taken the names of the caller's variables; those that are brought in are added */
    Unfolding(ClauseText caller, Term call, GoalTree.Sequence sequence, Set<String> taken, Dialect dialect) {
        this.caller = caller;
        this.call = call;
        this.sequence = sequence;
        this.taken = taken;
        this.dialect = dialect;
    }

    /** Whether the code has variables that the call had not. */
    boolean hasOwnVariables() {
        return ownVariables;
    }

    void add(Mention head, ClauseText callee) {
        List<Term> parts = Terms.subterms(callee.clause.term());
        Map<Term, Term> given = new HashMap<>();
        List<Integer> unified = new ArrayList<>();
        for (int i = 0; i < call.arity(); i++) {
            Term pattern = head.term().arg(i);
            Term argument = call.arg(i);
            if (isVoid(argument, caller) && !sequence.grouping()) {
                continue;
            }
            if (pattern instanceof Var && !given.containsKey(pattern) && mayReplace(pattern, argument, parts)) {
                given.put(pattern, argument);
            } else if (pattern instanceof Var
                    || !pattern.equals(argument)
                    || !Terms.variables(pattern).isEmpty()) {
                unified.add(i);
            }
        }
        Revision renamed = new Revision();
        Map<Term, String> fresh = new HashMap<>();
        for (Term part : parts) {
            Term argument = part instanceof Var ? given.get(part) : null;
            Span span = ParsedFile.spanOf(part);
            if (argument != null) {
                renamed.put(
                        span,
                        Margins.apart(
                                span,
                                caller.within(
                                        callee.limitAt(part),
                                        argument,
                                        ParsedFile.spanOf(argument).text())));
            } else if (part instanceof Var variable) {
                ownVariables = true;
                renamed.put(span, fresh.computeIfAbsent(variable, key -> freshName(variable.name())));
            }
        }
        List<String> goals = new ArrayList<>();
        for (int i : unified) {
            Term pattern = head.term().arg(i);
            String left = caller.within(
                    SIDE, call.arg(i), ParsedFile.spanOf(call.arg(i)).text());
            String right = callee.within(SIDE, pattern, renamed.text(ParsedFile.spanOf(pattern)));
            String goal = call.arg(i) instanceof Var || !(pattern instanceof Var)
                    ? left + " = " + right
                    : right + " = " + left;
            goals.add(sequence.grammar() ? "{ " + goal + " }" : goal);
        }
        branches.add(branch(goals, callee, renamed));
    }

    private static boolean isVoid(Term term, ClauseText clause) {
        return term instanceof Var variable
                && (variable.name().equals("_") || clause.clause.singletons().contains(variable));
    }

    /** A structure is built once, and a goal that is passed keeps its cuts and conditions to itself. */
    private boolean mayReplace(Term parameter, Term argument, List<Term> parts) {
        long count = parts.stream().filter(parameter::equals).count();
        if (argument instanceof Var variable) {
            return count <= 2 || !variable.name().equals("_");
        }
        if (Stream.concat(parts.stream(), Terms.subterms(argument).stream()).anyMatch(Rules::isComputed)) {
            return false;
        }
        boolean called = parts.stream()
                .anyMatch(part -> isControl(part) && ((Compound) part).args().contains(parameter));
        return !called && (argument.arity() == 0 || count <= 2);
    }

    private static boolean isControl(Term term) {
        return GoalTree.bodyOf(term) != null
                || GoalTree.isChoice(term)
                || GoalTree.isCondition(term)
                || term.is(",", 2)
                || term.is("\\+", 1)
                || term.is("{}", 1)
                || term.is(":", 2)
                || term.is(">>", 2);
    }

    private String freshName(String name) {
        String found = name;
        for (int i = 1; !name.equals("_") && !taken.add(found); i++) {
            found = name + i;
        }
        return found;
    }

    private Branch branch(List<String> unifications, ClauseText callee, Revision renamed) {
        Term body = GoalTree.bodyOf(callee.clause.term());
        Span clause = callee.clause.span();
        String text = clause.source().text();
        List<String> goals = new ArrayList<>(unifications);
        String notes = text.substring(clause.end(), Margins.afterComment(text, clause.end()));
        int priority = sequence.grammar() ? 0 : SIDE + 1;
        if (body != null) {
            Span span = callee.outer(body);
            notes = text.substring(clause.start(), span.start()) + " " + text.substring(span.end(), clause.end()) + " "
                    + notes;
            priority = callee.isGrouped(body) ? 0 : callee.priority(body);
            String code = Margins.shifted(renamed.text(span), Margins.upTo(text, span.start()), "", dialect);
            goals.add(priority > CONJUNCTION ? "( " + Margins.shifted(code, "", "  ", dialect) + " )" : code);
            priority = priority > CONJUNCTION ? 0 : priority;
        }
        if (goals.isEmpty()) {
            goals.add(sequence.grammar() ? "[]" : "true");
        }
        String code = comments(notes) + String.join(standsAlone() ? ",\n" : ", ", goals);
        return new Branch(
                code,
                goals.size() > 1 ? CONJUNCTION : priority,
                goals.size() == 1 && body != null && isCondition(body));
    }

    private static boolean isCondition(Term body) {
        return GoalTree.isCondition(body.is("{}", 1) ? body.arg(0) : body);
    }

    /** The comments in a text, each on a line. */
    private String comments(String text) {
        return Lexer.tokens(text, dialect).stream()
                .filter(token -> token.kind() == TokenKind.COMMENT)
                .map(token -> text.substring(token.start(), token.end()).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** Whether the call has a line to itself, but for the signs of a choice. */
    private boolean standsAlone() {
        Span span = ParsedFile.spanOf(call);
        String text = span.source().text();
        return text.substring(Margins.lineStart(text, span.start()), span.start())
                .matches("[\\s(;*>-]*");
    }

    String code() {
        String nothing = sequence.grammar() ? ", []" : ", true";
        Branch only = branches.get(0);
        String code;
        if (branches.size() > 1) {
            boolean lines = standsAlone() || branches.stream().anyMatch(branch -> branch.code.contains("\n"));
            code = branches.stream()
                    .map(branch ->
                            Margins.shifted(branch.code, "", "    ", dialect) + (branch.isCondition ? nothing : ""))
                    .collect(Collectors.joining(lines ? "\n;   " : " ; ", lines ? "(   " : "( ", lines ? "\n)" : " )"));
        } else {
            boolean guarded = only.isCondition && sequence.leftOfChoice();
            code = only.code + (guarded ? nothing : "");
            int limit = sequence.goals().size() > 1 ? CONJUNCTION : caller.limitAt(call);
            code = (guarded ? CONJUNCTION : only.priority) > limit
                    ? "( " + Margins.shifted(code, "", "  ", dialect) + " )"
                    : code;
        }
        Span span = ParsedFile.spanOf(call);
        return Margins.shifted(code, "", Margins.upTo(span.source().text(), span.start()), dialect);
    }
}
