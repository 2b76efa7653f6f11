/**
 * What an editor asks of a program: colours, completions, navigation, search and changes. Knows no window.
 */
package dev.hornbook.project.analysis.editing;
