/** Puts the parts together into the one window. No other package of the window may know this one. */
package dev.hornbook.ide.window;
