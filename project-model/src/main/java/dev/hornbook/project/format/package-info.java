/** The layout of Prolog text: the formatter and indentation. Works on one text and knows no other file. */
package dev.hornbook.project.format;
