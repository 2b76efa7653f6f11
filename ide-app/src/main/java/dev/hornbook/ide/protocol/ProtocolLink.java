package dev.hornbook.ide.protocol;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The threads of one conversation with an editor, and its end. */
public final class ProtocolLink implements AutoCloseable {
    /** Held here, since the logging system forgets the settings of a logger that nobody holds. */
    private static final Logger LIBRARY = Logger.getLogger("org.eclipse.lsp4j");

    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "protocol");
        thread.setDaemon(true);
        return thread;
    });

    public ProtocolLink() {
        // The client gets each error as a response. The library would also print it, with a stack trace.
        LIBRARY.setLevel(Level.OFF);
    }

    /** An error that the client shows as it is. */
    public static ResponseErrorException refusal(String why) {
        return new ResponseErrorException(new ResponseError(ResponseErrorCode.RequestFailed, why, null));
    }

    /** Gives a launcher its streams and threads, and errors that are a sentence where the library would send a stack trace. */
    public <T> Launcher<T> connect(
            Launcher.Builder<T> builder, Object server, Class<T> client, InputStream in, OutputStream out) {
        return builder.setLocalService(server)
                .setRemoteInterface(client)
                .setInput(in)
                .setOutput(out)
                .setExecutorService(threads)
                .setExceptionHandler(ProtocolLink::error)
                .create();
    }

    private static ResponseError error(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ResponseErrorException refused) {
                return refused.getResponseError();
            } else if (cause instanceof UnsupportedOperationException) {
                return new ResponseError(ResponseErrorCode.MethodNotFound, "Hornbook does not offer that.", null);
            }
        }
        return new ResponseError(
                ResponseErrorCode.InternalError, "The request could not be answered: " + failure.getMessage(), null);
    }

    /** Waits until the input ends or the client has said goodbye. */
    @SuppressWarnings("FutureReturnValueIgnored") // Its only outcome is that the conversation is over.
    public void await(Future<?> listening, CompletableFuture<Boolean> goodbye) {
        threads.submit(() -> {
            try {
                return listening.get();
            } finally {
                goodbye.complete(false);
            }
        });
        goodbye.join();
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
