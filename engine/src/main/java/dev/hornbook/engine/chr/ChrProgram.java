package dev.hornbook.engine.chr;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules and declarations of one file. They are collected as the file is read, and compiled at its end. Guards and
 * bodies keep their places in the source, so errors and the debugger point into the rules.
 */
public final class ChrProgram {
    /** Options that tune other compilers, and never change what a program does. */
    private static final Set<String> TUNING = Set.of(
            "line_numbers",
            "verbosity",
            "guard_simplification",
            "check_impossible_rules",
            "occurrence_subsumption",
            "observation_analysis",
            "late_allocation",
            "storage_analysis",
            "reduced_indexing",
            "term_indexing",
            "toplevel_show_store",
            "mode",
            "type_declaration",
            "store");

    /** The names that {@link Occurrence} gives: the key of a constraint, the occurrence, and perhaps the partner. */
    private static final class OccurrenceName {
        // In a class of its own, since every file that is loaded asks this one whether it has rules.
        static final Pattern PATTERN = Pattern.compile("(?s)\\$chr [^:]*:(.*)/(\\d+) \\d+(\\.\\d+)?");
    }

    final String module;
    boolean debugging = true;
    boolean reordering;
    /** What a guard does when it binds a variable of a head: {@code on} fails, {@code off} goes on, {@code error} raises one. */
    Term guardCheck = new Atom("on");

    private final Map<Indicator, ConstraintType> constraints = new LinkedHashMap<>();
    private final List<Rule> rules = new ArrayList<>();
    private final ChrTypes types = new ChrTypes();
    private final BiConsumer<PrologError, @Nullable Span> errors;
    private final List<Term> taken = new ArrayList<>();
    private @Nullable Term preprocessor;
    private long variables;

    /** {@code errors} is told of each declaration or rule that has to be left out. */
    public ChrProgram(String module, BiConsumer<PrologError, @Nullable Span> errors) {
        this.module = module;
        this.errors = errors;
    }

    /** Whether a directive shows that the file has rules. */
    public static boolean isAnnouncedBy(Term goal) {
        boolean imports = (goal.is("use_module", 1) || goal.is("ensure_loaded", 1))
                && goal.arg(0).is("library", 1)
                && goal.arg(0).arg(0).isAtom("chr");
        return imports || goal.is("chr_constraint", 1) || goal.is("chr_type", 1) || goal.is("chr_option", 2);
    }

    /** Whether the compiler has written a goal of a clause, so that it stands for nothing in a rule's guard or body. */
    public static boolean isBookkeeping(Term goal, boolean inGeneratedClause) {
        if (goal.is(";", 2) && goal.arg(0).is("->", 2) && goal.arg(0).arg(0).isAtom("$chr_tracing")) {
            return true;
        }
        boolean control = goal.is(",", 2) || goal.is(";", 2) || goal.is("->", 2) || goal.is("call", 1);
        return isGenerated(goal) || (goal.span() == null && !control && inGeneratedClause);
    }

    /** Whether a goal or head is of a predicate that the compiler makes or calls. */
    public static boolean isGenerated(Term term) {
        String name = Terms.name(term);
        return name != null && name.startsWith("$chr");
    }

    /** For the head of a clause that tries a rule, the constraint that is active there; else null. */
    public static @Nullable Term activeConstraint(Term head) {
        Matcher name = OccurrenceName.PATTERN.matcher(
                head instanceof Compound compound && isGenerated(head) ? compound.name() : "");
        if (!name.matches()) {
            return null;
        }
        int first = name.group(3) == null ? 0 : 1;
        Term[] arguments = ((Compound) head)
                .args()
                .subList(first, first + Integer.parseInt(name.group(2)))
                .toArray(Term[]::new);
        return arguments.length == 0
                ? new Atom(name.group(1), head.span())
                : new Compound(name.group(1), arguments, head.span());
    }

    /** Keeps a term of the file if it is a rule or one of the declarations. */
    public boolean take(Term term) {
        if (term.is(":-", 1) && term.arg(0).is("chr_preprocessor", 1)) {
            if (preprocessor != null) {
                throw PrologError.permission(
                        "redefine", "chr_preprocessor", term.arg(0).arg(0));
            }
            preprocessor = term.arg(0).arg(0);
            return true;
        }
        // What a preprocessor is given need not be a rule of plain CHR yet.
        return ((preprocessor != null && Rule.isRule(term)) || understand(term)) && taken.add(term);
    }

    /** The closure that is to rewrite {@link #taken} into the program that is meant; null if there is none. */
    public @Nullable Term preprocessor() {
        return preprocessor;
    }

    public List<Term> taken() {
        return List.copyOf(taken);
    }

    private boolean understand(Term term) {
        Term goal = term.is(":-", 1) ? term.arg(0) : term;
        if (Rule.isRule(term)) {
            rules.add(Rule.parse(rules.size() + 1, term));
        } else if (goal.is("chr_constraint", 1) || goal.is("constraints", 1)) {
            for (Term declaration : Terms.operands(goal.arg(0), ",")) {
                ConstraintType type = new ConstraintType(module, declaration);
                if (constraints.putIfAbsent(type.indicator, type) != null) {
                    throw PrologError.permission("redefine", "chr_constraint", type.indicator.toTerm());
                }
            }
        } else if (goal.is("chr_type", 1)) {
            types.define(goal.arg(0));
        } else if (goal.is("chr_declaration", 1)) {
            // It promises something of the constraints, which lets a compiler drop tests. The rules do the same without
            // it.
            if (!goal.arg(0).isCallable()) {
                throw PrologError.type("callable", goal.arg(0));
            }
        } else if (term.is(":-", 1) && goal.is("chr_option", 2)) {
            setOption(goal.arg(0), goal.arg(1));
        } else {
            // Older programs give their solver a name, which nothing uses.
            return goal.is("handler", 1) && goal.arg(0) instanceof Atom;
        }
        return true;
    }

    /** The clauses and directives that stand for all that was taken. */
    public List<Term> compile() {
        for (ConstraintType type : constraints.values()) {
            if (!holds(() -> type.types.forEach(types::requireKnown), type.span)) {
                type.types.replaceAll(unknown -> new Atom("any"));
            }
        }
        rules.removeIf(rule -> !holds(() -> check(rule), rule.source().span()));
        List<Term> clauses = new ArrayList<>();
        for (ConstraintType type : constraints.values()) {
            compile(type, clauses);
        }
        int rank = 0;
        for (ConstraintType type : constraints.values()) {
            clauses.add(new Compound(":-", type.declaration(module, rank++)));
        }
        if (!constraints.isEmpty()) {
            clauses.add(new Compound(":-", runtime("define_types", new Atom(module), types.definitions())));
        }
        return clauses;
    }

    ConstraintType typeOf(Term constraint) {
        Indicator indicator = Objects.requireNonNull(Indicator.of(constraint));
        ConstraintType type = constraints.get(indicator);
        if (type == null) {
            throw PrologError.of(
                    new Compound("existence_error", new Atom("chr_constraint"), indicator.toTerm()),
                    "declare it with :- chr_constraint " + indicator + ".");
        }
        return type;
    }

    /** A variable that no rule has. */
    Var fresh() {
        return new Var("_", -(1L << 40) - variables++);
    }

    List<Term> fresh(int count) {
        return Stream.<Term>generate(this::fresh).limit(count).toList();
    }

    /** A goal in the Prolog part of the library. */
    static Term runtime(String name, Term... arguments) {
        return new Compound(":", new Atom("library(chr)"), new Compound(name, arguments));
    }

    /** Tells the tracer of a port, if the program is compiled for debugging. */
    void trace(List<Term> goals, String port, Term subject) {
        if (debugging) {
            goals.add(ifThenElse(new Atom("$chr_tracing"), runtime("show_port", new Atom(port), subject), Atom.TRUE));
        }
    }

    static Term ifThenElse(Term condition, Term then, Term otherwise) {
        return new Compound(";", new Compound("->", condition, then), otherwise);
    }

    static Term clause(Term head, Term body, @Nullable Span span) {
        return new Compound(":-", new Term[] {head.at(span), body}, span);
    }

    /** The predicate of a constraint tries its first occurrence, and each of those the next. The last one stores it. */
    private void compile(ConstraintType type, List<Term> clauses) {
        List<Term> arguments = fresh(type.indicator.arity());
        Term constraint = type.with(arguments);
        List<Term> entry = new ArrayList<>();
        for (int i = 0; debugging && i < arguments.size(); i++) {
            Term declared = types.resolved(type.types.get(i));
            Term check = runtime("check_type", declared, new Atom(module), arguments.get(i));
            if (declared.isAtom("int")) {
                entry.add(ifThenElse(new Compound("integer", arguments.get(i)), Atom.TRUE, check));
            } else if (!declared.isAtom("any")) {
                entry.add(check);
            }
        }
        trace(entry, "Call", constraint);
        entry.add(Occurrence.goal(type, 1, arguments, fresh()));
        clauses.add(clause(constraint, Terms.conjunction(entry, type.span), type.span));
        Var active = fresh();
        clauses.add(clause(
                new Compound(type.key.name(), constraint, active),
                Occurrence.goal(type, 1, arguments, active),
                type.span));
        int number = 1;
        for (Rule rule : rules) {
            for (int head = 0; head < rule.heads().size(); head++) {
                if (!rule.heads().get(head).passive()
                        && typeOf(rule.heads().get(head).term()).equals(type)) {
                    clauses.addAll(new Occurrence(this, rule, head, number++).clauses());
                }
            }
        }
        clauses.add(clause(
                Occurrence.goal(type, number, arguments, active),
                new Compound("$chr_insert", type.key, constraint, active),
                type.span));
    }

    private void check(Rule rule) {
        List<Term> used =
                new ArrayList<>(rule.heads().stream().map(Rule.Head::term).toList());
        Terms.operands(rule.body(), ",").stream()
                .filter(goal -> constraints.containsKey(Indicator.of(goal)))
                .forEach(used::add);
        Map<Var, Term> seen = new HashMap<>();
        for (Term constraint : used) {
            ConstraintType type = typeOf(constraint);
            for (int i = 0; i < constraint.arity(); i++) {
                types.check(constraint.arg(i), type.types.get(i), seen);
            }
        }
    }

    private boolean holds(Runnable check, @Nullable Span place) {
        try {
            check.run();
            return true;
        } catch (PrologError fault) {
            errors.accept(fault, place);
            return false;
        }
    }

    private void setOption(Term option, Term value) {
        String name = option instanceof Atom atom ? atom.name() : "";
        switch (name) {
            case "debug" -> debugging = isOn(value);
            case "check_guard_bindings" -> guardCheck = value.isAtom("error") || isOn(value) ? value : new Atom("off");
            case "reorder_heads" -> reordering = isOn(value);
            case "optimize" -> {
                reordering = value.isAtom("full") || value.isAtom("experimental") || isOn(value);
                debugging &= !reordering;
            }
            default -> {
                if (!TUNING.contains(name)) {
                    throw PrologError.domain("chr_option", option);
                }
            }
        }
    }

    private static boolean isOn(Term value) {
        if (!value.isAtom("on") && !value.isAtom("off")) {
            throw PrologError.domain("chr_option_value", value);
        }
        return value.isAtom("on");
    }
}
