package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.Documentation;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.inference.Sort;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a predicate that is called and missing. Its clause raises an error, as the call did, until it gets a body. */
final class Creation {
    private final FileText file;
    private final Mention call;

    Creation(FileText file, int offset) throws Refusal {
        this.file = file;
        Mention named = file.unit().mentionAt(offset);
        Mention found = named != null ? named : file.mentionAround(offset, this::isMissing);
        if (found == null || !isMissing(found)) {
            throw new Refusal(
                    found == null
                            ? "Put the caret on a call of a predicate that is not defined."
                            : found.label() + " is defined already.");
        }
        call = found;
    }

    private boolean isMissing(Mention mention) {
        return (mention.calls() || mention.role() == Mention.Role.EXPORT)
                && mention.role() != Mention.Role.FUNCTION
                && !mention.isDirective()
                && file.program().resolve(file.unit(), mention) == null;
    }

    Proposal propose() throws Refusal {
        FileText home = home();
        String name = Quoting.atom(call.indicator().name());
        List<String> arguments = names();
        String error = "throw(not_implemented("
                + (file.operators().isOperator(call.indicator().name())
                        ? "(" + name + ")" + call.label().substring(name.length())
                        : call.label())
                + "))";
        String clause = "%! "
                + ArgumentList.call(
                        name, arguments.stream().map(each -> "?" + each).toList()) + (call.grammar() ? "//" : "") + "\n"
                + ArgumentList.call(
                        name, arguments.stream().map(each -> "_" + each).toList())
                + (call.grammar()
                        ? " -->\n" + home.indentation() + "{ " + error + " }."
                        : " :-\n" + home.indentation() + error + ".");
        int place = place(home);
        Revision revision = new Revision();
        revision.insert(home.source(), place, Margins.paragraph(home.source().text(), place, clause));
        return new Proposal(
                "Create " + call.label(), revision.finish(List.of(home.unit()), List.of()), List.of(), List.of());
    }

    /** The file of the module that is asked. What a test file calls belongs in the file that it tests. */
    private FileText home() throws Refusal {
        Path path = file.unit().path();
        IndexedFile tested = Project.isTest(path) ? file.program().units.get(Project.testedBy(path)) : null;
        String module = file.unit().moduleOf(call);
        if (module.equals(file.unit().module())) {
            return tested == null ? file : new FileText(file.program(), tested);
        }
        return file.program().units.values().stream()
                .filter(unit -> module.equals(unit.file().module))
                .findFirst()
                .map(unit -> new FileText(file.program(), unit))
                .orElseThrow(() -> new Refusal("The program has no file for the module " + module + "."));
    }

    /** A directive needs the predicate before it runs, and a test unit would keep it to itself. */
    private int place(FileText home) {
        int offset = call.name().start();
        if (!home.source().equals(file.source()) || call.role() == Mention.Role.EXPORT) {
            return home.end();
        }
        if (file.testUnit(offset) > 0) {
            return file.unit().index().mentions.stream()
                    .filter(mention -> mention.indicator().name().equals("begin_tests")
                            && mention.name().start() < offset)
                    .mapToInt(Documentation::start)
                    .max()
                    .orElse(0);
        }
        return call.owner() == null ? Documentation.start(call) : file.placeAfter(call.clause());
    }

    private List<String> names() {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < call.indicator().arity() - (call.grammar() ? 2 : 0); i++) {
            String name = call.calls() && i < call.term().arity()
                    ? nameFor(call.term().arg(i))
                    : "Term";
            String free = name;
            for (int n = 2; names.contains(free); n++) {
                free = name + n;
            }
            names.add(free);
        }
        return names;
    }

    private static String nameFor(Term argument) {
        Sort sort = Sort.of(argument);
        if (sort == null) {
            String name = argument.toString().replaceFirst("^_+", "");
            return !name.isEmpty() && Character.isUpperCase(name.codePointAt(0)) ? name : "Term";
        }
        return switch (sort) {
            case NUMBER -> "Number";
            case LIST -> "List";
            case ATOM -> "Atom";
            case TEXT -> "Text";
            case STRUCTURE -> "Term";
        };
    }
}
