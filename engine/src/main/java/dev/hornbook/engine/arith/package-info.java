/** The evaluables, as functions on number terms. Knows no machine and does not walk expressions. */
package dev.hornbook.engine.arith;
