package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.project.analysis.report.Edit;
import java.util.List;

/**
 * A change that a refactoring has worked out.
 *
 * @param title such as "Inline area/2"
 * @param doubts the places where only running the program would show whether it still means the same
 * @param remarks what else the user would not expect, such as a definition that stays
 * @param addedArguments by how much the predicate's arity grows; negative if it shrinks
 */
public record Proposal(String title, List<Edit> edits, List<String> doubts, List<String> remarks, int addedArguments) {
    Proposal(String title, List<Edit> edits, List<String> doubts, List<String> remarks) {
        this(title, edits, doubts, remarks, 0);
    }
}
