/**
 * The native code that all compiled clauses share, the way into it from Java, and where it finds the machine. It knows no clause's
 * instructions.
 */
@NullMarked
package dev.hornbook.engine.routines;

import org.jspecify.annotations.NullMarked;
