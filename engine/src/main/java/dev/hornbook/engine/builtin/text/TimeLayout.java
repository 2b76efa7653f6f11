package dev.hornbook.engine.builtin.text;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** Fills in the templates of {@code format_time/3}, which are those of C's strftime. */
final class TimeLayout {
    private TimeLayout() {}

    static String format(String template, ZonedDateTime time) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < template.length(); at++) {
            if (template.charAt(at) != '%' || at + 1 == template.length()) {
                text.append(template.charAt(at));
                continue;
            }
            char modifier = template.charAt(at + 1);
            at += ("123456789:EO".indexOf(modifier) >= 0 && at + 2 < template.length()) ? 2 : 1;
            text.append(field(template.charAt(at), modifier, time));
        }
        return text.toString();
    }

    private static String field(char letter, char modifier, ZonedDateTime time) {
        int weekday = time.getDayOfWeek().getValue();
        return switch (letter) {
            case 'a' -> pattern("EEE", time);
            case 'A' -> pattern("EEEE", time);
            case 'b', 'h' -> pattern("MMM", time);
            case 'B' -> pattern("MMMM", time);
            case 'c', '+' -> format("%a %b %e %T %Y", time);
            case 'C' -> twoDigits(time.getYear() / 100);
            case 'd' -> pattern("dd", time);
            case 'D', 'x' -> format("%m/%d/%y", time);
            case 'e' -> pattern("ppd", time);
            case 'f' -> pattern("S".repeat(Character.isDigit(modifier) ? modifier - '0' : 6), time);
            case 'F' -> format("%Y-%m-%d", time);
            case 'g' -> twoDigits(time.get(IsoFields.WEEK_BASED_YEAR) % 100);
            case 'G' -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR));
            case 'H' -> pattern("HH", time);
            case 'I' -> pattern("hh", time);
            case 'j' -> pattern("DDD", time);
            case 'k' -> pattern("ppH", time);
            case 'l' -> pattern("pph", time);
            case 'm' -> pattern("MM", time);
            case 'M' -> pattern("mm", time);
            case 'n' -> "\n";
            case 'p' -> time.getHour() < 12 ? "AM" : "PM";
            case 'P' -> time.getHour() < 12 ? "am" : "pm";
            case 'r' -> format("%I:%M:%S %p", time);
            case 'R' -> format("%H:%M", time);
            case 's' -> Long.toString(time.toEpochSecond());
            case 'S' -> pattern("ss", time);
            case 't' -> "\t";
            case 'T', 'X' -> format("%H:%M:%S", time);
            case 'u' -> Integer.toString(weekday);
            case 'U' -> twoDigits((time.getDayOfYear() + 6 - weekday % 7) / 7);
            case 'V' -> twoDigits(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case 'w' -> Integer.toString(weekday % 7);
            case 'W' -> twoDigits((time.getDayOfYear() + 7 - weekday) / 7);
            case 'y' -> pattern("uu", time);
            case 'Y' -> Integer.toString(time.getYear());
            case 'z' -> pattern(modifier == ':' ? "xxx" : "xx", time);
            case 'Z' -> time.getZone().equals(ZoneOffset.UTC) ? "UTC" : pattern("zzz", time);
            case '%' -> "%";
            default -> "%" + letter;
        };
    }

    private static String pattern(String pattern, ZonedDateTime time) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    private static String twoDigits(int value) {
        return (value < 10 ? "0" : "") + value;
    }
}
