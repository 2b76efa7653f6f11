/** How code is named and grouped: descriptors, units, and what the machine asks of the linker. Knows no machine. */
package dev.hornbook.engine.code;
