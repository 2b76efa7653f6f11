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
import dev.hornbook.engine.term.Indicator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual that is shipped to the engine that is shipped. */
class ManualContentTest {
    private static final Pattern BLOCK =
            Pattern.compile("^```(prolog|query)\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

    private static final int FEWEST_WORDS = 10;

    private static final Catalog CATALOG = Catalog.load();
    private static final Manual MANUAL = Manual.load(CATALOG.all());

    @Test
    void everyPublicPredicateHasAPage() {
        assertEquals(
                List.of(),
                CATALOG.all().stream()
                        .map(Declaration::indicator)
                        .filter(each -> MANUAL.find(each).isEmpty())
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
            MANUAL.pages().forEach(page -> names.removeAll(page.names()));
            assertEquals(List.of(), names);
        }
    }

    @Test
    void everyPageHasAllItsParts() {
        List<String> lacking = new ArrayList<>();
        for (Page page :
                MANUAL.index().stream().map(Manual.Entry::page).distinct().toList()) {
            missingParts(page)
                    .forEach(part ->
                            lacking.add(page.topic() + ", " + page.names().get(0) + " lacks " + part));
        }
        assertEquals("", String.join("\n", lacking));
    }

    @Test
    void aPageThatOnlyRestatesItsNameIsRejected() {
        Page page = Manual.of(Map.of("a.md", "## nothing/1\nDoes nothing."), List.of())
                .pages()
                .get(0);
        assertEquals(
                List.of(
                        "modes",
                        "ISO status",
                        "an explanation",
                        "a query with its answer",
                        "an example of nothing/1",
                        "**Errors:**",
                        "**See also:**"),
                missingParts(page));
    }

    private static List<String> missingParts(Page page) {
        String text = page.markdown();
        List<String> missing = new ArrayList<>();
        boolean operators = PageNames.kind(page.names().get(0)).equals("operator");
        // What the engine does not declare, the text must say.
        if (page.signatures().isEmpty() && !text.contains(operators ? "priority" : "`det`")) {
            missing.add("modes");
        }
        if (page.origins().stream().noneMatch(label -> label.contains("ISO")) && !text.contains("not ISO")) {
            missing.add("ISO status");
        }
        String explanation = BLOCK.matcher(text).replaceAll("").replaceFirst("(?s)\\*\\*Errors:.*", "");
        if (explanation.strip().split("\\s+").length < FEWEST_WORDS) {
            missing.add("an explanation");
        }
        if (!text.contains("```query\n?- ")) {
            missing.add("a query with its answer");
        }
        String examples = transcript(page);
        for (String name : operators ? List.<String>of() : page.names()) {
            // The flags of a group all behave alike, so one example stands for them.
            boolean grouped =
                    PageNames.kind(name).equals("flag") && page.names().size() > 1;
            if (!grouped && !examples.contains(PageNames.bare(name))) {
                missing.add("an example of " + name);
            }
        }
        for (String label : List.of("**Errors:**", "**See also:**")) {
            if (!text.contains("\n" + label + " ")) {
                missing.add(label);
            }
        }
        return missing;
    }

    @Test
    void theHeadOfAPageTellsModesAndStanding() {
        Page division = MANUAL.link("function div/2").orElseThrow();
        assertEquals(List.of("//(+Expr, +Expr) is det", "div(+Expr, +Expr) is det"), division.signatures());
        assertEquals(List.of("ISO"), division.origins());
        assertEquals(
                List.of("ISO: round/1"),
                MANUAL.link("function round/1").orElseThrow().origins());
        assertEquals(List.of("not ISO"), MANUAL.link("flag argv").orElseThrow().origins());
        assertEquals(
                List.of("op(1200, xfx, -->)"),
                MANUAL.link("operator -->").orElseThrow().signatures());
        assertEquals(
                List.of("library(lists)", "not ISO"),
                MANUAL.link("last/2").orElseThrow().origins());
    }

    /** Each line is what a student might type, and a page that must be among the first three. */
    @Test
    void aSearchByPurposeFindsThePage() throws IOException {
        List<String> misses = new ArrayList<>();
        try (InputStream searches = Objects.requireNonNull(getClass().getResourceAsStream("searches.txt"))) {
            for (String line : new String(searches.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                String[] parts = line.split(" => ", 2);
                List<Page> best = MANUAL.search(parts[0]).stream().limit(3).toList();
                if (!best.contains(MANUAL.link(parts[1]).orElseThrow())) {
                    misses.add(line + ", not "
                            + best.stream().map(page -> page.names().get(0)).toList());
                }
            }
        }
        assertEquals("", String.join("\n", misses));
    }

    @Test
    void noLinkIsBroken() {
        assertEquals(List.of(), MANUAL.brokenLinks());
    }

    @Test
    void everyExampleGivesWhatItShows() {
        List<Page> pages = MANUAL.pages().stream()
                .filter(page -> page.markdown().contains("```query"))
                .toList();
        assertTrue(pages.size() > 100);
        // Each page has engines and folders of its own, and no other test keeps the second processor busy.
        assertEquals(
                "",
                pages.parallelStream().flatMap(ManualContentTest::differences).collect(Collectors.joining("\n")));
    }

    private static Stream<String> differences(Page page) {
        return Stream.of(Setting.INTERPRETED, Setting.COMPILED)
                .flatMap(setting -> Transcript.differences(transcript(page), setting).stream()
                        .map(each -> page.title() + ", " + setting + ": " + each));
    }

    private static String transcript(Page page) {
        StringBuilder text = new StringBuilder();
        Set<Indicator> seen = new HashSet<>();
        page.declarations().stream()
                // Of libraries that export the same predicate, the examples are for the first.
                .filter(each -> seen.add(each.indicator()) && !each.autoloaded())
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
