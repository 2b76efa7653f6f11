package dev.hornbook.engine.x64;

/**
 * How this Java keeps a reference in a field or an array.
 *
 * @param narrow whether it has four bytes; the address is then the reference shifted left, plus the start of Java's heap
 * @param based whether that start is not 0; Java's own code keeps it in R12
 * @param cards the address of the table in which a store of a reference must be noted, with one byte for each
 *     {@code 1 << cardShift} bytes of memory; 0 if the collector wants more than that, so that only Java may store one
 */
public record References(boolean narrow, int shift, boolean based, long cards, int cardShift) {}
