package dev.hornbook.engine.compile;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pass 1: from a body term to {@link Goal}s. Negation, {@code forall/2}, {@code findall/3} and kin open in place. */
final class BodyParser {
    /** Bounds the recursion of all passes. Long conjunctions and plain disjunctions do not nest. */
    static final int MAX_NESTING = 5000;

    private static final Set<String> LOADING =
            Set.of("consult", "reconsult", "ensure_loaded", "load_files", "use_module", Terms.CONS);
    private static final Set<String> DEFINING = Set.of("assert", "asserta", "assertz", "retractall", "dynamic");

    private static final String ANY_NAME = "_";
    private static final Goal TRUE = new Goal.Sequence(List.of());

    private final Database database;
    private final Symbols symbols;
    private final @Nullable Closures closures;
    private long nextVariable = Long.MIN_VALUE + 1;
    private int nesting;
    private final Term clause;
    private @Nullable Set<Term> freeIndexes;

    /** Null unless the code is to heed the flag {@code occurs_check}. */
    private final @Nullable OccursChecks checks;

    /** Whether an earlier goal loads a file, which may define a predicate that a library has too. */
    private boolean afterLoading;

    /** The names of the predicates that earlier goals may create, which a library can have too. A variable stands for any. */
    private final Set<String> created = new HashSet<>();

    /** The module of the clause, if its procedure is transparent. */
    @Nullable
    Module transparentIn;

    /** The level of the cuts in the innermost construct that is opaque to them. */
    private static final class Scope {
        @Nullable
        Var level;
    }

    private final Scope clauseScope = new Scope();

    BodyParser(Database database, Symbols symbols, Term clause, @Nullable Closures closures) {
        this.clause = clause;
        this.closures = closures;
        this.database = database;
        this.symbols = symbols;
        this.checks = database.heedsOccursCheck ? new OccursChecks(ClauseCompiler.head(clause)) : null;
    }

    Goal parse(Term body, Module module) {
        return goal(body, module, clauseScope);
    }

    /** The variable for the clause's own cuts, if it has any. */
    @Nullable
    Var clauseLevel() {
        return clauseScope.level;
    }

    Var newVariable() {
        return new Var("_", nextVariable++);
    }

    private Goal goal(Term term, Module module, Scope scope) {
        if (++nesting > MAX_NESTING) {
            throw PrologError.resource("clause_nesting");
        }
        List<Goal> goals = new ArrayList<>();
        for (Term part : Terms.operands(term, ",")) {
            Goal goal = single(part, module, scope);
            if (checks != null) {
                checks.pass(part);
            }
            goals.addAll(goal instanceof Goal.Sequence ? goal.parts() : List.of(goal));
        }
        nesting--;
        return goals.size() == 1 ? goals.get(0) : new Goal.Sequence(goals);
    }

    private Goal single(Term term, Module module, Scope scope) {
        Indicator indicator = Indicator.of(term);
        Span span = term.span();
        if (indicator == null || (term.is(":", 2) && !(term.arg(0) instanceof Atom))) {
            return call(database.system, "call", List.of(term), module, span);
        }
        List<Term> arguments = term instanceof Compound compound ? compound.args() : List.of();
        Test test = Test.find(indicator);
        if (test != null) {
            return new Goal.Check(test, arguments, span);
        }
        return switch (indicator.toString()) {
            case "true/0" -> TRUE;
            case "fail/0" -> new Goal.Fail();
            case "false/0" -> {
                // Learning systems redefine it, to write constraints as rules.
                Procedure meaning = database.resolve(module, symbols.functor("false", 0));
                yield meaning != null && meaning.replacesCore
                        ? call(module, "false", arguments, module, span)
                        : new Goal.Fail();
            }
            case "!/0" -> {
                scope.level = scope.level == null ? newVariable() : scope.level;
                yield new Goal.Cut(scope.level, span);
            }
            case ":/2" -> goal(term.arg(1), database.module(((Atom) term.arg(0)).name()), scope);
            case ";/2", "|/2" -> alternatives(term, module, scope);
            case "->/2", "*->/2" -> conditional(term, new Atom("fail"), module, scope, span);
            case "=/2" -> unification(term, module);
            case "deterministic/1" -> {
                Procedure meaning = database.visible(module, symbols.functor("deterministic", 1));
                if (meaning != null && !meaning.module.library) {
                    yield call(module, "deterministic", arguments, module, span);
                }
                clauseScope.level = clauseScope.level == null ? newVariable() : clauseScope.level;
                yield call(database.system, "$no_choice_since", List.of(clauseScope.level, term.arg(0)), module, span);
            }
            case "\\=/2" -> difference(term, module);
            case "is/2" -> new Goal.Is(term.arg(0), term.arg(1), span);
            default -> {
                boolean needsCheck = checks != null && !module.library && checks.isNeededByBuiltIn(indicator, term);
                Goal opened = opened(indicator, term, module);
                if (needsCheck) {
                    yield checked(term, opened, arguments, module);
                }
                yield opened != null ? opened : call(module, indicator.name(), arguments, module, span);
            }
        };
    }

    /** Where there is no term to build, a test in place is cheaper than a negation, which needs a choice point. */
    private Goal difference(Term term, Module module) {
        return term.arg(0) instanceof Compound || term.arg(1) instanceof Compound || database.checksOccurrence(module)
                ? negation(unification(term, module), term.span())
                : call(database.system, "$differs", List.of(term.arg(0), term.arg(1)), module, term.span());
    }

    private Goal unification(Term term, Module module) {
        return checks != null && database.checksOccurrence(module) && checks.isNeededByUnification(term)
                ? call(database.system, "=", List.of(term.arg(0), term.arg(1)), module, term.span())
                : new Goal.Unify(term.arg(0), term.arg(1));
    }

    /** A call of a built-in under the flag {@code occurs_check}. */
    private Goal checked(Term term, @Nullable Goal opened, List<Term> arguments, Module module) {
        String name = ((Compound) term).name();
        Procedure meaning = database.resolve(module, symbols.functor(name, arguments.size()));
        if (meaning == null || !meaning.module.library) {
            return call(module, name, arguments, module, term.span());
        } else if (name.equals("memberchk")) {
            Goal member = call(database.system, "member", arguments, module, term.span());
            return new Goal.Conditional(member, TRUE, new Goal.Fail(), false, newVariable(), term.span());
        }
        Term unified = name.equals("findall") || name.endsWith("of") ? arguments.get(2) : term;
        return sequence(
                opened != null ? opened : call(module, name, arguments, module, term.span()),
                call(database.system, "$occurs_check", List.of(unified), module, term.span()));
    }

    private Goal alternatives(Term term, Module module, Scope scope) {
        List<Goal> branches = new ArrayList<>();
        Term rest = term;
        while (isDisjunction(rest) && !isIfThen(rest.arg(0))) {
            branches.add(goal(rest.arg(0), module, scope));
            rest = rest.arg(1);
        }
        if (branches.isEmpty()) {
            return conditional(term.arg(0), term.arg(1), module, scope, term.span());
        }
        branches.add(goal(rest, module, scope));
        return new Goal.Disjunction(branches, term.span());
    }

    private Goal conditional(Term ifThen, Term otherwise, Module module, Scope scope, @Nullable Span span) {
        return new Goal.Conditional(
                opaque(ifThen.arg(0), module),
                goal(ifThen.arg(1), module, scope),
                goal(otherwise, module, scope),
                ifThen.is("*->", 2),
                newVariable(),
                span);
    }

    /** The goal for a meta-predicate of the system that needs no meta-call here; null for any other. */
    private @Nullable Goal opened(Indicator indicator, Term term, Module module) {
        String key = indicator.toString();
        int first = key.startsWith("findall/") ? 1 : 0;
        int last = key.equals("forall/2") ? 1 : first;
        boolean candidate =
                switch (key) {
                    case "\\+/1", "not/1", "once/1", "ignore/1", "forall/2", "findall/3", "findall/4" -> true;
                    default -> false;
                };
        if (!candidate || !isBody(term.arg(first)) || !isBody(term.arg(last))) {
            return null;
        }
        // A library means the system's, which then need not be loaded.
        Procedure meaning =
                module.library ? null : database.resolve(module, symbols.functor(indicator.name(), indicator.arity()));
        if (meaning != null && !meaning.module.library) {
            return null;
        }
        Span span = term.span();
        Goal inner = opaque(term.arg(first), module);
        return switch (indicator.name()) {
            case "once" -> new Goal.Conditional(inner, TRUE, new Goal.Fail(), false, newVariable(), span);
            case "ignore" -> new Goal.Conditional(inner, TRUE, TRUE, false, newVariable(), span);
            case "forall" -> negation(sequence(inner, negation(opaque(term.arg(1), module), span)), span);
            case "findall" -> findall(term, inner, module);
            default -> negation(inner, span);
        };
    }

    private Goal findall(Term term, Goal generator, Module module) {
        Span span = term.span();
        Term tail = term.arity() == 4 ? term.arg(3) : Atom.NIL;
        Goal open = call(database.system, "$bag_open", List.of(term.arg(2)), module, span);
        Goal add = call(database.system, "$bag_add", List.of(term.arg(0)), module, span);
        Goal close = call(database.system, "$bag_close", List.of(term.arg(2), tail), module, span);
        return sequence(open, new Goal.Disjunction(List.of(sequence(generator, add, new Goal.Fail()), close), span));
    }

    private Goal negation(Goal goal, @Nullable Span span) {
        return new Goal.Conditional(goal, new Goal.Fail(), TRUE, false, newVariable(), span);
    }

    private Goal opaque(Term term, Module module) {
        Scope scope = new Scope();
        Goal goal = goal(term, module, scope);
        return scope.level == null ? goal : sequence(new Goal.Barrier(scope.level), goal);
    }

    private Goal call(Module scope, String name, List<Term> arguments, Module module, @Nullable Span span) {
        long functor = symbols.functor(name, arguments.size());
        Procedure procedure = database.callee(scope, functor);
        if (!scope.library
                && procedure.module.library
                && !procedure.module.isBuiltIn()
                && (afterLoading || mayBeCreated(scope, name, functor))) {
            procedure = database.procedure(scope, functor);
        }
        afterLoading |= LOADING.contains(name) && !arguments.isEmpty();
        if (!scope.library && !arguments.isEmpty() && DEFINING.contains(name)) {
            noteCreated(arguments.get(0));
        }
        if (module == transparentIn
                && !name.equals("$for_caller")
                && (procedure.isContextual() || procedure.moduleSensitiveArguments() != 0)) {
            Term goal = arguments.isEmpty() ? new Atom(name) : new Compound(name, arguments.toArray(new Term[0]), span);
            return call(database.system, "$for_caller", List.of(goal), module, span);
        }
        if (procedure.inPlace != null
                && !((name.equals("arg") || name.equals("get_dict")) && isFreeIndex(arguments.get(0)))) {
            procedure = procedure.inPlace;
        }
        return new Goal.Call(
                procedure,
                closures == null ? arguments : closures.replace(procedure, arguments, module),
                module,
                procedure.primitive() instanceof Primitive.Deterministic,
                span);
    }

    private void noteCreated(Term clauseOrIndicator) {
        Term head = clauseOrIndicator;
        while (head.is(":-", 2) || head.is(":", 2) || head.is("/", 2)) {
            head = head.arg(head.is(":", 2) ? 1 : 0);
        }
        String name = Terms.name(head);
        created.add(name == null || head.is(",", 2) || head.is(Terms.CONS, 2) ? ANY_NAME : name);
    }

    /** What the module has imported is not the program's to create. */
    private boolean mayBeCreated(Module scope, String name, long functor) {
        return (created.contains(name) || created.contains(ANY_NAME)) && database.visible(scope, functor) == null;
    }

    /** Whether a variable first occurs as the index of {@code arg/3} or the key of {@code get_dict/3}, which then needs a choice point and is slow in place. */
    private boolean isFreeIndex(Term index) {
        if (freeIndexes == null && index instanceof Var) {
            freeIndexes = new HashSet<>();
            Set<Term> seen = new HashSet<>();
            Term previous = clause;
            for (Term part : Terms.subterms(clause)) {
                if (part instanceof Var && seen.add(part) && (previous.is("arg", 3) || previous.is("get_dict", 3))) {
                    freeIndexes.add(part);
                }
                previous = part;
            }
        }
        // Later goals find it bound.
        return freeIndexes != null && index instanceof Var && freeIndexes.remove(index);
    }

    private static Goal sequence(Goal... goals) {
        return new Goal.Sequence(List.of(goals));
    }

    static boolean isControl(Term term) {
        return term.is(",", 2) || isDisjunction(term) || isIfThen(term);
    }

    private static boolean isDisjunction(Term term) {
        return term.is(";", 2) || term.is("|", 2);
    }

    private static boolean isIfThen(Term term) {
        return term.is("->", 2) || term.is("*->", 2);
    }

    /** False if a goal inside is not callable: that error must wait until the meta-predicate runs. */
    static boolean isBody(Term body) {
        Deque<Term> pending = new ArrayDeque<>();
        pending.push(body);
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            if (isControl(term)) {
                pending.push(term.arg(0));
                pending.push(term.arg(1));
            } else if (!term.isCallable() && !(term instanceof Var)) {
                return false;
            }
        }
        return true;
    }
}
