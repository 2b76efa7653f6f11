/** What every part of the window stands on: actions, panes, dialogs, threads and looks. It must not know Prolog. */
package dev.hornbook.ide.shell;
