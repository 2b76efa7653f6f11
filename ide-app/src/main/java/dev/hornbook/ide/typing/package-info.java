/** What speeds up typing in any editor: several carets, pairs of brackets, whole lines, and selecting by term. */
package dev.hornbook.ide.typing;
