/** Built-ins that load, change and inspect the program. Opens no stream. */
package dev.hornbook.engine.builtin.clauses;
