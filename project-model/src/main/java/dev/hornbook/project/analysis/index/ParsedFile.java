package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.SyntaxFixes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The clauses of one text, read with the operators that its directives and its surroundings give it. */
public final class ParsedFile {
    /** Everything outside a text that reading it depends on. Imports are keyed by the file as written. */
    public record Surroundings(Dialect dialect, List<Operator> inherited, Map<Term, List<Operator>> imports) {}

    /** A clause of {@code file_search_path/2}, written out or asserted. */
    record SearchPath(String alias, Term folder) {}

    /** How a file asks for the expected dialect's version of a library, which need not exist. */
    static final String DIALECT_VERSION = "dialect_version";

    public final Source source;
    public final Surroundings surroundings;
    /** The table as it is at the end of the text. */
    public final Operators operators;

    public final List<ReadResult> results = new ArrayList<>();
    public final List<ReadResult.Clause> clauses = new ArrayList<>();
    public final List<Diagnostic> problems = new ArrayList<>();
    /** Those of the problems that another operator might mend. */
    public final Set<Diagnostic> operatorErrors = new HashSet<>();

    public final List<LoadRequest> loads = new ArrayList<>();
    /** Those among the loads that only happen if a rule is called. */
    public final Set<LoadRequest> laterLoads = new HashSet<>();

    /** Those among the loads that may not happen, or may fail without harm. The later ones are among them. */
    public final Set<LoadRequest> optionalLoads = new HashSet<>();

    public final List<Operator> declaredOperators = new ArrayList<>();
    public final List<Operator> exportedOperators = new ArrayList<>();
    public final Set<Indicator> exports = new LinkedHashSet<>();
    /** The text that had to be skipped because of syntax errors. */
    public final List<Span> skipped = new ArrayList<>();

    /** Those that it declares for another module, which nearly always is {@code user}. */
    final List<Operator> globalOperators = new ArrayList<>();

    /** For each load by a directive, how many of the declared operators stand before it. */
    final IdentityHashMap<LoadRequest, Integer> operatorsBefore = new IdentityHashMap<>();

    /** The clauses that may hold a dict, a function on one, or a quasi-quotation. */
    final Set<Span> extended = new HashSet<>();

    final List<SearchPath> searchPaths = new ArrayList<>();
    final List<StyleChecks.Change> styleChanges = new ArrayList<>();
    /** The changes that rules make, which hold for the files that rules load. */
    final List<StyleChecks.Change> laterStyleChanges = new ArrayList<>();

    public @Nullable String module;

    /** The other Prolog system that it says it was written for. */
    @Nullable
    String expectedDialect;
    /** Whether it changes the syntax in a way that only running it would show. */
    public boolean computesSyntax;

    private final Function<LoadRequest, List<Operator>> imported;
    /** The {@code op/3} goals in rules, by the rule's predicate. They take effect when a directive calls that. */
    private final Map<Indicator, List<Term>> operatorRules = new HashMap<>();

    public ParsedFile(Source source, Surroundings surroundings) {
        this(source, surroundings, request -> surroundings.imports().getOrDefault(request.specification(), List.of()));
    }

    /** {@code imported} gives the operators that a load brings. */
    ParsedFile(Source source, Surroundings surroundings, Function<LoadRequest, List<Operator>> imported) {
        this.source = source;
        this.surroundings = surroundings;
        this.imported = imported;
        operators = Operators.standard(surroundings.dialect());
        surroundings.inherited().forEach(this::adopt);
        ReadOptions options = ReadOptions.of(surroundings.dialect(), operators);
        Parser parser = new Parser(source);
        int start = 0;
        for (ReadResult read = parser.next(options); !(read instanceof ReadResult.End); read = parser.next(options)) {
            if (read instanceof ReadResult.Clause clause) {
                if (clause.term().isAtom("end_of_file")) {
                    results.add(new ReadResult.Failure("end_of_file", "", clause.span()));
                    break;
                }
                clauses.add(clause);
                if (parser.wasExtended() || clause.span().text().contains("{")) {
                    extended.add(clause.span());
                }
                note(clause.term());
                options = switched(options, clause.term());
            } else if (read instanceof ReadResult.Failure failure) {
                skipped.add(new Span(source, start, parser.offset()));
                Diagnostic problem = SyntaxFixes.diagnose(failure);
                problems.add(problem);
                if (failure.code().startsWith("operator")
                        || failure.code().equals("cannot_start_term")
                        || failure.code().startsWith("end_of_clause")
                        || computesSyntax) {
                    operatorErrors.add(problem);
                }
            }
            results.add(read);
            start = parser.offset();
        }
    }

    public static @Nullable Term directive(Term clause) {
        return clause.is(":-", 1) || clause.is("?-", 1) ? clause.arg(0) : null;
    }

    public static Span spanOf(Term term) {
        return Objects.requireNonNull(term.span());
    }

    public static List<Term> listed(Term term) {
        return Objects.requireNonNullElse(Terms.elements(term), List.of(term));
    }

    /** The names that begin clauses in text that could not be read. */
    public static List<String> headsIn(Span skipped) {
        List<String> names = new ArrayList<>();
        String text = skipped.text();
        boolean first = true;
        for (Token token : Lexer.tokens(text, Dialect.SWI)) {
            if (token.kind() == TokenKind.NAME && (first || text.charAt(token.start() - 1) == '\n')) {
                names.add(text.substring(token.start(), token.end()));
            }
            first &= token.kind() == TokenKind.COMMENT;
        }
        return names;
    }

    /** The clause whose text holds the offset. */
    public ReadResult.@Nullable Clause clauseAt(int offset) {
        return clauses.stream()
                .filter(clause -> clause.span().start() <= offset
                        && offset < clause.span().end())
                .findFirst()
                .orElse(null);
    }

    private static ReadOptions switched(ReadOptions options, Term clause) {
        Term goal = directive(clause);
        if (goal == null || !goal.is("set_prolog_flag", 2)) {
            return options;
        }
        boolean on = goal.arg(1).isAtom("true");
        return switch (String.valueOf(Terms.name(goal.arg(0)))) {
            case "var_prefix" -> options.with(ReadOptions.Switch.VARIABLE_PREFIX, on);
            case "allow_variable_name_as_functor" -> options.with(ReadOptions.Switch.VARIABLE_AS_FUNCTOR, on);
            case "allow_dot_in_atom" -> options.with(ReadOptions.Switch.DOTTED_ATOMS, on);
            case "rational_syntax" ->
                options.with(ReadOptions.Switch.NATURAL_RATIONALS, goal.arg(1).isAtom("natural"));
            case "character_escapes" -> options.with(ReadOptions.Switch.NO_ESCAPES, !on);
            default -> options;
        };
    }

    private void note(Term clause) {
        Term directive = directive(clause);
        if (directive == null) {
            noteSearchPath(clause);
            if (clause.is(":-", 2)) {
                noteRule(clause.arg(0), clause.arg(1));
            }
            return;
        }
        for (Term goal : Terms.operands(directive, ",")) {
            if ((goal.is("module", 2) || goal.is("module", 3)) && module == null && goal.arg(0) instanceof Atom name) {
                module = name.name();
                listed(goal.arg(1)).forEach(this::export);
            } else if (goal.is("export", 1)) {
                Terms.operands(goal.arg(0), ",").forEach(this::export);
            } else if (!goal.is("if", 1) && !goal.is("elif", 1)) {
                noteEffects(goal);
            }
        }
        List<LoadRequest> guarded = LoadRequest.guardedIn(directive);
        for (Term goal : Terms.operands(directive, ",")) {
            if (goal.is("expects_dialect", 1) && goal.arg(0) instanceof Atom name) {
                expectedDialect = name.isAtom("swi") ? null : name.name();
                if (expectedDialect != null) {
                    guarded.add(dialectLoad("use_module", "", goal));
                }
            }
        }
        for (LoadRequest request : expectedDialect == null ? List.<LoadRequest>of() : LoadRequest.in(directive)) {
            if (request.isLibrary() && request.name() != null) {
                guarded.add(dialectLoad(DIALECT_VERSION, "/" + request.name(), request.specification()));
            }
        }
        optionalLoads.addAll(guarded);
        for (List<LoadRequest> requests : List.of(LoadRequest.in(directive), guarded)) {
            for (LoadRequest request : requests) {
                loads.add(request);
                operatorsBefore.put(request, declaredOperators.size());
                imported.apply(request).forEach(this::adopt);
            }
        }
    }

    private LoadRequest dialectLoad(String how, String library, Term place) {
        Term name = new Atom("dialect/" + expectedDialect + library, place.span());
        return new LoadRequest(how, new Compound("library", new Term[] {name}, place.span()), null);
    }

    private void noteEffects(Term goal) {
        for (Term part : Terms.subterms(goal)) {
            if (part.is("op", 3)) {
                // In a list of imports, variables make a pattern.
                computesSyntax |= !declare(part, goal.is("reexport", 2))
                        && LoadRequest.in(goal).isEmpty();
            } else if (part.is("set_prolog_flag", 2) && part.arg(0).isAtom("allow_dot_in_atom")) {
                // It also holds for the files that are loaded later.

                computesSyntax = true;
            } else if (part.isCallable()) {
                computesSyntax |= part.is("op", 2) || part.is("char_conversion", 2);
                styleChanges.addAll(part.arity() == 0 ? List.of() : StyleChecks.of(part));
                noteSearchPath(part);
                operatorRules
                        .getOrDefault(Indicator.of(part), List.of())
                        .forEach(op -> computesSyntax |= !declare(op, false));
            }
        }
    }

    private void noteRule(Term head, Term body) {
        List<Term> goals = Terms.operands(body, ",");
        for (List<LoadRequest> requests : LoadRequest.mayBeAmong(goals)
                ? List.of(LoadRequest.in(body), LoadRequest.guardedIn(body))
                : List.<List<LoadRequest>>of()) {
            loads.addAll(requests);
            laterLoads.addAll(requests);
            optionalLoads.addAll(requests);
        }
        Indicator owner = Indicator.of(head);
        for (Term goal : goals) {
            if (goal.is("op", 3) && owner != null) {
                operatorRules.computeIfAbsent(owner, key -> new ArrayList<>()).add(goal);
            } else if (goal.is("style_check", 1) || goal.is("no_style_check", 1)) {
                laterStyleChanges.addAll(StyleChecks.of(goal));
            } else if (goal.arity() == 1) {
                noteSearchPath(goal.arg(0));
            }
        }
    }

    private void noteSearchPath(Term clause) {
        Term head = clause.is(":-", 2) ? clause.arg(0) : clause;
        head = head.is(":", 2) ? head.arg(1) : head;
        if (head.is("file_search_path", 2) && head.arg(0) instanceof Atom alias) {
            searchPaths.add(new SearchPath(alias.name(), head.arg(1)));
        } else if (head.is("library_directory", 1) || head.is("attach_packs", 1) || head.is("pack_attach", 2)) {
            searchPaths.add(new SearchPath("library", head.arg(0)));
        }
    }

    private void export(Term item) {
        Indicator indicator = Indicator.parse(item);
        if (indicator != null) {
            exports.add(indicator);
        } else if (item.is("op", 3)) {
            declare(item, true);
        }
    }

    /** Tells whether the goal is written out far enough to know what it declares. */
    private boolean declare(Term op, boolean exported) {
        if (!(op.arg(0) instanceof Int priority) || !(op.arg(1) instanceof Atom type) || op.arg(2) instanceof Var) {
            return false;
        }
        boolean qualified = op.arg(2).is(":", 2);
        for (Term item : listed(qualified ? op.arg(2).arg(1) : op.arg(2))) {
            if ((item.is(":", 2) ? item.arg(1) : item) instanceof Atom name) {
                Operator operator = new Operator(
                        name.name(), type.name(), (int) Math.max(-1, Math.min(priority.longValue(), 1201)));
                if (!adopt(operator)) {
                    problems.add(
                            Diagnostic.error(
                                    spanOf(op),
                                    "operator",
                                    "This operator cannot be defined. The priority runs from 0 to 1200, the type is one of xfx, xfy, yfx, fy, fx, xf and yf, and `,` `|` `[]` `{}` are reserved."));
                    return true;
                }
                declaredOperators.add(operator);
                if (qualified || item.is(":", 2)) {
                    globalOperators.add(operator);
                }
                if (exported || qualified || item.is(":", 2)) {
                    exportedOperators.add(operator);
                }
            }
        }
        return true;
    }

    private boolean adopt(Operator operator) {
        try {
            operators.define(operator.priority(), operator.type(), operator.name());
            return true;
        } catch (PrologError refused) {
            return false;
        }
    }
}
