/**
 * Compiles PAM code to the processor's own instructions, and runs them. They work on the machine's usual stacks, and hand
 * every rare case back to Java. {@link MachineLayout} is the place to start.
 */
package dev.hornbook.engine.nativecode;
