package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a run kept doing until it was ended. A search without end has a branch without end, and that is of one of
 * two kinds. In a <i>recursion</i> the same goals come back on the stack. A <i>generator</i> is an early call that went
 * on giving answers until late in the run, each of which was rejected. The goals on that branch are the <i>slice</i>:
 * the others were either never reached or always undone, so the loop stays whatever is done to them.
 */
public final class WhyEndless {
    private static final int MAX_SHOWN = 8;
    private static final int ROUNDS = 3;
    private static final int FIRST_ROUNDS = 5;
    private static final int STACK_SAMPLE = 600;
    private static final int LINE_DEPTH = 10;

    /** A call is early, and an answer late, on either side of this part of the history. */
    private static final int EARLY_PART = 8;

    private final Tracer tracer;
    private final History history;
    private final Report report;
    private final long early;
    private final Set<Site> slice = new LinkedHashSet<>();

    private WhyEndless(Tracer tracer) {
        this.tracer = tracer;
        history = tracer.history;
        report = new Report(tracer);
        early = history.start() + (history.end() - history.start()) / EARLY_PART;
    }

    /** {@code answers} holds the last port of each answer that the run gave. */
    public static Explanation explain(Tracer tracer, List<Long> answers) {
        return new WhyEndless(tracer).explain(answers);
    }

    private Explanation explain(List<Long> answers) {
        Term ball = tracer.ball();
        if (ball == null
                || !(ball.isAtom("$aborted")
                        || (ball.is("error", 2) && ball.arg(0).is("resource_error", 1)))) {
            report.note(0, "This query does come to an end, after " + Report.count(answers.size(), "answer") + ".");
            return report.finish(List.of());
        }
        boolean answering = answers.size() > ROUNDS && answers.get(answers.size() - 1) > early;
        if (answering) {
            report.note(0, "The query keeps giving answers: it was ended after " + answers.size() + " of them.");
        } else if (!answers.isEmpty()) {
            report.note(
                    0, "After " + Report.count(answers.size(), "answer") + ", the search for another does not end.");
        }
        Moment generator = generator();
        Moment anchor = anchor();
        List<Tracer.Running> stack = anchor == null ? tracer.lastStack() : stackOf(anchor.top());
        // The program may have caught the overflow, and so have left the branch.
        stack = generator == null && rounds(stack).isEmpty() && !ball.isAtom("$aborted") ? tracer.lastStack() : stack;
        List<Integer> rounds = rounds(stack);
        if (!rounds.isEmpty() && generator == null && ball.isAtom("$aborted") && !keepsGrowing()) {
            Tracer.Running call = stack.get(rounds.get(rounds.size() - 1));
            report.say(
                    0,
                    call.site(),
                    -1,
                    "No loop was found, so the query may only be slow. The calls of {} at {} do come back, but there are very many of them.",
                    code(Report.written(call.site())),
                    place(call.site()));
            // Its latest answer may be older than the history, but the counts cover the whole run.
            tracer.sites.all().stream()
                    .filter(site ->
                            site.count(Port.CALL) == 1 && site.count(Port.EXIT) > ROUNDS && site.count(Port.FAIL) == 0)
                    .limit(1)
                    .forEach(site -> report.say(
                            0,
                            site,
                            -1,
                            "But {} at {} has given " + site.count(Port.EXIT)
                                    + " answers. If it has no last one, that is the loop.",
                            code(Report.written(site)),
                            place(site)));
            return report.finish(List.of());
        } else if (!rounds.isEmpty()
                && (generator == null || (anchor != null && isWithin(anchor.top(), generator.top())))) {
            recursion(stack, rounds, anchor, generator != null);
            stack.forEach(row -> slice.add(row.site()));
            keepBranch(anchor);
            if (generator != null && !answering) {
                rejections(generator);
            }
        } else if (generator != null) {
            Activation call = history.holds(generator.top().called())
                    ? history.at(generator.top().called()).top()
                    : generator.top();
            report.say(
                    0,
                    call.site(),
                    generator.time(),
                    "The run keeps backtracking into {} at {}, which always has another answer.",
                    code(Grammars.show(call)),
                    place(call.site()));
            keepBranch(generator);
            if (!answering) {
                rejections(generator);
            }
        } else {
            stuck();
        }
        return finish();
    }

    /** The latest exit of the innermost generator, if there is one. */
    private @Nullable Moment generator() {
        Map<Long, Integer> exits = new HashMap<>();
        TreeMap<Long, Moment> late = new TreeMap<>();
        for (long time = history.start(); time < history.end(); time++) {
            Moment moment = history.at(time);
            long called = moment.port() == Port.EXIT || moment.port() == Port.FAIL
                    ? moment.top().called()
                    : Long.MAX_VALUE;
            if (called <= early && moment.port() == Port.FAIL) {
                late.remove(called);
            } else if (called <= early && exits.merge(called, 1, Integer::sum) > ROUNDS && time > early) {
                late.put(called, moment);
            }
        }
        return late.isEmpty() ? null : late.lastEntry().getValue();
    }

    /** The newest call that lasted through the last quarter of the run, and so lies on the endless branch. */
    private @Nullable Moment anchor() {
        long lasting = history.end() - (history.end() - history.start()) / 4;
        List<Moment> calls = Report.branch(history, history.end() - 1).stream()
                .filter(moment -> moment.port() == Port.CALL && moment.time() < lasting)
                .toList();
        // It may be a side goal of one round, which is over. The newest that is still running is on the way itself.
        Set<Long> running = new HashSet<>();
        for (Activation row = calls.isEmpty() ? null : tracer.now().top(); row != null; row = row.caller()) {
            running.add(row.called());
        }
        return calls.stream()
                .filter(call -> call.time() > early && running.contains(call.time()))
                .findFirst()
                .orElse(calls.isEmpty() ? null : calls.get(0));
    }

    private static boolean isWithin(Activation inner, Activation outer) {
        Activation row = inner;
        while (row != null && row.called() > outer.called()) {
            row = row.caller();
        }
        return row != null && row.called() == outer.called();
    }

    /** Innermost first, each goal as it was called. */
    private List<Tracer.Running> stackOf(Activation top) {
        List<Tracer.Running> stack = new ArrayList<>();
        for (Activation row = top; row != null && stack.size() < STACK_SAMPLE; row = row.caller()) {
            Activation asCalled =
                    history.holds(row.called()) ? history.at(row.called()).top() : row;
            stack.add(new Tracer.Running(row.site(), asCalled.text(LINE_DEPTH), row.depth()));
        }
        return stack;
    }

    /** The rows of the outermost goal that repeats: those above it may be a recursion that would have ended. */
    private static List<Integer> rounds(List<Tracer.Running> stack) {
        Map<Site, List<Integer>> rows = new LinkedHashMap<>();
        for (int i = 0; i < stack.size(); i++) {
            rows.computeIfAbsent(stack.get(i).site(), unused -> new ArrayList<>())
                    .add(i);
        }
        return rows.values().stream()
                .filter(places -> places.size() >= ROUNDS)
                .max(Comparator.comparingInt(places -> places.get(places.size() - 1)))
                .orElse(List.of());
    }

    /** Whether the stack got deeper in the second half of the run than it was in the first. */
    private boolean keepsGrowing() {
        int[] deepest = new int[2];
        for (long time = history.start(); time < history.end(); time++) {
            int half = 2 * time < history.start() + history.end() ? 0 : 1;
            deepest[half] = Math.max(deepest[half], history.at(time).top().depth());
        }
        return deepest[1] > deepest[0];
    }

    /** The outermost calls at a site, as they were called. They show where the recursion passed its end. */
    private List<String> firstRounds(Activation top, Site site) {
        Deque<Activation> first = new ArrayDeque<>();
        for (Activation row = top; row != null; row = row.caller()) {
            if (row.site().equals(site) && history.holds(row.called())) {
                first.push(row);
                if (first.size() > FIRST_ROUNDS) {
                    first.removeLast();
                }
            }
        }
        return first.stream()
                .map(row -> history.at(row.called()).top().text(LINE_DEPTH))
                .toList();
    }

    private void recursion(List<Tracer.Running> stack, List<Integer> rounds, @Nullable Moment anchor, boolean answers) {
        int inner = rounds.get(0);
        String innermost = shape(stack.get(inner).goal());
        // In a graph with a cycle, the same goal comes back only after several rounds.
        Optional<Integer> again = rounds.stream()
                .skip(1)
                .filter(row -> !innermost.contains("...")
                        && shape(stack.get(row).goal()).equals(innermost))
                .findFirst();
        int outer = again.orElse(rounds.get(1));
        int depth = Math.max(
                stack.get(0).depth(),
                tracer.lastStack().isEmpty() ? 0 : tracer.lastStack().get(0).depth());
        report.note(0, "These calls repeat, and the stack was " + depth + " deep:");
        for (int i = outer; i >= inner; i--) {
            Tracer.Running call = stack.get(i);
            if (outer - i < MAX_SHOWN || i == inner) {
                report.say(1, call.site(), -1, "{} at {}", code(call.goal()), place(call.site()));
            }
        }
        if (again.isEmpty() && anchor != null && history.start() == 0) {
            report.say(
                    1,
                    stack.get(inner).site(),
                    -1,
                    "the first were {}",
                    code(String.join(
                            ", ", firstRounds(anchor.top(), stack.get(inner).site()))));
        }
        report.note(
                0,
                again.isPresent() && answers
                        ? "The goal comes back unchanged, so it always has another answer."
                        : again.isPresent()
                                ? "The goal comes back unchanged, so no round gets nearer to an end."
                                : "The arguments change, but reach no clause that ends the recursion.");
    }

    private static String shape(String goal) {
        return goal.replaceAll("\\b_\\d+", "_");
    }

    /** Names the goals after a generator that fail, and keeps all that ran between its answers. */
    private void rejections(Moment generator) {
        Map<Site, Moment> failed = new LinkedHashMap<>();
        Set<Site> ownClause = new HashSet<>();
        for (Activation row = generator.top(); row != null; row = row.caller()) {
            ownClause.add(row.site().head);
        }
        for (long time = early; time < history.end(); time++) {
            Moment moment = history.at(time);
            slice.add(moment.site());
            if (moment.port() == Port.FAIL
                    && ownClause.contains(moment.site().head)
                    && history.holds(time - 1)
                    && history.at(time - 1).port() != Port.REDO) {
                failed.putIfAbsent(moment.site(), moment);
            }
        }
        failed.values().stream()
                .limit(MAX_SHOWN)
                .forEach(moment -> report.say(
                        1,
                        moment.site(),
                        moment.time(),
                        "{} at {} rejects its answers",
                        code(Report.written(moment.site())),
                        place(moment.site())));
    }

    /** Nothing repeats among the ports, so the time went into one goal without any, or into honest work. */
    private void stuck() {
        if (!history.holds(history.end() - 1)) {
            report.note(0, "Nothing was recorded.");
            return;
        }
        Moment last = tracer.now();
        report.say(
                0,
                last.site(),
                last.time(),
                "No calls repeat. The run was in {} at {}",
                code(last.goal(Explanation.DEPTH)),
                place(last.site()));
        Hints.aboutChange(last.site()).ifPresent(hint -> report.say(1, last.site(), last.time(), hint));
        Hints.unbound(
                        history.holds(last.top().called())
                                ? history.at(last.top().called()).top()
                                : last.top())
                .forEach(name -> report.say(1, last.site(), -1, "{} has no value yet", code(name)));
        keepBranch(last);
    }

    private void keepBranch(@Nullable Moment end) {
        if (end != null) {
            Report.branch(history, end.time()).forEach(moment -> slice.add(moment.site()));
            for (Activation row = end.top(); row != null; row = row.caller()) {
                slice.add(row.site());
            }
        }
    }

    /** Lists the slice clause by clause, and hands over the rest of its files as idle. */
    private Explanation finish() {
        Map<Site, List<Site>> clauses = slice.stream()
                .filter(site -> !site.isInQuery())
                .sorted(Comparator.comparing((Site site) -> site.span.source().name())
                        .thenComparingInt(site -> site.span.start()))
                .collect(Collectors.groupingBy(
                        site -> site.head,
                        LinkedHashMap::new,
                        Collectors.filtering(site -> !site.isHead(), Collectors.toList())));
        if (!clauses.isEmpty()) {
            report.note(0, "Only this part of the program has to do with it, so the fault is here:");
        }
        clauses.entrySet().stream()
                .sorted(Comparator.comparing(clause -> clause.getValue().isEmpty()))
                .limit(MAX_SHOWN)
                .forEach(clause -> report.say(
                        1,
                        clause.getKey(),
                        -1,
                        "{} at {}",
                        code(sketch(clause.getKey(), clause.getValue())),
                        place(clause.getKey())));
        if (clauses.size() > MAX_SHOWN) {
            report.note(1, "and " + Report.count(clauses.size() - MAX_SHOWN, "more clause"));
        }
        return report.finishWithIdle(tracer.sites.all().stream()
                .filter(site -> !site.isInQuery() && !slice.contains(site) && !clauses.containsKey(site))
                .map(site -> site.span)
                .toList());
    }

    /** A clause as it is written, with {@code ...} for the goals that are not kept. */
    private String sketch(Site head, List<Site> kept) {
        String source = head.span.source().text();
        StringBuilder text = new StringBuilder(head.span.text());
        int covered = head.span.end();
        int open = 0;
        for (Site site : tracer.sites.ofClause(head)) {
            if (site.span.start() >= covered && site.span.source().equals(head.span.source())) {
                String between = source.substring(covered, site.span.start()).replaceAll("%.*|/\\*(?s:.*?)\\*/", "");
                open += between.replaceAll("[^({]", "").length()
                        - between.replaceAll("[^)}]", "").length();
                text.append(between).append(kept.contains(site) ? site.span.text() : "...");
                covered = site.span.end();
            }
        }
        for (int i = covered; open > 0 && i < source.length(); i++) {
            if (")}".indexOf(source.charAt(i)) >= 0) {
                text.append(source.charAt(i));
                open--;
            }
        }
        return text.toString().replaceAll("\\s+", " ").replaceAll("\\.{3}(, ?\\.{3})+", "...");
    }
}
