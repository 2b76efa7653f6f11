/** Turns clauses into PAM instructions. {@link ClauseCompiler} lists the passes. Knows nothing of how they are run. */
package dev.hornbook.engine.compile;
