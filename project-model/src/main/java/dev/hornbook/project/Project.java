package dev.hornbook.project;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder of Prolog files with its settings, or one file alone. Paths are absolute. The lists of files are read from
 * the disk at each call.
 *
 * @param loneFile the one file, if a file was opened and not a folder
 */
public record Project(Path root, @Nullable Path loneFile, Settings settings) {
    public static final String SETTINGS_FILE = "hornbook.toml";
    private static final int MAX_SETTINGS_BYTES = 1 << 20;

    /** Opens a folder, its hornbook.toml or a lone file. A lone file takes its folder's settings, but not its goals. */
    public static Project open(Path path) throws ProjectException {
        Path absolute = path.toAbsolutePath().normalize();
        if (!Files.exists(absolute)) {
            throw new ProjectException(path, 0, "there is no such file or folder");
        }
        boolean folder = Files.isDirectory(absolute);
        Path root = folder ? absolute : Objects.requireNonNull(absolute.getParent());
        Path file = root.resolve(SETTINGS_FILE);
        Settings settings = Files.exists(file)
                ? new SettingsReader(file, settingsText(file)).read(nameOf(root))
                : Settings.defaults(nameOf(root));
        if (folder || absolute.equals(file)) {
            return new Project(root, null, settings);
        }
        String name = nameOf(absolute);
        return new Project(
                root,
                absolute,
                new Settings(
                        name,
                        List.of(name),
                        settings.libraries(),
                        settings.dialect(),
                        settings.encoding(),
                        settings.jars(),
                        Map.of(),
                        null));
    }

    /** The project that a file lies in: the nearest folder above it with hornbook.toml, or the nearest pack. */
    public static Optional<Project> enclosing(Path file) throws ProjectException {
        for (Path above = file.toAbsolutePath().normalize().getParent(); above != null; above = above.getParent()) {
            if (Files.isRegularFile(above.resolve(SETTINGS_FILE)) || Packs.isPack(above)) {
                return Optional.of(open(above));
            }
        }
        return Optional.empty();
    }

    /** Whether the name ends in .pl, .pro, .prolog or .plt. */
    public static boolean isSource(Path file) {
        String name = nameOf(file).toLowerCase(Locale.ROOT);
        return name.endsWith(".pl") || name.endsWith(".pro") || name.endsWith(".prolog") || isTest(file);
    }

    public static boolean isTest(Path file) {
        return nameOf(file).toLowerCase(Locale.ROOT).endsWith(".plt");
    }

    /** The .pl file that a .plt file belongs to. It need not exist. */
    public static Path testedBy(Path tests) {
        return tests.resolveSibling(nameOf(tests).replaceFirst(".$", ""));
    }

    public String name() {
        return settings.name();
    }

    public Dialect dialect() {
        return settings.dialect();
    }

    public Path settingsFile() {
        return root.resolve(SETTINGS_FILE);
    }

    /** Those of the settings, then that of the pack that the project is or lies in. */
    public List<Path> libraryPaths() {
        Set<Path> paths = new LinkedHashSet<>(resolve(settings.libraries()));
        Path pack = Packs.libraryAround(root);
        if (pack != null) {
            paths.add(pack);
        }
        return List.copyOf(paths);
    }

    /** The folders that the settings name as libraries. Their files are loaded only when a program asks for them. */
    public List<Path> ownLibraries() {
        return resolve(settings.libraries()).stream()
                .filter(path -> !root.startsWith(path))
                .toList();
    }

    /** The checks that a text of hornbook.toml switches off; none if it has a mistake. */
    public Set<String> ignoredChecks(String settingsText) {
        try {
            return settingsText.contains("ignore")
                    ? new SettingsReader(settingsFile(), settingsText).ignored()
                    : Set.of();
        } catch (ProjectException halfWritten) {
            return Set.of();
        }
    }

    public List<Path> jars() {
        return resolve(settings.jars());
    }

    /** Gives an engine the project's dialect, encoding, library folders and jars. */
    public Engine.Builder configure(Engine.Builder builder) {
        for (Path folder : libraryPaths()) {
            builder.libraryFolder(folder);
        }
        for (Path jar : jars()) {
            builder.jar(jar);
        }
        String encoding = settings.encoding();
        return (encoding == null ? builder : builder.encoding(encoding)).dialect(dialect());
    }

    /** The same project with other settings, such as the command line's. Nothing is written. */
    public Project with(Settings others) {
        return new Project(root, loneFile, others);
    }

    /** The same project with the run goals of an unsaved text of hornbook.toml, unless that has a mistake. */
    public Project withGoalsOf(String text) {
        try {
            Settings unsaved = new SettingsReader(settingsFile(), text).read(name());
            return loneFile == null ? with(settings.withGoals(unsaved.goals(), unsaved.main())) : this;
        } catch (ProjectException halfWritten) {
            return this;
        }
    }

    /** The text of hornbook.toml on disk, with LF line ends; empty if there is none that can be read. */
    public String settingsText() {
        try {
            return settingsText(settingsFile()).replace("\r\n", "\n");
        } catch (ProjectException unreadable) {
            return "";
        }
    }

    /** Every source and test file, sorted, apart from hidden ones. */
    public List<Path> sourceFiles() {
        return loneFile == null ? SourceScan.under(root) : List.of(loneFile);
    }

    /**
     * The source files that may belong to one program with a file that is in no project: those beside it, and those one
     * folder up that name its folder. A folder with very many is a place where files are dropped, and gives none.
     */
    public static List<Path> neighbours(Path file) {
        return SourceScan.around(file);
    }

    /** The .plt files; for a lone file, the one of the same name beside it. */
    public List<Path> testFiles() {
        if (loneFile == null) {
            return sourceFiles().stream().filter(Project::isTest).toList();
        }
        Path tests = loneFile.resolveSibling(nameOf(loneFile).replaceFirst("\\.[^.]*$", "") + ".plt");
        return Files.isRegularFile(tests) ? List.of(tests) : List.of();
    }

    /** The files that Run loads: those in the settings, else each source file that is no test or library and that no other loads. */
    public List<Path> loadList() {
        return settings.load().isEmpty() ? SourceScan.entryFiles(this) : resolve(settings.load());
    }

    /** Whether the files that Run loads take in this one with {@code include/1}, so that it must not be loaded again. */
    public boolean includes(Path file) {
        return SourceScan.isIncluded(file, this);
    }

    /** Writes the settings into hornbook.toml, atomically and with its comments kept. A bad or newer file is left alone. */
    public Project save(Settings wanted) throws ProjectException {
        Path file = settingsFile();
        boolean exists = Files.exists(file);
        String text = SettingsEditor.edit(file, exists ? settingsText(file) : "", nameOf(root), wanted);
        try {
            if (exists) {
                replace(file.toRealPath(), text);
            } else {
                Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException failure) {
            throw new ProjectException(file, 0, "it cannot be written: " + failure.getMessage());
        }
        return with(wanted);
    }

    private static void replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling("." + nameOf(file) + ".new");
        try {
            Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
            Files.writeString(draft, text, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String settingsText(Path file) throws ProjectException {
        try {
            if (Files.size(file) > MAX_SETTINGS_BYTES) {
                throw new ProjectException(file, 0, "it is larger than 1 MB");
            }
            return SourceDecoder.decode(Files.readAllBytes(file), null).text();
        } catch (IOException failure) {
            throw new ProjectException(file, 0, "it cannot be read: " + failure.getMessage());
        }
    }

    private List<Path> resolve(List<String> paths) {
        List<Path> resolved = new ArrayList<>();
        for (String path : paths) {
            resolved.add(root.resolve(path).normalize());
        }
        return List.copyOf(resolved);
    }

    static String nameOf(Path path) {
        return Objects.requireNonNullElse(path.getFileName(), path).toString();
    }
}
