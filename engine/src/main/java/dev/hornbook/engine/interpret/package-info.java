/** The Clients that interpret PAM instructions. Knows nothing of the bytecode compiler. */
package dev.hornbook.engine.interpret;
