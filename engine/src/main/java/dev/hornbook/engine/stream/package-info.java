/** Prolog streams: buffering, encodings, positions and the table of open streams. Knows no machine and no syntax. */
package dev.hornbook.engine.stream;
