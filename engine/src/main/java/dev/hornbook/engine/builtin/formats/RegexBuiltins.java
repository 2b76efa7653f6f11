package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PolledText;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;

/** The matching under library(pcre). */
final class RegexBuiltins {
    private static final int MOST_CACHED = 1000;

    /** A pattern, with the options that hold unless a call has its own. */
    private record Regex(PerlPattern compiled, Term options) {}

    private static final class Cache {
        final Map<String, PerlPattern> patterns = new HashMap<>();
    }

    private RegexBuiltins() {}

    /** {@code Flags} is a sum of the flags of {@link Pattern}. */
    @Builtin("$re_compile(+Pattern, +Flags, +Options, -Regex)")
    static boolean compile(Call call) {
        String perl = Texts.any(call, 0);
        int flags = (int) call.count(1);
        Map<String, PerlPattern> cache = call.env.state(Cache.class, Cache::new).patterns;
        if (cache.size() > MOST_CACHED) {
            cache.clear();
        }
        PerlPattern compiled = cache.computeIfAbsent(flags + " " + perl, key -> PerlPattern.compile(perl, flags));
        return call.unify(3, new Opaque("regex", new Regex(compiled, call.term(2))));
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
        Matcher matcher = regex.compiled
                .pattern()
                .matcher(new PolledText(text, call.m::checkStop))
                .useTransparentBounds(true)
                .useAnchoringBounds(false);
        boolean anchored = false;
        boolean empty = true;
        for (Option option : Option.list(call, 2, "re_option")) {
            if (option.name().equals("start")) {
                if (option.integer() < 0 || option.integer() > text.codePointCount(0, text.length())) {
                    throw PrologError.domain("offset", new Int(option.integer()));
                }
                matcher.region(text.offsetByCodePoints(0, option.integer()), text.length());
            }
            anchored |= option.name().equals("anchored") && option.bool();
            empty &= !option.name().equals("empty") || option.bool();
        }
        boolean narrow = text.codePointCount(0, text.length()) == text.length();
        List<Term> matches = new ArrayList<>();
        List<Term> gaps = new ArrayList<>();
        int done = 0;
        for (long left = call.count(3); left > 0 && (anchored ? matcher.lookingAt() : matcher.find()); ) {
            if (empty || matcher.end() > matcher.start()) {
                matches.add(groups(matcher, text, narrow));
                gaps.add(new Str(text.substring(done, matcher.start())));
                done = matcher.end();
                left--;
            }
            if (anchored) {
                left = matcher.end() == matcher.start() ? 0 : left;
                matcher.region(matcher.end(), text.length());
            }
        }
        gaps.add(new Str(text.substring(done)));
        return call.unify(4, Terms.list(matches)) && call.unify(5, Terms.list(gaps));
    }

    private static Term groups(Matcher matcher, String text, boolean narrow) {
        int last = matcher.groupCount();
        while (matcher.start(last) < 0) {
            last--;
        }
        List<Term> groups = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            int start = Math.max(0, matcher.start(i));
            String part = Objects.requireNonNullElse(matcher.group(i), "");
            groups.add(new Compound(
                    "group",
                    new Int(narrow ? start : text.codePointCount(0, start)),
                    new Int(part.codePointCount(0, part.length())),
                    new Str(part)));
        }
        return Terms.list(groups);
    }
}
