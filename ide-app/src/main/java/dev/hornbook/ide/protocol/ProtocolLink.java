package dev.hornbook.ide.protocol;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.Logger;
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

    public ExecutorService threads() {
        return threads;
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
