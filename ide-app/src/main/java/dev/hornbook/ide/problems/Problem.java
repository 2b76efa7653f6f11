package dev.hornbook.ide.problems;

import dev.hornbook.ide.workspace.Place;

/** An error or a warning at a place. */
public record Problem(Place place, boolean error, String message) {}
