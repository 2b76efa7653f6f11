package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.GoalTexts;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.FileIndex;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.index.StyleChecks;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The run goals of hornbook.toml, each read as a file that holds one directive of the module {@code user}. */
public final class RunGoals {
    private static final String BEFORE = ":- ";
    private static final String AFTER = "\n.";

    /** By the goal's name. */
    public final Map<String, IndexedFile> units = new LinkedHashMap<>();

    private final GoalTexts texts;

    public RunGoals(LinkedProgram program, Source settings) throws Refusal {
        try {
            texts = new GoalTexts(settings);
        } catch (ProjectException mistake) {
            throw new Refusal("Mend the settings first, since a goal there may use the name. " + mistake.getMessage());
        }
        ParsedFile.Surroundings surroundings =
                new ParsedFile.Surroundings(program.project.dialect(), operators(program), Map.of());
        Map<Indicator, FileIndex.Meta> metas = program.metas();
        texts.goals().forEach((name, goal) -> {
            ParsedFile file = new ParsedFile(new Source(settings.name(), BEFORE + goal + AFTER), surroundings);
            FileIndex index = new FileIndex(file, program.libraries, metas);
            units.put(
                    name,
                    new IndexedFile(
                            program.project.settingsFile(),
                            "user",
                            false,
                            index,
                            Map.of(),
                            null,
                            new StyleChecks(Set.of(), List.of())));
        });
    }

    /** Where a goal stands in hornbook.toml. */
    Span place(String name) {
        return texts.place(name);
    }

    /** The edit of hornbook.toml that gives a goal's unit this text. */
    public Edit rewrite(String name, String text) {
        return new Edit(
                place(name), texts.spell(name, text.substring(BEFORE.length(), text.length() - AFTER.length())));
    }

    private static List<Operator> operators(LinkedProgram program) {
        Set<Operator> operators = new LinkedHashSet<>();
        for (IndexedFile unit : program.units.values()) {
            if (unit.module().equals("user")) {
                unit.file().surroundings.imports().values().forEach(operators::addAll);
                operators.addAll(unit.file().declaredOperators);
            } else if (unit.entry()) {
                operators.addAll(unit.file().exportedOperators);
            }
        }
        return new ArrayList<>(operators);
    }
}
