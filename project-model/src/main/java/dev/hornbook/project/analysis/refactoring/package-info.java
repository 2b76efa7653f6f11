/**
 * Changes the structure of a program and keeps its meaning, comments and layout. It only proposes edits, and knows no
 * window. {@code Refactorings} is the way in.
 */
package dev.hornbook.project.analysis.refactoring;
