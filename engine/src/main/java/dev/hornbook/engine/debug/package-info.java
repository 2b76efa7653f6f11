/**
 * Ports, and the record of a run from which any moment can be read again. Its public types show no machine words, and
 * belong to the engine's thread unless they say otherwise. It knows nothing of breakpoints, steps or explanations.
 */
package dev.hornbook.engine.debug;
