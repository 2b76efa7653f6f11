package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.LeftRecursion;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the problems of one file. When in doubt it says nothing. */
public final class Checks {
    /** What the loader itself understands, whether or not it is also a predicate. */
    private static final Set<String> DIRECTIVES = Set.of(
            "module",
            "include",
            "encoding",
            "if",
            "elif",
            "else",
            "endif",
            "initialization",
            "dynamic",
            "discontiguous",
            "multifile",
            "meta_predicate",
            "table",
            "use_module",
            "ensure_loaded",
            "reexport",
            "begin_tests",
            "end_tests",
            "style_check",
            "public",
            "mode");
    /** What a program defines for the system to call. */
    private static final Set<String> HOOKS = Set.of(
            "term_expansion",
            "goal_expansion",
            "portray",
            "message_hook",
            "file_search_path",
            "library_directory",
            "exception",
            "main");

    private final LinkedProgram program;
    private final IndexedFile unit;
    private final List<Diagnostic> found = new ArrayList<>();
    /** The offsets of the clauses that conditional compilation may leave out. */
    private final BitSet conditional = new BitSet();

    private final Set<String> switchedOff = new HashSet<>();
    private boolean hasTests;
    /** Whether definitions may come from where analysis cannot look. */
    private boolean incomplete;
    /** Whether the file rewrites its own clauses, so that they need not mean what they say. */
    private boolean expands;

    public Checks(LinkedProgram program, IndexedFile unit) {
        this.program = program;
        this.unit = unit;
    }

    public static boolean isUnmarked(Var variable) {
        return !variable.name().startsWith("_");
    }

    public static boolean isDirective(Mention mention) {
        return mention.owner() == null
                && DIRECTIVES.contains(mention.indicator().name());
    }

    public List<Diagnostic> run() {
        if (unit.note() != null) {
            found.add(unit.note());
        }
        found.addAll(unit.file().problems);
        found.addAll(unit.index().problems);
        clauses();
        unit.file().loads.forEach(this::load);
        heads();
        if (!expands) {
            found.addAll(new GoalChecks(program, unit)
                    .of(unit.index().mentions.stream()
                            .filter(head -> head.role() == Mention.Role.HEAD
                                    && !conditional.get(head.name().start()))
                            .toList()));
        }
        Undefined undefined = new Undefined(program, unit);
        for (Mention mention : incomplete || expands ? List.<Mention>of() : unit.index().mentions) {
            boolean needed = mention.role() == Mention.Role.CALL || mention.role() == Mention.Role.EXPORT;
            if (needed
                    && !conditional.get(mention.name().start())
                    && program.resolve(unit, mention) == null
                    && !isDirective(mention)
                    && !program.mayAppear(mention.indicator().name())) {
                found.add(undefined.diagnose(mention));
            }
        }
        found.sort(Comparator.comparingInt(diagnostic -> diagnostic.span().start()));
        return found;
    }

    private void clauses() {
        int conditions = 0;
        for (ReadResult.Clause clause : unit.file().clauses) {
            Term directive = Objects.requireNonNullElse(ParsedFile.directive(clause.term()), Atom.TRUE);
            conditions += directive.is("if", 1) ? 1 : directive.isAtom("endif") ? -1 : 0;
            conditional.set(clause.span().start(), clause.span().end(), conditions > 0);
            hasTests |= "begin_tests".equals(Terms.name(directive));
            if (directive.is("style_check", 1) && directive.arg(0).is("-", 1)) {
                switchedOff.add(directive.arg(0).arg(0).toString());
            } else if (directive.is("style_check", 1)
                    && directive.arg(0).is("+", 1)
                    && directive.arg(0).arg(0).isAtom("singleton")) {
                switchedOff.remove("singleton");
            }
            if (!switchedOff.contains("singleton")) {
                clause.singletons().stream()
                        .filter(Checks::isUnmarked)
                        .forEach(variable -> singleton(clause, variable));
                found.addAll(BranchSingletons.of(clause.term()));
            }
        }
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
        fixes.add(Diagnostic.fix("Change to " + marked, new Edit(span, marked)));
        found.add(new Diagnostic(
                span,
                Diagnostic.Severity.WARNING,
                "singleton",
                message + " Check its spelling, or write " + marked + " if that is meant.",
                fixes));
    }

    private void load(LoadRequest request) {
        String name = request.name();
        if (unit.targets().containsKey(request.specification())
                || (name != null && request.isLibrary() && program.libraries.provides(name))) {
            return;
        }
        incomplete = true;
        Span span = ParsedFile.spanOf(request.specification());
        if (name != null
                && !conditional.get(span.start())
                && !unit.file().laterLoads.contains(request)
                && !name.equals("user")) {
            String near = request.isLibrary()
                    ? program.libraries.names().stream()
                            .filter(other -> Undefined.isNear(name, other))
                            .findFirst()
                            .orElse(null)
                    : null;
            String message = request.isLibrary()
                    ? "Hornbook does not provide library(" + name + "), and it is not in the project's library paths."
                    : "There is no file " + name + " beside this one or in the project's folder.";
            found.add(
                    near == null
                            ? Diagnostic.error(span, "missing_file", message)
                            : Diagnostic.error(
                                    span,
                                    "missing_file",
                                    message + " Did you mean library(" + near + ")?",
                                    Diagnostic.fix(
                                            "Change to library(" + near + ")",
                                            new Edit(span, "library(" + near + ")"))));
        }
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
            if (definition == null || conditional.get(head.name().start())) {
                continue;
            }
            expands |= head.indicator().name().equals("term_expansion")
                    || head.indicator().name().equals("goal_expansion");
            List<Mention> earlier = seen.computeIfAbsent(definition, key -> new ArrayList<>());
            if (redefines(head, earlier.isEmpty())) {
                continue;
            }
            if (!earlier.isEmpty()
                    && !definition.equals(previous)
                    && mustBeTogether(definition)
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

    private boolean mustBeTogether(DefinedPredicate definition) {
        return !definition.roles.contains(Mention.Role.DISCONTIGUOUS)
                && !definition.roles.contains(Mention.Role.MULTIFILE)
                && !definition.roles.contains(Mention.Role.DYNAMIC)
                && !expands
                && !switchedOff.contains("discontiguous")
                && !(hasTests && definition.indicator.name().equals("test"));
    }

    private static boolean isForgottenDirective(Term fact) {
        return fact.arity() == 1
                && DIRECTIVES.contains(Terms.name(fact))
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
            if (declaration.iso()) {
                found.add(Diagnostic.error(
                        head.name(),
                        "builtin",
                        head.label() + " is a standard built-in and cannot be redefined. "
                                + (head.clause().term().equals(term)
                                        ? "If it is meant as a goal, is there a full stop too many before it?"
                                        : "Choose another name.")));
                return true;
            }
            if (declaration.library().equals("system")
                    && head.module() == null
                    && !HOOKS.contains(head.indicator().name())) {
                found.add(Diagnostic.warning(
                        head.name(), "builtin", "This definition hides the built-in " + head.label() + "."));
            }
        }
        return false;
    }
}
