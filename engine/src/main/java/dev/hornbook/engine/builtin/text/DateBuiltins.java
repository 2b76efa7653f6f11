package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conversions between time stamps, dates and their texts. Prolog counts offsets in seconds west of Greenwich. */
final class DateBuiltins {
    private static final Atom UNKNOWN = new Atom("-");

    private static final Pattern ISO_8601 = Pattern.compile(
            "(?<year>\\d{4})(?:-?(?:W(?<week>\\d\\d)(?:-?(?<weekday>[1-7]))?|(?<month>\\d\\d)(?:-?(?<day>[0-2]\\d|3[01]))?|(?<ordinal>\\d{3})))?"
                    + "(?:[T ](?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>[0-5]\\d|60)(?:[.,](?<fraction>\\d+))?)?)?(?<zone>Z|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private DateBuiltins() {}

    @Builtin("stamp_date_time(+Stamp, -Date, ?Zone)")
    static boolean stampDateTime(Call call) {
        if (call.isVar(2)) {
            call.unifyAtom(2, "local");
        }
        Term zone = call.term(2);
        if (!(zone instanceof Int) && !zone.isAtom("local") && !zone.isAtom("UTC")) {
            throw PrologError.domain("timezone", zone);
        }
        try {
            ZonedDateTime time = instant(seconds(call.term(0))).atZone(zone(zone));
            boolean local = zone.isAtom("local");
            Term summer = new Atom(Boolean.toString(time.getZone().getRules().isDaylightSavings(time.toInstant())));
            return call.unify(
                    1,
                    new Compound(
                            "date",
                            new Int(time.getYear()),
                            new Int(time.getMonthValue()),
                            new Int(time.getDayOfMonth()),
                            new Int(time.getHour()),
                            new Int(time.getMinute()),
                            new Real(time.getSecond() + time.getNano() / 1e9),
                            new Int(-time.getOffset().getTotalSeconds()),
                            local ? new Atom(TimeLayout.format("%Z", time)) : zone instanceof Atom ? zone : UNKNOWN,
                            local ? summer : UNKNOWN));
        } catch (DateTimeException | ArithmeticException outOfRange) {
            throw PrologError.representation("time");
        }
    }

    @Builtin("date_time_stamp(+Date, -Stamp)")
    static boolean dateTimeStamp(Call call) {
        ZonedDateTime time = date(call.term(0));
        return unifyStamp(call, time.toInstant());
    }

    private static boolean unifyStamp(Call call, Instant instant) {
        return call.unify(1, new Real(instant.getEpochSecond() + instant.getNano() / 1e9));
    }

    @Builtin("format_time(+Output, +Template, +Time)")
    static boolean formatTime(Call call) {
        Term given = call.term(2);
        ZonedDateTime time = given.isNumber() ? instant(seconds(given)).atZone(ZoneId.systemDefault()) : date(given);
        String text = TimeLayout.format(Texts.any(call, 1), time);
        TextForm form = TextForm.ofSink(call.m, call.arg(0));
        if (form == null) {
            StreamArguments.textOutput(call, 0).write(text);
        }
        return form == null || form.fill(call.m, call.arg(0), text);
    }

    @Builtin("$parse_time(+Text, -Stamp, -Format)")
    static boolean parseTime(Call call) {
        String text = Texts.any(call, 0);
        Matcher iso = ISO_8601.matcher(text);
        try {
            Instant instant =
                    iso.matches() ? instant(iso) : Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text));
            return unifyStamp(call, instant) && call.unifyAtom(2, iso.matches() ? "iso_8601" : "rfc_1123");
        } catch (DateTimeException notATime) {
            return false;
        }
    }

    /** A day alone is one of UTC, and a time without a zone is local. A month without a day has day 0, as in SWI-Prolog. */
    private static Instant instant(Matcher iso) {
        ToIntFunction<String> part = name -> iso.group(name) == null ? 0 : Integer.parseInt(iso.group(name));
        LocalDate first = LocalDate.of(part.applyAsInt("year"), 1, 1);
        LocalDate day = iso.group("week") != null
                ? first.plusDays(3)
                        .with(DayOfWeek.MONDAY)
                        .plusWeeks(part.applyAsInt("week") - 1L)
                        .plusDays(Math.max(1, part.applyAsInt("weekday")) - 1L)
                : iso.group("ordinal") != null
                        ? first.withDayOfYear(part.applyAsInt("ordinal"))
                        : first.withMonth(iso.group("month") == null ? 1 : part.applyAsInt("month"))
                                .plusDays(iso.group("month") == null ? 0 : part.applyAsInt("day") - 1L);
        if (iso.group("hour") == null) {
            return day.atStartOfDay(ZoneOffset.UTC).toInstant();
        }
        String fraction = Objects.requireNonNullElse(iso.group("fraction"), "");
        return day.atTime(part.applyAsInt("hour"), part.applyAsInt("minute"))
                .plusSeconds(part.applyAsInt("second"))
                .plusNanos(Long.parseLong((fraction + "0".repeat(9)).substring(0, 9)))
                .atZone(iso.group("zone") == null ? ZoneId.systemDefault() : ZoneOffset.of(iso.group("zone")))
                .toInstant();
    }

    private static double seconds(Term number) {
        if (!number.isNumber()) {
            throw number instanceof Var ? PrologError.instantiation() : PrologError.type("float", number);
        }
        return Numbers.toDouble(number);
    }

    private static Instant instant(double seconds) {
        if (!(Math.abs(seconds) < 1e16)) {
            throw PrologError.representation("time");
        }
        double whole = Math.floor(seconds);
        return Instant.ofEpochSecond((long) whole, Math.round((seconds - whole) * 1e9));
    }

    private static ZoneId zone(Term zone) {
        if (zone instanceof Int west) {
            return ZoneOffset.ofTotalSeconds(Math.toIntExact(-west.bigValue().longValueExact()));
        }
        return zone.isAtom("UTC") ? ZoneId.of("UTC") : ZoneId.systemDefault();
    }

    /** Fields may lie outside their usual range: month 14 is February of the next year. */
    private static ZonedDateTime date(Term date) {
        if (!date.is("date", 9) && !date.is("date", 3)) {
            throw date instanceof Var ? PrologError.instantiation() : PrologError.type("time", date);
        } else if (date.arg(0) instanceof Var) {
            throw PrologError.instantiation();
        }
        try {
            LocalDateTime time = LocalDateTime.of(Math.toIntExact(field(date, 0, 0)), 1, 1, 0, 0)
                    .plusMonths(field(date, 1, 1) - 1)
                    .plusDays(field(date, 2, 1) - 1);
            if (date.arity() == 3) {
                return time.atZone(ZoneId.systemDefault());
            }
            Instant within = instant(date.arg(5) instanceof Var ? 0 : seconds(date.arg(5)));
            return time.plusHours(field(date, 3, 0))
                    .plusMinutes(field(date, 4, 0))
                    .plusSeconds(within.getEpochSecond())
                    .plusNanos(within.getNano())
                    .atZone(zone(date.arg(6) instanceof Int ? date.arg(6) : date.arg(7)));
        } catch (DateTimeException | ArithmeticException outOfRange) {
            throw PrologError.representation("time");
        }
    }

    private static long field(Term date, int index, long unbound) {
        if (date.arg(index) instanceof Int value) {
            return value.bigValue().longValueExact();
        } else if (date.arg(index) instanceof Var) {
            return unbound;
        }
        throw PrologError.type("integer", date.arg(index));
    }
}
