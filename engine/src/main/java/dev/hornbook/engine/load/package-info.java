/** Finds source files and libraries, reads them into the database, and words what goes wrong. Runs no Prolog itself. */
package dev.hornbook.engine.load;
