package dev.hornbook.project.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces a file's bytes so that, whenever the process dies, the file is whole: either old or new. */
public final class AtomicWrite {
    private static final Pattern DRAFT = Pattern.compile("\\.hornbook-(\\d{1,18})-\\d+\\.tmp");
    private static final int MOST_LINKS = 40;

    private AtomicWrite() {}

    /** Keeps the file's permissions, and writes through symbolic links. */
    public static void write(Path path, byte[] bytes) throws FileProblem {
        try {
            Path target = followLinks(path.toAbsolutePath());
            boolean exists = Files.exists(target);
            if (exists && !Files.isRegularFile(target)) {
                throw new FileProblem("save", path, "it is not an ordinary file");
            } else if (exists && isReadOnly(target)) {
                throw new FileProblem("save", path, "it is read-only");
            }
            removeAbandonedDrafts(target.resolveSibling("."));
            replace(target, exists, bytes);
        } catch (IOException e) {
            throw FileProblem.of("save", path, e);
        }
    }

    private static void replace(Path target, boolean exists, byte[] bytes) throws IOException {
        Path draft = target.resolveSibling(".hornbook-"
                + ProcessHandle.current().pid() + "-" + Thread.currentThread().getId() + ".tmp");
        Files.deleteIfExists(draft);
        try {
            try (FileChannel out = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (exists) {
                    copyAccess(target, draft);
                }
                ByteBuffer buffer = ByteBuffer.wrap(bytes);
                while (buffer.hasRemaining()) {
                    out.write(buffer);
                }
                out.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Unlike {@code toRealPath}, this also follows a link whose file does not exist yet. */
    private static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int i = 0; Files.isSymbolicLink(target); i++) {
            if (i == MOST_LINKS) {
                throw new FileProblem("save", path, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    /** Renaming over a file ignores its permissions, and so does the superuser: look at the bits too. */
    private static boolean isReadOnly(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return !Files.isWritable(file)
                || (view != null && !view.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        try {
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notAllowed) {
            // Only the superuser may give a file away, and some disks have no permissions. The text matters more.
        }
    }

    private static void removeAbandonedDrafts(Path folder) {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".hornbook-*.tmp")) {
            for (Path draft : drafts) {
                Matcher name = DRAFT.matcher(draft.getFileName().toString());
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    Files.deleteIfExists(draft);
                }
            }
        } catch (IOException untidy) {
            // A leftover must not stop a save.
        }
    }
}
