package dev.hornbook.project.analysis.programs;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.project.analysis.index.CachedFile;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.SyntaxFixes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Recognises files that look like Prolog, but are input in the notation of a program in the folder, such as the problems
 * of a theorem prover. Such a file has no tie to any other, and cannot be read without an operator of a program that
 * stands in another folder and reads terms from files. Where a quarter of a folder's loose files cannot be read, and
 * such a file is near, all of them count. So does a file of nothing but queries beside one.
 */
final class DataFiles {
    private static final Set<Indicator> READERS = Set.of(
            new Indicator("read", 2),
            new Indicator("read_term", 3),
            new Indicator("read_clause", 3),
            new Indicator("read_file_to_terms", 3),
            new Indicator("see", 1));

    private DataFiles() {}

    static Set<Path> among(List<Path> roots, LoadGraph graph, Path top) {
        List<Path> loose = roots.stream()
                .filter(root -> isLoose(graph.summary(root).file.alone))
                .toList();
        List<Path> unreadable = loose.stream()
                .filter(root -> !graph.summary(root).file.alone.operatorErrors.isEmpty())
                .toList();
        if (unreadable.isEmpty()) {
            return Set.of();
        }
        Map<String, Set<Path>> declaringFolders = operatorsOfReaders(roots, graph);
        Set<Path> data = new HashSet<>();
        for (Path file : unreadable) {
            for (Diagnostic error : graph.summary(file).file.alone.operatorErrors) {
                if (SyntaxFixes.quotedIn(error).stream()
                        .map(declaringFolders::get)
                        .anyMatch(folders -> folders != null && !folders.contains(file.getParent()))) {
                    data.add(file);
                }
            }
        }
        Set<Path> branches = data.stream().map(file -> branch(file, top)).collect(Collectors.toSet());
        loose.stream().collect(Collectors.groupingBy(Path::getParent)).values().forEach(siblings -> {
            if (branches.contains(branch(siblings.get(0), top))
                    && 4 * siblings.stream().filter(unreadable::contains).count() >= siblings.size()) {
                data.addAll(siblings);
            }
        });
        Set<Path> folders = data.stream().map(Path::getParent).collect(Collectors.toSet());
        loose.stream()
                .filter(file -> folders.contains(file.getParent())
                        && graph.summary(file).file.alone.clauses.stream()
                                .allMatch(clause -> clause.term().is("?-", 1)))
                .forEach(data::add);
        return data;
    }

    private static boolean isLoose(ParsedFile file) {
        return file.module == null && file.loads.isEmpty();
    }

    /** The folder or file directly in the top folder that holds a file. */
    private static Path branch(Path file, Path top) {
        return file.startsWith(top) ? top.relativize(file).getName(0) : file;
    }

    /** For each operator of a program that reads terms, the folders in which it is declared. */
    private static Map<String, Set<Path>> operatorsOfReaders(List<Path> roots, LoadGraph graph) {
        Map<String, Set<Path>> folders = new HashMap<>();
        List<Path> readers = roots.stream()
                .filter(root -> graph.closure(root).stream().anyMatch(file -> reads(graph.summary(file).file)))
                .toList();
        for (Path file : graph.closure(readers)) {
            graph.summary(file).file.alone.declaredOperators.forEach(operator -> folders.computeIfAbsent(
                            operator.name(), name -> new HashSet<>())
                    .add(file.getParent()));
        }
        return folders;
    }

    private static boolean reads(CachedFile file) {
        return READERS.stream().anyMatch(file.aloneIndex().called::contains)
                || file.alone.laterLoads.stream().anyMatch(request -> request.path() == null);
    }
}
