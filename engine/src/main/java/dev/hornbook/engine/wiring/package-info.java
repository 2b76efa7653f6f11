/** Puts the parts of an engine together. Only the embedding API knows it. */
package dev.hornbook.engine.wiring;
