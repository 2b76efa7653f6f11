/** Writes instructions for x86-64 processors, and has HotSpot give them a place to run. Knows nothing of Prolog. */
package dev.hornbook.engine.x64;
