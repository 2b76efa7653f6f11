package dev.hornbook.ide.insight;

import dev.hornbook.help.Page;
import dev.hornbook.ide.manual.ManualModel;
import dev.hornbook.ide.manual.ManualPane;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Gives the manual a page for each commented predicate of the project, whenever the user turns to it. */
public final class OwnPages {
    private static final int MOST_PREDICATES = 2000;

    private OwnPages() {}

    public static void install(Insight insight, ManualPane pane, ManualModel manual) {
        pane.onAttention(() -> insight.ask(OwnPages::of, manual::setOwnPages));
    }

    private static List<Page> of(Analysis analysis) {
        List<Page> pages = new ArrayList<>();
        for (Symbol symbol :
                analysis.symbols("").stream().limit(MOST_PREDICATES).toList()) {
            Hover hover = analysis.hover(
                    Path.of(symbol.span().source().name()), symbol.span().start());
            if (hover != null && !hover.documentation().isBlank()) {
                pages.add(ManualModel.ownPage(symbol.label(), hover.signature(), hover.documentation()));
            }
        }
        return pages;
    }
}
