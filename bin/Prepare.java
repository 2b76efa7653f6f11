import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.module.ModuleFinder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Builds a clone for the launchers of every system, unless the build is newer than the sources: {@code Prepare ROOT}.
 * With a further argument it only tells, by exiting with 1, that a build is needed.
 *
 * <p>The launchers run their own copy of the jars, in target/launcher/app, so that Maven never rewrites them under a
 * running program.
 */
public final class Prepare {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private final Path root;
    private final Path work;
    private final Path app;

    private Prepare(Path root) {
        this.root = root;
        this.work = root.resolve("target/launcher");
        this.app = work.resolve("app");
    }

    public static void main(String[] arguments) throws InterruptedException {
        Prepare clone = new Prepare(Path.of(arguments[0]));
        try {
            if (arguments.length > 1) {
                System.exit(clone.isStale() ? 1 : 0);
            }
            clone.buildAlone();
        } catch (IOException failure) {
            fail("cannot build in " + clone.root + ": " + failure.getMessage());
        }
    }

    /** Folders count too: deleting a source changes only its folder. */
    private boolean isStale() throws IOException {
        if (!Files.exists(app.resolve("stamp"))) {
            return true;
        }
        FileTime built = Files.getLastModifiedTime(app.resolve("stamp"));
        List<Path> sources = new ArrayList<>(List.of(root.resolve("pom.xml"), root.resolve("bin")));
        for (Path parent : List.of(root, root.resolve("engine"))) {
            for (File module : parent.toFile().listFiles(File::isDirectory)) {
                sources.add(module.toPath().resolve("pom.xml"));
                sources.add(module.toPath().resolve("src/main"));
            }
        }
        for (Path source : sources) {
            for (Path each : below(source)) {
                if (Files.getLastModifiedTime(each).compareTo(built) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void buildAlone() throws IOException, InterruptedException {
        Files.createDirectories(work);
        try (FileChannel lock =
                FileChannel.open(work.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                System.err.println("hornbook: waiting for another build to finish");
                lock.lock();
            }
            if (isStale()) {
                build();
            }
        }
    }

    private void build() throws IOException, InterruptedException {
        // Stamped first, so that a source edited during the build counts as newer.
        Path stamp = Files.writeString(work.resolve("stamp"), "begun");
        Path made = root.resolve("ide-app/target");
        delete(made.resolve("lib"));
        maven();
        retireOldJars();
        for (Path each : below(made.resolve("lib"))) {
            Files.copy(each, app.resolve(made.resolve("lib").relativize(each)));
        }
        Files.copy(made.resolve("hornbook.jar"), app.resolve("core/hornbook.jar"));
        archiveClasses();
        if (WINDOWS) {
            // The command processor cannot compare times, so its launcher asks this class.
            ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            null,
                            null,
                            "-d",
                            app.toString(),
                            root.resolve("bin/Prepare.java").toString());
        }
        Files.move(stamp, app.resolve("stamp"));
    }

    private void maven() throws IOException, InterruptedException {
        String name = WINDOWS ? "mvn.cmd" : "mvn";
        File program = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElse(null);
        if (program == null) {
            fail("Maven 3.8 or newer is needed to build Hornbook, and 'mvn' was not found.");
        }
        System.err.println("hornbook: building; the first time takes a minute or two");
        ProcessBuilder builder = new ProcessBuilder(
                program.getAbsolutePath(), "-B", "-q", "-Dquick", "-DskipTests", "-Dmaven.test.skip", "package");
        builder.environment()
                .put(
                        "MAVEN_OPTS",
                        "-Djansi.noreset=true " + builder.environment().getOrDefault("MAVEN_OPTS", ""));
        Process maven =
                builder.directory(root.toFile()).redirectErrorStream(true).start();
        maven.getOutputStream().close();
        maven.getInputStream().transferTo(System.err);
        if (maven.waitFor() != 0) {
            fail("the build failed.");
        }
    }

    /** Windows refuses the move while the jars are in use, and then none has been deleted. */
    private void retireOldJars() throws IOException {
        Path old = work.resolve("old");
        delete(old);
        if (Files.exists(app) && !app.toFile().renameTo(old.toFile())) {
            fail("the sources have changed, but the last build is in use. Close Hornbook, and try again.");
        }
        delete(old);
    }

    /** Lists the engine's classes and lambdas and those that trial runs load, and archives them. */
    private void archiveClasses() throws IOException, InterruptedException {
        List<String> classes = new ArrayList<>();
        addNew(classes, rehearse("run", "bin/rehearsal.pl", "-g", "main"));
        addNew(classes, rehearse("test", "examples/family"));
        addNew(classes, rehearse("check", "examples/family"));
        addNew(classes, rehearse("why", "examples/why-false", "-g", "ship(17)"));
        Path engine = root.resolve("engine/target/classes");
        addNew(
                classes,
                below(engine).stream()
                        .map(each -> engine.relativize(each).toString().replace(File.separatorChar, '/'))
                        .filter(name -> name.endsWith(".class"))
                        .map(name -> name.substring(0, name.length() - ".class".length()))
                        .toList());
        List<String> lambdas = engineLambdas();
        classes.removeAll(Set.copyOf(lambdas));
        classes.addAll(lambdas);
        Files.writeString(app.resolve("classes.txt"), String.join("\n", classes) + "\n");
        java(List.of(
                "-Dhornbook.app=" + app,
                "-Dhornbook.archive=" + app.resolve("classes.jsa"),
                "dev.hornbook.ide.cli.ClassArchive"));
    }

    private List<String> engineLambdas() throws IOException, InterruptedException {
        Path list = Files.writeString(app.resolve("lambdas.txt"), "");
        java(List.of(
                "dev.hornbook.ide.cli.LambdaList",
                app.resolve("core/hornbook-engine.jar").toString(),
                list.toString()));
        List<String> lambdas = Files.readAllLines(list);
        Files.delete(list);
        return lambdas;
    }

    /** A line that one list repeats stays repeated: each stands for a lambda of its own. */
    private static void addNew(List<String> lines, List<String> more) {
        Set<String> known = Set.copyOf(lines);
        more.stream().filter(line -> !known.contains(line)).forEach(lines::add);
    }

    /** The classes that a command loads, without the numbers that would clash with those of another list. */
    private List<String> rehearse(String... command) throws IOException, InterruptedException {
        Path list = Files.writeString(app.resolve("loaded.txt"), "");
        List<String> arguments =
                new ArrayList<>(List.of("-XX:DumpLoadedClassList=" + list, "dev.hornbook.ide.cli.Main"));
        arguments.addAll(List.of(command));
        java(arguments);
        List<String> loaded = Files.readAllLines(list);
        Files.delete(list);
        return loaded.stream().map(line -> line.replaceFirst(" id: \\d+$", "")).toList();
    }

    /** Its outcome does not matter: without the archive Hornbook only starts more slowly. */
    private void java(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + root.resolve("bin/tuning.options"),
                // The classes of JVMCI are to be in the archive too.
                ModuleFinder.ofSystem().find("jdk.internal.vm.ci").isPresent()
                        ? "@" + root.resolve("bin/native.options")
                        : "-Xshare:auto",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "-Dhornbook.home=" + root,
                "-cp",
                String.join(
                        File.pathSeparator,
                        Stream.of(app.resolve("core").toFile().listFiles())
                                .map(File::getPath)
                                .toList())));
        command.addAll(arguments);
        Process java = new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
        java.getOutputStream().close();
        java.waitFor();
    }

    private static void delete(Path folder) throws IOException {
        for (Path each :
                below(folder).stream().sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(each);
        }
    }

    /** A path and all that it holds; nothing if it does not exist. */
    private static List<Path> below(Path path) throws IOException {
        try (Stream<Path> all = Files.exists(path) ? Files.walk(path) : Stream.empty()) {
            return all.toList();
        }
    }

    private static void fail(String sentence) {
        System.err.println("hornbook: " + sentence);
        System.exit(2);
    }
}
