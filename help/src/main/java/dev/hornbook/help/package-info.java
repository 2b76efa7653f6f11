/** The manual: its pages, their search and their plain-text form. It must not know the window or any project. */
package dev.hornbook.help;
