package dev.hornbook.project.diagnosis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search for a fault has found.
 *
 * @param cases how many tests ran, with the goal if there was one
 * @param failures a line for each that fails, and for each error while loading
 * @param suspects up to five, the best first
 * @param fix a change with which every test has passed; null if none was found, or only hints were asked for
 * @param notes what the user should know besides, such as that time ran out
 */
public record Diagnosis(
        int cases, List<String> failures, List<Suspect> suspects, @Nullable Patch fix, List<String> notes) {
    public boolean passes() {
        return failures.isEmpty();
    }
}
