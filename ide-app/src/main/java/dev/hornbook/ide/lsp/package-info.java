/** Analysis for other editors, by the Language Server Protocol. It only translates: the project model knows the program. */
package dev.hornbook.ide.lsp;
