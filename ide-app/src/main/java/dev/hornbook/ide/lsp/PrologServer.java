package dev.hornbook.ide.lsp;

import dev.hornbook.ide.protocol.ProtocolLink;
import dev.hornbook.ide.session.Release;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The language server from its first message to its last, and the requests about the whole workspace. */
public final class PrologServer implements LanguageServer {
    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor();
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
    private final OpenTexts texts = new OpenTexts(client::join, worker);
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private volatile boolean shutDown;

    private PrologServer() {}

    /** Serves one client, and returns the exit status: 0 if it asked to shut down before it left. */
    public static int serve(InputStream in, OutputStream out) {
        PrologServer server = new PrologServer();
        try (ProtocolLink link = new ProtocolLink()) {
            Launcher<LanguageClient> launcher =
                    link.connect(new LSPLauncher.Builder<>(), server, LanguageClient.class, in, out);
            server.client.complete(launcher.getRemoteProxy());
            link.await(launcher.startListening(), server.over);
            return server.shutDown ? 0 : 1;
        } finally {
            server.worker.shutdownNow();
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Older clients name their folder only as the root.
    public CompletableFuture<InitializeResult> initialize(InitializeParams request) {
        Stream.concat(
                        Stream.ofNullable(request.getWorkspaceFolders())
                                .flatMap(List::stream)
                                .map(WorkspaceFolder::getUri),
                        Stream.ofNullable(request.getRootUri()))
                .filter(uri -> uri.startsWith("file:"))
                .map(Positions::file)
                .distinct()
                .forEach(texts.folders.roots::add);
        texts.snippets = Optional.ofNullable(request.getCapabilities())
                .map(ClientCapabilities::getTextDocument)
                .map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false);
        ServerCapabilities can = new ServerCapabilities();
        can.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        can.setCompletionProvider(new CompletionOptions(false, List.of(":")));
        can.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
        can.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(FileAnswers.LEGEND, true));
        Stream.<Consumer<Boolean>>of(
                        can::setCodeActionProvider,
                        can::setHoverProvider,
                        can::setDefinitionProvider,
                        can::setReferencesProvider,
                        can::setDocumentSymbolProvider,
                        can::setWorkspaceSymbolProvider,
                        can::setRenameProvider,
                        can::setDocumentFormattingProvider)
                .forEach(provides -> provides.accept(true));
        return CompletableFuture.completedFuture(
                new InitializeResult(can, new ServerInfo("Hornbook", Release.number())));
    }

    /** The requests that came before it are answered first. */
    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return CompletableFuture.supplyAsync(() -> null, worker);
    }

    @Override
    public void exit() {
        over.complete(true);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return texts;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new Everywhere();
    }

    private final class Everywhere implements WorkspaceService {
        @Override
        public CompletableFuture<Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>> symbol(
                WorkspaceSymbolParams request) {
            return texts.symbols(request.getQuery()).thenApply(Either::forRight);
        }

        /** The settings are those of hornbook.toml, which is read for each analysis. */
        @Override
        public void didChangeConfiguration(DidChangeConfigurationParams event) {
            texts.check();
        }

        @Override
        public void didChangeWatchedFiles(DidChangeWatchedFilesParams event) {
            texts.check();
        }
    }
}
