package dev.hornbook.engine.x64;

/** What an instruction reads or writes. */
public sealed interface Location permits Register, Memory {}
