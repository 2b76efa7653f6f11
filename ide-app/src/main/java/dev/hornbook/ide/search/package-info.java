/** Find and replace across the project, and the pane that lists places. It must not know analysis. */
package dev.hornbook.ide.search;
