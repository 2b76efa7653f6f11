package dev.hornbook.ide.protocol;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A client that speaks to a server in this process, in the JSON that an editor would send. */
final class Wire implements AutoCloseable {
    private final BlockingQueue<JsonObject> arriving = new LinkedBlockingQueue<>();
    private final List<JsonObject> unread = new ArrayList<>();
    private final OutputStream out;
    final CompletableFuture<Integer> status;

    Wire(BiFunction<InputStream, OutputStream, Integer> server) throws IOException {
        Pipe there = Pipe.open();
        Pipe back = Pipe.open();
        out = Channels.newOutputStream(there.sink());
        status = CompletableFuture.supplyAsync(
                () -> server.apply(Channels.newInputStream(there.source()), Channels.newOutputStream(back.sink())),
                job -> new Thread(job).start());
        Thread reader = new Thread(() -> read(Channels.newInputStream(back.source())));
        reader.setDaemon(true);
        reader.start();
    }

    /** Single quotes stand for double ones. */
    void send(String json) throws IOException {
        byte[] body = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        out.write(body);
    }

    /** Takes the first message whose text, with single quotes, holds all of these. */
    String await(String... parts) throws InterruptedException {
        for (int i = 0; ; i++) {
            if (i == unread.size()) {
                unread.add(Objects.requireNonNull(
                        arriving.poll(30, TimeUnit.SECONDS), () -> List.of(parts) + " is not among " + unread));
            }
            String text = unread.get(i).toString().replace('"', '\'');
            if (Stream.of(parts).allMatch(text::contains)) {
                unread.remove(i);
                return text;
            }
        }
    }

    private void read(InputStream in) {
        try {
            StringBuilder header = new StringBuilder();
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (header.append((char) next).indexOf("\r\n\r\n") >= 0) {
                    byte[] body =
                            in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
                    arriving.add(JsonParser.parseString(new String(body, StandardCharsets.UTF_8))
                            .getAsJsonObject());
                    header.setLength(0);
                }
            }
        } catch (IOException closed) {
            // The conversation is over.
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
