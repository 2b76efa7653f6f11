package dev.hornbook.engine.code;

import dev.hornbook.engine.compile.Code;
import java.util.ArrayList;
import java.util.List;

/** Clause codes that can lead to one another, and so live and die together. */
public class Unit {
    public final List<Code> codes;

    /** How often it was entered while interpreted. */
    public int heat;

    /** The heat of earlier rounds, after which it was not yet worth compiling. */
    public long earned;

    /** All compiled code that it has had, since a built-in may be running in an earlier one. */
    public final List<Compiled> compiled = new ArrayList<>(0);

    private boolean retired;

    public Unit(List<Code> codes) {
        this.codes = List.copyOf(codes);
    }

    public boolean isRetired() {
        return retired;
    }

    /** No new call will reach it. */
    public void retire() {
        retired = true;
    }
}
