/** Works out which files of a folder make up which programs. It looks at names only, and links and checks nothing. */
package dev.hornbook.project.analysis.programs;
