/** Proposes small changes to clauses, aimed at the mistakes that people make. It runs nothing. */
package dev.hornbook.project.diagnosis.repair;
