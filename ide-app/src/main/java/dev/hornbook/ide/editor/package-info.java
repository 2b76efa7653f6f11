/**
 * The source editor. It knows tokens but not meanings: analysis and the debugger add theirs from outside, as marks,
 * gutter parts and actions.
 */
package dev.hornbook.ide.editor;
