/** Runs a program under suspicion in scratch engines, which have limits and no effects outside. It judges nothing. */
package dev.hornbook.project.diagnosis.trial;
