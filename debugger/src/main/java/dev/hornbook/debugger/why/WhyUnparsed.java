package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Says how far a failed parse got. A position in the input is a suffix of its list, so the furthest is the shortest
 * suffix that any goal was given. That also holds for parsers in plain clauses; one is taken for a parser if many of
 * its predicates are handed such suffixes.
 */
final class WhyUnparsed {
    private static final int LONGEST_INPUT = 5000;
    private static final int MOST_ROWS = 10_000;
    private static final int MOST_EXPECTED = 8;
    private static final int CONTEXT = 8;
    private static final int LEAST_PREDICATES = 8;

    private final Tracer tracer;
    private final Report report;
    private final Activation root;
    private final List<Term> input;
    private final Set<Term> tokens;
    private final Set<Indicator> readers = new HashSet<>();
    private final List<Moment> furthest = new ArrayList<>();
    private int reached = -1;

    private WhyUnparsed(Tracer tracer, Report report, Activation root, List<Term> input) {
        this.tracer = tracer;
        this.report = report;
        this.root = root;
        this.input = input;
        tokens = new HashSet<>(input);
    }

    /** Says nothing unless the failed goal was part of a parse. */
    static void explain(Tracer tracer, Report report, Activation failed) {
        WhyUnparsed grammar = null;
        WhyUnparsed plain = null;
        Activation row = failed;
        for (int i = 0; i < MOST_ROWS && row != null; i++, row = row.caller()) {
            Value read = Grammars.input(row);
            List<Term> given = read == null ? List.of() : elements(read);
            if (!given.isEmpty()) {
                grammar = new WhyUnparsed(tracer, report, row, given);
            }
            for (int k = 0; k < row.goal().arity(); k++) {
                List<Term> words = elements(row.goal().arg(k));
                if (words.size() > (plain == null ? 1 : plain.input.size() - 1)) {
                    plain = new WhyUnparsed(tracer, report, row, words);
                }
            }
        }
        WhyUnparsed parse = grammar != null ? grammar : plain;
        if (parse != null) {
            parse.follow();
            if (parse.reached >= 0 && (grammar != null || parse.readers.size() >= LEAST_PREDICATES)) {
                parse.describe();
            }
        }
    }

    /** Empty unless it is a proper list without variables at its top. */
    private static List<Term> elements(Value list) {
        List<Term> elements = new ArrayList<>();
        Value rest = list;
        for (;
                rest.isListCell()
                        && elements.size() < LONGEST_INPUT
                        && !rest.arg(0).isUnbound();
                rest = rest.arg(1)) {
            elements.add(token(rest));
        }
        return isEnd(rest) ? elements : List.of();
    }

    private static Term token(Value cell) {
        return cell.arg(0).toTerm(2);
    }

    private static boolean isEnd(Value list) {
        return new Indicator("[]", 0).equals(list.indicator());
    }

    /** How many tokens come before a list, if it is a suffix of the input; else -1. */
    private int position(Value list) {
        if (!list.isListCell() || !tokens.contains(token(list))) {
            return -1;
        }
        List<Term> rest = elements(list);
        int at = input.size() - rest.size();
        return !rest.isEmpty() && at >= 0 && input.subList(at, input.size()).equals(rest) ? at : -1;
    }

    private int position(Activation goal) {
        Value term = goal.goal();
        Site site = goal.site();
        if (Grammars.isRule(site.head)) {
            boolean reads =
                    Grammars.isTerminal(site) || (term.arity() >= 2 && !site.term.is("=", 2) && isTranslated(site));
            Value read = reads ? term.arg(term.arity() - 2) : null;
            return read == null ? -1 : isEnd(read) ? input.size() : position(read);
        }
        // The first such argument is what is left to read; a later one may be what the goal must leave.
        return IntStream.range(0, term.arity())
                .map(i -> position(term.arg(i)))
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** The variables that a translation adds have no place in the text. */
    private static boolean isTranslated(Site site) {
        return site.term.arity() >= 2 && site.term.arg(site.term.arity() - 2).span() == null;
    }

    private void follow() {
        History history = tracer.history;
        for (long time = Math.max(history.start(), root.called()); time < history.end(); time++) {
            Moment moment = history.at(time);
            if (moment.port() == Port.FAIL && moment.top().called() == root.called()) {
                return;
            }
            int at = moment.port() == Port.CALL ? position(moment.top()) : -1;
            if (at >= 0) {
                readers.add(moment.site().predicate);
                at += Grammars.isTerminal(moment.site()) ? matched(moment.top().goal()) : 0;
                if (at > reached) {
                    reached = at;
                    furthest.clear();
                }
                if (at == reached && furthest.size() < MOST_ROWS) {
                    furthest.add(moment);
                }
            }
        }
    }

    /** How many tokens of a terminal agree with the input. One that is a variable has not been accepted yet. */
    private static int matched(Value equation) {
        int count = 0;
        Value wanted = equation.arg(1);
        for (Value rest = equation.arg(0);
                rest.isListCell() && wanted.isListCell() && token(rest).equals(token(wanted));
                rest = rest.arg(1)) {
            wanted = wanted.arg(1);
            count++;
        }
        return count;
    }

    private void describe() {
        Moment first = furthest.get(0);
        Phrase read = reached == 0
                ? Phrase.of("The grammar could not read the start of its input")
                : Phrase.of(
                        "The grammar read " + (reached > CONTEXT ? "up to " : "") + "{}",
                        code(show(Math.max(0, reached - CONTEXT), reached)));
        report.say(
                0,
                first.site(),
                first.time(),
                reached == input.size()
                        ? read.and(", and then the input ended")
                        : read.and(
                                (reached == 0 ? ":" : ", and got no further than") + " {}",
                                code(show(reached, reached + 1))));
        if (!isText()) {
            strangers();
        }
        expected();
    }

    private void expected() {
        Map<String, Moment> terminals = new LinkedHashMap<>();
        Map<String, Moment> others = new LinkedHashMap<>();
        for (Moment moment : furthest) {
            Activation goal = moment.top();
            Activation caller = goal.caller();
            if (Grammars.isTerminal(moment.site())) {
                Value rest = goal.goal().arg(1);
                for (int i = matched(goal.goal()); i > 0; i--) {
                    rest = rest.arg(1);
                }
                if (rest.isListCell() && !rest.arg(0).isUnbound()) {
                    terminals.putIfAbsent(Report.written(moment.site()), moment);
                } else if (isEnd(rest) && reached < input.size()) {
                    terminals.putIfAbsent("", moment);
                }
            } else if (caller == null || caller.called() <= root.called() || position(caller) < reached) {
                others.putIfAbsent(
                        Grammars.isRule(moment.site().head)
                                ? Report.written(moment.site())
                                : moment.site().predicate.toString(),
                        moment);
            }
        }
        others.forEach(terminals::putIfAbsent);
        terminals.entrySet().stream().limit(MOST_EXPECTED).forEach(each -> {
            Site site = each.getValue().site();
            report.say(
                    1,
                    site,
                    each.getValue().time(),
                    each.getKey().isEmpty()
                            ? Phrase.of("there it expected the end of the input, at {}", place(site))
                            : Phrase.of("there it expected {} at {}", code(each.getKey()), place(site)));
        });
        if (terminals.size() > MOST_EXPECTED) {
            report.note(1, "or " + Report.count(terminals.size() - MOST_EXPECTED, "other thing"));
        }
    }

    /** Names the words near the furthest place that no clause holds, each with the nearest that one does. */
    private void strangers() {
        Map<String, Site> known = new LinkedHashMap<>();
        for (Site site : tracer.sites.all()) {
            for (int i = 0; i < site.term.arity() && !site.isInQuery(); i++) {
                for (Term part : Terms.subterms(site.term.arg(i))) {
                    if (part instanceof Atom word) {
                        known.putIfAbsent(word.name(), site);
                    }
                }
            }
        }
        for (Term token : input.subList(Math.max(0, reached - 2), Math.min(input.size(), reached + 1))) {
            if (token instanceof Atom word && !known.containsKey(word.name())) {
                Phrase absent = Phrase.of("{} stands nowhere in the program", code(root.text(word)));
                Optional<Map.Entry<String, Site>> nearest = known.entrySet().stream()
                        .filter(each -> misspelling(word.name(), each.getKey())
                                <= Math.min(2, word.name().length() / 3))
                        .min(Comparator.comparingInt(each -> misspelling(word.name(), each.getKey())));
                nearest.ifPresentOrElse(
                        each -> report.say(
                                1,
                                each.getValue(),
                                -1,
                                absent.and(
                                        ", but {} does, at {}",
                                        code(root.text(new Atom(each.getKey()))),
                                        place(each.getValue()))),
                        () -> report.say(1, null, -1, absent));
            }
        }
    }

    /** The edit distance, but swapped letters count as one slip. */
    private static int misspelling(String typed, String word) {
        int distance = WhyNoMatch.distance(typed, word);
        return distance == 2
                        && Arrays.equals(
                                typed.chars().sorted().toArray(),
                                word.chars().sorted().toArray())
                ? 1
                : distance;
    }

    private boolean isText() {
        return input.stream()
                        .allMatch(token -> token instanceof Int code
                                && code.longValue() >= '\t'
                                && code.longValue() <= Character.MAX_CODE_POINT)
                && input.stream().anyMatch(token -> ((Int) token).longValue() >= '0');
    }

    private String show(int from, int to) {
        List<Term> part = input.subList(from, to);
        if (!isText()) {
            return root.text(part.size() == 1 && from == reached ? part.get(0) : Terms.list(part));
        }
        StringBuilder text = new StringBuilder();
        part.forEach(token -> text.appendCodePoint((int) ((Int) token).longValue()));
        return root.text(new Str(text.toString()));
    }
}
