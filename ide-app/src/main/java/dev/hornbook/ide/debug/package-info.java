/** The debugger in the window: breakpoints, steps and panes. It only shows what the debugger module works out. */
package dev.hornbook.ide.debug;
