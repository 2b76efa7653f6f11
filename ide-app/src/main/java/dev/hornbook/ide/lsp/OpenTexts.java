package dev.hornbook.ide.lsp;

import dev.hornbook.engine.term.Source;
import dev.hornbook.ide.protocol.ProtocolLink;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The client's open texts, and the requests about them. A request is answered for the text as it was when it came. */
final class OpenTexts implements TextDocumentService {
    private static final int PAUSE_MILLISECONDS = 120;

    final Folders folders = new Folders();
    volatile boolean snippets;

    private final Supplier<LanguageClient> client;
    private final ScheduledExecutorService worker;
    private final Map<Path, OpenText> open = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();

    private interface Question<T> {
        @Nullable
        T ask(FileAnswers file) throws Refusal;
    }

    OpenTexts(Supplier<LanguageClient> client, ScheduledExecutorService worker) {
        this.client = client;
        this.worker = worker;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams event) {
        TextDocumentItem item = event.getTextDocument();
        open.put(Positions.file(item.getUri()), OpenText.of(item.getUri(), item.getVersion(), item.getText()));
        check();
    }

    @Override
    public void didChange(DidChangeTextDocumentParams event) {
        for (TextDocumentContentChangeEvent change : event.getContentChanges()) {
            open.computeIfPresent(
                    Positions.file(event.getTextDocument().getUri()),
                    (file, text) -> text.changed(event.getTextDocument().getVersion(), change));
        }
        check();
    }

    @Override
    public void didClose(DidCloseTextDocumentParams event) {
        String uri = event.getTextDocument().getUri();
        open.remove(Positions.file(uri));
        worker.execute(() -> client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
        check();
    }

    @Override
    public void didSave(DidSaveTextDocumentParams event) {
        check();
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams request) {
        return ask(request.getTextDocument(), file -> file.fixes(request.getRange()).stream()
                .map(Either::<Command, CodeAction>forRight)
                .toList());
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams request) {
        return ask(
                request.getTextDocument(),
                file -> Either.forRight(new CompletionList(true, file.completions(request.getPosition(), snippets))));
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams request) {
        return ask(request.getTextDocument(), file -> file.hover(request.getPosition())
                .orElse(null));
    }

    @Override
    public CompletableFuture<SignatureHelp> signatureHelp(SignatureHelpParams request) {
        return ask(request.getTextDocument(), file -> file.signatures(request.getPosition())
                .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams request) {
        return ask(request.getTextDocument(), file -> Either.forLeft(file.definition(request.getPosition())));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams request) {
        return ask(
                request.getTextDocument(),
                file -> file.references(
                        request.getPosition(),
                        request.getContext() == null || request.getContext().isIncludeDeclaration()));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams request) {
        return ask(request.getTextDocument(), file -> file.symbols().stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams request) {
        return ask(request.getTextDocument(), file -> file.rename(request.getPosition(), request.getNewName()));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams request) {
        return ask(request.getTextDocument(), file -> file.format());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams request) {
        return ask(request.getTextDocument(), file -> file.tokens());
    }

    /** The predicates of the client's folders and of the open texts' projects. */
    CompletableFuture<List<WorkspaceSymbol>> symbols(String query) {
        Map<Path, OpenText> texts = Map.copyOf(open);
        return CompletableFutures.computeAsync(worker, cancel -> Stream.concat(
                        folders.roots.stream(), texts.keySet().stream())
                .flatMap(place -> folders.around(place, texts, cancel::isCanceled).symbols(query).stream())
                .flatMap(symbol -> Positions.locations(List.of(symbol.span())).stream()
                        .map(place -> new WorkspaceSymbol(symbol.label(), SymbolKind.Function, Either.forLeft(place))))
                .distinct()
                .toList());
    }

    /** Publishes the problems of every open text, unless another change follows at once. */
    @SuppressWarnings("FutureReturnValueIgnored") // The client hears of the outcome.
    void check() {
        long change = changes.incrementAndGet();
        Map<Path, OpenText> texts = Map.copyOf(open);
        BooleanSupplier stale = () -> change != changes.get();
        worker.schedule(
                () -> texts.forEach((file, text) -> {
                    try {
                        if (!stale.getAsBoolean()) {
                            client.get()
                                    .publishDiagnostics(new PublishDiagnosticsParams(
                                            text.uri(),
                                            answers(file, texts, stale).diagnostics(),
                                            text.version()));
                        }
                    } catch (ResponseErrorException refused) {
                        client.get()
                                .publishDiagnostics(new PublishDiagnosticsParams(
                                        text.uri(),
                                        List.of(new Diagnostic(
                                                new Range(new Position(0, 0), new Position(0, 0)),
                                                refused.getMessage(),
                                                DiagnosticSeverity.Error,
                                                "hornbook"))));
                    }
                }),
                PAUSE_MILLISECONDS,
                TimeUnit.MILLISECONDS);
    }

    private <T> CompletableFuture<T> ask(TextDocumentIdentifier document, Question<T> question) {
        Map<Path, OpenText> texts = Map.copyOf(open);
        return CompletableFutures.computeAsync(worker, cancel -> {
            try {
                cancel.checkCanceled();
                return question.ask(answers(Positions.file(document.getUri()), texts, cancel::isCanceled));
            } catch (Refusal refused) {
                throw ProtocolLink.refusal(String.valueOf(refused.getMessage()));
            }
        });
    }

    private FileAnswers answers(Path file, Map<Path, OpenText> texts, BooleanSupplier cancelled) {
        Analysis analysis = folders.around(file, texts, cancelled);
        return new FileAnswers(
                analysis,
                file,
                Objects.requireNonNullElse(analysis.source(file), new Source(file.toString(), "")),
                texts,
                folders);
    }
}
