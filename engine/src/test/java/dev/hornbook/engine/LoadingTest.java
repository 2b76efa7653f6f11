package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.load.libraries.Libraries;
import dev.hornbook.engine.load.libraries.LibraryDeclarations;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs of several files, and files that change. */
class LoadingTest {
    private final List<Message> messages = new ArrayList<>();
    private final Engine engine = Engine.builder()
            .arguments(List.of("a", "b"))
            .messages(messages::add)
            .build();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        engine.close();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".pl"), text);
    }

    private void load(String name, String text) throws IOException {
        engine.consult(write(name, text));
    }

    private void holds(String goal) {
        assertTrue(engine.succeeds(goal), goal);
        assertEquals(List.of(), messages);
    }

    private void isUnknown(String goal) {
        holds("catch((" + goal + ", fail), error(existence_error(procedure, _), _), true)");
    }

    @Test
    void aMissingFileDoesNotStopTheRestOfAList() throws IOException {
        write("one", "one(1).");
        load("main", ":- [absent, one].");
        assertEquals(1, messages.size());
        assertTrue(engine.succeeds("one(1)"));
    }

    @Test
    void aStreamLoadsLikeAFileOfThatName() {
        holds("open_string('old. n(1).', S), load_files(typed, [stream(S)]), old");
        holds("open_string('n(2).', S), load_files(typed, [stream(S)]), findall(N, n(N), [2])");
        isUnknown("old");
    }

    @Test
    void aListOfFilesIsAGoalThatLoadsThem() throws IOException {
        write("one", "one(1).");
        write("two", "two(2).");
        write("three", "three(3).");
        load("main", ":- [one, 'two.pl', library(lists)]. :- inner:[three].");
        holds("one(1), two(2), inner:three(3)");
        isUnknown("three(_)");
    }

    @Test
    void clausesThatAnExpansionMakesNeedNotBeTogether() throws IOException {
        load("main", "term_expansion(pair(X), [left(X), right(X)]). pair(1). pair(2).");
        holds("left(2), right(1)");
    }

    @Test
    void importsAreChosenRenamedAndPassedOn() throws IOException {
        write("base", ":- module(base, [a/1, b/1, c/1]). a(1). b(2). c(3). hidden.");
        write("front", ":- module(front, []). :- reexport(base, except([c/1])).");
        load("main", ":- use_module(front). :- use_module(base, [c/1 as third]).");
        holds("a(1), b(2), third(3), base:hidden");
        isUnknown("c(_)");
        isUnknown("hidden");
    }

    @Test
    void onlyExportedOperatorsLeaveTheirModule() throws IOException {
        write("ops", ":- module(ops, [op(700, xfx, ~>), r/1]). :- op(200, xfy, &). r(a & b ~> c).");
        load("main", ":- use_module(ops).");
        holds("r(&(a, b) ~> c), \\+ current_op(_, _, &)");
    }

    @Test
    void aMetaArgumentRunsInItsCallersModule() throws IOException {
        write("each", ":- module(each, [run/2]). :- meta_predicate run(1, ?). run(G, X) :- call(G, X). own(each).");
        load("client", ":- module(client, [go/1]). :- use_module(each). go(X) :- run(own, X). own(client).");
        holds("go(X), X == client");
    }

    @Test
    void includedTextAndConditionsBelongToTheFile() throws IOException {
        write("part", ":- if(fail). p(no). :- elif(true). p(2). :- else. p(no). :- endif.");
        load("main", "p(1). :- include(part). p(3).");
        holds("findall(X, p(X), [1, 2, 3])");
        load("main", "p(1).");
        holds("findall(X, p(X), [1])");
    }

    @Test
    void loadingAgainForgetsWhatWasDeleted() throws IOException {
        load("main", ":- dynamic d/1, e/1. :- table t/1. :- det(p/1). d(1). e(1). t(1). p(1). gone. q(X) :- p(X).");
        holds("t(1), q(1), gone");
        load("main", ":- dynamic e/1. d(2). e(1). t(2). t(2). p(2). p(3). q(X) :- p(X).");
        holds("findall(X, (d(X) ; e(X) ; t(X) ; q(X)), [2, 1, 2, 2, 2, 3]), \\+ predicate_property(d(_), dynamic)");
        isUnknown("gone");
    }

    @Test
    void aMultifilePredicateKeepsTheClausesOfOtherFiles() throws IOException {
        load("one", ":- multifile m/1. m(1).");
        load("two", ":- multifile m/1. m(2).");
        load("one", ":- multifile m/1. m(3).");
        holds("findall(X, m(X), L), msort(L, [2, 3])");
        try (Query unload = engine.query(
                "unload_file(F)", Map.of("F", folder.resolve("two.pl").toString()))) {
            unload.next();
        }
        holds("findall(X, m(X), [3])");
    }

    @Test
    void makeLoadsAChangedModuleForItsCallers() throws IOException {
        write("values", ":- module(values, [v/1]). v(1).");
        write("client", ":- module(client, [go/1]). :- use_module(values). go(X) :- v(X).");
        load("main", ":- use_module(client).");
        holds("go(1)");
        write("values", ":- module(values, [v/1]). v(2).");
        holds("make, findall(X, go(X), [2])");
        isUnknown("v(_)");
    }

    @Test
    void anExpandedGoalKeepsThePlaceOfTheWrittenOne() throws IOException {
        load("main", "goal_expansion(half(X, Y), Y is X / 0).\ngo(Y) :-\n    true,\n    half(1, Y).\n");
        Message report =
                assertThrows(PrologException.class, () -> engine.once("go(_)")).report();
        assertEquals("half(1, Y)", report.span().text());
    }

    @Test
    void mainGetsTheArgumentsAlone() throws IOException {
        load("main", ":- module(script, []). :- initialization(main, main). main([a, b]).");
        assertTrue(engine.runMainGoal());
    }

    @Test
    void haltRunsItsGoalsFirst() {
        PrologException halt =
                assertThrows(PrologException.class, () -> engine.once("at_halt(assertz(user:ran)), halt(3)"));
        assertEquals(3, halt.haltStatus().orElseThrow());
        holds("ran");
    }

    @Test
    void everyExportOfALibraryIsDeclared() {
        Libraries libraries = new Libraries();
        assertFalse(libraries.names().isEmpty());
        for (String name : libraries.names()) {
            List<Indicator> exports = new ArrayList<>(libraries.exports(name));
            exports.removeIf(each -> each.name().startsWith("$"));
            LibraryDeclarations.read(libraries, name).forEach(each -> exports.remove(each.indicator()));
            assertEquals(List.of(), exports, name);
        }
    }
}
