/** Standard input and output, typed or piped, and the top level on them. It knows no command. */
package dev.hornbook.ide.cli.terminal;
