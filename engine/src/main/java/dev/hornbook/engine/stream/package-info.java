/** Prolog streams: buffering, encodings, positions and the table of open streams. Knows no machine. */
package dev.hornbook.engine.stream;
