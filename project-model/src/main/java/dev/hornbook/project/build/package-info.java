/** Joins analysis and packing into a build. It knows no window and no command line. */
package dev.hornbook.project.build;
