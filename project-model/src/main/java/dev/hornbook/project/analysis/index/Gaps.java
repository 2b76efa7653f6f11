package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.syntax.NearMisses;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.UserHooks;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.LoadRequest;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a program may hold that its text does not show: what a missing file would bring, what is asserted, and what
 * expansion makes. Checks stay quiet about whatever a gap could explain.
 */
public final class Gaps {
    private static final int SHORTEST_STEM = 3;

    private static final Set<String> NAME_BUILDERS =
            Set.of("atom_concat", "atomic_list_concat", "concat_atom", "gensym");

    private final LinkedProgram program;
    /** The modules into which something unknown is loaded. */
    private final Set<String> open = new HashSet<>();
    /** The modules whose operators are not all known. */
    private final Set<String> unknownSyntax = new HashSet<>();
    /** The names of predicates that may come to exist. */
    private final Set<String> names = new HashSet<>();
    /** The words from which a program may build such names. */
    private final Set<String> stems = new HashSet<>();

    /** What the program defines whose name begins with {@code $}. */
    private final Set<Indicator> withDollar = new LinkedHashSet<>();

    private final boolean builds;
    private boolean lacksFile;

    Gaps(LinkedProgram program) {
        this.program = program;
        for (DefinedPredicate own : program.definitions()) {
            if (own.indicator.name().startsWith("$") && !own.module.equals("system")) {
                withDollar.add(own.indicator);
            }
        }
        Set<String> passingOn = new HashSet<>();
        for (IndexedFile file : program.units.values()) {
            if (file.file().computesSyntax) {
                unknownSyntax.add(file.module());
            }
            file.file().loads.forEach(request -> noteLoad(file, request, passingOn));
            if (loadsNativeCode(file)
                    || (callsAny(file, NAME_BUILDERS) && program.expansions().hasHook(file))) {
                open.add(file.module());
            }
        }
        builds = program.expansions().first() != null
                || program.units.values().stream().anyMatch(file -> file.index().assertsUnknown || interprets(file));
        program.units.values().forEach(file -> noteNames(file));
    }

    /** An interpreter that looks up any goal with clause/2 may give a meaning to goals that have no clause. */
    private static boolean interprets(IndexedFile file) {
        return file.index().called.contains(new Indicator("clause", 2))
                && file.index().mentions.stream()
                        .anyMatch(call -> call.calls()
                                && call.term().is("clause", 2)
                                && call.term().arg(0) instanceof Var);
    }

    private static boolean callsAny(IndexedFile file, Set<String> predicates) {
        return file.index().called.stream().anyMatch(called -> predicates.contains(called.name()));
    }

    private static boolean loadsNativeCode(IndexedFile file) {
        return file.index().called.stream().anyMatch(called -> called.name().endsWith("_foreign_library"))
                && file.index().mentions.stream()
                        .anyMatch(mention -> mention.calls()
                                && mention.term().arity() > 0
                                && mention.indicator().name().endsWith("_foreign_library")
                                && !(mention.term().arg(0) instanceof Atom));
    }

    private void noteLoad(IndexedFile file, LoadRequest request, Set<String> passingOn) {
        IndexedFile target = program.target(file, request.specification());
        if (target == null ? !isMissing(file, request) : !passingOn.contains(target.module())) {
            return;
        }
        lacksFile = true;
        Term imports = request.imports();
        List<Term> listed = imports == null ? null : Terms.elements(imports);
        if (listed != null) {
            listed.stream()
                    .flatMap(item -> Terms.subterms(item).stream())
                    .filter(Atom.class::isInstance)
                    .forEach(name -> names.add(Terms.name(name)));
        } else {
            open.add(file.module());
        }
        if (!file.file().laterLoads.contains(request)
                && (listed == null || listed.stream().anyMatch(item -> item.is("op", 3)))) {
            unknownSyntax.add(file.module());
        }
        if (request.how().equals("reexport")) {
            passingOn.add(file.module());
        }
    }

    /** Whether a request names neither a file that was found nor a library of the engine. */
    public boolean isMissing(IndexedFile file, LoadRequest request) {
        String name = request.name();
        String dialect = file.file().expectedDialect;
        return !file.targets().containsKey(request.specification())
                && !request.how().equals(ParsedFile.DIALECT_VERSION)
                && !(name != null
                        && request.isLibrary()
                        && (program.libraries.provides(name)
                                || (dialect != null && program.libraries.provides("dialect/" + dialect + "/" + name))));
    }

    private void noteNames(IndexedFile file) {
        file.index().generated.forEach(indicator -> names.add(indicator.name()));
        // A clause with a syntax error has its own diagnostic, and its callers need none.
        file.file().skipped.forEach(span -> names.addAll(ParsedFile.headsIn(span)));
        Set<Term> goals = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Mention mention : file.index().mentions) {
            if (mention.role() == Mention.Role.PROBE) {
                names.add(mention.indicator().name());
            }
            if (builds && mention.calls()) {
                goals.add(mention.term());
            }
        }
        for (ReadResult.Clause clause : builds ? file.file().clauses : List.<ReadResult.Clause>of()) {
            Term directive = ParsedFile.directive(clause.term());
            boolean declares =
                    directive != null && directive.arity() > 0 && !Mention.DIRECTIVES.contains(Terms.name(directive));
            for (Term term : Terms.subterms(clause.term())) {
                String name = Terms.name(term);
                if (name != null && !goals.contains(term)) {
                    names.add(name);
                    if (declares && name.length() >= SHORTEST_STEM) {
                        stems.add(name);
                    }
                }
            }
        }
    }

    /** Whether the program makes or interprets clauses in ways that its text does not show. */
    public boolean buildsClauses() {
        return builds;
    }

    /** Whether operators that are not known may be in force in a file. */
    public boolean hidesSyntax(IndexedFile file) {
        return unknownSyntax.contains(file.module()) || unknownSyntax.contains("user");
    }

    /** Whether a file that is not known may be loaded into a file's module. */
    public boolean isOpen(IndexedFile file) {
        return open.contains(file.module()) || open.contains("user");
    }

    /**
     * The program's own predicates with a {@code $} that a call in a module may have meant. Only such a slip tells a mistake from one
     * of SWI-Prolog's many undocumented predicates, of which the engine declares none. Another arity is no sign:
     * programs give those predicates shorter forms.
     */
    public List<Indicator> ownNamesNear(String module, Indicator called) {
        if (!called.name().startsWith("$") || module.equals("system") || module.startsWith("$")) {
            return List.of();
        }
        return NearMisses.of(
                called,
                withDollar.stream()
                        .filter(own -> own.arity() == called.arity())
                        .filter(own -> program.resolve(module, own) != null)
                        .toList());
    }

    /** Whether a call that reaches no definition may reach one when the program runs. */
    public boolean explains(IndexedFile file, Mention call) {
        String name = call.indicator().name();
        String module = file.moduleOf(call);
        return isOpen(file)
                || open.contains(module)
                || names.contains(name)
                || (name.startsWith("$")
                        && ownNamesNear(module, call.indicator()).isEmpty())
                || UserHooks.DECLARED.contains(call.indicator())
                || (call.module() != null && (lacksFile || module.startsWith("$")))
                || stems.stream().anyMatch(stem -> name.startsWith(stem + "_") || name.endsWith("_" + stem))
                || program.expansions().rewritesClause(file, call.clause().term())
                || program.expansions().rewritesGoal(file, call.term());
    }
}
