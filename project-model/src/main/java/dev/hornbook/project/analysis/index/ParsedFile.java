package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.SyntaxFixes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The clauses of one text, read with the operators that its directives and its surroundings give it. */
public final class ParsedFile {
    /** Everything outside a text that reading it depends on. Imports are keyed by the file as written. */
    public record Surroundings(Dialect dialect, List<Operator> inherited, Map<Term, List<Operator>> imports) {}

    public final Source source;
    public final Surroundings surroundings;
    /** The table as it is at the end of the text. */
    public final Operators operators;

    public final List<ReadResult> results = new ArrayList<>();
    public final List<ReadResult.Clause> clauses = new ArrayList<>();
    public final List<Diagnostic> problems = new ArrayList<>();
    public final List<LoadRequest> loads = new ArrayList<>();
    /** Those among the loads that only happen if a rule is called. */
    public final Set<LoadRequest> laterLoads = new HashSet<>();

    public final List<Operator> declaredOperators = new ArrayList<>();
    public final List<Operator> exportedOperators = new ArrayList<>();
    public final Set<Indicator> exports = new LinkedHashSet<>();
    /** The text that had to be skipped because of syntax errors. */
    public final List<Span> skipped = new ArrayList<>();

    public @Nullable String module;

    public ParsedFile(Source source, Surroundings surroundings) {
        this.source = source;
        this.surroundings = surroundings;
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
                note(clause.term());
            } else if (read instanceof ReadResult.Failure failure) {
                skipped.add(new Span(source, start, parser.offset()));
                problems.add(SyntaxFixes.diagnose(failure));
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

    /** The clause whose text holds the offset. */
    public ReadResult.@Nullable Clause clauseAt(int offset) {
        return clauses.stream()
                .filter(clause -> clause.span().start() <= offset
                        && offset < clause.span().end())
                .findFirst()
                .orElse(null);
    }

    private void note(Term clause) {
        Term directive = directive(clause);
        if (directive == null) {
            if (clause.is(":-", 2)) {
                List<LoadRequest> requests = LoadRequest.in(clause.arg(1));
                loads.addAll(requests);
                laterLoads.addAll(requests);
            }
            return;
        }
        for (Term goal : Terms.operands(directive, ",")) {
            if (goal.is("op", 3)) {
                declare(goal, false);
            } else if (goal.is("module", 2) && module == null && goal.arg(0) instanceof Atom name) {
                module = name.name();
                listed(goal.arg(1)).forEach(this::export);
            } else if (goal.is("export", 1)) {
                Terms.operands(goal.arg(0), ",").forEach(this::export);
            }
        }
        for (LoadRequest request : LoadRequest.in(directive)) {
            loads.add(request);
            surroundings
                    .imports()
                    .getOrDefault(request.specification(), List.of())
                    .forEach(this::adopt);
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

    private void declare(Term op, boolean exported) {
        if (!(op.arg(0) instanceof Int priority) || !(op.arg(1) instanceof Atom type)) {
            return;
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
                    return;
                }
                declaredOperators.add(operator);
                if (exported || qualified || item.is(":", 2)) {
                    exportedOperators.add(operator);
                }
            }
        }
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
