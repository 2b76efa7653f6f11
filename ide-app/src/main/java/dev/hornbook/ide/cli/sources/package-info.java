/** The commands that start from the text of a program: they check, format, diagnose or pack it. */
package dev.hornbook.ide.cli.sources;
