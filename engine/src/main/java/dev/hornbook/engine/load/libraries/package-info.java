/** The libraries that come with the engine: their texts, the outline that the build makes of them, and what they lack. Loads none. */
package dev.hornbook.engine.load.libraries;
