/** The dynamic linker: gives each procedure its Client at first call, and another when it changes or gets hot. */
package dev.hornbook.engine.link;
