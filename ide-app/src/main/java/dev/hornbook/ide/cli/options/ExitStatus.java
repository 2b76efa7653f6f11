package dev.hornbook.ide.cli.options;

/** How a command ends, unless it succeeds with 0 or a program halts with a status of its own. */
public final class ExitStatus {
    /** A goal or a test failed, or a check found an error. */
    public static final int FAILURE = 1;

    /** An uncaught error, or bad usage. */
    public static final int ERROR = 2;

    private ExitStatus() {}
}
