/** Java seen from Prolog: annotated predicates, direct calls, and the conversion of values. Knows no machine words. */
package dev.hornbook.engine.foreign;
