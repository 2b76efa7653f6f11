package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A project written as one text: a line {@code //- name} starts a file, and {@code ‸} is the caret. */
final class Fixture {
    private static final String LISTS = ":- module(lists, [append/3]).\nappend([], L, L).\n";
    private static final String CLP = ":- module(clp, [op(700, xfx, #=), (#=)/2]).\n";

    final Map<Path, String> texts = new LinkedHashMap<>();
    final Analyzer analyzer;
    final Analysis analysis;
    Path file;
    int caret;

    Fixture(Path root, String text) throws ProjectException {
        for (String part : ("main.pl\n" + text).split("(?m)^//- ")) {
            String[] nameAndText = part.split("\n", 2);
            Path path = root.resolve(nameAndText[0]);
            if (file == null || part.contains("‸")) {
                file = path;
                caret = nameAndText[1].indexOf('‸');
            }
            texts.put(path, nameAndText[1].replace("‸", ""));
        }
        List<Declaration> declarations = List.of(
                declare("system", "write(+Term)", ""),
                declare("system", "true", ""),
                declare("system", "expects_dialect(+Name)", ""),
                declare("system", "redefine_system_predicate(:Head)", ":"),
                declare("system", "=(?A, ?B)", ""),
                declare("system", "op(+P, +T, +N)", ""),
                declare("system", "set_prolog_flag(+Flag, +Value)", ""),
                declare("system", "assertz(+Clause)", ":"),
                declare("system", "call(:G, ?A)", "1?"),
                declare("system", "setof(?T, :G, -L)", "?^?"),
                declare("system", "length(?List, ?Length)", ""),
                declare("lists", "append(?Front, ?Back, ?Whole)", ""),
                declare("apply", "maplist(:G, ?L)", "1?"),
                declare("clp", "#=(?A, ?B)", ""),
                declare("clp", "label(+Vars)", ""),
                declare("dialect/old", "bb_put(+Key, +Value)", ""),
                declare("dialect/old/between", "numlist(+Last, -List)", ""));
        Map<String, String> libraries = Map.of(
                "lists",
                LISTS,
                "clp",
                CLP,
                "dialect/old",
                ":- module(old, [op(1150, fx, block)]).",
                "macros",
                ":- module(macros, [op(10, fx, #)]).");
        analyzer = new Analyzer(
                Project.open(root),
                declarations,
                name -> libraries.containsKey(name) ? new Source("library(" + name + ")", libraries.get(name)) : null);
        analysis = analyzer.analyse(texts, () -> false, percent -> {});
    }

    private static Declaration declare(String library, String signature, String metas) {
        Indicator indicator = new Indicator(
                signature.replaceFirst("\\(.*", ""), signature.contains("(") ? signature.split(",").length : 0);
        boolean iso = library.equals("system") && !signature.startsWith("length");
        return new Declaration(
                indicator,
                library,
                signature,
                "det",
                metas.chars().mapToObj(Character::toString).toList(),
                iso,
                !library.equals("clp") && !library.startsWith("dialect/"));
    }

    /** Each diagnostic as its code and the text it marks. */
    List<String> problems() {
        return analysis.diagnostics().stream()
                .map(problem -> problem.code() + " " + problem.span().text())
                .toList();
    }

    /** The whole fixture after the edits. */
    String after(List<Edit> edits) {
        Map<Path, String> changed = new LinkedHashMap<>(texts);
        changed.putAll(Edit.apply(edits));
        return changed.entrySet().stream()
                .map(entry -> "//- " + entry.getKey().getFileName() + "\n" + entry.getValue())
                .collect(Collectors.joining())
                .substring("//- main.pl\n".length());
    }

    static List<String> places(List<Span> spans) {
        return spans.stream()
                .map(span -> span.toString().replaceFirst(".*[/\\\\]", ""))
                .toList();
    }
}
