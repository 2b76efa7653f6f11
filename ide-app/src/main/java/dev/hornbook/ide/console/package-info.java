/** Runs the user's program and talks to it. It must not know the editor, and never waits for the engine. */
package dev.hornbook.ide.console;
