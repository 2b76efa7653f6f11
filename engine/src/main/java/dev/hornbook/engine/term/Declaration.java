package dev.hornbook.engine.term;

import java.util.List;

/**
 * What is known of a predicate that comes with the engine, without loading it.
 *
 * @param library the library that exports it, such as {@code lists} or {@code dcg/basics}; {@code system} for a built-in
 * @param signature its modes, such as {@code atom_length(+Atom, ?Length)}
 * @param determinism {@code det}, {@code semidet}, {@code nondet}, {@code multi} or {@code failure}
 * @param metaArguments for each argument a digit, {@code ^}, {@code //}, {@code :} or {@code ?}, as in
 *     {@code meta_predicate}; empty if no argument is special
 * @param iso whether it belongs to the ISO core, which a program may not redefine
 * @param autoloaded whether a program can call it without {@code use_module}
 */
public record Declaration(
        Indicator indicator,
        String library,
        String signature,
        String determinism,
        List<String> metaArguments,
        boolean iso,
        boolean autoloaded) {}
