package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.StoppableWork;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF16BEEncoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Region;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.exception.JOniException;

/** Matches with Joni, which has the calls of groups and the conditions that the JDK lacks. It works on bytes, two to a char. */
final class RecursivePattern implements PerlPattern.Searcher {
    private final Regex regex;

    /** The flags are those of {@link Pattern}. */
    RecursivePattern(String pattern, int flags) {
        String options = ((flags & Pattern.CASE_INSENSITIVE) != 0 ? "i" : "")
                + ((flags & Pattern.COMMENTS) != 0 ? "x" : "")
                + ((flags & Pattern.MULTILINE) != 0 ? "m" : "")
                + ((flags & Pattern.DOTALL) != 0 ? "s" : "");
        byte[] bytes = ((options.isEmpty() ? "" : "(?" + options + ")") + pattern).getBytes(StandardCharsets.UTF_16BE);
        try {
            regex = new Regex(
                    bytes,
                    0,
                    bytes.length,
                    Option.NONE,
                    UTF16BEEncoding.INSTANCE,
                    withConditions(Syntax.PerlNG),
                    WarnCallback.NONE);
        } catch (JOniException | JCodingsException fault) {
            throw PrologError.syntax(String.valueOf(fault.getMessage()));
        }
    }

    @Override
    public PerlPattern.Search in(String text, Runnable poll) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_16BE);
        return (start, anchored) -> {
            Matcher matcher = regex.matcher(bytes);
            try {
                int[] places = StoppableWork.compute(() -> search(matcher, 2 * start, bytes.length, anchored));
                return places.length == 0 ? null : places;
            } finally {
                matcher.interrupt();
            }
        };
    }

    private static Syntax withConditions(Syntax plain) {
        return new Syntax(
                plain.name,
                plain.op,
                plain.op2 | Syntax.OP2_QMARK_LPAREN_CONDITION,
                plain.op3,
                plain.behavior,
                plain.options,
                plain.metaCharTable);
    }

    private static int[] search(Matcher matcher, int start, int end, boolean anchored) throws InterruptedException {
        if ((anchored
                        ? matcher.matchInterruptible(start, end, Option.NONE)
                        : matcher.searchInterruptible(start, end, Option.NONE))
                < 0) {
            return new int[0];
        }
        Region groups = matcher.getEagerRegion();
        int[] places = new int[2 * groups.getNumRegs()];
        Arrays.setAll(places, i -> (i % 2 == 0 ? groups.getBeg(i / 2) : groups.getEnd(i / 2)) >> 1);
        return places;
    }
}
