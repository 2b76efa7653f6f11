/**
 * What analysis reports: problems, and the edits that mend them. Plain data that knows no program.
 */
package dev.hornbook.project.analysis.report;
