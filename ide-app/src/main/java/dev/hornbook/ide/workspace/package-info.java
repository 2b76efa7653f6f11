/** The view model of what is open: the folder, its documents, and their safety. It must hold no controls. */
package dev.hornbook.ide.workspace;
