package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a predicate to another module, with its comments and declarations. That module imports what the clauses call, and
 * the modules that call the predicate import it from there.
 */
final class Relocation {
    private static final Set<String> DECLARATIONS =
            Set.of("dynamic", "discontiguous", "table", "meta_predicate", "det", "public", "thread_local", "volatile");

    private final PredicateUses uses;
    private final DefinedPredicate predicate;
    private final FileText source;
    private final FileText target;
    private final List<ReadResult.Clause> clauses;
    private final Revision revision = new Revision();
    private final Map<Path, ModuleHeader> headers = new HashMap<>();
    private final List<Operator> operators = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    Relocation(PredicateUses uses, FileText target) {
        this.uses = uses;
        this.target = target;
        predicate = uses.predicate;
        source = uses.home;
        clauses = predicate.heads().stream().map(Mention::clause).toList();
    }

    Proposal propose() throws Refusal {
        requireMovable();
        List<DefinedPredicate> needs = needs();
        for (ReadResult.Clause clause : clauses) {
            source.requireSameReading(clause, target, target.end(), operators);
        }
        requalify();
        String declarations = cutDeclarations();
        String code = (declarations + "\n" + revision.cut(clauses, true)).strip();
        revision.insert(
                target.source(), target.end(), Margins.paragraph(target.source().text(), target.end(), code));
        for (DefinedPredicate need : needs) {
            supply(need);
        }
        redirect();
        List<IndexedFile> units = Stream.concat(Stream.of(target), uses.files.values().stream())
                .map(FileText::unit)
                .toList();
        return new Proposal(
                "Move " + predicate.label() + " to the module " + target.unit().module(),
                revision.finish(units, operators),
                uses.doubts(),
                remarks);
    }

    private void requireMovable() throws Refusal {
        String label = predicate.label();
        if (target.unit().file().module == null || target.unit().module().equals(predicate.module)) {
            throw new Refusal(target.unit().path().getFileName() + " is not the file of another module.");
        }
        uses.requireOwned();
        uses.requireOnePlace();
        if (source.testUnit(predicate.first().name().start()) > 0) {
            throw new Refusal(label + " belongs to a test unit.");
        }
        requireDeclared(predicate);
        requireNoClash(target, predicate);
        for (PredicateUses.Use use : uses.all) {
            Mention mention = use.mention();
            String place = FileText.place(mention.name());
            if (!mention.indicator().equals(predicate.indicator)) {
                throw new Refusal(label + " has another name at " + place + ".");
            }
            if (mention.calls()
                    && !use.directive().isEmpty()
                    && !use.directive().equals("initialization")
                    && use.file().source().equals(target.source())) {
                throw new Refusal("The directive at " + place + " would run before the clauses are loaded.");
            }
        }
        if (!source.unit().index().declaredMetas.containsKey(predicate.indicator)
                && clauses.stream().anyMatch(source::callsVariable)) {
            throw new Refusal(
                    label + " calls a goal that it is given or builds, which would be looked up in the other module."
                            + " Declare it with meta_predicate first.");
        }
    }

    private static void requireDeclared(DefinedPredicate predicate) throws Refusal {
        if (predicate.sites.stream().allMatch(site -> site.owner() != null)) {
            throw new Refusal(
                    predicate.label() + " only comes to exist when it is asserted. Declare it dynamic first.");
        }
    }

    /** Refuses if a module that is about to see a predicate has another of that name, or calls a library's. */
    private static void requireNoClash(FileText file, DefinedPredicate arriving) throws Refusal {
        DefinedPredicate there = file.resolve(arriving.indicator);
        if (there != null
                && !FileText.isSame(there, arriving)
                && (there.module.equals(file.unit().module())
                        || file.program().isImported(file.unit().module(), arriving.indicator)
                        || file.unit().index().called.contains(arriving.indicator))) {
            throw new Refusal(file.unit().path().getFileName() + " has another " + arriving.label() + " already.");
        }
    }

    /** What the clauses name, and the other module does not see yet. */
    private List<DefinedPredicate> needs() throws Refusal {
        Set<DefinedPredicate> needs = new LinkedHashSet<>();
        for (ReadResult.Clause clause : clauses) {
            for (Mention mention : source.mentionsIn(clause)) {
                DefinedPredicate need = source.program().resolve(source.unit(), mention);
                if (need == null && mention.module() == null && mention.role() == Mention.Role.CALL) {
                    throw new Refusal("It is not known where " + mention.label() + " comes from, which is called at "
                            + FileText.place(mention.name()) + ".");
                }
                if (need == null || mention.module() != null || need.equals(predicate)) {
                    continue;
                }
                if (!need.indicator.equals(mention.indicator())) {
                    throw new Refusal(mention.label() + " is another name for " + need.label()
                            + ", which only this module knows.");
                }
                requireNoClash(target, need);
                if (!target.sees(need)) {
                    needs.add(need);
                    operators.addAll(
                            need.declaration == null
                                    ? List.of()
                                    : source.program().libraries.operators(need.module));
                }
            }
        }
        return List.copyOf(needs);
    }

    private void supply(DefinedPredicate need) throws Refusal {
        if (need.module.equals("user")) {
            throw new Refusal(target.unit().path().getFileName() + " does not see the " + need.label() + " of user.");
        }
        if (need.declaration != null) {
            header(target).importLibrary(need.module, need);
            return;
        }
        FileText owner = fileOf(need.module);
        if (owner == null) {
            throw new Refusal(
                    "The module " + need.module + ", which has " + need.label() + ", has no file to import it from.");
        }
        requireDeclared(need);
        export(owner, need);
        header(target).importFrom(owner.unit().path(), need);
    }

    private void export(FileText owner, DefinedPredicate exported) throws Refusal {
        for (FileText other :
                owner.unit().file().exports.contains(exported.indicator) ? List.<FileText>of() : uses.files.values()) {
            if (loads(other, owner).anyMatch(request -> request.imports() == null)
                    || (owner.unit().entry() && other.unit().module().equals("user"))) {
                requireNoClash(other, exported);
            }
        }
        header(owner).export(exported);
    }

    private static Stream<LoadRequest> loads(FileText loader, FileText loaded) {
        return loader.unit().file().loads.stream()
                .filter(request ->
                        loaded.unit().path().equals(loader.unit().targets().get(request.specification())));
    }

    /** Rewrites {@code old:goal}. */
    private void requalify() {
        for (PredicateUses.Use use : uses.all) {
            Mention mention = use.mention();
            for (Term part : predicate.module.equals(mention.module())
                    ? Terms.subterms(mention.clause().term())
                    : List.<Term>of()) {
                if (part.is(":", 2)
                        && part.arg(0).isAtom(predicate.module)
                        && Objects.equals(part.arg(1).span(), mention.term().span())) {
                    revision.put(
                            ParsedFile.spanOf(part.arg(0)),
                            Quoting.atom(target.unit().module()));
                }
            }
        }
    }

    private boolean isDeclaration(PredicateUses.Use use) {
        return DECLARATIONS.contains(use.directive());
    }

    /** Takes the predicate out of its declarations, and returns them for it alone. */
    private String cutDeclarations() throws Refusal {
        StringBuilder moved = new StringBuilder();
        for (PredicateUses.Use use :
                uses.all.stream().filter(this::isDeclaration).toList()) {
            ReadResult.Clause clause = use.mention().clause();
            Term goal = clause.term().arg(0);
            List<Term> items = Terms.operands(goal.arg(0), ",").stream()
                    .flatMap(item -> ParsedFile.listed(item).stream())
                    .toList();
            Term item = items.stream()
                    .filter(each -> FileText.touches(
                            ParsedFile.spanOf(each), use.mention().name().start()))
                    .findFirst()
                    .orElse(goal);
            boolean alone = use.file().mentionsIn(clause).stream()
                    .filter(mention -> !mention.calls())
                    .allMatch(mention -> mention.indicator().equals(predicate.indicator));
            if (use.mention().module() != null || (!alone && (goal.arity() > 1 || item.is("as", 2)))) {
                throw new Refusal("The declaration at " + FileText.place(clause.span())
                        + " cannot be taken apart. Give " + predicate.label() + " a plain one of its own first.");
            }
            if (!alone) {
                boolean prefix = target.operators().prefix(use.directive()) != null;
                moved.append(":- " + use.directive() + (prefix ? " " : "(")
                        + ParsedFile.spanOf(item).text() + (prefix ? ".\n" : ").\n"));
                ModuleHeader.remove(item, use.file().text(clause), revision);
            } else if (moved.indexOf(clause.span().text()) < 0) {
                moved.append(revision.cut(List.of(clause), false)).append('\n');
            }
        }
        return moved.toString().strip();
    }

    /** Makes every module that names the predicate find it in its new place. */
    private void redirect() throws Refusal {
        Path from = source.unit().path();
        FileText old = fileOf(predicate.module);
        // Where the way from a caller cannot be rewritten, the old module goes on offering the predicate.
        boolean passesOn = old == null
                || !uses.inRunGoals.isEmpty()
                || !uses.asData().isEmpty()
                || uses.all.stream().anyMatch(use -> use.directive().equals("export"))
                || uses.files.values().stream().anyMatch(file -> loads(file, old)
                        .anyMatch(request -> request.how().equals("reexport")));
        Map<Path, FileText> importers = new LinkedHashMap<>();
        if (passesOn) {
            importers.put(old == null ? from : old.unit().path(), old == null ? source : old);
        }
        for (PredicateUses.Use use : uses.all) {
            Mention mention = use.mention();
            String module = use.file().unit().moduleOf(mention);
            if (mention.role() == Mention.Role.IMPORT
                    && old != null
                    && (!passesOn || module.equals(target.unit().module()))) {
                header(use.file()).stopImporting(predicate.indicator, old.unit().path());
            }
            if (isCaller(use)
                    && !use.file().unit().module().equals(target.unit().module())
                    && !passesOn) {
                // A qualified call only needs the module to be loaded, which the old one sees to if the name is taken.
                DefinedPredicate seen = use.file().resolve(predicate.indicator);
                boolean own = mention.module() == null || seen == null || FileText.isSame(seen, predicate);
                FileText importer = Objects.requireNonNullElse(
                        fileOf(own ? use.file().unit().module() : module), use.file());
                importers.put(importer.unit().path(), importer);
            }
        }
        boolean exported = source.program().exports(predicate.module, predicate.indicator);
        if (old != null && !passesOn && exported) {
            header(old).stopExporting(predicate.indicator);
            remarks.add("Queries and programs outside this folder that get " + predicate.label() + " from "
                    + predicate.module + " must now load " + target.unit().module() + ".");
        }
        if (exported || !importers.isEmpty()) {
            export(target, predicate);
        }
        if (old != null && passesOn && exported && loads(target, old).anyMatch(request -> request.imports() == null)) {
            throw new Refusal(target.unit().path().getFileName() + " imports all of " + from.getFileName()
                    + ", which must go on exporting " + predicate.label() + ". List what it imports first.");
        }
        importers.values().forEach(importer -> header(importer)
                .importFrom(target.unit().path(), predicate));
    }

    private boolean isCaller(PredicateUses.Use use) {
        Mention mention = use.mention();
        return mention.role() != Mention.Role.EXPORT
                && mention.role() != Mention.Role.IMPORT
                && !isDeclaration(use)
                && clauses.stream().noneMatch(clause -> clause.span()
                        .equals(mention.clause().span()));
    }

    private @Nullable FileText fileOf(String module) {
        return uses.files.values().stream()
                .filter(file -> module.equals(file.unit().file().module))
                .findFirst()
                .orElse(null);
    }

    private ModuleHeader header(FileText file) {
        return headers.computeIfAbsent(file.unit().path(), path -> new ModuleHeader(file, revision));
    }
}
