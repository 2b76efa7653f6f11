/** What all built-ins stand on: their declaration, their arguments and the system around the machine. Knows no topic. */
package dev.hornbook.engine.builtin;
