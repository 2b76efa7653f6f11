package dev.hornbook.engine.load;

import dev.hornbook.engine.syntax.decode.DecodedText;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** From a file specification, such as {@code 'dir/name'} or {@code library(lists)}, to its text. */
public final class SourceFinder {
    /** A larger source file is refused. */
    public static final long MAX_BYTES = 1L << 30;

    private static final List<String> EXTENSIONS = List.of(".pl", ".pro", ".prolog", "", ".P");

    /** Texts that stand in for files, such as the unsaved text of an editor. */
    public final Map<Path, String> overlay = new ConcurrentHashMap<>();

    public final List<Path> libraryFolders = new ArrayList<>();
    public final AttachedPacks packs = new AttachedPacks();
    public Path workingDirectory = Path.of("").toAbsolutePath();
    public @Nullable String encoding;

    /** The folders of an alias, from the program's {@code file_search_path/2}. */
    Function<String, List<Term>> aliases = alias -> List.of();

    /** The file for a specification, looked for beside {@code folder} first; null if there is none. */
    public @Nullable Path find(Term specification, @Nullable Path folder) {
        Set<String> stems = new LinkedHashSet<>();
        for (Path candidate : candidates(specification, folder, 0)) {
            stems.add(stem(candidate));
        }
        for (String stem : stems) {
            for (String extension : EXTENSIONS) {
                File file = new File(stem.concat(extension));
                if (file.isFile() || (!overlay.isEmpty() && overlay.containsKey(Path.of(file.getPath())))) {
                    return Path.of(file.getPath());
                }
            }
        }
        return null;
    }

    /** The normal form of a path that an extension is still to be added to. */
    private static String stem(Path candidate) {
        String whole = Path.of(candidate + "_").normalize().toString();
        return whole.substring(0, whole.length() - 1);
    }

    /** The file of a pack that {@code library(Name)} means; null if there is none. */
    public @Nullable Path findInPacks(Term specification) {
        for (Path folder : specification.is("library", 1) ? packs.libraryFolders() : List.<Path>of()) {
            Path found = find(
                    new Atom(folder.resolve(FileName.spelling(specification.arg(0)))
                            .toString()),
                    null);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The paths that a specification may mean, whether they exist or not. */
    public List<Path> candidates(Term specification, @Nullable Path folder) {
        return candidates(specification, folder, 0);
    }

    Source read(Path file, @Nullable String chosen, Consumer<Message> messages) {
        String unsaved = overlay.get(file);
        if (unsaved != null) {
            return new Source(file.toString(), unsaved);
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            if (file.toFile().length() > MAX_BYTES) {
                throw PrologError.of(PrologError.resource("file_size").ball().arg(0), file + " is larger than 1 GB");
            }
            DecodedText decoded = SourceDecoder.decode(in.readAllBytes(), chosen != null ? chosen : encoding);
            Source source = new Source(file.toString(), decoded.text());
            if (decoded.note() != null) {
                messages.accept(new Message(Message.Severity.NOTE, decoded.note(), new Span(source, 0, 0)));
            }
            return source;
        } catch (IOException failure) {
            throw PrologError.permission("open", "source_sink", FileName.atom(file.toString()));
        }
    }

    /** A meaning of an alias that spells no path is passed over, so that its other meanings still work. */
    private static boolean spellsPath(Term name) {
        for (Term segment : Terms.operands(name, "/")) {
            if (segment.arity() > 0) {
                return false;
            }
        }
        return true;
    }

    private List<Path> candidates(Term specification, @Nullable Path folder, int depth) {
        List<Path> folders = new ArrayList<>();
        String alias = specification.arity() == 1 ? Terms.name(specification) : null;
        if (alias == null) {
            folders.addAll(folder == null ? List.of(workingDirectory) : List.of(folder, workingDirectory));
        } else if (depth < 8) {
            folders.addAll(alias.equals("library") ? libraryFolders : List.of());
            for (Term meaning : aliases.apply(alias)) {
                if (spellsPath(meaning.arity() == 1 ? meaning.arg(0) : meaning)) {
                    folders.addAll(candidates(meaning, folder, depth + 1));
                }
            }
        }
        String name = FileName.spelling(alias == null ? specification : specification.arg(0));
        name = name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name;
        List<Path> paths = new ArrayList<>();
        try {
            for (Path base : folders) {
                paths.add(base.resolve(name));
            }
        } catch (InvalidPathException notAPath) {
            throw PrologError.domain("source_sink", specification);
        }
        return paths;
    }
}
