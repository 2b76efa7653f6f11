package dev.hornbook.ide.packs;

import dev.hornbook.project.files.FileTree;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.api.errors.JGitInternalException;

/** Brings the files of a folder, an archive or a git repository into an empty folder, and nowhere else. */
final class PackFetcher {
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_FILES = 100_000;
    private static final int PATIENCE_SECONDS = 60;

    private final Path target;

    /** Links are made last, so that nothing is written through one. */
    private final Map<Path, Path> links = new LinkedHashMap<>();

    private long bytes;
    private int files;

    PackFetcher(Path target) {
        this.target = target;
    }

    void fetch(String source) throws IOException {
        try {
            boolean remote = source.matches("(?s)[a-z+]{3,}://.*|[\\w.-]+@[\\w.-]+:.*");
            if (remote && source.matches("(?i).*\\.(zip|tgz|tar|tar\\.gz)")) {
                throw new IOException("download the archive first, and give its file");
            } else if (remote || (source.matches(".*\\.git/?") && !PackDescription.isPack(Path.of(source)))) {
                clone(source);
            } else if (Files.isDirectory(Path.of(source))) {
                copy(Path.of(source).toRealPath());
            } else if (Files.isRegularFile(Path.of(source))) {
                unpack(Path.of(source));
            } else {
                throw new IOException("there is no such folder or archive, and it is no git URL");
            }
            for (Map.Entry<Path, Path> link : links.entrySet()) {
                if (links.keySet().stream()
                        .anyMatch(other ->
                                !other.equals(link.getKey()) && link.getKey().startsWith(other))) {
                    throw new IOException("it has a link inside a link");
                }
                Files.createDirectories(link.getKey().resolveSibling("."));
                Files.createSymbolicLink(link.getKey(), link.getValue());
            }
        } catch (InvalidPathException odd) {
            throw new IOException("'" + odd.getInput() + "' cannot be the name of a file", odd);
        }
    }

    private void clone(String url) throws IOException {
        try {
            Git.cloneRepository()
                    .setURI(url)
                    .setDirectory(target.toFile())
                    .setDepth(1)
                    .setTimeout(PATIENCE_SECONDS)
                    .call()
                    .close();
        } catch (GitAPIException | JGitInternalException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        FileTree.delete(target.resolve(".git"));
    }

    private void copy(Path folder) throws IOException {
        if (!PackDescription.isPack(folder)) {
            throw new IOException("it is no pack: it lacks pack.pl or the folder prolog");
        }
        Path own = target.toRealPath();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(each -> !each.startsWith(folder.resolve(".git")) && !each.startsWith(own))
                    .toList()) {
                String name = folder.relativize(file).toString();
                if (Files.isSymbolicLink(file)) {
                    links.put(place(name), Files.readSymbolicLink(file));
                } else if (Files.isDirectory(file)) {
                    Files.createDirectories(place(name));
                } else if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    try (InputStream in = Files.newInputStream(file)) {
                        write(name, in);
                    }
                }
            }
        }
    }

    private void unpack(Path archive) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(archive))) {
            in.mark(512);
            byte[] start = in.readNBytes(512);
            in.reset();
            if (start.length > 2 && start[0] == 'P' && start[1] == 'K') {
                unzip(archive);
            } else if (start.length > 2 && start[0] == 0x1F) {
                untar(new TarArchiveInputStream(new GZIPInputStream(in)));
            } else if (TarArchiveInputStream.matches(start, start.length)) {
                untar(new TarArchiveInputStream(in));
            } else {
                throw new IOException("it is no zip, tar or tgz archive");
            }
        }
    }

    private void unzip(Path archive) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.isUnixSymlink() && entry.getSize() < 4096) {
                    links.put(place(entry.getName()), Path.of(zip.getUnixSymlink(entry)));
                } else if (entry.isDirectory()) {
                    Files.createDirectories(place(entry.getName()));
                } else {
                    try (InputStream in = zip.getInputStream(entry)) {
                        write(entry.getName(), in);
                    }
                }
            }
        }
    }

    private void untar(TarArchiveInputStream tar) throws IOException {
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (entry.isSymbolicLink()) {
                links.put(place(entry.getName()), Path.of(entry.getLinkName()));
            } else if (entry.isDirectory()) {
                Files.createDirectories(place(entry.getName()));
            } else if (entry.isLink()) {
                try (InputStream in = Files.newInputStream(place(entry.getLinkName()))) {
                    write(entry.getName(), in);
                }
            } else {
                write(entry.getName(), tar);
            }
        }
    }

    private void write(String name, InputStream in) throws IOException {
        Path file = place(name);
        Files.createDirectories(file.resolveSibling(".").normalize());
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                bytes += count;
                if (bytes > MOST_BYTES) {
                    throw new IOException("it is larger than 1 GB");
                }
                out.write(buffer, 0, count);
            }
        }
    }

    private Path place(String name) throws IOException {
        Path place = target.resolve(name).normalize();
        if (!place.startsWith(target.normalize())) {
            throw new IOException("its file " + name + " would lie outside the pack");
        } else if (++files > MOST_FILES) {
            throw new IOException("it has more than " + MOST_FILES + " files");
        }
        return place;
    }
}
