/** The Manual pane: pages drawn with JavaFX nodes, their search and their history. It must not know the editor. */
package dev.hornbook.ide.manual;
