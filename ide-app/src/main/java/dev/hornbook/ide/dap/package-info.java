/** The debugger for other editors, by the Debug Adapter Protocol. It only translates: the session layer runs the program. */
package dev.hornbook.ide.dap;
