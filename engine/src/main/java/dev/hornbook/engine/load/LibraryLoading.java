package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.SourceFile;
import dev.hornbook.engine.load.libraries.LibraryOutline;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.FileName;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** What is special about reading one of the engine's libraries: no Prolog runs, and a predicate is read when it is first needed. */
final class LibraryLoading {
    private final Load load;
    private final Loader loader;
    private final SharedProgram program;

    /** Those that lie ahead, in order. */
    private final Deque<LibraryOutline.Part> parts;

    private record Unread(Load load, Parser reader, LibraryOutline.Part part) implements Runnable {
        @Override
        public void run() {
            load.readPart(new Parser(reader), part.start(), part.end());
        }
    }

    LibraryLoading(Load load, Loader loader, SharedProgram program, Deque<LibraryOutline.Part> parts) {
        this.load = load;
        this.loader = loader;
        this.program = program;
        this.parts = parts;
    }

    /** Moves a parser past the parts that the outline describes well enough for now. */
    void skipOutlined(Parser parser) {
        Module module = load.module;
        SourceFile file = load.file;
        while (!parts.isEmpty() && parts.element().start() <= parser.offset()) {
            LibraryOutline.Part part = parts.remove();
            Indicator name = part.predicate();
            Procedure procedure = program.database.target(module, program.symbols.functor(name.name(), name.arity()));
            if (part.isDirective()) {
                program.database.setMetaArguments(procedure, List.of(part.kind().split(",", -1)));
                procedure.file = procedure.file == null ? file : procedure.file;
                file.procedures.add(procedure);
                parser.seek(part.end());
            } else if (procedure.module == module
                    && (procedure.multifile
                            ? !procedure.isDynamic() && procedure.clauses.size() == 0
                            : !procedure.isDefined())) {
                program.database.define(procedure);
                procedure.nonTerminal = part.kind().equals(LibraryOutline.Part.GRAMMAR);
                procedure.matching = part.kind().equals(LibraryOutline.Part.MATCHING);
                procedure.file = file;
                file.procedures.add(procedure);
                procedure.clauses.defer(new Unread(load, parser, part));
                parser.seek(part.end());
            }
        }
    }

    /** Does one of the few directives that a library may have. */
    void declare(Term goal) {
        Module module = load.module;
        String name = Objects.requireNonNull(Indicator.of(goal)).name();
        switch (name) {
            case "dynamic", "thread_local", "discontiguous", "multifile", "meta_predicate" ->
                loader.declarations.declare(name, goal.arg(0), module, load.file);
            case "op" -> loader.declarations.defineOperators(goal, module);
            case "use_module", "reexport" ->
                loader.declarations.importFrom(
                        loader.library(FileName.spelling(goal.arg(0).arg(0))),
                        new Loader.Import(
                                module, goal.arity() == 2 ? goal.arg(1) : new Atom("all"), name.equals("reexport")),
                        true);
            default -> throw PrologError.domain("library_directive", goal);
        }
    }
}
