/**
 * Files on disk: reading and saving text without loss, recovery, personal settings and watching. It must not know
 * projects or analysis. Every call here may wait for a disk.
 */
package dev.hornbook.project.files;
