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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the files as loading would, to learn each one's module and the operators it is read with. */
public final class LoadOrder {
    /** A file and its place among the others. */
    public static final class Visit {
        public final Path path;
        public final CachedFile file;
        public final String module;
        /** Whether Run itself loads it, which brings its exports into {@code user}. */
        public final boolean entry;

        public final List<Operator> inherited;
        public final Map<Term, List<Operator>> imports = new HashMap<>();
        public final Map<Term, Path> targets;
        /** The operators that loading it brings to the file that asks. */
        private final Set<Operator> provided = new LinkedHashSet<>();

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
            provided.addAll(file.alone.module == null ? file.alone.declaredOperators : file.alone.exportedOperators);
        }
    }

    /** In the order in which their loading ends, so that a module comes before those that use it. */
    public final List<Visit> finished = new ArrayList<>();

    private final Map<Path, Visit> visits = new HashMap<>();
    private final Map<Path, CachedFile> files;
    private final Map<Path, Map<Term, Path>> targets;
    private final BundledLibraries libraries;
    private List<Operator> global = List.of();

    public LoadOrder(
            Project project,
            Map<Path, CachedFile> files,
            Map<Path, Map<Term, Path>> targets,
            BundledLibraries libraries) {
        this.files = files;
        this.targets = targets;
        this.libraries = libraries;
        Set<Path> loaded = new HashSet<>();
        targets.values().forEach(own -> loaded.addAll(own.values()));
        List<Path> listed = project.settings().load().isEmpty() ? List.of() : project.loadList();
        listed.stream()
                .filter(path -> files.containsKey(path) && !Project.isTest(path))
                .forEach(path -> start(path, true));
        files.keySet().stream()
                .sorted(Comparator.comparing(Project::isTest).thenComparing(loaded::contains))
                .forEach(path -> start(path, listed.isEmpty()));
    }

    /** The .pl file that a .plt file belongs to. */
    public static Path testedBy(Path tests) {
        return Path.of(tests.toString().replaceFirst(".$", ""));
    }

    private void start(Path path, boolean entry) {
        if (visits.containsKey(path)) {
            return;
        }
        Visit tested = Project.isTest(path) ? visits.get(testedBy(path)) : null;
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
                stack.push(enter(target, visit, false));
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
        Visit visit = new Visit(path, file, module, entry, inherited, targets.getOrDefault(path, Map.of()));
        visits.put(path, visit);
        return visit;
    }

    private void take(Visit visit, LoadRequest request, @Nullable Visit target) {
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
