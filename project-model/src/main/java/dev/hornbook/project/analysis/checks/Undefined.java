package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.syntax.NearMisses;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a call that reaches nothing, with what was probably meant. */
public final class Undefined {
    /** Looking for near misses takes a pass over all names, so a file full of unknown ones gets only so many. */
    private static final int MAX_SEARCHES = 200;

    private final LinkedProgram program;
    private final IndexedFile unit;

    private int searches;

    Undefined(LinkedProgram program, IndexedFile unit) {
        this.program = program;
        this.unit = unit;
    }

    Diagnostic diagnose(Mention mention) {
        Indicator wanted = mention.indicator();
        String message = mention.label()
                + (mention.role() == Mention.Role.EXPORT ? " is exported but not defined." : " is not defined.");
        List<Diagnostic.Fix> fixes = new ArrayList<>();
        if (searches++ < MAX_SEARCHES) {
            String file = provider(wanted);
            if (file != null && mention.calls()) {
                return Diagnostic.warning(
                        mention.name(),
                        "undefined",
                        mention.label() + " is in " + file + ", which is not imported here.",
                        Diagnostic.fix("Import " + file, directive("use_module(" + file + ")")));
            }
            List<String> labels = new ArrayList<>();
            String module = unit.moduleOf(mention);
            List<Indicator> own = program.gaps().ownNamesNear(module, wanted);
            for (Indicator near :
                    own.isEmpty() ? nearMisses(program.visible(module).keySet(), wanted) : own) {
                labels.add(Mention.label(near, mention.grammar()));
                if (near.arity() == wanted.arity()) {
                    fixes.add(Diagnostic.fix(
                            "Change to " + near.name(), new Edit(mention.name(), Quoting.atom(near.name()))));
                }
            }
            message += labels.isEmpty() ? "" : " Did you mean " + String.join(" or ", labels) + "?";
        }
        fixes.add(Diagnostic.fix(
                "Declare " + mention.label() + " dynamic", directive("dynamic(" + mention.label() + ")")));
        return new Diagnostic(mention.name(), Diagnostic.Severity.WARNING, "undefined", message, fixes);
    }

    /** The library or module file that exports the predicate, as {@code use_module} wants it. */
    private @Nullable String provider(Indicator wanted) {
        for (IndexedFile other : program.units.values()) {
            if (!other.path().equals(unit.path())
                    && other.file().exports.contains(wanted)
                    && program.resolve(other.module(), wanted) != null) {
                return Quoting.atom(unit.path()
                        .resolveSibling(".")
                        .normalize()
                        .relativize(other.path())
                        .toString()
                        .replace('\\', '/')
                        .replaceFirst("\\.pl$", ""));
            }
        }
        List<Declaration> declarations = program.libraries.declarations(wanted);
        return declarations.isEmpty() || declarations.get(0).library().startsWith("dialect/")
                ? null
                : "library(" + declarations.get(0).library() + ")";
    }

    /** Those of some predicates that may have been meant. */
    public static List<Indicator> nearMisses(Collection<Indicator> known, Indicator wanted) {
        return NearMisses.of(
                wanted,
                known.stream()
                        .filter(other -> mayBeNear(wanted.name(), other.name()))
                        .toList());
    }

    /** A new directive goes after the module's header, else before the first clause. */
    private Edit directive(String goal) {
        ReadResult.Clause last = null;
        for (ReadResult.Clause clause : unit.file().clauses) {
            Term directive = ParsedFile.directive(clause.term());
            if (directive == null
                    || !(directive.is("module", 2) || directive.is("encoding", 1) || directive.is("use_module", 1))) {
                break;
            }
            last = clause;
        }
        return last != null
                ? Edit.insert(unit.source(), last.span().end(), "\n:- " + goal + ".")
                : Edit.insert(
                        unit.source(),
                        Documentation.start(unit.file().clauses.get(0).span()),
                        ":- " + goal + ".\n");
    }

    /** Whether one name could be a slip for the other. */
    public static boolean isNear(String written, String other) {
        return mayBeNear(written, other)
                && !NearMisses.of(new Indicator(written, 0), List.of(new Indicator(other, 0)))
                        .isEmpty();
    }

    /** Rules out most names cheaply: a slip changes the set of a word's letters by at most two. */
    private static boolean mayBeNear(String written, String other) {
        return written.length() < 200
                && Long.bitCount(letters(written) ^ letters(other)) <= (written.length() > 7 ? 4 : 2);
    }

    private static long letters(String word) {
        long bits = 1L << ('_' & 63);
        for (int i = 0; i < word.length(); i++) {
            bits |= 1L << (Character.toLowerCase(word.charAt(i)) & 63);
        }
        return bits;
    }
}
