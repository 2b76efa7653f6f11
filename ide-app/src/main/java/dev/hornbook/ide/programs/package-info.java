/** Which of a folder's programs the window works in, and the chooser for it. */
package dev.hornbook.ide.programs;
