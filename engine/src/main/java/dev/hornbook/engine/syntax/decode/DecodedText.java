package dev.hornbook.engine.syntax.decode;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A file's text and how it was stored.
 *
 * @param text without the byte-order mark, and with the line ends as they were
 * @param note what the user should be told, if the encoding was guessed or some bytes did not fit it
 */
public record DecodedText(String text, Charset charset, boolean byteOrderMark, @Nullable String note) {}
