/** Loads, queries, stops, replays and tests a program, for the window and the command line alike. It knows no JavaFX. */
package dev.hornbook.ide.session;
