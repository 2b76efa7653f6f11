/** Explains a recorded run: why it failed, raised an error, gave an answer twice or did not stop. It only reads the history. */
package dev.hornbook.debugger.why;
