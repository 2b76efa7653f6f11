/** What stands between a call and the clauses of its procedure: to check it, to keep its goal, or to pass it on. Knows no built-in. */
package dev.hornbook.engine.wrappers;
