/** What a project is: its folder, its settings and its source files. Knows no window and runs no Prolog. */
package dev.hornbook.project;
