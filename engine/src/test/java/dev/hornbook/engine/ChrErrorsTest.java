package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChrErrorsTest {
    private static final String SOUND =
            """
            :- use_module(library(chr)).
            :- chr_option(optimize, full).
            :- chr_type t ---> x ; f(int).
            :- chr_type u ---> y.
            :- chr_constraint a(?t), b(?u), sum/3, n/1, m/2.
            sum(K, X, Z), n(Y), m(K, Y) <=> Z is X + Y.
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            textBlock =
                    """
            c(_) <=> true. ~ declare it with :- chr_constraint c/1
            a(_), 1 <=> true. ~ found 1
            a(_) \\ a(_) ==> true. ~ chr rule
            a(_) <=> true pragma odd. ~ chr pragma
            :- chr_constraint a/1. ~ redefine
            :- chr_constraint c(x). ~ chr mode
            :- chr_constraint c(+none). ~ none does not exist
            :- chr_option(odd, on). ~ chr option
            :- chr_option(debug, odd). ~ chr option value
            :- chr_type v == v. :- chr_constraint c(?v). ~ acyclic
            a(y) <=> true. ~ expected t, found y
            a(f(z)) <=> true. ~ expected int, found z
            a(X) <=> b(X). ~ X would have both types
            """)
    void aFaultIsReportedOnItsLineAndTheOtherRulesWork(String faulty, String words) {
        for (Setting setting : List.of(Setting.INTERPRETED, Setting.COMPILED)) {
            List<String> messages = new ArrayList<>();
            try (Engine engine = setting.builder()
                    .messages(message -> messages.add(message.toString()))
                    .build()) {
                engine.consult(Path.of("rules.pl"), SOUND + faulty);
                assertEquals(1, messages.size(), messages::toString);
                assertTrue(
                        messages.get(0).contains("rules.pl:7:")
                                && messages.get(0).contains(words),
                        messages::toString);
                assertTrue(engine.succeeds("n(1), n(2), m(k, 1), sum(k, 10, Z), Z == 11"));
            }
        }
    }
}
