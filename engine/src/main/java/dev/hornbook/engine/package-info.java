/** The embedding API: make an {@link dev.hornbook.engine.Engine}, consult, and ask queries. No word gets out of it. */
package dev.hornbook.engine;
