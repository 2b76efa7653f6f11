package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the files as loading would, to learn each one's module and the operators it is read with. */
final class LoadOrder {
    /** A file and its place among the others. */
    static final class Visit {
        final Path path;
        final CachedFile file;
        final String module;
        /** Whether Run itself loads it, which brings its exports into {@code user}. */
        final boolean entry;

        final List<Operator> inherited;
        final Map<Term, List<Operator>> imports = new LinkedHashMap<>();
        final Map<Term, Path> targets;
        /** The operators that loading it brings to the file that asks. */
        private final Set<Operator> provided = new LinkedHashSet<>();

        /** The style checks that are off where it is loaded. */
        Set<String> switchedOff = Set.of();
        /** Its own changes to them, and those of the files that it includes. */
        final List<StyleChecks.Change> styleChanges;

        private int nextLoad;

        private Visit(
                Path path,
                CachedFile file,
                String module,
                boolean entry,
                List<Operator> inherited,
                Map<Term, Path> targets) {
            this.path = path;
            this.file = file;
            this.module = module;
            this.entry = entry;
            this.inherited = inherited;
            this.targets = targets;
            styleChanges = new ArrayList<>(file.alone.styleChanges);
            provided.addAll(file.alone.module == null ? file.alone.declaredOperators : file.alone.exportedOperators);
        }
    }

    /** In the order in which their loading ends, so that a module comes before those that use it. */
    final List<Visit> finished = new ArrayList<>();

    private final Map<Path, Visit> visits = new HashMap<>();
    private final Map<Path, CachedFile> files;
    private final Map<Path, Map<Term, Path>> targets;
    private final BundledLibraries libraries;
    private List<Operator> global = List.of();
    /** The operators that modules have declared in {@code user} or {@code system} so far. */
    private final Set<Operator> everywhere = new LinkedHashSet<>();

    /** With nothing listed, every file counts as one that Run loads. */
    LoadOrder(
            List<Path> listed,
            Map<Path, CachedFile> files,
            Map<Path, Map<Term, Path>> targets,
            BundledLibraries libraries) {
        this.files = files;
        this.targets = targets;
        this.libraries = libraries;
        Set<Path> loaded = new HashSet<>();
        targets.values().forEach(own -> loaded.addAll(own.values()));

        listed.stream()
                .filter(path -> files.containsKey(path) && !Project.isTest(path))
                .forEach(path -> start(path, true));
        files.keySet().stream()
                .sorted(Comparator.comparing(Project::isTest).thenComparing(loaded::contains))
                .forEach(path -> start(path, listed.isEmpty()));
    }

    private void start(Path path, boolean entry) {
        if (visits.containsKey(path)) {
            return;
        }
        Visit tested = Project.isTest(path) ? visits.get(Project.testedBy(path)) : null;
        Visit root = enter(path, tested, entry);
        Deque<Visit> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Visit visit = stack.element();
            List<LoadRequest> loads = visit.file.alone.loads;
            if (visit.nextLoad == loads.size()) {
                finished.add(stack.pop());
                continue;
            }
            LoadRequest request = loads.get(visit.nextLoad);
            Path target = visit.targets.get(request.specification());
            if (target != null && !visits.containsKey(target)) {
                Visit next = enter(target, visit, false);
                next.switchedOff = switchedOffAt(visit, request);
                stack.push(next);
            } else {
                take(visit, request, target == null ? null : visits.get(target));
                visit.nextLoad++;
            }
        }
        // A file that Run does not load changes nothing for the others.
        if (entry || Project.isTest(path)) {
            global = merge(global, root.provided);
        }
    }

    private static Set<String> switchedOffAt(Visit loader, LoadRequest request) {
        Set<String> off = new HashSet<>(new StyleChecks(loader.switchedOff, loader.styleChanges)
                .offAt(ParsedFile.spanOf(request.specification()).start()));
        if (loader.file.alone.laterLoads.contains(request)) {
            loader.file.alone.laterStyleChanges.stream()
                    .filter(change -> !change.on())
                    .forEach(change -> off.add(change.check()));
        }
        return off;
    }

    private Visit enter(Path path, @Nullable Visit loader, boolean entry) {
        CachedFile file = Objects.requireNonNull(files.get(path));
        String module = file.alone.module != null ? file.alone.module : loader == null ? "user" : loader.module;
        List<Operator> inherited = global;
        if (loader != null && (file.alone.module == null || loader.module.equals("user"))) {
            inherited = merge(loader.inherited, loader.file.alone.declaredOperators);
            for (List<Operator> imported : loader.imports.values()) {
                inherited = merge(inherited, imported);
            }
        }
        inherited = merge(inherited, everywhere);
        Visit visit = new Visit(path, file, module, entry, inherited, targets.getOrDefault(path, Map.of()));
        visits.put(path, visit);
        everywhere.addAll(file.alone.globalOperators);
        return visit;
    }

    private void take(Visit visit, LoadRequest request, @Nullable Visit target) {
        if (target != null && request.how().equals("include")) {
            int offset = ParsedFile.spanOf(request.specification()).start();
            List.copyOf(target.styleChanges)
                    .forEach(change ->
                            visit.styleChanges.add(new StyleChecks.Change(offset, change.check(), change.on())));
            visit.styleChanges.sort(Comparator.comparingInt(StyleChecks.Change::offset));
        }
        String name = request.name();
        List<Operator> operators = target != null
                ? List.copyOf(target.provided)
                : request.isLibrary() && name != null ? libraries.operators(name) : List.of();
        if (!operators.isEmpty()) {
            visit.imports.put(request.specification(), operators);
            if (visit.file.alone.module == null || request.how().equals("reexport")) {
                visit.provided.addAll(operators);
            }
        }
    }

    private static List<Operator> merge(List<Operator> earlier, Collection<Operator> later) {
        if (later.isEmpty()) {
            return earlier;
        }
        Set<Operator> all = new LinkedHashSet<>(earlier);
        later.forEach(all::remove);
        all.addAll(later);
        return List.copyOf(all);
    }
}
