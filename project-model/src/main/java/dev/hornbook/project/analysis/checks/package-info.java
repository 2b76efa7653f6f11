/**
 * Finds the mistakes in a file of a linked program. A check that is in doubt says nothing.
 */
package dev.hornbook.project.analysis.checks;
