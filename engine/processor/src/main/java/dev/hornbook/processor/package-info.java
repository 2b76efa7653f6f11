/** Runs inside javac while the engine compiles, so that the engine starts without reflection. It is not shipped. */
package dev.hornbook.processor;
