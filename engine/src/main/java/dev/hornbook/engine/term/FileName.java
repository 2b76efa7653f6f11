package dev.hornbook.engine.term;

import java.io.File;

/** How Prolog spells the name of a file: with {@code /} on every system. Spans and messages keep the system's own spelling. */
public final class FileName {
    private FileName() {}

    public static String of(String systemName) {
        return systemName.replace(File.separatorChar, '/');
    }

    public static Atom atom(String systemName) {
        return new Atom(of(systemName));
    }
}
