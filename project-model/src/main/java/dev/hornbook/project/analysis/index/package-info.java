/**
 * Reads files, notes every mention of a predicate, and links the files of a program so that each name has a meaning.
 * Knows no check and no editor.
 */
package dev.hornbook.project.analysis.index;
