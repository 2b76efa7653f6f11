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
        boolean entry;

        final List<Operator> inherited;
        final Map<Term, List<Operator>> imports = new LinkedHashMap<>();
        final Map<Term, Path> targets;
        /** The operators that it has declared and imported so far, in order. */
        private List<Operator> gained = List.of();
        /** Those of them that a module exports. */
        private List<Operator> exported;

        private int operatorsDeclared;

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
            exported = file.alone.exportedOperators;
        }

        /** Takes in the file's own operators up to a number of them. */
        private void declare(int count) {
            if (count > operatorsDeclared) {
                gained = merge(gained, file.alone.declaredOperators.subList(operatorsDeclared, count));
                operatorsDeclared = count;
            }
        }

        /** The operators that loading it brings to the file that asks. */
        private List<Operator> provided() {
            return file.alone.module == null ? gained : exported;
        }
    }

    /** In the order in which their loading ends, so that a module comes before those that use it. */
    final List<Visit> finished = new ArrayList<>();

    private final Map<Path, Visit> visits = new HashMap<>();
    private final List<Path> listed;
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
        this.listed = listed;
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
        Visit earlier = visits.get(path);
        if (earlier != null) {
            if (entry && listed.contains(path)) {
                earlier.entry = true;
                global = merge(global, earlier.provided());
            }
            return;
        }
        Visit tested = Project.isTest(path) ? visits.get(Project.testedBy(path)) : null;
        Visit root = enter(path, tested, entry);
        Deque<Visit> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Visit visit = stack.element();
            List<LoadRequest> loads = visit.file.alone.loads;
            if (visit.nextLoad == loads.size()) {
                visit.declare(visit.file.alone.declaredOperators.size());
                finished.add(stack.pop());
                continue;
            }
            LoadRequest request = loads.get(visit.nextLoad);
            visit.declare(
                    visit.file.alone.operatorsBefore.getOrDefault(request, visit.file.alone.declaredOperators.size()));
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
            global = merge(global, root.provided());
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
            inherited = merge(loader.inherited, loader.gained);
        }
        inherited = merge(List.copyOf(everywhere), inherited);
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
                ? target.provided()
                : request.isLibrary() && name != null ? libraries.operators(name) : List.of();
        // What a rule loads changes no text that is read while the program loads.
        if (!operators.isEmpty() && !visit.file.alone.laterLoads.contains(request)) {
            visit.imports.put(request.specification(), operators);
            visit.gained = merge(visit.gained, operators);
            if (request.how().equals("reexport")) {
                visit.exported = merge(visit.exported, operators);
            }
        }
    }

    private static List<Operator> merge(List<Operator> earlier, Collection<Operator> later) {
        if (later.isEmpty()) {
            return earlier;
        }
        Set<Operator> all = new LinkedHashSet<>(earlier);
        for (Operator operator : later) {
            all.remove(operator);
            all.add(operator);
        }
        return List.copyOf(all);
    }
}
