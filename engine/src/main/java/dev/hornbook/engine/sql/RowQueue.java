package dev.hornbook.engine.sql;

import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Rows that wait for the program. Beyond a few thousand they wait in a temporary file; all are added before that is read. */
final class RowQueue implements AutoCloseable {
    private static final int IN_MEMORY = 5000;

    private final Deque<Term[]> near = new ArrayDeque<>();
    private @Nullable Path file;
    private @Nullable DataOutputStream out;
    private @Nullable DataInputStream in;
    private long inFile;

    boolean isEmpty() {
        return near.isEmpty() && inFile == 0;
    }

    void add(Term[] row) {
        if (file == null && near.size() < IN_MEMORY) {
            near.add(row);
            return;
        }
        try {
            if (out == null) {
                file = Files.createTempFile("hornbook", ".rows");
                out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file.toFile())));
            }
            out.writeInt(row.length);
            for (Term value : row) {
                write(out, value);
            }
            inFile++;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Term[] remove() {
        if (!near.isEmpty() || file == null || out == null) {
            return near.remove();
        }
        try {
            if (in == null) {
                out.close();
                in = new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile())));
            }
            Term[] row = new Term[in.readInt()];
            for (int i = 0; i < row.length; i++) {
                row[i] = read(in);
            }
            inFile--;
            return row;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        near.clear();
        inFile = 0;
        try {
            for (Closeable stream : new Closeable[] {in, out}) {
                if (stream != null) {
                    stream.close();
                }
            }
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException untidy) {
            file = null;
        }
    }

    private static void write(DataOutputStream out, Term value) throws IOException {
        if (value instanceof Atom atom) {
            write(out, 'a', atom.name().getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof Int integer) {
            write(out, 'i', integer.bigValue().toByteArray());
        } else if (value instanceof Real real) {
            write(
                    out,
                    'f',
                    BigInteger.valueOf(Double.doubleToLongBits(real.value())).toByteArray());
        } else if (value instanceof Rational ratio) {
            write(out, 'r', ratio.numerator().toByteArray());
            write(out, 'i', ratio.denominator().toByteArray());
        } else if (value.is("bytes", 1)) {
            write(out, 'b', SqlValues.bytes(value.arg(0)));
        } else {
            write(out, 'n', new byte[0]);
        }
    }

    private static void write(DataOutputStream out, char kind, byte[] bytes) throws IOException {
        out.writeByte(kind);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static Term read(DataInputStream in) throws IOException {
        int kind = in.readByte();
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return switch (kind) {
            case 'a' -> new Atom(new String(bytes, StandardCharsets.UTF_8));
            case 'i' -> new Int(new BigInteger(bytes));
            case 'f' -> new Real(Double.longBitsToDouble(new BigInteger(bytes).longValue()));
            case 'r' -> new Rational(new BigInteger(bytes), ((Int) read(in)).bigValue());
            case 'b' -> SqlValues.binary(bytes);
            default -> JavaValues.NULL;
        };
    }
}
