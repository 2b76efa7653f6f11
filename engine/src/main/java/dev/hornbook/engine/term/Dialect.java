package dev.hornbook.engine.term;

/** The variety of Prolog that a program is written in. */
public enum Dialect {
    /** The ISO core; where SWI-Prolog 9 differs or adds, as SWI-Prolog. */
    SWI,
    /** ISO/IEC 13211-1 with its corrigenda, strictly. */
    ISO,
    /** The Prolog of 1980s textbooks. */
    EDINBURGH
}
