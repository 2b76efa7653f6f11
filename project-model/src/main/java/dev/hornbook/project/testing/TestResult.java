package dev.hornbook.project.testing;

/**
 * What came of one run of a test. A test with the option {@code forall} has a result for each case.
 *
 * @param message why it did not pass, or a warning about a test that did; else empty
 * @param printed what it printed, if the runner has a {@link TestOutput}; else empty
 */
public record TestResult(TestCase test, Status status, String message, String printed) {
    /** Only {@code FAILED} makes a run fail. */
    public enum Status {
        PASSED,
        FAILED,
        BLOCKED,
        SKIPPED,
        FIXME
    }
}
