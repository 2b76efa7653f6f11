package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.stream.StreamTable;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.StoppableWork;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Digests, random bytes, compression, the percent-encoding of URIs, and Unicode's normal forms. */
final class EncodingBuiltins {
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
    private static final Pattern URI =
            Pattern.compile("(?s)(?:([^:/?#]+):)?(?://([^/?#]*))?([^?#]*)(?:\\?([^#]*))?(?:#(.*))?");

    /** In the order of the constants of {@link Character}, two letters each. */
    private static final String CATEGORIES = "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf--CoCsPdPsPePcPoSmScSkSoPiPf";

    /** The bidirectional classes, in the order of {@link Character#getDirectionality(int)}. */
    private static final List<String> DIRECTIONS =
            List.of("l r al en es et an cs nsm bn b s ws on lre lro rle rlo pdf lri rli fsi pdi".split(" ", -1));

    private EncodingBuiltins() {}

    /** {@code Start} is the JDK's name of an algorithm, or the state that an earlier call gave. */
    @Builtin("$digest_more(+Start, +Text, +Encoding, -State, -Bytes)")
    static boolean digest(Call call) {
        try {
            MessageDigest digest =
                    call.term(0) instanceof Opaque handle && handle.value() instanceof MessageDigest earlier
                            ? (MessageDigest) earlier.clone()
                            : MessageDigest.getInstance(call.name(0));
            digest.update(bytes(call, 1, call.name(2)));
            return call.unify(3, new Opaque("digest", digest.clone())) && call.unify(4, list(digest.digest()));
        } catch (GeneralSecurityException | CloneNotSupportedException unknown) {
            throw PrologError.domain("algorithm", call.term(0));
        }
    }

    @Builtin("$hmac(+Algorithm, +Key, +Text, +Encoding, -Bytes)")
    static boolean hmac(Call call) {
        String name = "Hmac" + call.name(0).replace("SHA-", "SHA");
        byte[] key = bytes(call, 1, call.name(3));
        try {
            Mac mac = Mac.getInstance(name);
            // A key is padded with zeros, so one zero is the same as none, which the JDK refuses.
            mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, name));
            return call.unify(4, list(mac.doFinal(bytes(call, 2, call.name(3)))));
        } catch (GeneralSecurityException unknown) {
            throw PrologError.domain("algorithm", call.term(0));
        }
    }

    @Builtin("$pbkdf2(+Password, +Salt, +Rounds, -Key)")
    static boolean stretch(Call call) {
        byte[] salt = bytes(call, 1, "octet");
        if (call.arg(1) == Names.NIL || call.count(2) < 1 || call.count(2) > Integer.MAX_VALUE) {
            throw PrologError.domain("password_hash", call.term(call.arg(1) == Names.NIL ? 1 : 2));
        }
        PBEKeySpec request = new PBEKeySpec(Texts.any(call, 0).toCharArray(), salt, (int) call.count(2), 512);
        return call.unify(3, list(StoppableWork.compute(() -> SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                .generateSecret(request)
                .getEncoded())));
    }

    @Builtin("$probable_prime(+Number, +Rounds)")
    static boolean isPrime(Call call) {
        BigInteger number = ((Int) call.term(0)).bigValue();
        int certainty = 2 * (int) Math.min(Math.max(1, call.count(1)), 1000);
        return number.signum() > 0 && StoppableWork.compute(() -> number.isProbablePrime(certainty));
    }

    /** The general category of a character, such as {@code Lu}. */
    @Builtin("$unicode_category(+Code, -Category)")
    static boolean category(Call call) {
        int type = Character.getType((int) Math.min(call.count(0), Integer.MAX_VALUE));
        return type != Character.UNASSIGNED && call.unifyAtom(1, CATEGORIES.substring(2 * type, 2 * type + 2));
    }

    /** What else the JDK knows of a character that is assigned. */
    @Builtin("$unicode_facts(+Code, -Direction, -Mirrored, -Title)")
    static boolean unicodeFacts(Call call) {
        int code = (int) Math.min(call.count(0), Character.MAX_CODE_POINT);
        int direction = Character.getDirectionality(code);
        return direction >= 0
                && call.unifyAtom(1, DIRECTIONS.get(direction))
                && call.unifyAtom(2, Boolean.toString(Character.isMirrored(code)))
                && call.unifyInteger(3, Character.toTitleCase(code));
    }

    /** Puts a character before each grapheme cluster. */
    @Builtin("$mark_graphemes(+Text, +Mark, -Marked)")
    static boolean markGraphemes(Call call) {
        return call.unifyAtom(2, Texts.any(call, 0).replaceAll("\\X", Matcher.quoteReplacement(call.name(1)) + "$0"));
    }

    @Builtin("$random_bytes(+Count, -Bytes)")
    static boolean randomBytes(Call call) {
        if (call.count(0) > 1 << 24) {
            throw PrologError.resource("memory");
        }
        byte[] bytes = new byte[(int) call.count(0)];
        call.env.state(SecureRandom.class, SecureRandom::new).nextBytes(bytes);
        return call.unify(1, list(bytes));
    }

    /** Splits as RFC 3986 does. A part that is absent stays unbound. */
    @Builtin("$uri_parts(+Uri, -Scheme, -Authority, -Path, -Query, -Fragment)")
    static boolean uriParts(Call call) {
        Matcher parts = URI.matcher(Texts.any(call, 0));
        return parts.matches()
                && IntStream.rangeClosed(1, 5)
                        .allMatch(i -> parts.group(i) == null || call.unifyAtom(i, parts.group(i)));
    }

    /** Encodes all but letters, digits, {@code -._~} and the characters to keep; those beyond ASCII only if asked. */
    @Builtin("$percent_encode(+Text, +Kept, +AlsoBeyondAscii, -Encoded)")
    static boolean percentEncode(Call call) {
        String kept = "-._~" + Texts.any(call, 1);
        boolean all = call.arg(2) == Names.TRUE;
        StringBuilder encoded = new StringBuilder();
        Texts.any(call, 0)
                .codePoints()
                .forEach(code -> encoded.append(
                        (code < 0x80 ? Character.isLetterOrDigit(code) || kept.indexOf(code) >= 0 : !all)
                                ? Character.toString(code)
                                : HexFormat.of()
                                        .withPrefix("%")
                                        .withUpperCase()
                                        .formatHex(Character.toString(code).getBytes(StandardCharsets.UTF_8))));
        return call.unifyAtom(3, encoded.toString());
    }

    /** Escapes that are not UTF-8 are taken for Latin-1, and a stray percent sign for itself. */
    @Builtin("$percent_decode(+Encoded, +PlusIsSpace, -Text)")
    static boolean percentDecode(Call call) {
        String encoded = Texts.any(call, 0);
        return call.unifyAtom(
                2,
                ESCAPES.matcher(call.arg(1) == Names.TRUE ? encoded.replace('+', ' ') : encoded)
                        .replaceAll(escapes -> {
                            byte[] bytes = HexFormat.of().withPrefix("%").parseHex(escapes.group());
                            try {
                                return Matcher.quoteReplacement(StandardCharsets.UTF_8
                                        .newDecoder()
                                        .decode(ByteBuffer.wrap(bytes))
                                        .toString());
                            } catch (CharacterCodingException notUtf8) {
                                return Matcher.quoteReplacement(new String(bytes, StandardCharsets.ISO_8859_1));
                            }
                        }));
    }

    @Builtin("$normal_form(+Form, +Text, -Normal)")
    static boolean normalForm(Call call) {
        return call.unifyAtom(2, Normalizer.normalize(Texts.any(call, 1), Normalizer.Form.valueOf(call.name(0))));
    }

    /** Gives a stream that compresses what is written to another, or expands what is read from it. */
    @Builtin("$zlib_open(+Stream, +Format, +CloseParent, -Filter)")
    static boolean zlib(Call call) {
        PrologStream parent = StreamArguments.any(call, 0);
        StreamTable streams = call.env.streams;
        boolean closesParent = call.arg(2) == Names.TRUE;
        PrologStream filter = Compression.over(parent, call.name(1), () -> {
            if (closesParent && !parent.isClosed()) {
                streams.close(parent);
            }
        });
        return call.unify(3, streams.add(filter).term());
    }

    private static byte[] bytes(Call call, int index, String encoding) {
        String text = Texts.any(call, index);
        if (encoding.equals("utf8")) {
            return text.getBytes(StandardCharsets.UTF_8);
        } else if (!encoding.equals("octet")) {
            throw PrologError.domain("encoding", new Atom(encoding));
        } else if (text.chars().anyMatch(code -> code > 0xFF)) {
            throw PrologError.representation("encoding");
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Term list(byte[] bytes) {
        return Terms.list(IntStream.range(0, bytes.length)
                .mapToObj(i -> new Int(Byte.toUnsignedInt(bytes[i])))
                .toList());
    }
}
