/** Terms to text. Knows no stream. */
package dev.hornbook.engine.syntax.write;
