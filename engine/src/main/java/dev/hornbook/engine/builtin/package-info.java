/** The built-in predicates that are written in Java, a file a topic. Knows nothing of the embedding API. */
package dev.hornbook.engine.builtin;
