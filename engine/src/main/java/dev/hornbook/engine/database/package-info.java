/** Modules, procedures, clauses and their indexes. Knows nothing of how a clause is compiled or run. */
package dev.hornbook.engine.database;
