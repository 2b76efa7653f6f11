package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.LeftRecursion;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.analysis.report.SyntaxFixes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the problems of one file. When in doubt it says nothing. */
public final class Checks {
    /** What a comment that silences a check holds. */
    public static final String SILENCER = "hornbook:";

    /** What a program defines for the system to call. */
    private static final Set<String> HOOKS = Set.of(
            "term_expansion",
            "goal_expansion",
            "expand_query",
            "expand_answer",
            "open_source_hook",
            "portray",
            "message_hook",
            "file_search_path",
            "library_directory",
            "exception",
            "main");

    private static final Set<String> COMMANDS = Set.of("writeln", "print", "format", "consult", "assert", "listing");
    /** The built-ins outside the ISO core that SWI-Prolog lets no program define. */
    private static final Set<String> REFUSED_ELSEWHERE =
            Set.of("length/2", "numbervars/3", "phrase/2", "phrase/3", "predicate_property/2");

    private record Findings(List<Diagnostic> all) {}

    private final LinkedProgram program;
    private final IndexedFile unit;
    private final List<Diagnostic> found = new ArrayList<>();
    /** The offsets of the clauses that conditional compilation may leave out. */
    private final BitSet conditional = new BitSet();

    /** The offsets of the clauses that need not mean what they say, such as those that term expansion may rewrite. */
    private final BitSet rewritten = new BitSet();

    private boolean hasTests;

    private Checks(LinkedProgram program, IndexedFile unit) {
        this.program = program;
        this.unit = unit;
    }

    /** The problems of a file of a program, in the order of the text. */
    public static List<Diagnostic> of(LinkedProgram program, IndexedFile unit) {
        return program.derived(unit.path(), Findings.class, () -> new Findings(new Checks(program, unit).run())).all;
    }

    public static boolean isUnmarked(Var variable) {
        return !variable.name().startsWith("_");
    }

    private List<Diagnostic> run() {
        for (ReadResult.Clause clause : unit.file().clauses) {
            if (isCiao(ParsedFile.directive(clause.term()))) {
                return List.of(Diagnostic.note(
                        clause.span(),
                        "This file and those like it are written for Ciao Prolog, and are not checked."));
            }
        }
        if (unit.note() != null) {
            found.add(unit.note());
        }
        clauses();
        syntax();
        unit.index().problems.stream().filter(each -> isPlain(each.span())).forEach(found::add);
        new LoadChecks(program, unit)
                .run().stream()
                        .filter(each -> !conditional.get(each.span().start()))
                        .forEach(found::add);
        heads();
        List<Mention> plain = unit.index().mentions.stream()
                .filter(head -> head.role() == Mention.Role.HEAD && isPlain(head.name()))
                .toList();
        found.addAll(new GoalChecks(program, unit).of(plain));
        inferred(plain);
        undefined();
        constraints();
        Silencing.apply(unit.file(), found);
        found.sort(Comparator.comparingInt(
                        (Diagnostic diagnostic) -> diagnostic.span().start())
                .thenComparing(Diagnostic::severity));
        return List.copyOf(found);
    }

    /** Only Ciao has packages and bundles, and lets a variable stand for all exports. */
    private boolean isCiao(@Nullable Term directive) {
        return directive != null
                && ((directive.is("module", 2)
                                && directive.arg(1) instanceof Var all
                                && all.name().equals("_"))
                        || ((directive.is("use_package", 1) || directive.is("bundle", 1))
                                && program.resolve(unit.module(), Objects.requireNonNull(Indicator.of(directive)))
                                        == null));
    }

    private void inferred(List<Mention> heads) {
        heads.forEach(new CallChecks(program, unit, found)::clause);
        Map<DefinedPredicate, List<Mention>> byPredicate = new LinkedHashMap<>();
        for (Mention head : heads) {
            DefinedPredicate predicate = program.resolve(unit, head);
            if (predicate != null) {
                byPredicate.computeIfAbsent(predicate, key -> new ArrayList<>()).add(head);
            }
        }
        byPredicate.forEach(new PredicateChecks(program, found)::predicate);
    }

    /** Whether the clause at a place is sure to be loaded as it is written. */
    private boolean isPlain(Span place) {
        return !conditional.get(place.start()) && !rewritten.get(place.start());
    }

    private void syntax() {
        boolean hidden = program.gaps().hidesSyntax(unit);
        List<Diagnostic> errors = new ArrayList<>();
        for (Diagnostic problem : unit.file().problems) {
            if (!problem.code().equals("syntax")) {
                found.add(problem);
            } else if (!conditional.get(problem.span().start())
                    && !(hidden && unit.file().operatorErrors.contains(problem))) {
                errors.add(problem);
            }
        }
        found.addAll(Repetitions.dropSyntaxErrors(errors, unit.file().clauses.size()));
    }

    /** Each predicate is told of at its first call; the editor's colours show the others. */
    private void undefined() {
        Undefined undefined = new Undefined(program, unit);
        Set<String> told = new HashSet<>();
        for (Mention mention : unit.index().mentions) {
            if (isPlain(mention.name())
                    && program.isUndefined(unit, mention)
                    && told.add(unit.moduleOf(mention) + ":" + mention.indicator())) {
                Diagnostic problem = undefined.diagnose(mention);
                // One import mends all the calls that need it.
                String mend = problem.fixes().get(0).title();
                if (!mend.startsWith("Import ") || told.add(mend)) {
                    found.add(problem);
                }
            }
        }
    }

    private void constraints() {
        Set<Indicator> told = new HashSet<>();
        for (Mention head : unit.index().mentions) {
            if (head.role() != Mention.Role.RULE_HEAD
                    || !isPlain(head.name())
                    || !unit.file().skipped.isEmpty()) {
                continue;
            }
            DefinedPredicate declared = program.resolve(unit, head);
            if ((declared == null || !declared.roles.contains(Mention.Role.CONSTRAINT)) && told.add(head.indicator())) {
                found.add(Diagnostic.error(
                        head.name(),
                        "head",
                        head.label() + " stands on the left of a rule, so it must be declared as a constraint.",
                        Diagnostic.fix(
                                "Declare " + head.label(),
                                Edit.insert(
                                        unit.source(),
                                        Documentation.start(head),
                                        ":- chr_constraint " + head.label() + ".\n"))));
            }
        }
    }

    private void clauses() {
        int conditions = 0;
        int previousEnd = 0;
        boolean embedded = false;
        for (ReadResult.Clause clause : unit.file().clauses) {
            Span span = clause.span();
            Term directive = Objects.requireNonNullElse(ParsedFile.directive(clause.term()), Atom.TRUE);
            if (conditions > 0 || directive.is("if", 1)) {
                conditional.set(previousEnd, span.end());
            }
            previousEnd = span.end();
            conditions += directive.is("if", 1) ? 1 : directive.isAtom("endif") ? -1 : 0;
            boolean expanded = program.expansions().rewritesClause(unit, clause.term());
            String name = String.valueOf(Terms.name(directive));
            // A program with term expansion brackets a language of its own as plunit does its tests.
            embedded = (embedded && !name.startsWith("end_"))
                    || (name.startsWith("begin_")
                            && !name.equals("begin_tests")
                            && program.expansions().first() != null);
            if (expanded || embedded || expectsError(clause.term())) {
                rewritten.set(span.start(), span.end());
            }
            hasTests |= "begin_tests".equals(Terms.name(directive));
            // A query in a file has variables for its answers.
            if (!unit.style().offAt(span.start()).contains("singleton")
                    && !clause.term().is("?-", 1)
                    && !embedded
                    && !(expanded && isOwnNotation(clause.term()))) {
                clause.singletons().stream()
                        .filter(Checks::isUnmarked)
                        .forEach(variable -> singleton(clause, variable));
                found.addAll(isPlain(span) ? BranchSingletons.of(clause.term()) : List.of());
            }
        }
    }

    /** A test that expects an error may be wrong on purpose. */
    public static boolean expectsError(Term clause) {
        return clause.is(":-", 2)
                && clause.arg(0).is("test", 2)
                && ParsedFile.listed(clause.arg(0).arg(1)).stream()
                        .anyMatch(option -> "throws".equals(Terms.name(option)) || "error".equals(Terms.name(option)));
    }

    /** Whether a clause is built with a prefix operator, as declarations in a language of the program's own are. */
    private boolean isOwnNotation(Term clause) {
        return clause.arity() == 1 && unit.file().operators.prefix(String.valueOf(Terms.name(clause))) != null;
    }

    private void singleton(ReadResult.Clause clause, Var variable) {
        String name = variable.name();
        Span span = ParsedFile.spanOf(variable);
        List<Diagnostic.Fix> fixes = new ArrayList<>();
        String message = name + " is used only once in this clause.";
        for (String other : name.length() > 3 && clause.variables().size() < 100
                ? clause.variables().keySet()
                : Set.<String>of()) {
            if (!other.equals(name) && Undefined.isNear(name, other)) {
                fixes.add(Diagnostic.fix("Change to " + other, new Edit(span, other)));
            }
        }
        String marked = clause.variables().containsKey("_" + name) ? "_" : "_" + name;
        if (name.length() > 2 && isFlatFact(clause)) {
            // In such a fact, a word with a capital letter is far more often a name than a variable.
            List<Diagnostic.Fix> asName = SyntaxFixes.lowerCase(span);
            if (!asName.isEmpty()) {
                fixes.addAll(asName);
                message += " A name begins with a small letter: "
                        + asName.get(0).edits().get(0).replacement() + ".";
            }
        }
        fixes.add(Diagnostic.fix("Change to " + marked, new Edit(span, marked)));
        found.add(new Diagnostic(
                span,
                Diagnostic.Severity.WARNING,
                "singleton",
                message + " Check its spelling, or write " + marked + " if that is meant.",
                fixes));
    }

    /** A fact whose arguments are all names, numbers or lone variables. */
    private static boolean isFlatFact(ReadResult.Clause clause) {
        return clause.term() instanceof Compound fact
                && !fact.is(":-", 2)
                && !fact.is("-->", 2)
                && !fact.is(":-", 1)
                && fact.args().stream()
                        .allMatch(argument -> argument.arity() == 0
                                && !argument.isAtom("[]")
                                && !(argument instanceof Var other && !isUnmarked(other)))
                && clause.variables().size() == clause.singletons().size();
    }

    private void heads() {
        Map<DefinedPredicate, List<Mention>> seen = new HashMap<>();
        Set<DefinedPredicate> reported = new HashSet<>();
        DefinedPredicate previous = null;
        for (Mention head : unit.index().mentions) {
            if (head.calls()
                    && (head.indicator().name().equals("begin_tests")
                            || head.indicator().name().equals("end_tests"))) {
                seen.clear();
            }
            DefinedPredicate definition = head.role() == Mention.Role.HEAD ? program.resolve(unit, head) : null;
            if (definition == null || !isPlain(head.name())) {
                continue;
            }

            List<Mention> earlier = seen.computeIfAbsent(definition, key -> new ArrayList<>());
            if (redefines(head, earlier.isEmpty() && !reported.contains(definition))) {
                reported.add(definition);
                continue;
            }
            if (!earlier.isEmpty()
                    && !definition.equals(previous)
                    && mustBeTogether(definition, head)
                    && reported.add(definition)) {
                String declaration = ":- discontiguous " + head.label() + ".\n";
                found.add(Diagnostic.warning(
                        head.name(),
                        "discontiguous",
                        "The clauses of " + head.label() + " are not together: the one before is on line "
                                + earlier.get(earlier.size() - 1).name().line() + ".",
                        Diagnostic.fix(
                                "Declare it discontiguous",
                                Edit.insert(unit.source(), Documentation.start(earlier.get(0)), declaration))));
            }
            Span loop = definition.roles.contains(Mention.Role.TABLE) ? null : LeftRecursion.find(head, earlier);
            if (loop != null) {
                found.add(Diagnostic.warning(
                        loop,
                        "left_recursion",
                        head.label()
                                + " calls itself before it has done anything else, so a search through all its answers never ends. Put another goal first, or table it.",
                        Diagnostic.fix(
                                "Table " + head.label(),
                                Edit.insert(
                                        unit.source(),
                                        Documentation.start(earlier.isEmpty() ? head : earlier.get(0)),
                                        ":- table " + head.label() + ".\n"))));
            }
            earlier.add(head);
            previous = definition;
        }
    }

    private boolean mustBeTogether(DefinedPredicate definition, Mention head) {
        return !definition.roles.contains(Mention.Role.DISCONTIGUOUS)
                && !definition.roles.contains(Mention.Role.MULTIFILE)
                && !definition.roles.contains(Mention.Role.DYNAMIC)
                && !HOOKS.contains(definition.indicator.name())
                && !Set.of("prolog", "sandbox", "system").contains(definition.module)
                && !(program.gaps().isOpen(unit) && !unit.file().skipped.isEmpty())
                && !unit.style().offAt(head.name().start()).contains("discontiguous")
                && !(hasTests && definition.indicator.name().equals("test"));
    }

    /** Defining a built-in's name anew is allowed, and mostly meant. Not so where it is a stray goal, or others refuse it. */
    private static boolean isRiskyToHide(Mention head) {
        return (head.clause().term().equals(head.term())
                        && COMMANDS.contains(head.indicator().name()))
                || REFUSED_ELSEWHERE.contains(head.indicator().toString());
    }

    private static boolean isForgottenDirective(Term fact) {
        return fact.arity() == 1
                && Mention.DIRECTIVES.contains(Terms.name(fact))
                && (fact.arg(0).is("library", 1)
                        || Indicator.parse(Terms.operands(fact.arg(0), ",").get(0)) != null);
    }

    /** Reports a clause for a built-in, and tells whether loading refuses it. */
    private boolean redefines(Mention head, boolean first) {
        Term term = head.term();
        if (term.is(",", 2) || term.is(";", 2) || term.is("->", 2)) {
            found.add(
                    Diagnostic.error(
                            head.name(),
                            "builtin",
                            "These goals stand where a clause should begin. Is there a full stop too many before them, or is `:-` missing?"));
            return true;
        }
        if (term.is("-", 2) && term.arg(0) instanceof Atom && term.arg(1).arity() > 0) {
            found.add(Diagnostic.warning(
                    head.name(),
                    "head",
                    "A name cannot hold a hyphen, so this is a clause for (-)/2. Write _ instead."));
        }
        if (head.clause().term().equals(term) && isForgottenDirective(term)) {
            found.add(Diagnostic.warning(
                    head.name(),
                    "head",
                    "This is a fact, and does nothing. A directive begins with `:-`.",
                    Diagnostic.fix(
                            "Add :-",
                            Edit.insert(unit.source(), head.clause().span().start(), ":- "))));
            return true;
        }
        for (Declaration declaration :
                first ? program.libraries.declarations(head.indicator()) : List.<Declaration>of()) {
            if ((declaration.iso() || declaration.library().equals("system")) && isRedefined(head.indicator())) {
                return false;
            } else if (declaration.iso()) {
                found.add(Diagnostic.error(
                        head.name(),
                        "builtin",
                        head.label() + " is a standard built-in and cannot be redefined. "
                                + (head.clause().term().equals(term)
                                        ? "If it is meant as a goal, is there a full stop too many before it?"
                                        : "Choose another name.")));
                return true;
            }
            if (declaration.library().equals("system") && head.module() == null && isRiskyToHide(head)) {
                found.add(Diagnostic.warning(
                        head.name(), "builtin", "This definition hides the built-in " + head.label() + "."));
            }
        }
        return false;
    }

    private boolean isRedefined(Indicator builtIn) {
        return unit.file().clauses.stream()
                .flatMap(clause -> Terms.subterms(clause.term()).stream())
                .anyMatch(goal -> goal.is("redefine_system_predicate", 1) && builtIn.equals(Indicator.of(goal.arg(0))));
    }
}
