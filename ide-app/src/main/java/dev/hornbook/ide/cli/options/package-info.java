/** The options and exit statuses that several commands share. It knows no command. */
package dev.hornbook.ide.cli.options;
