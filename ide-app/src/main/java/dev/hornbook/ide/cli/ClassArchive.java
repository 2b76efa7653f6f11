package dev.hornbook.ide.cli;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The file of ready-loaded classes from which Java starts in half the time. It suits only the Java and the jars from which
 * it was made, so a package brings the list of the classes, and the first command makes the file in the background.
 *
 * <p>The launchers name the file in the property {@code hornbook.archive}, the folder of the jars and the list in
 * {@code hornbook.app}, and the window's own archive in {@code hornbook.windowArchive}.
 */
public final class ClassArchive {
    private static final long MILLISECONDS_BETWEEN_TRIES = 60_000;
    private static final String JVMCI = "jdk.internal.vm.ci";
    private static final List<String> PROPERTIES = List.of("hornbook.archive", "hornbook.app", "hornbook.home");

    private final File archive = new File(System.getProperty("hornbook.archive"));
    private final File app = new File(System.getProperty("hornbook.app"));

    /** Is as old as the last try, and says what the archive was made from. */
    private final File record = new File(archive.getPath().concat(".from"));

    private ClassArchive() {}

    /** Makes the archive now. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        new ClassArchive().make();
    }

    /** Has an archive made for later commands, if this one had none that it could use. */
    static void refresh() {
        boolean used = System.getProperty("java.vm.info", "").contains("sharing");
        String window = System.getProperty("hornbook.windowArchive");
        try {
            if (window != null && !used) {
                // The launcher makes another.
                Files.deleteIfExists(Path.of(window));
            } else if (System.getProperty("hornbook.archive") != null) {
                new ClassArchive().refresh(used);
            }
        } catch (IOException unwritable) {
            // Hornbook only starts more slowly.
        }
    }

    private void refresh(boolean used) throws IOException {
        if (archive.exists()
                && (used
                        || (record.exists() && Files.readString(record.toPath()).equals(origin())))) {
            return;
        }
        if (Math.abs(System.currentTimeMillis() - record.lastModified()) > MILLISECONDS_BETWEEN_TRIES) {
            Files.createDirectories(record.toPath().getParent());
            Files.writeString(record.toPath(), "");
            List<String> arguments = new ArrayList<>();
            PROPERTIES.forEach(name -> arguments.add("-D" + name + "=" + System.getProperty(name)));
            arguments.add(ClassArchive.class.getName());
            startJava(arguments);
        }
    }

    private void make() throws IOException, InterruptedException {
        Path draft = Path.of(archive + "." + ProcessHandle.current().pid());
        try {
            Process dump = startJava(List.of(
                    "@" + Path.of(System.getProperty("hornbook.home"), "bin", "tuning.options"),
                    // Java passes over the listed classes of a module that it has not been told to add.
                    "--add-modules=" + (ModuleFinder.ofSystem().find(JVMCI).isPresent() ? JVMCI : "java.base"),
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=" + new File(app, "classes.txt"),
                    "-XX:SharedArchiveFile=" + draft));
            if (dump.waitFor() == 0) {
                // Java makes it read-only, and Windows then would not let it be replaced.
                draft.toFile().setWritable(true);
                Files.move(draft, archive.toPath(), StandardCopyOption.ATOMIC_MOVE);
                Files.writeString(record.toPath(), origin());
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private String origin() {
        return System.getProperty("java.home") + " " + System.getProperty("java.vm.version") + " " + app + " "
                + new File(app, "core/hornbook.jar").lastModified();
    }

    /** Spelled out, since Windows would expand a star into several arguments. The order is that of Java's own expansion. */
    private String jars() {
        File folder = new File(app, "core");
        return Stream.of(Objects.requireNonNull(folder.listFiles()))
                .map(File::getPath)
                .collect(Collectors.joining(File.pathSeparator));
    }

    private Process startJava(List<String> arguments) throws IOException {
        // Unlike java, javaw outlives the console from which it was started.
        String java = File.separatorChar == '/' ? "java" : "javaw";
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", java).toString(), "-cp", jars()));
        command.addAll(arguments);
        Process started = new ProcessBuilder(command)
                .directory(app)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
        started.getOutputStream().close();
        return started;
    }
}
