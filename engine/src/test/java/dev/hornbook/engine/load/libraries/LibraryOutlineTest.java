package dev.hornbook.engine.load.libraries;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Source;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibraryOutlineTest {
    private final Libraries libraries = new Libraries();

    @Test
    void onlyUnbrokenRunsOfClausesAndPlainMetaDeclarationsArePutOff() {
        String text =
                "a(f(1, 2), [x, y]). a(_, _) :- b.\nb --> [].\nc(X) => X.\nd.\n'$e'.\nd.\nm:f.\n:- meta_predicate g(0, ?).\n:- meta_predicate h(0), i(0).\n";
        assertEquals(
                List.of(
                        "0 33 2 clauses a",
                        "33 43 2 grammar b",
                        "43 54 1 matching c",
                        "57 63 0 clauses $e",
                        "71 98 2 0,? g"),
                OutlineWriter.parts(text).stream()
                        .map(LibraryOutline.Part::field)
                        .toList());
    }

    @Test
    void everyExportIsFoundAndNothingElse() {
        for (String name : libraries.names()) {
            for (Indicator export : libraries.isAutoloaded(name) ? libraries.exports(name) : List.<Indicator>of()) {
                assertTrue(libraries.exports(libraries.exporter(export)).contains(export), export.toString());
            }
        }
        for (String name : List.of("", "append", "append/3\tlists\nE a", "\uffff")) {
            assertNull(libraries.exporter(new Indicator(name, 9)));
        }
    }

    @Test
    void whatTheBuildPutTogetherIsWhatTheResourcesSay() {
        assertNotNull(LibraryFiles.built());
        Libraries resources = new Libraries(null);
        assertEquals(resources.names(), libraries.names());
        for (String name : resources.names()) {
            assertEquals(resources.source(name).text(), libraries.source(name).text(), name);
            LibraryOutline.Header header = libraries.outline().header(name, libraries.source(name));
            assertTrue(header == null || header.exports().equals(resources.exports(name)), name);
        }
        assertNotNull(libraries.outline().header("lists", libraries.source("lists")));
        assertNull(libraries.source("OUTLINE"));
    }

    @Test
    void theOutlineOfAnotherTextIsNotUsed() {
        Source lists = libraries.source("lists");
        assertFalse(libraries.outline().parts("lists", lists).isEmpty());
        assertTrue(libraries
                .outline()
                .parts("lists", new Source(lists.name(), " " + lists.text()))
                .isEmpty());
    }

    @Test
    void everyClauseThatIsPutOffCanBeRead() {
        List<Message> messages = new ArrayList<>();
        try (Engine engine = Engine.builder().messages(messages::add).build()) {
            for (String name : libraries.names()) {
                assertTrue(engine.once("use_module(library(" + name + "), [])").isPresent(), name);
            }
            // This looks into every clause.
            assertTrue(engine.once("current_functor(Name, Arity), Name/Arity == (:-)/2")
                    .isPresent());
        }
        assertEquals(List.of(), messages);
    }
}
