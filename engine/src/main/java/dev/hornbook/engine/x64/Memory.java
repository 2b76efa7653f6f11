package dev.hornbook.engine.x64;

import org.jspecify.annotations.Nullable;

/** The address {@code base + (index << shift) + displacement}. */
public record Memory(@Nullable Register base, @Nullable Register index, int shift, int displacement)
        implements Location {}
