package dev.hornbook.project;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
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
            "consult", "reconsult", "ensure_loaded", "include", "use_module", "reexport", "autoload", "load_files");

    /** The requests in the goal of a directive. */
    public static List<LoadRequest> in(Term directive) {
        List<LoadRequest> requests = new ArrayList<>();
        boolean deferred = directive.is("initialization", 1) || directive.is("initialization", 2);
        for (Term goal : Terms.operands(deferred ? directive.arg(0) : directive, ",")) {
            boolean list = goal.is(Terms.CONS, 2);
            String how = list ? "consult" : Terms.name(goal);
            if (how != null && LOADERS.contains(how) && (goal.arity() == 1 || goal.arity() == 2)) {
                Term files = list ? goal : goal.arg(0);
                Term imports = goal.arity() == 2 && !list && !how.equals("load_files") ? goal.arg(1) : null;
                for (Term file : Objects.requireNonNullElse(Terms.elements(files), List.of(files))) {
                    requests.add(new LoadRequest(how, file.is(":", 2) ? file.arg(1) : file, imports));
                }
            }
        }
        return requests;
    }

    public boolean isLibrary() {
        return specification.is("library", 1);
    }

    /** The path or the library's name; null if only running the program could tell. */
    public @Nullable String name() {
        List<String> parts = new ArrayList<>();
        for (Term part : Terms.operands(isLibrary() ? specification.arg(0) : specification, "/")) {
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
        String name = name();
        if (name == null) {
            return null;
        }
        for (Path folder : isLibrary() ? project.libraryPaths() : List.of(from.resolveSibling("."), project.root())) {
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
