/** The running machine: its stacks, the Agent, exceptions and the collector. Knows no particular Client or built-in. */
package dev.hornbook.engine.machine;
