package dev.hornbook.help;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.Setting;
import dev.hornbook.engine.Transcript;
import dev.hornbook.engine.arith.Evaluables;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the manual that is shipped to the engine that is shipped. */
class ManualContentTest {
    private static final Pattern BLOCK =
            Pattern.compile("^```(prolog|query)\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

    private final Catalog catalog = Catalog.load();
    private final Manual manual = Manual.load(catalog.all());

    @Test
    void everyPublicPredicateHasAPage() {
        assertEquals(
                List.of(),
                catalog.all().stream()
                        .map(Declaration::indicator)
                        .filter(each -> manual.find(each).isEmpty())
                        .toList());
    }

    @Test
    void everyFlagEvaluableAndOperatorHasAPage() {
        try (Engine engine = Engine.builder().build()) {
            List<String> names = new ArrayList<>();
            for (Object flag : engine.once("findall(F, current_prolog_flag(F, _), L)")
                    .orElseThrow()
                    .get("L", List.class)) {
                names.add("flag " + flag);
            }
            Evaluables.all()
                    .forEach(each -> names.add("function "
                            + (Character.isLetter(each.name().charAt(0))
                                    ? each
                                    : "(" + each.name() + ")/" + each.arity())));
            Operators.standard(Dialect.SWI).all().forEach(each -> names.add("operator " + each.name()));
            manual.pages().forEach(page -> names.removeAll(page.names()));
            assertEquals(List.of(), names);
        }
    }

    @Test
    void noLinkIsBroken() {
        assertEquals(List.of(), manual.brokenLinks());
    }

    @Test
    void everyExampleGivesWhatItShows() {
        List<String> differences = new ArrayList<>();
        List<Page> pages = manual.pages().stream()
                .filter(page -> page.markdown().contains("```query"))
                .toList();
        assertTrue(pages.size() > 100);
        for (Page page : pages) {
            for (Setting setting : List.of(Setting.INTERPRETED, Setting.COMPILED)) {
                Transcript.differences(transcript(page), setting)
                        .forEach(each -> differences.add(page.title() + ", " + setting + ": " + each));
            }
        }
        assertEquals("", String.join("\n", differences));
    }

    private static String transcript(Page page) {
        StringBuilder text = new StringBuilder();
        page.declarations().stream()
                .filter(each -> !each.autoloaded())
                .map(Declaration::library)
                .distinct()
                .forEach(library -> text.append(":- use_module(library(" + library + ")).\n"));
        Matcher block = BLOCK.matcher(page.markdown());
        while (block.find()) {
            text.append(block.group(2)).append('\n');
        }
        return text.toString();
    }
}
