/** Draws which predicates call which. */
package dev.hornbook.ide.callgraph;
