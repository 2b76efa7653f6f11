/**
 * Works out how predicates behave from their clauses, without running them. It words no message.
 */
package dev.hornbook.project.analysis.inference;
