package dev.hornbook.project.analysis.checks;

import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.SyntaxFixes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps one cause from giving many messages. */
public final class Repetitions {
    /** From so many syntax errors on, a file in which they are a third of the clauses is taken for another language. */
    private static final int MANY_ERRORS = 8;

    private static final Pattern FAMILY = Pattern.compile("^library\\(([^/)]*)");
    /** Ends the advice to load library(clpfd), which mends the errors of all its operators. */
    private static final String CONSTRAINTS = "library(clpfd)";

    private Repetitions() {}

    /** Tells of each missing file or family of libraries, and of each kind of note, at its first place only. */
    public static List<Diagnostic> dropAcrossFiles(List<Diagnostic> all) {
        Set<String> told = new HashSet<>();
        return all.stream()
                .filter(each -> {
                    if (each.code().equals("missing_file")) {
                        Matcher family = FAMILY.matcher(each.span().text());
                        return told.add(family.find() ? family.group(1) : each.message());
                    }
                    return each.severity() != Diagnostic.Severity.NOTE || told.add(each.message());
                })
                .toList();
    }

    /** Whether {@link #dropAcrossFiles} may drop a problem because another file has it too. */
    public static boolean isToldOnce(Diagnostic problem) {
        return problem.code().equals("missing_file") || problem.severity() == Diagnostic.Severity.NOTE;
    }

    /** Tells of each unknown operator once, and of a file that is mostly errors only the first. */
    static List<Diagnostic> dropSyntaxErrors(List<Diagnostic> errors, int clauses) {
        if (errors.size() >= MANY_ERRORS && 2 * errors.size() >= clauses) {
            return List.of(errors.get(0)
                    .saying(errors.get(0).message() + " " + (errors.size() - 1)
                            + " more clauses cannot be read: the file may lack operators, or be in another language."));
        }
        Set<String> told = new HashSet<>();
        List<Diagnostic> kept = new ArrayList<>();
        for (Diagnostic error : errors) {
            List<String> causes =
                    error.message().contains(CONSTRAINTS) ? List.of(CONSTRAINTS) : SyntaxFixes.quotedIn(error);
            if (!error.fixes().isEmpty()
                    || !(error.message().contains("operator") || error.message().contains("priority"))
                    || Collections.disjoint(told, causes)) {
                kept.add(error);
                told.addAll(causes);
            }
        }
        return kept;
    }
}
