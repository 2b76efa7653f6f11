/** The Tests pane. It knows nothing of the Console or the editor. */
package dev.hornbook.ide.testing;
