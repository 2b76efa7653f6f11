/** Finds the fault that makes tests or a goal fail, and a change that mends it. It knows no window and no command line. */
package dev.hornbook.project.diagnosis;
