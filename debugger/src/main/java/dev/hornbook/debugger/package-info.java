/**
 * Stepping, breakpoints and explanations, behind {@link dev.hornbook.debugger.Debugger}. It reads runs through the
 * engine's {@code debug} package, and knows neither machine words nor windows.
 */
package dev.hornbook.debugger;
