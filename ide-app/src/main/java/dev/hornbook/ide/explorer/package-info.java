/** The project's tree of files, and changes to it. It must not know the editor or the engine. */
package dev.hornbook.ide.explorer;
