/** Built-ins for atoms, strings, characters and dates. Knows no clause. */
package dev.hornbook.engine.builtin.text;
