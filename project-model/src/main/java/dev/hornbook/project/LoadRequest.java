package dev.hornbook.project;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.LibraryName;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A directive's request to load a file.
 *
 * @param how the predicate that asks, such as {@code use_module} or {@code include}
 * @param specification the file as written, such as {@code 'a/b'} or {@code library(lists)}
 * @param imports the second argument of {@code use_module/2} and its kin
 */
public record LoadRequest(String how, Term specification, @Nullable Term imports) {
    private static final Set<String> LOADERS = Set.of(
            "consult",
            "reconsult",
            "ensure_loaded",
            "include",
            "use_module",
            "reexport",
            "autoload",
            "load_files",
            "compile");
    private static final Set<String> CONTROL = Set.of(
            ";",
            "->",
            "*->",
            "\\+",
            "catch",
            "ignore",
            "once",
            "forall",
            "call",
            "time",
            "setup_call_cleanup",
            "call_cleanup");

    /** The requests in the goal of a directive. */
    public static List<LoadRequest> in(Term directive) {
        List<LoadRequest> requests = new ArrayList<>();
        boolean deferred = directive.is("initialization", 1) || directive.is("initialization", 2);
        for (Term qualified : Terms.operands(deferred ? directive.arg(0) : directive, ",")) {
            Term goal = qualified.is(":", 2) ? qualified.arg(1) : qualified;
            boolean list = goal.is(Terms.CONS, 2);
            String how = list ? "consult" : Terms.name(goal);
            if (how != null && LOADERS.contains(how) && isLoading(how, goal)) {
                Term named = list ? goal : goal.arg(0);
                Term files = named.is(":", 2) ? named.arg(1) : named;
                Term imports = goal.arity() == 2 && !list && !how.equals("load_files") ? goal.arg(1) : null;
                for (Term file : Objects.requireNonNullElse(Terms.elements(files), List.of(files))) {
                    requests.add(
                            new LoadRequest(how, LibraryName.plain(file.is(":", 2) ? file.arg(1) : file), imports));
                }
            }
        }
        return requests;
    }

    private static boolean isLoading(String how, Term goal) {
        boolean takesTwo = goal.is(Terms.CONS, 2)
                || Set.of("use_module", "reexport", "autoload", "load_files").contains(how);
        return goal.arity() == 1 || (goal.arity() == 2 && takesTwo);
    }

    /** A quick look that rules out the bodies of most rules. */
    public static boolean mayBeAmong(List<Term> goals) {
        for (Term goal : goals) {
            if (goal instanceof Compound call
                    && (LOADERS.contains(call.name())
                            || CONTROL.contains(call.name())
                            || call.is(Terms.CONS, 2)
                            || call.is(":", 2)
                            || call.is("maplist", 2))) {
                return true;
            }
        }
        return false;
    }

    /** The requests that a goal makes only under a condition, or whose failure it catches. */
    public static List<LoadRequest> guardedIn(Term goal) {
        List<LoadRequest> requests = new ArrayList<>();
        Deque<Term> pending = new ArrayDeque<>(List.of(goal));
        while (!pending.isEmpty()) {
            for (Term part : Terms.operands(pending.pop(), ",")) {
                if (part.is("maplist", 2) && part.arg(0) instanceof Atom loader) {
                    requests.addAll(in(new Compound(loader.name(), part.arg(1))));
                }
                for (int i = 0; i < part.arity() && CONTROL.contains(Terms.name(part)); i++) {
                    if (i != 1 || !part.is("catch", 3)) {
                        requests.addAll(in(part.arg(i)));
                        pending.add(part.arg(i));
                    }
                }
            }
        }
        return requests;
    }

    /** The name of the search path, as {@code home} in {@code home(settings)}; null for a plain path. */
    public @Nullable String alias() {
        return specification.arity() == 1 ? Terms.name(specification) : null;
    }

    public boolean isLibrary() {
        return specification.is("library", 1);
    }

    /** The path or the library's name; null if only running the program could tell. */
    public @Nullable String name() {
        return alias() == null || isLibrary() ? path() : null;
    }

    /** The path, without its alias; null if it holds a variable. */
    public @Nullable String path() {
        List<String> parts = new ArrayList<>();
        for (Term part : Terms.operands(alias() != null ? specification.arg(0) : specification, "/")) {
            if (part instanceof Atom atom) {
                parts.add(atom.name());
            } else if (part instanceof Str string) {
                parts.add(string.text());
            } else {
                return null;
            }
        }
        return String.join("/", parts);
    }

    /** The file that is meant when {@code from} asks, or null. The engine's own libraries are not files. */
    public @Nullable Path resolve(Path from, Project project, Predicate<Path> exists) {
        return name() == null
                ? null
                : findIn(
                        isLibrary() ? project.libraryPaths() : List.of(from.resolveSibling("."), project.root()),
                        exists);
    }

    /** The first file that the path names in one of the folders, or null. */
    public @Nullable Path findIn(List<Path> folders, Predicate<Path> exists) {
        String name = path();
        if (name == null) {
            return null;
        }
        for (Path folder : folders) {
            for (String extension : List.of(".pl", ".prolog", ".pro", "")) {
                try {
                    Path candidate = folder.resolve(name + extension).normalize();
                    if (exists.test(candidate)) {
                        return candidate;
                    }
                } catch (InvalidPathException noSuchName) {
                    return null;
                }
            }
        }
        return null;
    }
}
