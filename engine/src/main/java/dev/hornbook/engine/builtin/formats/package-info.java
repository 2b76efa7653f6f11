/**
 * What the libraries for XML, HTML, JSON, YAML, regular expressions, URIs and digests leave to Java. A class that uses
 * another project's parser is loaded only when its library is called. Knows no clause.
 */
package dev.hornbook.engine.builtin.formats;
