package dev.hornbook.engine.syntax;

/** A syntax error on its way to {@link ReadResult.Failure}. */
final class Fault extends RuntimeException {
    final String code;
    final String explanation;
    final int start;
    final int end;

    Fault(String code, String explanation, int start, int end) {
        super(explanation, null, false, false);
        this.code = code;
        this.explanation = explanation;
        this.start = start;
        this.end = end;
    }
}
