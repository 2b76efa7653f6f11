/** Built-ins that call goals or decide where control goes. Knows no stream. */
package dev.hornbook.engine.builtin.control;
