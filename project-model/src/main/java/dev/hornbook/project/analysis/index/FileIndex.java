package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.SyntaxFixes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every mention of a predicate in one file, goals in meta-calls, lambdas and grammar rules included. */
public final class FileIndex {
    /** How a predicate of the project treats its arguments, in the notation of {@code meta_predicate}. */
    public record Meta(List<String> arguments, boolean declared) {}

    /** A rule calls its own argument. */
    public record CalledArgument(Indicator predicate, int position, String mode) {}

    /** A term that is called with more arguments; {@link #GRAMMAR} for the body of a grammar rule. */
    private record Goal(Term term, int extra, @Nullable String module, Mention.Role role) {
        Goal part(Term inner, int more) {
            return new Goal(inner, more, module, role);
        }
    }

    /** What a quasi-quotation is read as: its syntax and its text. */
    public static final String QUOTATION = "$quasi_quotation";

    private static final int GRAMMAR = -1;
    private static final Set<String> CONTROL = Set.of(",", ";", "|", "->", "*->");
    private static final Set<String> TEST_GOALS = Set.of("setup", "cleanup", "condition", "forall", "true");

    public final ParsedFile file;
    public final Map<Indicator, Meta> metas;
    public final List<Mention> mentions = new ArrayList<>();
    /** The keys of dicts, wherever one is written. */
    public final List<Term> keys = new ArrayList<>();

    public final Set<Indicator> called = new HashSet<>();
    /** What its directives define without a clause in the text. */
    public final Set<Indicator> generated = new HashSet<>();

    public final Map<Indicator, Meta> declaredMetas = new HashMap<>();
    public final List<CalledArgument> calledArguments = new ArrayList<>();
    public final List<Diagnostic> problems = new ArrayList<>();
    /** Whether it asserts clauses that are only known at run time. */
    public boolean assertsUnknown;

    /** The variables that stand where a goal or a clause is called, asserted or looked up. */
    public final List<Term> calledVariables = new ArrayList<>();

    /** Whether one of those is more than an argument of its rule, so that any term may become a goal. */
    public boolean buildsGoals;

    private final BundledLibraries libraries;
    private final Deque<Goal> pending = new ArrayDeque<>();
    private ReadResult.@Nullable Clause clause;
    private @Nullable Mention owner;

    public FileIndex(ParsedFile file, BundledLibraries libraries, Map<Indicator, Meta> metas) {
        this.file = file;
        this.libraries = libraries;
        this.metas = metas;
        boolean chr = ChrRule.isSpokenWith(file.operators);
        for (ReadResult.Clause next : file.clauses) {
            clause = next;
            owner = null;
            Term directive = ParsedFile.directive(next.term());
            boolean taken = chr && constraintRule(directive == null ? next.term() : directive);
            if (!taken && directive == null) {
                owner = rule(next.term(), Mention.Role.HEAD, null);
            } else if (!taken && directive != null) {
                pending.push(new Goal(directive, 0, null, Mention.Role.CALL));
            }
            while (!pending.isEmpty()) {
                goal(pending.pop());
            }
            if (file.extended.contains(next.span())) {
                dicts(next.term());
            }
        }
        mentions.sort(Comparator.comparingInt(mention -> mention.name().start()));
    }

    private void dicts(Term term) {
        for (Term part : Terms.subterms(term)) {
            if (Dicts.isDict(part)) {
                Dicts.entries(part).keySet().stream()
                        .filter(key -> key instanceof Atom && key.span() != null)
                        .forEach(keys::add);
            } else if (part.is(Dicts.DOT, 2) && part.arg(1) instanceof Atom key) {
                keys.add(key);
            } else if (part.is(Dicts.DOT, 2)
                    && part.arg(1) instanceof Compound function
                    && (owner == null
                            || !ParsedFile.spanOf(function).equals(owner.term().span()))) {
                mention(Mention.Role.FUNCTION, null, function, 2, false);
            }
        }
    }

    /** Notes a rule or declaration of CHR, and tells whether the term is one. */
    private boolean constraintRule(Term term) {
        if (term.is("chr_constraint", 1) || term.is("constraints", 1)) {
            declare(term.arg(0), Mention.Role.CONSTRAINT, null);
            return true;
        }
        ChrRule rule = ChrRule.of(term);
        if (rule == null) {
            return term.is("chr_type", 1) || term.is("chr_declaration", 1) || term.is("handler", 1);
        }
        List<Mention> heads = rule.heads().stream()
                .map(head -> mention(Mention.Role.RULE_HEAD, null, head, 0, false))
                .filter(Objects::nonNull)
                .toList();
        owner = heads.isEmpty() ? null : heads.get(heads.size() - 1);
        pending.push(new Goal(rule.goals(), 0, null, Mention.Role.CALL));
        return true;
    }

    private @Nullable Mention rule(Term qualified, Mention.Role role, @Nullable String context) {
        Goal rule = unqualify(new Goal(qualified, 0, context, Mention.Role.CALL));
        Term head = rule.term;
        boolean grammar = head.is("-->", 2);
        if (grammar || head.is(":-", 2) || head.is("=>", 2)) {
            pending.push(rule.part(head.arg(1), grammar ? GRAMMAR : 0));
            boolean guarded = head.is("=>", 2);
            head = head.arg(0);
            if (head.is(",", 2) && (grammar || guarded)) {
                pending.push(rule.part(head.arg(1), grammar ? GRAMMAR : 0));
                head = head.arg(0);
            }
        }
        if (role == Mention.Role.HEAD
                && head.is(":=", 2)
                && head.arg(0).is(Dicts.DOT, 2)
                && head.arg(0).arg(1) instanceof Compound function) {
            return mention(role, rule.module, function, 2, false);
        }
        Goal plain = unqualify(rule.part(head, 0));
        Term first = Terms.operands(qualified, ",").get(0);
        if (role == Mention.Role.HEAD && first.is(":", 2) && first.arg(0) instanceof Compound) {
            problems.add(Diagnostic.error(
                    Mention.nameOf(first, ":"), "head", "Only a module's name can stand before `:`. Is `:-` meant?"));
            return mention(role, null, first.arg(0), 0, false);
        }
        if (role == Mention.Role.HEAD && !plain.term.isCallable()) {
            Span span = ParsedFile.spanOf(plain.term);
            problems.add(new Diagnostic(
                    span,
                    Diagnostic.Severity.ERROR,
                    "head",
                    "A clause must begin with a name, not with " + describe(plain.term) + ".",
                    plain.term instanceof Var ? SyntaxFixes.lowerCase(span) : List.of()));
        }
        if (role != Mention.Role.HEAD && plain.term instanceof Var) {
            assertsUnknown |= role == Mention.Role.DYNAMIC;
            calledVariables.add(plain.term);
            buildsGoals = true;
        }
        if (role == Mention.Role.HEAD && plain.term.is("test", 2)) {
            for (Term option : ParsedFile.listed(plain.term.arg(1))) {
                if (option.arity() == 1 && TEST_GOALS.contains(Terms.name(option))) {
                    pending.push(new Goal(option.arg(0), 0, null, Mention.Role.LIKELY_CALL));
                }
            }
        }
        return mention(role, plain.module, plain.term, grammar ? 2 : 0, grammar);
    }

    private static String describe(Term term) {
        return term instanceof Var
                ? "a variable (a word with a capital first letter)"
                : term.isNumber() ? "a number" : "a string";
    }

    private static Goal unqualify(Goal goal) {
        Goal plain = goal;
        while (plain.term.is(":", 2)) {
            plain = plain.term.arg(0) instanceof Atom module
                    ? new Goal(plain.term.arg(1), plain.extra, module.name(), plain.role)
                    : new Goal(plain.term.arg(1), plain.extra, plain.module, Mention.Role.LIKELY_CALL);
        }
        return plain;
    }

    private void goal(Goal qualified) {
        Goal goal = unqualify(qualified);
        Term term = goal.term;
        boolean grammar = goal.extra == GRAMMAR;
        String name = Terms.name(term);
        if (name == null) {
            notCallable(goal);
        } else if (goal.extra <= 0
                && ((term.arity() == 2 && CONTROL.contains(name)) || term.is("\\+", 1) || term.is("$", 1))) {
            for (int i = 0; i < term.arity(); i++) {
                pending.push(goal.part(term.arg(i), goal.extra));
            }
        } else if (grammar && term.is("{}", 1)) {
            pending.push(goal.part(term.arg(0), 0));
        } else if (term.is(">>", 2)) {
            int parameters = ParsedFile.listed(
                            term.arg(0).is("/", 2) ? term.arg(0).arg(1) : term.arg(0))
                    .size();
            pending.push(goal.part(term.arg(1), Math.max(0, (grammar ? 2 : goal.extra) - parameters)));
        } else if (term.is("\\", 1) || term.is("^", 2)) {
            pending.push(goal.part(
                    term.arg(term.arity() - 1), term.arity() == 2 && goal.extra > 0 ? goal.extra - 1 : goal.extra));
        } else if (!(term.is(Terms.CONS, 2)
                        || term.is(Dicts.DOT, 2)
                        || term.is(QUOTATION, 2)
                        || name.equals("[]")
                        || term.isAtom("!")
                        || term.isAtom("{}"))
                && !(goal.extra == 0 && term.isAtom("$"))) {
            int extra = grammar ? 2 : goal.extra;
            Indicator indicator = new Indicator(name, term.arity() + extra);
            mention(goal.role, goal.module, term, extra, grammar);
            called.add(indicator);
            if (extra > 0 || !database(name, goal)) {
                arguments(indicator, goal);
            }
        }
    }

    private void notCallable(Goal goal) {
        if (goal.term instanceof Var) {
            calledVariables.add(goal.term);
            buildsGoals |= owner == null
                    || !(owner.term() instanceof Compound head && head.args().contains(goal.term));
        }
        if (goal.term instanceof Var && owner != null) {
            for (int i = 0; i < owner.term().arity(); i++) {
                if (goal.term.equals(owner.term().arg(i))) {
                    calledArguments.add(new CalledArgument(
                            owner.indicator(), i, goal.extra == GRAMMAR ? "//" : Integer.toString(goal.extra)));
                }
            }
        } else if (goal.term.isNumber() && goal.role == Mention.Role.CALL) {
            problems.add(Diagnostic.warning(ParsedFile.spanOf(goal.term), "goal", "A number is not a goal."));
        }
    }

    private void arguments(Indicator indicator, Goal goal) {
        Term term = goal.term;
        if (indicator.name().equals("call") && term.arity() > 0) {
            pending.push(goal.part(term.arg(0), indicator.arity() - 1));
            return;
        }
        Meta own = metas.get(indicator);
        List<String> modes = own == null ? libraries.metaArguments(indicator) : own.arguments;
        Mention.Role role = own == null || own.declared ? goal.role : Mention.Role.LIKELY_CALL;
        for (int i = 0; i < Math.min(modes.size(), term.arity()); i++) {
            String mode = modes.get(i);
            if (isGoalMode(mode)) {
                int extra = mode.equals("//") ? GRAMMAR : mode.equals("^") ? 0 : Integer.parseInt(mode);
                // A goal under catch/3 may be there to find out whether it exists.
                boolean guarded = i == 0
                        && term.is("catch", 3)
                        && ParsedFile.spanOf(term.arg(1)).text().contains("existence_error");
                pending.push(new Goal(term.arg(i), extra, goal.module, guarded ? Mention.Role.LIKELY_CALL : role));
            }
        }
    }

    public static boolean isGoalMode(String mode) {
        return mode.equals("//")
                || mode.equals("^")
                || (mode.length() <= 2 && !mode.isEmpty() && Character.isDigit(mode.charAt(0)));
    }

    /** Notes the clauses and indicators that a built-in takes, and tells whether it is such a built-in. */
    private boolean database(String name, Goal goal) {
        Term term = goal.term;
        if (term.is("sql_table", 3)) {
            declare(term.arg(2), Mention.Role.DYNAMIC, goal.module);
            return true;
        }
        if (term.is("record", 1) && owner == null) {
            for (Term declared : Terms.operands(term.arg(0), ",")) {
                if (declared instanceof Compound record) {
                    generated.addAll(Records.predicates(record));
                }
            }
        }
        if (term.is("persistent", 1) && owner == null) {
            Terms.operands(term.arg(0), ",").stream().filter(Term::isCallable).forEach(fact -> Stream.of(
                            "", "assert_", "asserta_", "retract_", "retractall_")
                    .forEach(prefix -> generated.add(new Indicator(prefix + Terms.name(fact), fact.arity()))));
        }
        assertsUnknown |= name.equals("compile_aux_clauses");
        if (term.arity() == 0 || term.arity() > 2) {
            return false;
        }
        switch (name + "/" + term.arity()) {
            case "assert/1", "asserta/1", "assertz/1", "assert/2", "asserta/2", "assertz/2", "retractall/1" ->
                rule(term.arg(0), Mention.Role.DYNAMIC, goal.module);
            case "find_chr_constraint/1", "current_chr_constraint/1" ->
                rule(term.arg(0), Mention.Role.OTHER, goal.module);
            case "retract/1", "clause/2" -> rule(term.arg(0), Mention.Role.OTHER, goal.module);
            case "predicate_property/2" -> rule(term.arg(0), Mention.Role.PROBE, goal.module);
            case "current_predicate/2" -> rule(term.arg(1), Mention.Role.PROBE, goal.module);
            case "current_predicate/1" -> declare(term.arg(0), Mention.Role.PROBE, goal.module);
            case "dynamic/1", "dynamic/2", "thread_local/1" -> declare(term.arg(0), Mention.Role.DYNAMIC, goal.module);
            case "multifile/1" -> declare(term.arg(0), Mention.Role.MULTIFILE, goal.module);
            case "discontiguous/1" -> declare(term.arg(0), Mention.Role.DISCONTIGUOUS, goal.module);
            case "det/1" -> declare(term.arg(0), Mention.Role.DET, goal.module);
            case "table/1" -> declare(term.arg(0), Mention.Role.TABLE, goal.module);
            case "module/2", "export/1" -> declare(term.arg(term.arity() - 1), Mention.Role.EXPORT, goal.module);
            case "public/1", "abolish/1", "listing/1", "module_transparent/1", "spy/1", "volatile/1" ->
                declare(term.arg(0), Mention.Role.OTHER, goal.module);
            case "meta_predicate/1" -> declareMetas(goal);
            case "use_module/2", "reexport/2", "autoload/2" -> imports(term);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void declare(Term specification, Mention.Role role, @Nullable String context) {
        Deque<Goal> items = new ArrayDeque<>(List.of(new Goal(specification, 0, context, role)));
        while (!items.isEmpty()) {
            Goal item = unqualify(items.pop());
            Term term = item.term;
            if (term.is(",", 2) || term.is(Terms.CONS, 2) || term.is("as", 2)) {
                items.push(item.part(term.arg(0), 0));
                if (!term.is("as", 2)) {
                    items.push(item.part(term.arg(1), 0));
                } else if (Terms.subterms(term.arg(1)).contains(new Atom("dynamic")) && role != Mention.Role.DYNAMIC) {
                    declare(term.arg(0), Mention.Role.DYNAMIC, item.module);
                }
            } else if (term.is("/", 2) || term.is("//", 2)) {
                Goal name = unqualify(item.part(term.arg(0), 0));
                indicate(role, name.module, new Compound(term.is("/", 2) ? "/" : "//", name.term, term.arg(1)), term);
            } else if ((role == Mention.Role.TABLE || role == Mention.Role.CONSTRAINT) && !term.isAtom("[]")) {
                mention(role, item.module, term, 0, false);
            }
        }
    }

    private void declareMetas(Goal goal) {
        for (Term group : Terms.operands(goal.term.arg(0), ",")) {
            for (Term item : ParsedFile.listed(group)) {
                Goal head = unqualify(goal.part(item, 0));
                if (head.term instanceof Compound compound) {
                    mention(Mention.Role.OTHER, head.module, compound, 0, false);
                    declaredMetas.put(
                            new Indicator(compound.name(), compound.arity()),
                            new Meta(
                                    compound.args().stream()
                                            .map(mode -> mode instanceof Int || mode.isAtom("^") || mode.isAtom("//")
                                                    ? mode.toString()
                                                    : "?")
                                            .toList(),
                                    true));
                }
            }
        }
    }

    private void imports(Term directive) {
        Term list = directive.arg(1).is("except", 1) ? directive.arg(1).arg(0) : directive.arg(1);
        for (Term item : ParsedFile.listed(list)) {
            indicate(Mention.Role.IMPORT, null, item.is("as", 2) ? item.arg(0) : item, directive.arg(0));
        }
    }

    private void indicate(Mention.Role role, @Nullable String module, Term written, Term term) {
        Indicator indicator = Indicator.parse(written);
        if (indicator != null) {
            mentions.add(new Mention(
                    role,
                    module,
                    indicator,
                    written.is("//", 2),
                    ParsedFile.spanOf(written.arg(0)),
                    term,
                    Objects.requireNonNull(clause),
                    owner));
        }
    }

    private @Nullable Mention mention(
            Mention.Role role, @Nullable String module, Term term, int extra, boolean grammar) {
        String name = Terms.name(term);
        if (name == null) {
            return null;
        }
        Mention mention = new Mention(
                role,
                module,
                new Indicator(name, term.arity() + extra),
                grammar,
                Mention.nameOf(term, name),
                term,
                Objects.requireNonNull(clause),
                owner);
        mentions.add(mention);
        return mention;
    }
}
