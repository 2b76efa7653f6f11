/** Prolog terms as immutable Java values, and their places in source text. Knows no syntax and no machine. */
package dev.hornbook.engine.term;
