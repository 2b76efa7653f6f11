package dev.hornbook.engine.builtin.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one JSON value from a stream with Jackson, and leaves what follows it there. */
final class JsonInput extends Reader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxStringLength(1 << 28)
                    .maxNameLength(1 << 28)
                    .maxNumberLength(100_000)
                    .build())
            .build();

    private final PrologStream in;

    /** Whether an object or array is open, so that the value cannot end before the next closing bracket. */
    private boolean inside;

    /** Whether the character that was handed out last is still in the stream. A number ends only at the one after it. */
    private boolean peeked;

    private JsonInput(PrologStream in) {
        this.in = in;
    }

    /** Null at the end of the input. */
    static @Nullable Term read(PrologStream in, boolean strings) {
        JsonInput input = new JsonInput(in);
        try (JsonParser parser = JSON.createParser(input)) {
            return input.value(parser, strings);
        } catch (JsonProcessingException fault) {
            String kind = fault instanceof JsonEOFException
                            || fault.getOriginalMessage().contains("end-of-input")
                    ? "unexpected_end_of_file"
                    : "illegal_json";
            throw new PrologError(new Compound(
                    "error",
                    new Compound("syntax_error", new Compound("json", new Atom(kind))),
                    new Compound(
                            "stream",
                            in.term(),
                            new Int(in.line()),
                            new Int(in.column()),
                            new Int(in.characterCount()))));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private @Nullable Term value(JsonParser parser, boolean strings) throws IOException {
        Deque<List<Term>> open = new ArrayDeque<>();
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token.isStructStart()) {
                open.push(new ArrayList<>());
                inside = true;
            } else if (token != JsonToken.FIELD_NAME) {
                Term value =
                        switch (token) {
                            case END_OBJECT -> new Compound("json", Terms.list(open.pop()));
                            case END_ARRAY -> Terms.list(open.pop());
                            case VALUE_STRING -> strings ? new Str(parser.getText()) : new Atom(parser.getText());
                            case VALUE_NUMBER_INT -> new Int(parser.getBigIntegerValue());
                            case VALUE_NUMBER_FLOAT -> real(parser.getDoubleValue());
                            default -> new Compound("@", new Atom(parser.getText()));
                        };
                if (open.isEmpty()) {
                    if (peeked && token == JsonToken.VALUE_STRING) {
                        in.read();
                    }
                    return value;
                }
                boolean member = parser.getParsingContext().inObject();
                open.element().add(member ? new Compound("=", new Atom(parser.currentName()), value) : value);
            }
        }
        return null;
    }

    private static Term real(double value) {
        if (Double.isInfinite(value)) {
            throw PrologError.syntax("illegal_number");
        }
        return new Real(value);
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        if (peeked) {
            in.read();
            peeked = false;
        }
        int count = 0;
        for (int code = in.peek(); code >= 0; code = in.peek()) {
            count += Character.toChars(code, buffer, offset + count);
            if (!inside) {
                peeked = true;
                break;
            }
            in.read();
            if (code == '}' || code == ']' || count + 2 > length) {
                break;
            }
        }
        return count == 0 ? -1 : count;
    }

    @Override
    public void close() {}
}
