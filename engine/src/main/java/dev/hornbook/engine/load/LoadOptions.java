package dev.hornbook.engine.load;

import org.jspecify.annotations.Nullable;

/**
 * How a file is to be loaded.
 *
 * @param when {@code true}, {@code changed} or {@code not_loaded}
 * @param module takes the place of the module that the file declares
 * @param scoped whether {@code style_check/1} in the file holds only for the file and those that it loads
 * @param byHost whether the host asked for it, which wants the whole file loaded afresh whatever its directives throw
 */
public record LoadOptions(
        String when,
        @Nullable String module,
        @Nullable String encoding,
        boolean mustBeModule,
        boolean scoped,
        boolean byHost) {}
