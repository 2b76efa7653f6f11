package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The refactorings at places in one file. Each throws a {@link Refusal} that says why, if it does not apply there or would
 * change what the program means.
 */
public final class Refactorings {
    /** A refactoring that needs no more input. */
    private interface Offer {
        Proposal propose() throws Refusal;
    }

    private final Analysis analysis;
    private final FileText file;

    public Refactorings(Analysis analysis, Path path) throws Refusal {
        this.analysis = analysis;
        file = FileText.of(analysis, path);
    }

    /** A name that {@link #extract} will accept for the goals at a place. */
    public String nameForExtraction(int start, int end) throws Refusal {
        return new Extraction(file, start, end).freeName();
    }

    /** Makes a predicate of the goals in a selection, or of the goal at the caret. */
    public Proposal extract(int start, int end, String name) throws Refusal {
        return new Extraction(file, start, end).propose(name.strip());
    }

    /** On a call, puts the predicate's body in its place. On a head, does so for all calls and removes the predicate. */
    public Proposal inline(int offset) throws Refusal {
        return new Inlining(uses(offset)).propose();
    }

    /** The predicate that is named at a place, or whose arguments hold the place. */
    public DefinedPredicate predicate(int offset) throws Refusal {
        return uses(offset).predicate;
    }

    /** A name for each argument of the predicate at a place, from its {@code %!} line or its heads. */
    public List<String> arguments(int offset) throws Refusal {
        return ArgumentPlan.names(uses(offset));
    }

    /**
     * Adds, removes and reorders arguments throughout the program.
     *
     * @param wanted those of {@link #arguments} that stay, and new ones as {@code Name} or {@code Name = Value}, with commas
     */
    public Proposal changeArguments(int offset, String wanted) throws Refusal {
        PredicateUses uses = uses(offset);
        return new ArgumentChange(uses, ArgumentPlan.read(wanted, uses)).propose();
    }

    /** The other module files of the folder, those of the predicate's own program first. */
    public List<Path> destinations(int offset) throws Refusal {
        PredicateUses uses = uses(offset);
        List<Path> found = analysis.files().stream()
                .filter(path ->
                        !path.equals(uses.home.unit().path()) && !Project.isTest(path) && analysis.isModule(path))
                .sorted(Comparator.comparing(path -> !file.program().units.containsKey(path)))
                .toList();
        if (found.isEmpty()) {
            throw new Refusal(
                    "There is no other module in this folder. Make a file that begins with :- module(name, []).");
        }
        return found;
    }

    /** Moves a predicate to the module in another file. */
    public Proposal move(int offset, Path destination) throws Refusal {
        IndexedFile known = file.program().units.get(destination);
        FileText target = known == null ? FileText.of(analysis, destination) : new FileText(file.program(), known);
        return new Relocation(uses(offset), target).propose();
    }

    /** Writes a first clause for the predicate that is called at a place, and is not defined. */
    public Proposal create(int offset) throws Refusal {
        return new Creation(file, offset).propose();
    }

    /** For the warning about a predicate that is not defined, the quick fix that creates it. */
    public static Optional<Diagnostic.Fix> creating(Analysis analysis, Diagnostic problem) {
        Span place = problem.span();
        return problem.code().equals("undefined")
                ? attempt(() -> new Refactorings(
                                        analysis, Path.of(place.source().name()))
                                .create(place.start()))
                        .map(proposal -> new Diagnostic.Fix(proposal.title(), proposal.edits()))
                : Optional.empty();
    }

    /** The refactorings at a place that need no more input and leave no doubt. */
    public static List<Proposal> offers(Analysis analysis, Path path, int start, int end) {
        try {
            return new Refactorings(analysis, path).offers(start, end);
        } catch (Refusal outside) {
            return List.of();
        }
    }

    private List<Proposal> offers(int start, int end) {
        List<Offer> offers = new ArrayList<>();
        if (start < end) {
            offers.add(() -> extract(start, end, nameForExtraction(start, end)));
        } else {
            if (file.unit().mentionAt(start) != null) {
                offers.add(() -> inline(start));
            } else {
                IntStream.of(-1, 1, 0).forEach(step -> offers.add(() -> moveArgument(start, step)));
            }
        }
        List<Proposal> found = new ArrayList<>();
        for (Offer offer : offers) {
            attempt(offer).filter(proposal -> proposal.doubts().isEmpty()).ifPresent(found::add);
        }
        return found;
    }

    private static Optional<Proposal> attempt(Offer offer) {
        try {
            return Optional.of(offer.propose());
        } catch (Refusal notHere) {
            return Optional.empty();
        }
    }

    /** Moves the argument of a head by one place, or removes it if the step is 0. */
    private Proposal moveArgument(int offset, int step) throws Refusal {
        Mention head = file.mentionAround(offset, mention -> mention.role() == Mention.Role.HEAD);
        List<String> names = head == null ? List.of() : arguments(offset);
        for (int i = 0; head != null && i < Math.min(names.size(), head.term().arity()); i++) {
            if (FileText.touches(ParsedFile.spanOf(head.term().arg(i)), offset)
                    && i + step >= 0
                    && i + step < names.size()) {
                List<String> wanted = new ArrayList<>(names);
                String name = wanted.remove(i);
                if (step != 0) {
                    wanted.add(i + step, name);
                }
                Proposal change = changeArguments(offset, String.join(", ", wanted));
                String title = step == 0
                        ? "Remove the argument " + name
                        : "Move the argument " + name + (step < 0 ? " to the left" : " to the right");
                return new Proposal(title, change.edits(), change.doubts(), change.remarks(), change.addedArguments());
            }
        }
        throw new Refusal("There is no such argument.");
    }

    private PredicateUses uses(int offset) throws Refusal {
        return new PredicateUses(analysis, file, offset);
    }
}
