/**
 * Constraint Handling Rules: a compiler from rules to clauses, and the store that those clauses use. It knows nothing
 * of files or modules; the loader hands it the terms of one file.
 */
package dev.hornbook.engine.chr;
