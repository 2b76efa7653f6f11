package dev.hornbook.engine.load;

import dev.hornbook.engine.chr.ChrProgram;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.load.forms.LambdaParameters;
import dev.hornbook.engine.load.libraries.Libraries;
import dev.hornbook.engine.load.libraries.LibraryOutline;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.stream.Position;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.rewrite.CellName;
import dev.hornbook.engine.syntax.rewrite.Comments;
import dev.hornbook.engine.syntax.rewrite.DebugGoals;
import dev.hornbook.engine.syntax.rewrite.FunctionalNotation;
import dev.hornbook.engine.syntax.rewrite.GrammarRules;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One file being loaded. It reads and adds clauses until it needs Prolog, for a directive or an expansion, and then
 * hands that out as a {@link Request}. So a file that loads another uses no Java stack.
 */
public final class Load {
    /** What Prolog is to do with a term before loading goes on. */
    public enum Task {
        TEST,
        EXPAND_AND_TEST,
        QUOTATIONS,
        EXPAND_TERM,
        EXPAND_GOALS,
        RUN
    }

    /** A term, and the task that is next for it. */
    public record Request(Task task, Term term) {}

    private record Input(Source source, Parser parser, SourceStream stream, boolean namesCell) {
        static Input of(Source source, Parser parser, Dialect dialect) {
            return new Input(
                    source,
                    parser,
                    new SourceStream(source, parser),
                    dialect == Dialect.SWI
                            && !Libraries.isLibrary(source)
                            && source.text().contains(CellName.WRITTEN));
        }
    }

    public final SourceFile file;

    /** Where clauses go. */
    public Module module;

    /** The system that the file says it was written for. */
    public String dialect = "swi";

    final ModuleFlags moduleFlags;
    final Progress progress;

    private final Loader loader;
    private final SharedProgram program;
    private final boolean library;
    private final ClauseAdder adder;
    private final Conditions conditions = new Conditions();
    private final Deque<Input> inputs = new ArrayDeque<>();
    private final Deque<Request> queue = new ArrayDeque<>();
    private final Deque<Term> initializations = new ArrayDeque<>();
    private final LoadOptions options;
    private @Nullable LibraryLoading outlined;

    /** Whether the present clause may hold functional notation. */
    private boolean extended;

    private boolean begun;
    private boolean initializing;
    private Term read = Atom.TRUE;
    private Request request = new Request(Task.RUN, Atom.TRUE);
    private Map<String, Var> variableNames = Map.of();
    private Source source;
    private @Nullable ChrProgram chr;

    /** The {@code '$source_location'} of the term that was read, which its expansions inherit. */
    private @Nullable Term claimedPlace;

    Load(Loader loader, SharedProgram program, Source source, Module module, LoadOptions options, Progress progress) {
        this(loader, program, source, new Parser(source), module, options, progress);
    }

    private Load(
            Loader loader,
            SharedProgram program,
            Source source,
            Parser parser,
            Module module,
            LoadOptions options,
            Progress progress) {
        this.progress = progress;
        this.options = options;
        this.loader = loader;
        this.program = program;
        this.source = source;
        this.file = progress.file;
        this.module = module;
        this.moduleFlags = new ModuleFlags(loader.flags, module);
        this.library = Libraries.isLibrary(source);
        this.adder = new ClauseAdder(program, file, loader);
        inputs.push(Input.of(source, parser, loader.flags.dialect));
        if (!library) {
            queue.add(new Request(Task.EXPAND_TERM, new Atom("begin_of_file", new Span(source, 0, 0))));
        }
    }

    /** The next thing for Prolog to do, or null at the end. An error in a clause is reported, and loading goes on. */
    public @Nullable Request next() {
        Machine m = program.running();
        progress.start();
        while (!queue.isEmpty() || !inputs.isEmpty()) {
            if (!library) {
                m.checkStop();
            }
            try {
                if (queue.isEmpty() ? read() : handle(queue.removeFirst())) {
                    return request;
                }
            } catch (PrologError error) {
                report(error.ball(), Backtrace.EMPTY);
            }
        }
        moduleFlags.leave();
        progress.end(module);
        if (initializations.isEmpty()) {
            return null;
        }
        initializing = true;
        module = moduleFlags.importer;
        request = new Request(Task.RUN, initializations.removeFirst());
        return request;
    }

    /** The request that was handed out last. */
    public Request request() {
        return request;
    }

    /** The file that is being read, which may be an included one. */
    public Source source() {
        return source;
    }

    public @Nullable Path folder() {
        return library ? null : Path.of(source.name()).getParent();
    }

    /** The term that was read last. */
    public Term term() {
        return read;
    }

    /** The named variables of the present request, as a list of {@code Name = Variable}. */
    public Term variableNames() {
        List<Term> names = new ArrayList<>();
        for (Var variable : variableNames.isEmpty() ? Set.<Var>of() : Terms.variables(request.term)) {
            if (variableNames.containsKey(variable.name())) {
                names.add(new Compound("=", new Atom(variable.name()), variable));
            }
        }
        return Terms.list(names);
    }

    /** The text that is being read, from behind the present term; null at its end. */
    public @Nullable PrologStream stream() {
        return inputs.isEmpty() ? null : inputs.element().stream.open();
    }

    /** Adds a clause that an expansion needs, wherever the file stands. */
    public void addAuxiliary(Term clause, Module home) {
        String was = adder.written;
        adder.written = "";
        try {
            adder.add(clause.at(request.term.span()), home);
        } finally {
            adder.written = was;
        }
    }

    /** Whether its clauses are all in, so that only initialization goals are left. */
    public boolean isRead() {
        return inputs.isEmpty() && queue.isEmpty();
    }

    /** Has the clauses that follow go to another module. */
    public void enter(Module next) {
        module = next;
        if (!library) {
            moduleFlags.enter(next);
        }
    }

    /** The answer to {@link Task#TEST}. */
    public void conditionHolds() {
        conditions.take();
    }

    /** The answer to an expansion: a term, or a list of terms. */
    public void expanded(Term result) {
        extended = true;
        if (request.task == Task.QUOTATIONS) {
            queue.addFirst(new Request(Task.EXPAND_TERM, result));
            return;
        }
        List<Term> terms = List.of(result);
        if (request.task == Task.EXPAND_TERM) {
            adder.written = Objects.requireNonNullElse(Terms.name(head(request.term)), "");
            terms = Terms.operands(result, Terms.CONS);
            terms.removeAll(List.of(Atom.NIL));

            if (!request.term.isAtom("end_of_file") && terms.contains(new Atom("end_of_file"))) {
                inputs.stream()
                        .findFirst()
                        .ifPresent(
                                input -> input.parser.seek(input.source.text().length()));
                terms.subList(terms.indexOf(new Atom("end_of_file")), terms.size())
                        .clear();
            }
        }
        for (int i = terms.size() - 1; i >= 0; i--) {
            queue.addFirst(new Request(request.task == Task.EXPAND_TERM ? Task.EXPAND_GOALS : Task.RUN, terms.get(i)));
        }
    }

    private static Term head(Term clause) {
        Term head = clause;
        while (head.is(":-", 2) || head.is("-->", 2) || head.is("=>", 2) || head.is(",", 2) || head.is(":", 2)) {
            head = head.arg(head.is(":", 2) ? 1 : 0);
        }
        return head;
    }

    /** Has a goal run when the file is loaded. */
    public void initializeWith(Term goal) {
        initializations.add(goal.at(request.term.span()));
    }

    /** Reports an exception that the present clause or directive has raised. */
    public void report(Term ball, Backtrace backtrace) {
        loader.tell(
                loader.wording.message(ball, backtrace, request.term.span()),
                initializing ? new Compound("initialization_error", request.term, ball, place()) : ball);
    }

    /** Whether an exception of the present directive is no error of the file's, and so goes on to whoever asked for the file. */
    public boolean passesOn(Term ball) {
        return !ball.is("error", 2) && !initializing && !options.byHost() && loader.flags.dialect == Dialect.SWI;
    }

    /** Reports that the present directive has failed. */
    public void reportFailure() {
        Term goal = request.term;
        loader.tell(
                new Message(
                        Message.Severity.WARNING,
                        "the directive " + loader.wording.show(goal) + " failed",
                        goal.span()),
                initializing
                        ? new Compound("initialization_failure", goal, place())
                        : new Compound(
                                "goal_failed", new Compound(":", new Atom(module.name), goal), new Atom("directive")));
    }

    private Term place() {
        Span span = request.term.span();
        return span == null
                ? new Atom("-")
                : new Compound(":", FileName.atom(span.source().name()), new Int(span.line()));
    }

    /** Reads the module declaration of a library, so that libraries can use one another. */
    void readHeader(LibraryOutline.@Nullable Header header) {
        if (header == null) {
            read();
        } else {
            begun = true;
            beginModule(header.module(), 1);
            module.exports.addAll(header.exports());
            inputs.element().parser.seek(header.end());
        }
    }

    private void beginModule(String name, int line) {
        enter(library ? program.database.newLibraryModule(name) : program.database.declareModule(name));
        module.file = file;
        file.module = module;
        file.headerLine = line;
    }

    /** Leaves parts of a library unread until their clauses are asked for. */
    void defer(Deque<LibraryOutline.Part> parts) {
        outlined = new LibraryLoading(this, loader, program, parts);
    }

    /** Reads a part of a library that was left unread. */
    void readPart(Parser parser, int start, int end) {
        Load part = new Load(loader, program, source, parser, module, options, progress);
        part.begun = true;
        parser.seek(start);
        while (parser.offset() < end) {
            part.read();
        }
    }

    private boolean read() {
        Input input = inputs.element();
        if (outlined != null) {
            outlined.skipOutlined(input.parser);
        }
        source = input.source;
        input.stream.catchUp();
        int from = input.parser.offset();
        ReadResult result = input.parser.next(
                library ? ReadOptions.of(Dialect.SWI, module.operators) : loader.flags.readOptions(module));
        if (result instanceof ReadResult.Clause clause && !clause.term().isAtom("end_of_file")) {
            extended = input.parser.wasExtended();
            if (!library && !conditions.isSkipping()) {
                offerComments(clause, from);
            }
            return accept(clause, input.namesCell ? CellName.resolved(clause.term()) : clause.term());
        } else if (result instanceof ReadResult.Failure failure) {
            if (!conditions.isSkipping()) {
                Span at = failure.span();
                Term place = new Compound(
                        "file",
                        FileName.atom(source.name()),
                        new Int(at.line()),
                        new Int(at.column() - 1L),
                        new Int(at.start()));
                loader.tell(
                        new Message(Message.Severity.ERROR, "syntax error: " + failure.message(), at),
                        new Compound("error", new Compound("syntax_error", new Atom(failure.code())), place));
            }
            return false;
        }
        inputs.pop();
        if (inputs.isEmpty()) {
            Span end = new Span(source, source.text().length(), source.text().length());
            read = new Atom("end_of_file", end);
            queue.add(new Request(Task.EXPAND_TERM, read));
            if (!conditions.isClosed()) {
                say(Message.Severity.ERROR, "an :- if has no :- endif", end);
            }
        }
        return false;
    }

    private boolean accept(ReadResult.Clause clause, Term term) {
        request = new Request(Task.EXPAND_TERM, term);
        variableNames = clause.variables();
        read = term;
        adder.written = null;
        Term goal = term.is(":-", 1) ? term.arg(0) : Atom.TRUE;
        if (goal.is("if", 1) || goal.is("elif", 1) || goal.isAtom("else") || goal.isAtom("endif")) {
            boolean test = conditions.meet(Objects.requireNonNull(Terms.name(goal)));
            Task task = loader.expansions.expandGoals(module) ? Task.EXPAND_AND_TEST : Task.TEST;
            request = test ? new Request(task, goal.arg(0)) : request;
            return test;
        } else if (conditions.isSkipping()) {
            return false;
        }
        if (!begun && !term.is(":-", 1) && options.mustBeModule()) {
            inputs.clear();
            throw PrologError.domain("module_header", term);
        }
        begun = true;
        if (extended && Terms.subterms(term).stream().anyMatch(part -> part.is("$quasi_quotation", 2))) {
            // The text of a quotation may use variables, so none is known to be a singleton.
            request = new Request(Task.QUOTATIONS, term);
            return true;
        }
        if (!clause.singletons().isEmpty() && !loader.stylesOff.contains("singleton")) {
            warnOfSingletons(clause);
        }
        return handle(request);
    }

    /** A hook hears of them all at once, and the user of each at its place. */
    private void warnOfSingletons(ReadResult.Clause clause) {
        List<Term> names = new ArrayList<>();
        List<Message> warnings = new ArrayList<>();
        for (Var singleton : clause.singletons()) {
            String name = singleton.name();
            if (!name.startsWith("_")) {
                names.add(new Atom(name));
                warnings.add(new Message(
                        Message.Severity.WARNING,
                        "singleton variable " + name + ": write _" + name + " if that is meant",
                        singleton.span()));
            }
        }
        if (!names.isEmpty()
                && !loader.hooks.takes(
                        "warning",
                        new Compound("singletons", clause.term(), Terms.list(names)),
                        warnings.get(0).text())) {
            warnings.forEach(loader.messages);
        }
    }

    /** Shows {@code prolog:comment_hook/3} the comments from an offset to the end of a clause. */
    private void offerComments(ReadResult.Clause clause, int from) {
        Procedure hook = loader.prologHook("comment_hook", 3);
        if (hook != null) {
            Term comments =
                    Comments.of(new Span(source, from, clause.span().end()), loader.flags.dialect, Load::position);
            Machine m = program.running();
            if (!comments.isAtom("[]")) {
                m.agent.once(
                        m.transfer.toWord(
                                new Compound("comment_hook", comments, position(clause.span()), clause.term())),
                        hook.module);
            }
        }
    }

    private static Term position(Span span) {
        return new Position(span.start(), span.line(), span.column() - 1, span.start()).toTerm();
    }

    /** Takes a term through its remaining stages. True if one of them needs Prolog. */
    private boolean handle(Request given) {
        boolean located = given.term.is(":", 2) && given.term.arg(0).is("$source_location", 2);
        Request next = located ? new Request(given.task, given.term.arg(1)) : given;
        if (next.task == Task.EXPAND_TERM) {
            claimedPlace = located ? given.term.arg(0) : null;
        }
        if (next.task != Task.RUN) {
            adder.place = located ? given.term.arg(0) : claimedPlace;
        }
        request = next;
        if (next.task == Task.EXPAND_TERM && !library && loader.expansions.mayExpandTerm(module, next.term)) {
            return true;
        }
        if (!library && next.task != Task.RUN && takesAsChr(next.term)) {
            return false;
        }
        Term term = next.term.is("-->", 2) ? GrammarRules.translate(next.term) : next.term;
        term = extended ? FunctionalNotation.clause(term, loader.metaArguments(module)) : term;
        boolean directive = term.is(":-", 1) || term.is("?-", 1);
        boolean hasGoals = directive || term.is(":-", 2) || term.is("=>", 2);
        if (next.task != Task.RUN && hasGoals && !library && loader.expansions.mayExpandGoals(module, term)) {
            request = new Request(Task.EXPAND_GOALS, term);
            return true;
        } else if (directive) {
            request = new Request(Task.RUN, term.arg(0));
            return !declare(term.arg(0));
        } else if (!term.isAtom("end_of_file") && !term.isAtom("begin_of_file")) {
            // After an expansion, one object may stand for several occurrences of a variable.
            boolean renames = loader.hasYall && hasGoals && !library && !loader.expansions.exist(module);
            if (hasGoals && !library && loader.removesDebugGoals()) {
                term = DebugGoals.removed(term, this::isOwn);
            }
            adder.add(renames ? LambdaParameters.renamed(term) : term, module).nonTerminal |= next.term.is("-->", 2);
        }
        return false;
    }

    private boolean isOwn(Indicator called) {
        Procedure meaning = program.database.visible(module, program.symbols.functor(called.name(), called.arity()));
        return meaning != null && !meaning.module.library;
    }

    /** Collects Constraint Handling Rules, and at the end of the file puts their clauses in the queue. */
    private boolean takesAsChr(Term term) {
        if (chr == null && term.is(":-", 1) && ChrProgram.isAnnouncedBy(term.arg(0))) {
            loader.library("chr");
            chr = ChrLoading.begin(loader, module);
        }
        if (chr != null && term.isAtom("end_of_file")) {
            ChrProgram whole = chr;
            chr = null;
            extended = true;
            ChrLoading.compile(
                    program, loader, module, whole, clause -> queue.add(new Request(Task.EXPAND_GOALS, clause)));
        }
        return chr != null && chr.take(term);
    }

    /** Handles a directive that needs no Prolog. */
    private boolean declare(Term goal) {
        if (goal.is("module", 2) || goal.is("module", 3)) {
            Term given = options.module() != null
                    ? new Atom(options.module())
                    : goal.arg(0) instanceof Var
                            ? new Atom(Path.of(source.name()).toFile().getName().replaceFirst("\\.[^.]*$", ""))
                            : goal.arg(0);
            if (!(given instanceof Atom name)) {
                throw PrologError.type("atom", goal.arg(0));
            }
            beginModule(
                    name.name(),
                    library || goal.span() == null ? 1 : goal.span().line());
            loader.declarations.export(goal.arg(1), module);
        } else if (goal.is("include", 1)) {
            return includesDirectly(goal.arg(0));
        } else if (outlined != null) {
            outlined.declare(goal);
        } else {
            // The decoder has already read an encoding directive.
            return goal.is("encoding", 1);
        }
        return true;
    }

    /** A file that only a rule of {@code file_search_path/2} leads to has to be found by Prolog. */
    private boolean includesDirectly(Term specification) {
        if (specification.arity() == 1 && loader.finder.find(specification, folder()) == null) {
            request = new Request(Task.RUN, new Compound("$include", specification).at(request.term.span()));
            return false;
        }
        include(specification);
        return true;
    }

    public void include(Term specification) {
        Path path = loader.finder.find(specification, folder());
        if (path == null) {
            throw PrologError.existence("source_sink", specification);
        }
        for (Input input : inputs) {
            if (input.source.name().equals(path.toString())) {
                throw PrologError.of(
                        new Compound("domain_error", new Atom("include"), specification), "the file includes itself");
            }
        }
        Source included = loader.read(path, null, loader.messages);
        file.properties.add(new Compound("includes", new Atom(included.name()), Loader.modified(path)));
        inputs.push(Input.of(included, new Parser(included), loader.flags.dialect));
    }

    private void say(Message.Severity severity, String text, @Nullable Span span) {
        loader.messages.accept(new Message(severity, text, span));
    }
}
