package dev.hornbook.project.diagnosis.questions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the claims to ask about, so that each answer rules out about half of what is left (divide and query).
 *
 * <p>What is left are the claims below the deepest one that is known to be false, without those below a true one. Each
 * clause has the same weight, shared among its claims, since the aim is to find the clause and not the call. The search
 * ends as soon as all that is left belongs to one clause. Claims that read alike count as one.
 */
public final class Halving {
    /** A question of so many characters is as much less welcome as one that splits twice as badly. */
    private static final double LONG_QUESTION = 400;

    private final Function<Claim, String> wording;
    private final boolean raised;
    private final Map<Claim, String> texts = new HashMap<>();
    private final Map<Claim, List<Claim>> grounds = new HashMap<>();
    private final Map<String, Boolean> truths = new HashMap<>();
    private final Set<String> asked = new HashSet<>();

    /** @param raised whether the run ended in an error */
    public Halving(Function<Claim, String> wording, boolean raised) {
        this.wording = wording;
        this.raised = raised;
    }

    public String text(Claim claim) {
        return texts.computeIfAbsent(claim, wording);
    }

    /** Notes a reply. The truth is null if the user does not know. */
    public void learn(Claim claim, @Nullable Boolean truth) {
        asked.add(text(claim));
        if (truth != null) {
            truths.put(text(claim), truth);
        }
    }

    public boolean wasAsked(Claim claim) {
        return asked.contains(text(claim));
    }

    public boolean isFalse(Claim claim) {
        return Boolean.FALSE.equals(truths.get(text(claim)));
    }

    /** The deepest false claim under a false one. */
    public Claim deepestFalse(Claim from) {
        Claim deepest = from;
        for (Claim next = from; next != null; ) {
            deepest = next;
            next = left(deepest).keySet().stream()
                    .skip(1)
                    .filter(this::isFalse)
                    .reduce((first, second) -> second)
                    .orElse(null);
        }
        return deepest;
    }

    /** The claims that are left under one, each with the claim above it, and none before that. */
    private Map<Claim, Claim> left(Claim top) {
        Map<Claim, Claim> above = new LinkedHashMap<>(Map.of(top, top));
        Set<String> seen = new HashSet<>();
        Deque<Claim> pending = new ArrayDeque<>(List.of(top));
        while (!pending.isEmpty()) {
            Claim claim = pending.pop();
            for (Claim ground : grounds.computeIfAbsent(claim, key -> key.grounds(raised))) {
                if (!Boolean.TRUE.equals(truths.get(text(ground)))
                        && !above.containsKey(ground)
                        && seen.add(text(ground))) {
                    above.put(ground, claim);
                    pending.add(ground);
                }
            }
        }
        return above;
    }

    /** The claims under a false one that belong to other clauses, and that nobody could judge. */
    public List<Claim> doubtful(Claim top) {
        return left(top).keySet().stream()
                .filter(claim -> !claim.owner().equals(top.owner()))
                .toList();
    }

    /** Null if no question is left that could tell clauses apart. */
    public @Nullable Claim next(Claim top) {
        Map<Claim, Claim> above = left(top);
        Map<Object, Long> counts =
                above.keySet().stream().collect(Collectors.groupingBy(Claim::owner, Collectors.counting()));
        List<Claim> claims = new ArrayList<>(above.keySet());
        Map<Claim, Double> weights = new HashMap<>();
        for (int i = claims.size() - 1; i > 0; i--) {
            Claim claim = claims.get(i);
            double weight = weights.merge(claim, 1.0 / counts.getOrDefault(claim.owner(), 1L), Double::sum);
            weights.merge(Objects.requireNonNull(above.get(claim)), weight, Double::sum);
        }
        if (claims.stream().allMatch(claim -> claim.owner().equals(top.owner()) || wasAsked(claim))) {
            return null;
        }
        // Only a claim that is, or rests on, one of another clause can change the outcome.
        Set<Claim> telling = new HashSet<>();
        for (Claim claim : claims) {
            for (Claim step = claim; !claim.owner().equals(top.owner()) && telling.add(step); ) {
                step = Objects.requireNonNull(above.get(step));
            }
        }
        double half = counts.size() / 2.0;
        return claims.stream()
                .skip(1)
                .filter(claim -> telling.contains(claim) && !wasAsked(claim))
                .min(Comparator.comparingDouble(claim -> (0.25 + Math.abs(weights.getOrDefault(claim, 0.0) - half))
                        * (1 + text(claim).length() / LONG_QUESTION)))
                .orElse(null);
    }
}
