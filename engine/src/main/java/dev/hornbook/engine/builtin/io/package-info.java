/** Built-ins for streams, files, reading and writing. Changes no clause. */
package dev.hornbook.engine.builtin.io;
