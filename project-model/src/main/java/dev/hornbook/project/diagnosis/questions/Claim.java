package dev.hornbook.project.diagnosis.questions;

import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.diagnosis.questions.CallRecord.Exit;
import dev.hornbook.project.diagnosis.questions.CallRecord.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that a run claims, and that can be true or false: that an answer is right, or that a call has no answers
 * besides those that it gave. A false claim whose {@linkplain #grounds grounds} are all true shows where the fault is.
 *
 * @param exit null for the claim that the call's answers are complete
 */
public record Claim(Invocation call, @Nullable Exit exit) {
    /** The goals after which a clause's answer can depend on a call's failing, or on an answer that is not in its proof. */
    private static final Set<String> NOT_MONOTONIC = Set.of(
            "!",
            "->",
            "*->",
            "\\+",
            "not",
            "once",
            "ignore",
            "forall",
            "findall",
            "bagof",
            "setof",
            "aggregate_all",
            "include",
            "exclude",
            "partition",
            "catch");

    public static Claim right(Exit exit) {
        return new Claim(exit.call, exit);
    }

    public static Claim complete(Invocation call) {
        return new Claim(call, null);
    }

    /** The clause or predicate that is to blame if this claim is false and its grounds are true. */
    Object owner() {
        Object owner = exit == null ? call.predicate : exit.clause;
        return owner == null ? CallRecord.class : owner;
    }

    /** The claims that this one rests on. {@code raised} says that an error ended the calls that were still open. */
    List<Claim> grounds(boolean raised) {
        List<Claim> grounds = new ArrayList<>();
        (exit == null ? call.exits : exit.parts).forEach(part -> grounds.add(right(part)));
        boolean tangled = call.predicate == null
                || call.predicate.clauses.stream()
                        .filter(clause ->
                                exit == null || exit.clause == null || clause.position() <= exit.clause.position())
                        .flatMap(clause -> Terms.subterms(clause.read().term()).stream())
                        .anyMatch(term -> term.isCallable() && NOT_MONOTONIC.contains(Terms.name(term)));
        int until = exit == null ? Integer.MAX_VALUE : exit.time;
        for (Invocation inner : exit == null || tangled ? call.inner : List.<Invocation>of()) {
            boolean open = exit == null && raised && inner.exits.isEmpty() && inner.exhausted == Integer.MAX_VALUE;
            if (inner.exhausted < until || open) {
                grounds.add(complete(inner));
            }
            if (tangled || raised) {
                inner.exits.stream().filter(other -> other.time < until).forEach(other -> grounds.add(right(other)));
            }
        }
        return grounds;
    }
}
