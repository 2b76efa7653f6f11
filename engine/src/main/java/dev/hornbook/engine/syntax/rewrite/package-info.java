/** Terms that are derived from what was read, such as the clause of a grammar rule. Runs no Prolog. */
package dev.hornbook.engine.syntax.rewrite;
