package dev.hornbook.ide.lsp;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.help.PlainText;
import dev.hornbook.ide.session.OpenCall;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.editing.Completion;
import dev.hornbook.project.analysis.editing.Highlight;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.refactoring.Proposal;
import dev.hornbook.project.analysis.refactoring.Refactorings;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What an analysis says about one file, in the protocol's terms. */
record FileAnswers(Analysis analysis, Path file, Source source, Map<Path, OpenText> open, Folders folders) {
    static final SemanticTokensLegend LEGEND = new SemanticTokensLegend(
            List.of("comment", "number", "string", "operator", "property", "variable", "function"),
            List.of("definition", "defaultLibrary"));

    List<org.eclipse.lsp4j.Diagnostic> diagnostics() {
        return analysis.diagnostics(file).stream().map(FileAnswers::translate).toList();
    }

    List<CodeAction> fixes(Range range) {
        int start = offset(new Position(range.getStart().getLine(), 0));
        int end = offset(new Position(range.getEnd().getLine(), Integer.MAX_VALUE));
        List<CodeAction> actions = new ArrayList<>();
        for (Diagnostic problem : analysis.diagnostics(file)) {
            if (problem.span().start() <= end && problem.span().end() >= start) {
                Stream.concat(problem.fixes().stream(), Refactorings.creating(analysis, problem).stream())
                        .forEach(fix -> actions.add(action(fix, CodeActionKind.QuickFix, List.of(translate(problem)))));
            }
        }
        Optional.ofNullable(analysis.hover(file, offset(range.getStart())))
                .map(Hover::writeModes)
                .ifPresent(fix -> actions.add(action(fix, CodeActionKind.RefactorRewrite, List.of())));
        for (Proposal offer : Refactorings.offers(analysis, file, offset(range.getStart()), offset(range.getEnd()))) {
            String kind = offer.title().startsWith("Extract")
                    ? CodeActionKind.RefactorExtract
                    : offer.title().startsWith("Inline")
                            ? CodeActionKind.RefactorInline
                            : CodeActionKind.RefactorRewrite;
            actions.add(action(new Diagnostic.Fix(offer.title(), offer.edits()), kind, List.of()));
        }
        return actions;
    }

    /** With {@code snippets} a predicate brings its arguments as fields; without, only its name. */
    List<CompletionItem> completions(Position position, boolean snippets) {
        int caret = offset(position);
        List<CompletionItem> items = new ArrayList<>();
        for (Completion each : analysis.completions(file, caret)) {
            int open = each.text().endsWith(")") ? each.text().indexOf('(') : -1;
            String name = open > 0 ? each.text().substring(0, open) : each.text();
            CompletionItem item = new CompletionItem(each.label());
            item.setDetail(each.detail());
            item.setFilterText(name);
            item.setSortText(String.format(Locale.ROOT, "%04d", items.size()));
            item.setKind(
                    switch (each.kind()) {
                        case VARIABLE -> CompletionItemKind.Variable;
                        case KEY -> CompletionItemKind.Field;
                        case LIBRARY_NAME -> CompletionItemKind.Module;
                        default -> CompletionItemKind.Function;
                    });
            String text = name;
            if (snippets && open > 0) {
                String[] arguments = each.text()
                        .substring(open + 1, each.text().length() - 1)
                        .split(", ", -1);
                text += IntStream.range(0, arguments.length)
                        .mapToObj(i -> "${" + (i + 1) + ":" + arguments[i] + "}")
                        .collect(Collectors.joining(", ", "(", ")"));
                item.setInsertTextFormat(InsertTextFormat.Snippet);
            }
            item.setTextEdit(
                    Either.forLeft(new TextEdit(Positions.range(new Span(source, each.start(), caret)), text)));
            items.add(item);
        }
        return items;
    }

    Optional<org.eclipse.lsp4j.Hover> hover(Position position) {
        return Optional.ofNullable(analysis.hover(file, offset(position))).map(hover -> {
            String words = hover.declaration() == null
                    ? hover.documentation()
                    : folders.manual()
                            .find(hover.indicator())
                            .map(PlainText::summary)
                            .orElse("");
            String inferred = hover.writeModes() == null ? "" : "\n% inferred: " + hover.inferred();
            return new org.eclipse.lsp4j.Hover(
                    new MarkupContent(
                            MarkupKind.MARKDOWN,
                            ("```prolog\n" + hover.signature() + inferred + "\n```\n\n" + words).strip()),
                    Positions.range(hover.span()));
        });
    }

    Optional<SignatureHelp> signatures(Position position) {
        return OpenCall.at(
                        source.text().substring(0, offset(position)),
                        0,
                        analysis.project().dialect())
                .map(call -> new SignatureHelp(
                        call.signatures(analysis, file, folders.catalog().all()).stream()
                                .filter(arguments -> arguments.size() > call.argument())
                                .map(arguments -> {
                                    SignatureInformation signature = new SignatureInformation(
                                            call.name() + "(" + String.join(", ", arguments) + ")");
                                    signature.setParameters(arguments.stream()
                                            .map(ParameterInformation::new)
                                            .toList());
                                    return signature;
                                })
                                .toList(),
                        0,
                        call.argument()))
                .filter(help -> !help.getSignatures().isEmpty());
    }

    List<Location> definition(Position position) {
        return Positions.locations(analysis.definition(file, offset(position)));
    }

    List<Location> references(Position position, boolean withDefinition) {
        List<Location> heads = withDefinition ? List.of() : definition(position);
        return Positions.locations(analysis.references(file, offset(position))).stream()
                .filter(each -> !heads.contains(each))
                .toList();
    }

    List<DocumentSymbol> symbols() {
        return analysis.outline(file).stream()
                .map(each -> new DocumentSymbol(
                        each.label(), SymbolKind.Function, Positions.range(each.span()), Positions.range(each.span())))
                .toList();
    }

    WorkspaceEdit rename(Position position, String name) throws Refusal {
        return edit(analysis.rename(file, offset(position), name));
    }

    List<TextEdit> format() throws Refusal {
        String formatted = analysis.format(file);
        return formatted.equals(source.text())
                ? List.of()
                : List.of(edit(new Edit(new Span(source, 0, source.text().length()), formatted)));
    }

    /** Each token is five numbers, its place relative to the one before. One of several lines is cut at their ends. */
    SemanticTokens tokens() {
        List<Integer> data = new ArrayList<>();
        Position last = new Position(0, 0);
        for (Highlight each : analysis.highlights(file)) {
            int type = LEGEND.getTokenTypes().indexOf(typeOf(each.style()));
            int modifiers =
                    switch (each.style()) {
                        case HEAD, UNUSED -> 1;
                        case BUILTIN, LIBRARY -> 2;
                        default -> 0;
                    };
            int start = each.start();
            for (String line : type < 0
                    ? new String[0]
                    : source.text().substring(start, each.end()).split("\n", -1)) {
                if (!line.isEmpty()) {
                    Position at = Positions.position(source, start);
                    int down = at.getLine() - last.getLine();
                    data.addAll(List.of(
                            down,
                            at.getCharacter() - (down == 0 ? last.getCharacter() : 0),
                            line.length(),
                            type,
                            modifiers));
                    last = at;
                }
                start += line.length() + 1;
            }
        }
        return new SemanticTokens(data);
    }

    private static String typeOf(Highlight.Style style) {
        return switch (style) {
            case COMMENT, NUMBER, STRING, OPERATOR -> style.name().toLowerCase(Locale.ROOT);
            case QUOTED_ATOM -> "string";
            case KEY -> "property";
            case VARIABLE, SINGLETON -> "variable";
            case ERROR -> "";
            default -> "function";
        };
    }

    private CodeAction action(Diagnostic.Fix fix, String kind, List<org.eclipse.lsp4j.Diagnostic> problems) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(kind);
        action.setDiagnostics(problems);
        action.setEdit(edit(fix.edits()));
        return action;
    }

    private WorkspaceEdit edit(List<Edit> edits) {
        return new WorkspaceEdit(edits.stream()
                .collect(Collectors.groupingBy(
                        each -> {
                            Path target = Path.of(each.span().source().name());
                            return open.containsKey(target)
                                    ? open.get(target).uri()
                                    : target.toUri().toString();
                        },
                        Collectors.mapping(this::edit, Collectors.toList()))));
    }

    private TextEdit edit(Edit edit) {
        OpenText target = open.get(Path.of(edit.span().source().name()));
        return new TextEdit(
                Positions.range(edit.span()),
                edit.replacement().replace("\n", target == null ? "\n" : target.lineEnd()));
    }

    private static org.eclipse.lsp4j.Diagnostic translate(Diagnostic problem) {
        DiagnosticSeverity severity =
                switch (problem.severity()) {
                    case ERROR -> DiagnosticSeverity.Error;
                    case WARNING -> DiagnosticSeverity.Warning;
                    case NOTE -> DiagnosticSeverity.Information;
                };
        return new org.eclipse.lsp4j.Diagnostic(
                Positions.range(problem.span()), problem.message(), severity, "hornbook", problem.code());
    }

    private int offset(Position position) {
        return Positions.offset(source, position);
    }
}
