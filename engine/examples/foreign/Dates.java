import dev.hornbook.engine.foreign.Predicate;
import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Stream;

/** Foreign predicates: calendar arithmetic from the JDK. fridays.pl says how to build the jar. */
public final class Dates {
    private Dates() {}

    @Predicate("weekday")
    public static String weekday(int year, int month, int day) {
        return LocalDate.of(year, month, day).getDayOfWeek().name().toLowerCase(Locale.ROOT);
    }

    @Predicate("date_from")
    public static Stream<int[]> from(int year) {
        return Stream.iterate(LocalDate.of(year, 1, 1), date -> date.plusDays(1))
                .map(date -> new int[] {date.getYear(), date.getMonthValue(), date.getDayOfMonth()});
    }
}
