package dev.hornbook.engine.syntax.decode;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Guesses the encoding of bytes that are not valid UTF-8. Statistical detectors need more text than a small program
 * has, so each candidate is scored by how much its reading looks like writing, and the detector only adds a vote.
 */
final class EncodingGuess {
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final int DAMAGE = -12;

    private EncodingGuess() {}

    static Charset of(byte[] bytes) {
        int first = 0;
        while (first < bytes.length && bytes[first] >= 0) {
            first++;
        }
        int from = Math.max(0, first - 16);
        byte[] sample = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + SAMPLE_BYTES));
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String vote = "GB18030".equals(detector.getDetectedCharset()) ? "GBK" : detector.getDetectedCharset();
        Charset best = StandardCharsets.ISO_8859_1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (String name : List.of("windows-1252", "GBK", "windows-1251", "Shift_JIS", "windows-31j", "UTF-8")) {
            if (Charset.isSupported(name)) {
                Charset charset = Charset.forName(name);
                double score = score(new String(sample, charset), charset);
                score += name.equalsIgnoreCase(vote) ? Math.abs(score) / 10 : 0;
                if (score > bestScore) {
                    best = charset;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** About two points for each byte that reads as likely text. */
    private static double score(String text, Charset charset) {
        double score = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < 128) {
                continue;
            }
            char before = i > 0 ? text.charAt(i - 1) : ' ';
            char after = i + 1 < text.length() ? text.charAt(i + 1) : ' ';
            if (c == 0xFFFD) {
                score += DAMAGE;
            } else {
                score += switch (charset.name()) {
                    case "UTF-8" -> c < 0x800 ? 4 : 8;
                    case "windows-1252" -> western(before, c, after);
                    case "windows-1251" -> cyrillic(before, c, after);
                    default -> eastern(c, charset) - (isLatin(before) ? 1.5 : 0) - (isLatin(after) ? 1.5 : 0);
                };
            }
        }
        return score;
    }

    private static double western(char before, char c, char after) {
        if (c == '’' && isLatin(before)) {
            return 4;
        }
        if (!Character.isLetter(c)) {
            return "‘’“”–—…€£°§«»¿¡\u00a0".indexOf(c) >= 0 && (before < 128 || after < 128) ? 1.5 : 0;
        }
        if (Character.isUpperCase(c) && Character.isLowerCase(before)) {
            return -1;
        }
        if (isLatin(before) || isLatin(after)) {
            return 2.5;
        }
        return before < 128 && after < 128 ? 1.5 : 0;
    }

    private static double cyrillic(char before, char c, char after) {
        if (!Character.isLetter(c)) {
            return "«»–—№…".indexOf(c) >= 0 ? 1 : -1;
        }
        if (isLatin(before) || isLatin(after) || (Character.isUpperCase(c) && Character.isLowerCase(before))) {
            return -2;
        }
        if (before < 128 && after < 128) {
            return 1;
        }
        if ("оеаинтсрвлкмдпу".indexOf(c) >= 0) {
            return 2.6;
        }
        if (c >= 'а' && c <= 'я') {
            return 2;
        }
        if (c >= 'А' && c <= 'Я') {
            return before < 128 ? 2.2 : 1.6;
        }
        return "ёіїє".indexOf(c) >= 0 ? 1.5 : 0;
    }

    /** Both standards keep their common characters in a first level, which the lead byte tells. */
    private static double eastern(char c, Charset charset) {
        byte[] code = String.valueOf(c).getBytes(charset);
        if (code.length < 2) {
            return 0;
        }
        int lead = code[0] & 0xFF;
        if (charset.name().equals("GBK")) {
            if ((code[1] & 0xFF) < 0xA1) {
                return 0;
            }
            return (lead >= 0xB0 && lead <= 0xD7) || lead == 0xA1 || lead == 0xA3 ? 4.2 : 1.5;
        }
        if (c >= 0x3000 && c <= 0x30FF) {
            return 5;
        }
        return lead <= 0x98 ? 4 : 1;
    }

    private static boolean isLatin(char c) {
        return c < 128 && Character.isLetter(c);
    }
}
