import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.module.ModuleFinder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.file.PathUtils;

/**
 * Packs a built clone, from its top folder. It makes an archive for each system, which needs a Java, and an installer for
 * this one, which has its own. The argument {@code archives} leaves the installer out; any other is its type for jpackage.
 */
public final class Distribution {
    private static final String SYSTEM = System.getProperty("os.name");
    private static final boolean WINDOWS = SYSTEM.startsWith("Windows");
    private static final boolean MAC = SYSTEM.startsWith("Mac");
    private static final boolean LINUX = !WINDOWS && !MAC;
    private static final Path APP = Path.of("target/launcher/app");
    private static final Path DIST = Path.of("target/dist");
    private static final Path WORK = Path.of("target/packing");
    private static final String JVMCI = "jdk.internal.vm.ci";
    private static final Path ICON = Path.of("ide-app/src/main/resources/dev/hornbook/ide/window/icon.png");

    private final String version;
    private final Path tree;

    private Distribution() throws IOException {
        version = Files.readString(Path.of("ide-app/target/classes/dev/hornbook/ide/cli/version.txt"))
                .strip();
        tree = WORK.resolve("hornbook-" + version);
    }

    public static void main(String[] arguments) throws InterruptedException {
        String type = arguments.length > 0 ? arguments[0] : WINDOWS ? "msi" : MAC ? "dmg" : "deb";
        try {
            Distribution distribution = new Distribution();
            distribution.layOut();
            distribution.archive("linux.tar.gz", LINUX ? APP.resolve("javafx") : natives("linux"));
            distribution.archive("windows.zip", natives("win"));
            distribution.archive("macos-x64.tar.gz", natives("mac"));
            distribution.archive("macos-aarch64.tar.gz", natives("mac-aarch64"));
            if (!type.equals("archives")) {
                distribution.install(type);
            }
            delete(WORK);
            Stream.of(DIST.toFile().list()).sorted().forEach(System.out::println);
        } catch (IOException failure) {
            System.err.println("packaging: " + failure.getMessage());
            System.exit(2);
        }
    }

    private void layOut() throws IOException {
        delete(DIST);
        delete(WORK);
        Files.createDirectories(DIST);
        Files.createDirectories(tree.resolve("bin"));
        PathUtils.copyDirectory(APP.resolve("core"), tree.resolve("core"));
        PathUtils.copyDirectory(APP.resolve("window"), tree.resolve("window"));
        PathUtils.copyDirectory(Path.of("examples"), tree.resolve("examples"));
        Files.copy(APP.resolve("classes.txt"), tree.resolve("classes.txt"));
        for (String name : List.of(
                "bin/hornbook",
                "bin/hornbook.cmd",
                "bin/tuning.options",
                "bin/native.options",
                "bin/run.options",
                "bin/interpret.options")) {
            Files.copy(Path.of(name), tree.resolve(name));
        }
    }

    /** Fetches JavaFX for a system, by the name that its jars have for that. */
    private static Path natives(String classifier) throws IOException, InterruptedException {
        run(List.of(
                WINDOWS ? "mvn.cmd" : "mvn",
                "-B",
                "-q",
                "-Dquick",
                "-f",
                "ide-app",
                "dependency:copy@natives",
                "-Dnatives.for=" + classifier));
        return WORK.resolve(classifier);
    }

    private void useJavaFx(Path jars) throws IOException {
        delete(tree.resolve("javafx"));
        PathUtils.copyDirectory(jars, tree.resolve("javafx"));
    }

    private void archive(String ending, Path javaFx) throws IOException {
        useJavaFx(javaFx);
        try (Stream<Path> all = Files.walk(tree);
                OutputStream file = Files.newOutputStream(DIST.resolve(tree.getFileName() + "-" + ending))) {
            List<Path> files = all.filter(Files::isRegularFile).sorted().toList();
            if (ending.endsWith(".zip")) {
                zip(files, file);
            } else {
                tar(files, file);
            }
        }
    }

    private static void zip(List<Path> files, OutputStream file) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(file)) {
            for (Path each : files) {
                out.putNextEntry(new ZipEntry(entryName(each)));
                Files.copy(each, out);
            }
        }
    }

    /** The modes are set here, since a disk of Windows has none. */
    private static void tar(List<Path> files, OutputStream file) throws IOException {
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(new GZIPOutputStream(file, 1 << 16), "UTF-8")) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path each : files) {
                TarArchiveEntry entry = new TarArchiveEntry(entryName(each));
                entry.setSize(Files.size(each));
                entry.setMode(each.endsWith("bin/hornbook") ? 0100755 : 0100644);
                out.putArchiveEntry(entry);
                Files.copy(each, out);
                out.closeArchiveEntry();
            }
        }
    }

    private static String entryName(Path file) {
        return WORK.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** On Windows and macOS jpackage's launcher opens the window, with no console, and the scripts in bin run commands. */
    private void install(String type) throws IOException, InterruptedException {
        useJavaFx(APP.resolve("javafx"));
        Files.writeString(tree.resolve("own-java"), "This file tells the launchers to use the Java in ../runtime.\n");
        String name = LINUX ? "hornbook" : "Hornbook";
        // macOS wants a version that does not begin with 0.
        List<String> jpackage = List.of(
                tool("jpackage"),
                "--name",
                name,
                "--app-version",
                MAC ? version.replaceFirst("^0", "1") : version,
                "--icon",
                icon().toString());
        String tuning = Files.readAllLines(Path.of("bin/tuning.options")).stream()
                .filter(line -> line.startsWith("-"))
                .collect(Collectors.joining(" "));
        Path place = type.equals("app-image") ? DIST : WORK;
        run(
                jpackage,
                "--type",
                "app-image",
                "--dest",
                place,
                "--input",
                tree,
                "--runtime-image",
                runtime(),
                "--main-jar",
                Path.of("core/hornbook.jar"),
                "--main-class",
                "dev.hornbook.ide.cli.Main",
                "--java-options",
                tuning + " -Dfile.encoding=UTF-8 -Dhornbook.home=$APPDIR --enable-native-access=javafx.graphics"
                        + " --module-path=$APPDIR/javafx --add-modules=javafx.controls,javafx.fxml");
        Path image = place.resolve(MAC ? name + ".app" : name);
        if (LINUX) {
            Files.copy(
                    Path.of("packaging/linux-launcher"),
                    image.resolve("bin/hornbook"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        if (place.equals(WORK)) {
            run(
                    Stream.concat(jpackage.stream(), installerOptions(type).stream())
                            .toList(),
                    "--type",
                    type,
                    "--dest",
                    DIST,
                    "--app-image",
                    image,
                    "--description",
                    "A Prolog development environment",
                    "--vendor",
                    "Hornbook");
        }
    }

    private static List<String> installerOptions(String type) {
        List<String> options = new ArrayList<>(
                LINUX
                        ? List.of("--linux-shortcut", "--linux-menu-group", "Development;IDE")
                        : WINDOWS ? List.of("--win-menu", "--win-per-user-install") : List.of());
        if (type.equals("deb")) {
            options.addAll(List.of(
                    "--linux-package-deps",
                    "libgtk-3-0, libxtst6",
                    "--linux-app-category",
                    "devel",
                    "--resource-dir",
                    "packaging/debian"));
        }
        return options;
    }

    /** jlink refuses the editor's libraries, so only the JDK is linked. It then archives its own classes. */
    private static Path runtime() throws IOException, InterruptedException {
        Path runtime = WORK.resolve("runtime");
        run(
                List.of(tool("jlink"), "--strip-debug", "--no-man-pages", "--no-header-files"),
                "--add-modules",
                "java.se,jdk.charsets,jdk.crypto.ec,jdk.unsupported,jdk.zipfs"
                        + (LINUX && ModuleFinder.ofSystem().find(JVMCI).isPresent() ? "," + JVMCI : ""),
                "--output",
                runtime);
        run(List.of(runtime.resolve("bin/java").toString(), "-Xshare:dump", "-Xlog:disable"));
        return runtime;
    }

    /** The icon files of Windows and macOS can each hold one PNG picture of 128 by 128, after a header. */
    private static Path icon() throws IOException {
        byte[] png = Files.readAllBytes(ICON);
        ByteBuffer file = ByteBuffer.allocate(png.length + (WINDOWS ? 22 : MAC ? 16 : 0));
        if (WINDOWS) {
            file.put(new byte[] {0, 0, 1, 0, 1, 0, (byte) 128, (byte) 128, 0, 0, 1, 0, 32, 0});
            file.order(ByteOrder.LITTLE_ENDIAN).putInt(png.length).putInt(22);
        } else if (MAC) {
            file.put("icns".getBytes(StandardCharsets.US_ASCII)).putInt(png.length + 16);
            file.put("ic07".getBytes(StandardCharsets.US_ASCII)).putInt(png.length + 8);
        }
        return Files.write(
                WORK.resolve(WINDOWS ? "icon.ico" : MAC ? "icon.icns" : "icon.png"),
                file.put(png).array());
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private static void run(List<String> start, Object... rest) throws IOException, InterruptedException {
        List<String> command = Stream.concat(start.stream(), Stream.of(rest).map(Object::toString))
                .toList();
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException(command.get(0) + " failed");
        }
    }

    /** Java's own archive is read-only, which on Windows stands in the way. */
    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.filter(each -> !Files.isSymbolicLink(each))
                        .forEach(each -> each.toFile().setWritable(true));
            }
            PathUtils.deleteDirectory(folder);
        }
    }
}
