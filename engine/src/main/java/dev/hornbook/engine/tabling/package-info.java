/** Tabling by suspension and resumption, with local scheduling. Knows no built-in and no loader. */
package dev.hornbook.engine.tabling;
