/**
 * Attributes of variables, and the solver for integer constraints. All that outlives a built-in is in heap terms, so
 * backtracking, copying and the collector need not know of it. This package calls no goals and knows no built-ins.
 */
package dev.hornbook.engine.constraints;
