package dev.hornbook.engine.stream;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens files, and says in Prolog's terms why one cannot be opened. */
final class FileOpener {
    private FileOpener() {}

    static PrologStream open(Path path, PrologStream.Mode mode, Term culprit) {
        File file = path.toFile();
        boolean reading = mode == PrologStream.Mode.READ;
        try {
            if (file.exists() && !file.isFile()) {
                // Pipes and devices can be neither positioned nor truncated.
                return reading
                        ? new Input(new Device.OfInputStream(new FileInputStream(file)))
                        : new Output(new Device.OfOutputStream(new FileOutputStream(file, true)), mode, 0);
            }
            if (reading) {
                return new Input(new Device.OfFile(new RandomAccessFile(file, "r")));
            }
            if (mode == PrologStream.Mode.APPEND) {
                // Only the system's append mode is safe beside other writers.
                return new Output(new Device.OfOutputStream(new FileOutputStream(file, true)), mode, file.length());
            }
            if (mode == PrologStream.Mode.WRITE) {
                new FileOutputStream(file).close();
            }
            return new Output(new Device.OfFile(new RandomAccessFile(file, "rw")), mode, 0);
        } catch (IOException e) {
            Path folder = path.toAbsolutePath().getParent();
            boolean missing = reading ? !file.exists() : folder != null && !Files.isDirectory(folder);
            Atom kind = new Atom("source_sink");
            if (missing) {
                throw PrologError.of(new Compound("existence_error", kind, culprit), "No such file or directory");
            }
            throw PrologError.of(
                    new Compound("permission_error", new Atom("open"), kind, culprit),
                    file.isDirectory() ? "Is a directory" : "Permission denied");
        }
    }
}
