/**
 * Shows what analysis knows of the project, in the editor and its panes. It must not analyse anything itself, and
 * never runs the user's code.
 */
package dev.hornbook.ide.insight;
