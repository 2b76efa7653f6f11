/**
 * Threads, their queues and mutexes, engines and transactions. One thread runs at a time, so nothing here is locked. A
 * built-in that waits returns after each wait and is called again from Prolog, which lets signals run in between.
 */
package dev.hornbook.engine.builtin.threads;
