/** Text to terms and back: decoding, tokens, operators, reading, writing and grammar rules. Knows no machine. */
package dev.hornbook.engine.syntax;
