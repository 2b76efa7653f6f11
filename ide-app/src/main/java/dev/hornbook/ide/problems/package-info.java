/** The list of errors and warnings. It must not know where they come from. */
package dev.hornbook.ide.problems;
