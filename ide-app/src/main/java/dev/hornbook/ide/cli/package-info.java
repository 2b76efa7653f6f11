/**
 * The command line, one class a command. It must not load JavaFX, except to open the window. A new command is listed
 * in {@link dev.hornbook.ide.cli.Main} and in the launchers. Those that work on programs have packages below this one.
 */
package dev.hornbook.ide.cli;
