package dev.hornbook.project;

import dev.hornbook.engine.Standalone;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Packs a project and the engine into one jar that runs with {@code java -jar}; {@link Standalone} has its layout. */
public final class ProgramJar {
    /** A class of each jar that the engine needs. */
    private static final List<String> RUNTIME = List.of(
            Standalone.class.getName(),
            "org.objectweb.asm.ClassReader",
            "org.mozilla.universalchardet.UniversalDetector");

    private static final Pattern PATTERNS = Pattern.compile("pcre|\\bre_(match|compile|foldl|split|replace)");

    /** The jars that only some programs need, each with the words by which a source shows that. */
    private static final Map<String, Pattern> OPTIONAL = Map.of(
            "org.sqlite.JDBC",
            Pattern.compile("sql_"),
            "com.fasterxml.jackson.core.JsonFactory",
            Pattern.compile("json"),
            "org.snakeyaml.engine.v2.api.Load",
            Pattern.compile("yaml"),
            "org.joni.Regex",
            PATTERNS,
            "org.jcodings.Encoding",
            PATTERNS,
            "org.jsoup.Jsoup",
            Pattern.compile("sgml|load_(html|xml|structure)"));

    private final JarOutputStream out;
    private final Set<String> written = new HashSet<>();

    private ProgramJar(JarOutputStream out) {
        this.out = out;
    }

    /**
     * Runs no code of the project. An existing jar is replaced only by a whole new one.
     *
     * @param sources the files that the program loads, directly or not
     * @param goal what the jar runs; null for the project's main goal, else that of {@code initialization(Goal, main)}
     */
    public static void build(Project project, List<Path> sources, @Nullable String goal, Path jar) throws IOException {
        refuseBadTarget(project, jar);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Standalone.class.getName());
        manifest.getMainAttributes().putValue("Enable-Native-Access", "ALL-UNNAMED");
        Path draft = jar.resolveSibling(jar.getFileName() + ".new");
        try {
            try (OutputStream file = Files.newOutputStream(draft);
                    JarOutputStream out = new JarOutputStream(file, manifest)) {
                new ProgramJar(out)
                        .write(
                                project,
                                sources,
                                goal != null ? goal : project.settings().mainGoal());
            }
            Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A slip in the name must not cost a source file. */
    private static void refuseBadTarget(Project project, Path jar) throws IOException {
        if (Files.isDirectory(jar)) {
            throw new IOException("it is a folder");
        }
        if (!Files.isDirectory(jar.resolveSibling("."))) {
            throw new IOException("its folder does not exist");
        }
        if (!Files.exists(jar)) {
            return;
        }
        if (!jar.toString().toLowerCase(Locale.ROOT).endsWith(".jar") && Files.size(jar) > 0) {
            throw new IOException("it would replace a file that is not a .jar");
        }
        for (Path used : project.jars()) {
            if (Files.exists(used) && Files.isSameFile(used, jar)) {
                throw new IOException("it would replace a jar that the project uses");
            }
        }
    }

    private void write(Project project, List<Path> sources, @Nullable String goal) throws IOException {
        Set<Path> files = new TreeSet<>(sources);
        files.addAll(project.loadList());
        files.addAll(project.jars());
        Path base = project.root();
        for (Path file : files) {
            while (!file.startsWith(base) && base.getParent() != null) {
                base = base.getParent();
            }
        }
        Properties program = new Properties();
        program.setProperty("dialect", project.dialect().name());
        if (goal != null) {
            program.setProperty("goal", goal);
        }
        if (project.settings().encoding() != null) {
            program.setProperty("encoding", project.settings().encoding());
        }
        list(program, "file", base, List.copyOf(files));
        list(program, "load", base, project.loadList());
        list(program, "jar", base, project.jars());
        list(program, "library", base, project.libraryPaths());
        out.putNextEntry(new ZipEntry("program.properties"));
        program.store(out, null);
        List<String> runtime = new ArrayList<>(RUNTIME);
        for (Path file : files) {
            add("program/" + name(base, file), file);
            if (!file.toString().endsWith(".jar")) {
                String text = Files.readString(file, StandardCharsets.ISO_8859_1);
                OPTIONAL.forEach((jar, words) -> {
                    if (words.matcher(text).find()) {
                        runtime.add(jar);
                    }
                });
            }
        }
        for (String className : new TreeSet<>(runtime)) {
            addClasses(home(className));
        }
    }

    private static void list(Properties program, String key, Path base, List<Path> paths) {
        for (int i = 0; i < paths.size(); i++) {
            program.setProperty(key + "." + i, name(base, paths.get(i)));
        }
    }

    private void addClasses(Path home) throws IOException {
        try (FileSystem zip = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
            Path root = zip == null ? home : zip.getPath("/");
            try (Stream<Path> entries = Files.walk(root)) {
                for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                    String name = name(root, entry);
                    boolean wanted = !name.startsWith("META-INF/")
                            || name.startsWith("META-INF/services/")
                            || name.contains("LICENSE");
                    if (wanted && !name.endsWith("module-info.class")) {
                        add(name, entry);
                    }
                }
            }
        }
    }

    private void add(String name, Path file) throws IOException {
        if (written.add(name)) {
            out.putNextEntry(new ZipEntry(name));
            Files.copy(file, out);
        }
    }

    private static String name(Path base, Path file) {
        return base.relativize(file).toString().replace(base.getFileSystem().getSeparator(), "/");
    }

    /** The jar or folder that a class comes from. */
    private static Path home(String className) throws IOException {
        try {
            Class<?> type = Class.forName(className, false, ProgramJar.class.getClassLoader());
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (ClassNotFoundException | URISyntaxException missing) {
            throw new IOException("this installation lacks " + className, missing);
        }
    }
}
