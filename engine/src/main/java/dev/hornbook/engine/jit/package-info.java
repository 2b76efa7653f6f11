/** Compiles PAM code to JVM classes. It only reads code, so it can work beside the engine's thread. */
package dev.hornbook.engine.jit;
