package dev.hornbook.project;

/** Why a refactoring, a search or the formatter did nothing. The message is for the user. */
public final class Refusal extends Exception {
    public Refusal(String reason) {
        super(reason);
    }
}
