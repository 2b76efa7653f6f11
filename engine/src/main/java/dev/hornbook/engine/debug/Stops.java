package dev.hornbook.engine.debug;

/** The places at which a run may pause before it is told otherwise. */
public interface Stops {
    boolean isAt(Site site);

    /** Whether any of them is given by its position in a file. Only then are that file's facts looked at. */
    boolean isIn(String file);
}
