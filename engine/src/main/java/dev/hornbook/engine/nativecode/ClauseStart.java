package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.x64.Mark;

/**
 * The ways into one clause of a procedure. Its start is written twice if need be: for when no other clause is left to try, which
 * needs no {@link PendingChoice}, and for when some are.
 */
final class ClauseStart {
    /** For when it is the last candidate. */
    final Mark alone = new Mark();

    /** For when RDX holds further candidates. */
    final Mark withOthers = new Mark();

    /** For when RDX holds the further candidates, if any. */
    final Mark either = new Mark();

    /** The clauses that can be tried just after it. */
    long followers;

    boolean canBeLast;
}
