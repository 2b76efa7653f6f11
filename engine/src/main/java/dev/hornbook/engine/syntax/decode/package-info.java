/** The bytes of a source file to text. Knows no file system. */
package dev.hornbook.engine.syntax.decode;
