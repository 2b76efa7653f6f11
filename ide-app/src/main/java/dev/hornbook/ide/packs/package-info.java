/** Installs and removes packs. It runs none of a pack's code, and writes only inside the folder of installed packs. */
package dev.hornbook.ide.packs;
