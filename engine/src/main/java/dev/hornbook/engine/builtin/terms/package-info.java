/** Built-ins that make, compare and change terms. Knows no clause. */
package dev.hornbook.engine.builtin.terms;
