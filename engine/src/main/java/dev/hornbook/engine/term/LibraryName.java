package dev.hornbook.engine.term;

import java.util.List;

/** SWI-Prolog keeps its libraries in the folder {@code swi(library)}, and some programs name them by that way. */
public final class LibraryName {
    private static final String FOLDER = "library/";

    private LibraryName() {}

    /** {@code library(lists)} for {@code swi(library/lists)}; any other file specification as it is. */
    public static Term plain(Term specification) {
        List<Term> parts = specification.is("swi", 1) ? Terms.operands(specification.arg(0), "/") : List.of();
        StringBuilder path = new StringBuilder();
        for (Term part : parts) {
            if (!(part instanceof Atom atom)) {
                return specification;
            }
            path.append(path.isEmpty() ? "" : "/").append(atom.name());
        }
        return path.indexOf(FOLDER) == 0
                ? new Compound(
                        "library",
                        new Term[] {
                            new Atom(
                                    path.substring(FOLDER.length()),
                                    specification.arg(0).span())
                        },
                        specification.span())
                : specification;
    }
}
