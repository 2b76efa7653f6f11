/** The open project's settings, and the dialogs that make projects and change them. It must not know the editor. */
package dev.hornbook.ide.project;
