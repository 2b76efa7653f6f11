/** The forms into which SWI-Prolog puts a clause as it loads it, where programs can tell. Knows nothing of files. */
package dev.hornbook.engine.load.forms;
