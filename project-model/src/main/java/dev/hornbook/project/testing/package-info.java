/** Lists and runs the plunit tests of a project. It knows no window and no command line. */
package dev.hornbook.project.testing;
