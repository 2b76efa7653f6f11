package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Links the files of programs, and keeps each result for as long as its files stay the same. Any thread may use it. */
public final class Linker {
    private record Inputs(List<Path> listed, Map<Path, CachedFile> files, Map<Path, Map<Term, Path>> targets) {}

    private record Result(Inputs inputs, Map<Indicator, Declaration> foreign, LinkedProgram program) {}

    private final Project project;
    private final BundledLibraries libraries;
    private final ForeignPredicates foreign = new ForeignPredicates();
    private final Map<Path, Result> results = new ConcurrentHashMap<>();

    public Linker(Project project, BundledLibraries libraries) {
        this.project = project;
        this.libraries = libraries;
    }

    /**
     * The linked program of some files.
     *
     * @param root what the result is kept under
     * @param listed the files that Run loads, in order; empty for all
     * @param targets for each file, the files that it loads, by how it writes them
     */
    public LinkedProgram link(
            Path root, List<Path> listed, Map<Path, CachedFile> files, Map<Path, Map<Term, Path>> targets) {
        Inputs inputs = new Inputs(listed, files, targets);
        Result result = results.get(root);
        if (result == null
                || !result.inputs.equals(inputs)
                || !result.foreign.equals(foreign.of(project, List.copyOf(result.program.units.values())))) {
            List<IndexedFile> units = index(new LoadOrder(listed, files, targets, libraries).finished);
            Map<Indicator, Declaration> fromJars = foreign.of(project, units);
            result = new Result(inputs, fromJars, new LinkedProgram(project, libraries, fromJars, units));
            results.put(root, result);
        }
        return result.program;
    }

    /** Forgets the results for other roots. */
    public void retain(Set<Path> roots) {
        results.keySet().retainAll(roots);
    }

    private List<IndexedFile> index(List<LoadOrder.Visit> visits) {
        List<CachedFile.Reading> readings = visits.stream()
                .map(visit -> visit.file.reading(
                        new ParsedFile.Surroundings(project.dialect(), visit.inherited, visit.imports)))
                .toList();
        Map<Indicator, FileIndex.Meta> metas = MetaPredicates.of(
                readings.stream().map(reading -> reading.plain).toList(), libraries);
        List<IndexedFile> units = new ArrayList<>();
        for (LoadOrder.Visit visit : visits) {
            units.add(new IndexedFile(
                    visit.path,
                    visit.module,
                    visit.entry,
                    readings.get(units.size()).index(metas, libraries),
                    visit.targets,
                    visit.file.note,
                    new StyleChecks(visit.switchedOff, visit.styleChanges)));
        }
        return units;
    }
}
