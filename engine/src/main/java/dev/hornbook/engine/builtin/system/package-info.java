/** Built-ins for flags, clocks, the operating system, Java and SQL. No other topic knows them. */
package dev.hornbook.engine.builtin.system;
