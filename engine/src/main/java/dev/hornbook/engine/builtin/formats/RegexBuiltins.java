package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The matching under library(pcre). */
final class RegexBuiltins {
    private static final int MOST_CACHED = 1000;

    /** A pattern, with the options that hold unless a call has its own. */
    private record Regex(PerlPattern compiled, Term options) {}

    private static final class Cache {
        final Map<String, PerlPattern> patterns = new HashMap<>();
    }

    private RegexBuiltins() {}

    /** {@code Flags} is a sum of the flags of {@link PerlPattern}. */
    @Builtin("$re_compile(+Pattern, +Flags, +Options, -Regex)")
    static boolean compile(Call call) {
        PerlPattern compiled = compiled(call, Texts.any(call, 0), (int) call.count(1));
        return call.unify(3, new Opaque("regex", new Regex(compiled, call.term(2))));
    }

    private static PerlPattern compiled(Call call, String perl, int flags) {
        Map<String, PerlPattern> cache = call.env.state(Cache.class, Cache::new).patterns;
        if (cache.size() > MOST_CACHED) {
            cache.clear();
        }
        return cache.computeIfAbsent(flags + " " + perl, key -> PerlPattern.compile(perl, flags));
    }

    @Builtin("$re_flush")
    static void flush(Call call) {
        call.env.state(Cache.class, Cache::new).patterns.clear();
    }

    /** Fails if the argument is no compiled pattern. */
    @Builtin("$re_properties(+Regex, -Names, -Options)")
    static boolean properties(Call call) {
        return call.term(0) instanceof Opaque handle
                && handle.value() instanceof Regex regex
                && call.unify(
                        1,
                        Terms.list(
                                regex.compiled.names().stream().map(Atom::new).toList()))
                && call.unify(2, regex.options);
    }

    /**
     * Gives up to {@code Most} matches, each a list of {@code group(Start, Length, Text)} up to the last group that took
     * part, and the texts before, between and after them.
     */
    @Builtin("$re_matches(+Regex, +Text, +Options, +Most, -Matches, -Gaps)")
    static boolean matches(Call call) {
        Regex regex = (Regex) ((Opaque) call.term(0)).value();
        String text = Texts.any(call, 1);
        Limits limits = new Limits(call, text);
        PerlPattern pattern = limits.flags == 0
                ? regex.compiled
                : compiled(call, regex.compiled.perl(), regex.compiled.flags() | limits.flags);
        PerlPattern.Search search = pattern.searcher().in(text, call.m::checkStop);
        boolean narrow = text.codePointCount(0, text.length()) == text.length();
        List<Term> matches = new ArrayList<>();
        List<Term> gaps = new ArrayList<>();
        int done = 0;
        int from = limits.start;
        for (long left = call.count(3); left > 0 && from <= text.length(); ) {
            int[] places = search.from(from, limits.anchored);
            if (places == null || places[0] > limits.lastStart) {
                break;
            }
            boolean empty = places[1] == places[0];
            if (!empty || (limits.empty && (limits.emptyAtStart || places[0] > limits.start))) {
                matches.add(groups(places, text, narrow));
                gaps.add(new Str(text.substring(done, places[0])));
                done = places[1];
                left--;
            }
            from = !empty
                    ? places[1]
                    : limits.anchored || places[1] == text.length()
                            ? text.length() + 1
                            : text.offsetByCodePoints(places[1], 1);
        }
        gaps.add(new Str(text.substring(done)));
        return call.unify(4, Terms.list(matches)) && call.unify(5, Terms.list(gaps));
    }

    private static Term groups(int[] places, String text, boolean narrow) {
        int last = places.length - 2;
        while (places[last] < 0) {
            last -= 2;
        }
        List<Term> groups = new ArrayList<>();
        for (int i = 0; i <= last; i += 2) {
            int start = Math.max(0, places[i]);
            String part = places[i] < 0 ? "" : text.substring(start, places[i + 1]);
            groups.add(new Compound(
                    "group",
                    new Int(narrow ? start : text.codePointCount(0, start)),
                    new Int(part.codePointCount(0, part.length())),
                    new Str(part)));
        }
        return Terms.list(groups);
    }

    /** What the options of a call say about where a match may lie. */
    private static final class Limits {
        int start;
        int lastStart = Integer.MAX_VALUE;
        int flags;
        boolean anchored;
        boolean empty = true;
        boolean emptyAtStart = true;

        Limits(Call call, String text) {
            boolean firstLine = false;
            for (Option option : Option.list(call, 2, "re_option")) {
                switch (option.name()) {
                    case "start" -> {
                        if (option.integer() < 0 || option.integer() > text.codePointCount(0, text.length())) {
                            throw PrologError.domain("offset", call.m.transfer.toTerm(option.value()));
                        }
                        start = text.offsetByCodePoints(0, option.integer());
                    }
                    case "anchored" -> anchored |= option.bool();
                    case "empty" -> empty &= option.bool();
                    case "empty_atstart" -> emptyAtStart &= option.bool();
                    case "firstline" -> firstLine |= option.bool();
                    case "endanchored" -> flags |= option.bool() ? PerlPattern.END_ANCHORED : 0;
                    case "bol" -> flags |= option.bool() ? 0 : PerlPattern.NOT_LINE_START;
                    case "eol" -> flags |= option.bool() ? 0 : PerlPattern.NOT_LINE_END;
                    default -> {}
                }
            }
            if (firstLine && text.indexOf('\n', start) >= 0) {
                lastStart = text.indexOf('\n', start);
            }
        }
    }
}
