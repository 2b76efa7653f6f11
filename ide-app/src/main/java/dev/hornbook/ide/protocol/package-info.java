/** What the language server and the debug adapter share. */
package dev.hornbook.ide.protocol;
