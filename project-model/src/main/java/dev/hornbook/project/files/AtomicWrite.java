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
import java.nio.file.attribute.PosixFilePermission;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces a file's bytes so that, whenever the process dies, the file is whole: either old or new.
 *
 * <p>Java can neither read nor set an access list, so only the file itself is sure to have the right one. It is
 * therefore set aside under a second name while a draft with the new bytes stands in for it, is rewritten there, and
 * takes its name back. In a folder that allows no draft, the file is rewritten where it is.
 */
public final class AtomicWrite {
    private static final Pattern DRAFT = Pattern.compile("\\.hornbook-(\\d{1,18})-\\d+\\.tmp");
    private static final int MOST_LINKS = 40;
    private static final int STICKY = 1 << 9;

    private AtomicWrite() {}

    /** Keeps the file's owner, permissions, access lists, attributes and hard links, and writes through symbolic links. */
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
            if (!exists) {
                create(target, bytes);
            } else if (isReadOnly(target.resolveSibling(".")) || !replace(target, bytes)) {
                overwrite(target, bytes);
            }
        } catch (IOException e) {
            throw FileProblem.of("save", path, e);
        }
    }

    private static void create(Path target, byte[] bytes) throws IOException {
        Path draft = unusedName(target, 1);
        try {
            overwrite(Files.createFile(draft), bytes);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** False if the folder does not let the file be replaced. */
    private static boolean replace(Path target, byte[] bytes) throws IOException {
        Path draft = unusedName(target, 1);
        Path aside = unusedName(target, 2);
        try {
            Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
            if (isSticky(target.resolveSibling(".")) && !Files.getOwner(draft).equals(Files.getOwner(target))) {
                return false;
            }
            overwrite(draft, bytes);
            boolean setAside = link(aside, target);
            try {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException mountedOrHeldOpen) {
                return false;
            }
            if (setAside) {
                overwrite(aside, bytes);
                Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
            }
            return true;
        } finally {
            Files.deleteIfExists(draft);
            Files.deleteIfExists(aside);
        }
    }

    /** The file grows first, so that a full disk is noticed before any old byte has changed. */
    private static void overwrite(Path file, byte[] bytes) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            int shared = (int) Math.min(out.size(), bytes.length);
            if (shared < bytes.length) {
                try {
                    put(out, ByteBuffer.wrap(bytes, shared, bytes.length - shared));
                } catch (IOException full) {
                    out.truncate(shared);
                    throw full;
                }
            }
            put(out, ByteBuffer.wrap(bytes, 0, shared));
            out.truncate(bytes.length).force(true);
        }
    }

    private static void put(FileChannel out, ByteBuffer part) throws IOException {
        while (part.hasRemaining()) {
            out.write(part, part.position());
        }
    }

    private static Path unusedName(Path target, int which) throws IOException {
        Path name = target.resolveSibling(".hornbook-" + ProcessHandle.current().pid() + "-"
                + Thread.currentThread().getId() + which + ".tmp");
        Files.deleteIfExists(name);
        return name;
    }

    /** A disk without hard links leaves the draft in place, with the attributes that were copied to it. */
    private static boolean link(Path name, Path file) throws IOException {
        try {
            Files.createLink(name, file);
            return true;
        } catch (FileSystemException | UnsupportedOperationException noLinks) {
            return false;
        }
    }

    /** In such a folder only its owner may rename over a file. */
    private static boolean isSticky(Path folder) throws IOException {
        return folder.getFileSystem().supportedFileAttributeViews().contains("unix")
                && ((Integer) Files.getAttribute(folder, "unix:mode") & STICKY) != 0;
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
