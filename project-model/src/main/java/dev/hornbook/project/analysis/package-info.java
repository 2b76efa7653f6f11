/**
 * What can be known of a project's code without running it. {@code Analyzer} makes snapshots, and {@code Analysis}
 * answers questions about one in plain data. Knows no window and no machine.
 */
package dev.hornbook.project.analysis;
