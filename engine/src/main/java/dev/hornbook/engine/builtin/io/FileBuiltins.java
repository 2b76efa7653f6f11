package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.builtin.text.AtomBuiltins;
import dev.hornbook.engine.load.SourceFinder;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** Files and folders. Relative names start at the engine's working directory, not the process's. */
final class FileBuiltins {
    private interface Change {
        void make() throws IOException;
    }

    /** The temporary files of an engine, which go when it closes. */
    private static final class Temporaries implements Environment.Resource {
        final List<Path> paths = new ArrayList<>();

        @Override
        public void release() {
            paths.removeIf(path -> path.toFile().delete());
        }
    }

    private FileBuiltins() {}

    static Path path(Call call, int index) {
        String name = Texts.any(call, index);
        if (name.equals("~") || name.startsWith("~/")) {
            name = System.getProperty("user.home") + name.substring(1);
        }
        try {
            return call.env.loader.finder.workingDirectory.resolve(name).normalize();
        } catch (InvalidPathException notAPath) {
            throw PrologError.domain("source_sink", call.term(index));
        }
    }

    private static String spelling(Path path) {
        return FileName.of(path.toString());
    }

    private static Path existing(Call call, String kind) {
        Path path = path(call, 0);
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw PrologError.existence(kind, call.term(0));
        }
        return path;
    }

    private static boolean attempt(Call call, String action, String kind, Change change) {
        call.env.outside(action + " the " + kind + " " + call.term(0));
        try {
            change.make();
            return true;
        } catch (NoSuchFileException missing) {
            return refused(call, PrologError.existence(kind, call.term(0)));
        } catch (IOException denied) {
            return refused(call, PrologError.permission(action, kind, call.term(0)));
        }
    }

    /** False if the flag {@code fileerrors} turns this refusal of the file system into failure; else it is raised. */
    static boolean refused(Call call, PrologError error) {
        Term formal = error.ball().is("error", 2) ? error.ball().arg(0) : error.ball();
        if (call.env.flags.text("fileerrors").equals("false")
                && (formal.is("existence_error", 2) || formal.is("permission_error", 3))) {
            return false;
        }
        throw error;
    }

    private static boolean tried(Call call, BooleanSupplier work) {
        try {
            return work.getAsBoolean();
        } catch (PrologError error) {
            return refused(call, error);
        }
    }

    @Builtin("exists_file(+File)")
    static boolean existsFile(Call call) {
        return Files.isRegularFile(path(call, 0));
    }

    @Builtin("exists_directory(+Folder)")
    static boolean existsDirectory(Call call) {
        return Files.isDirectory(path(call, 0));
    }

    @Builtin("access_file(+File, +Mode)")
    static boolean accessFile(Call call) {
        Path path = path(call, 0);
        Path folder = path.getParent();
        return switch (call.name(1)) {
            case "none" -> true;
            case "exist" -> Files.exists(path);
            case "read" -> Files.isReadable(path);
            case "execute", "search" -> Files.isExecutable(path);
            case "write", "append" ->
                Files.exists(path) ? Files.isWritable(path) : folder != null && Files.isWritable(folder);
            default -> throw PrologError.domain("io_mode", call.term(1));
        };
    }

    @Builtin("size_file(+File, ?Bytes)")
    static boolean sizeFile(Call call) {
        return tried(
                call, () -> call.unifyInteger(1, existing(call, "file").toFile().length()));
    }

    @Builtin("time_file(+File, ?Time)")
    static boolean timeFile(Call call) {
        return tried(
                call,
                () -> call.unify(1, new Real(existing(call, "file").toFile().lastModified() / 1e3)));
    }

    @Builtin("same_file(+File, +Other)")
    static boolean sameFile(Call call) {
        try {
            return Files.isSameFile(path(call, 0), path(call, 1));
        } catch (IOException missing) {
            return false;
        }
    }

    @Builtin("read_link(+File, -Link, -Target)")
    static boolean readLink(Call call) {
        Path link = path(call, 0);
        try {
            return Files.isSymbolicLink(link)
                    && call.unifyAtom(1, spelling(Files.readSymbolicLink(link)))
                    && call.unifyAtom(
                            2,
                            spelling(
                                    Files.exists(link)
                                            ? link.toRealPath()
                                            : link.resolveSibling(Files.readSymbolicLink(link))));
        } catch (IOException refused) {
            throw PrologError.permission("dereference", "symlink", call.term(0));
        }
    }

    @Builtin(value = "delete_file(+File)", is = "det")
    static boolean deleteFile(Call call) {
        return tried(call, () -> delete(call, "file"));
    }

    @Builtin(value = "delete_directory(+Folder)", is = "det")
    static boolean deleteDirectory(Call call) {
        return tried(call, () -> delete(call, "directory"));
    }

    private static boolean delete(Call call, String kind) {
        Path path = existing(call, kind);
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) != kind.equals("directory")) {
            throw PrologError.permission("delete", kind, call.term(0));
        }
        return attempt(call, "delete", kind, () -> Files.delete(path));
    }

    @Builtin(value = "rename_file(+File, +NewName)", is = "det")
    static boolean renameFile(Call call) {
        return attempt(
                call,
                "rename",
                "file",
                () -> Files.move(path(call, 0), path(call, 1), StandardCopyOption.REPLACE_EXISTING));
    }

    @Builtin(value = "make_directory(+Folder)", is = "det")
    static boolean makeDirectory(Call call) {
        return attempt(call, "create", "directory", () -> Files.createDirectory(path(call, 0)));
    }

    @Builtin("directory_files(+Folder, -Names)")
    static boolean directoryFiles(Call call) {
        String[] names = existing(call, "file").toFile().list();
        if (names == null) {
            throw PrologError.permission("open", "directory", call.term(0));
        }
        Arrays.sort(names);
        List<Term> entries = new ArrayList<>(List.of(new Atom("."), new Atom("..")));
        for (String name : names) {
            entries.add(new Atom(name));
        }
        return call.unify(1, Terms.list(entries));
    }

    @Builtin("working_directory(?Old, +New)")
    static boolean workingDirectory(Call call) {
        SourceFinder finder = call.env.loader.finder;
        String old = spelling(finder.workingDirectory);
        if (!call.unifyAtom(0, old.endsWith("/") ? old : old + "/")) {
            return false;
        } else if (!Files.isDirectory(path(call, 1))) {
            return refused(call, PrologError.existence("directory", call.term(1)));
        }
        finder.workingDirectory = path(call, 1);
        return true;
    }

    @Builtin("tmp_file(+Base, -File)")
    static boolean tmpFile(Call call) {
        String name = "hornbook_" + Texts.any(call, 0).replaceAll("[^\\p{L}\\p{N}_.-]", "_") + "_" + UUID.randomUUID();
        Path path = Path.of(System.getProperty("java.io.tmpdir"), name);
        call.env.state(Temporaries.class, Temporaries::new).paths.add(path);
        return call.unifyAtom(1, spelling(path));
    }

    /** The absolute names that a specification may mean. */
    @Builtin("$file_candidates(+Specification, +Folder, -Files)")
    static boolean candidates(Call call) {
        Path folder = path(call, 1);
        Path base = Files.isRegularFile(folder) ? folder.getParent() : folder;
        // Programs put a file's name straight behind a folder that they wrote with a slash at its end.
        boolean slash =
                call.term(0).arity() == 0 && FileName.spelling(call.term(0)).endsWith("/");
        List<Term> files = new ArrayList<>();
        for (Path candidate : call.env.loader.finder.candidates(call.term(0), base)) {
            String name = spelling(candidate.normalize());
            files.add(new Atom(slash && !name.endsWith("/") ? name + "/" : name));
        }
        return call.unify(2, Terms.list(files));
    }

    @Builtin("is_absolute_file_name(+File)")
    static boolean isAbsolute(Call call) {
        String name = Texts.ofAtomic(call, call.arg(0));
        return name != null && (name.startsWith("/") || new File(name).isAbsolute());
    }

    @Builtin("file_base_name(+File, ?Name)")
    static boolean baseName(Call call) {
        String path = Texts.any(call, 0);
        String name = new File(path).getName();
        return TextForm.ATOM.match(call, 1, name.isEmpty() && path.startsWith("/") ? "/" : name);
    }

    @Builtin("file_directory_name(+File, ?Folder)")
    static boolean directoryName(Call call) {
        String name = Texts.any(call, 0);
        String parent = new File(name).getParent();
        return TextForm.ATOM.match(call, 1, parent != null ? FileName.of(parent) : name.startsWith("/") ? "/" : ".");
    }

    @Builtin("file_name_extension(?Base, ?Extension, ?File)")
    static boolean nameExtension(Call call) {
        String given = call.isVar(1) ? null : Texts.any(call, 1);
        String ending = given == null || given.isEmpty() || given.startsWith(".") ? given : "." + given;
        if (call.isVar(2)) {
            String base = Texts.any(call, 0);
            return call.unifyAtom(2, base.endsWith(AtomBuiltins.complete(ending)) ? base : base + ending);
        }
        String file = Texts.any(call, 2);
        int dot = file.lastIndexOf('.') > file.lastIndexOf('/') ? file.lastIndexOf('.') : file.length();
        return (ending == null
                        ? call.unifyAtom(1, file.substring(Math.min(dot + 1, file.length())))
                        : ending.equals(file.substring(dot)))
                && TextForm.ATOM.match(call, 0, file.substring(0, dot));
    }
}
