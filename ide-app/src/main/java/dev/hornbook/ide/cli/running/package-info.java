/** The commands that load a program into an engine and run it. */
package dev.hornbook.ide.cli.running;
