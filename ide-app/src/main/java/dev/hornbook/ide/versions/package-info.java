/** Other versions of an open file: on disk, in git and in the local history. It compares them and brings them back. */
package dev.hornbook.ide.versions;
