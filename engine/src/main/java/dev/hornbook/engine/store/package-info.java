/** Terms as tagged words: the global stack, the trail, the symbol table and stored copies. Knows no procedures. */
package dev.hornbook.engine.store;
