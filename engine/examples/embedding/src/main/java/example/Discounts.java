package example;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.Query;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A Java program that keeps its business rules in Prolog. */
public final class Discounts {
    private static final String RULES =
            """
            discount(Basket, bulk, 10) :- length(Basket, Items), Items >= 3.
            discount(Basket, breakfast, 5) :- subset([bread, jam], Basket).
            discount(Basket, coffee, 2) :- memberchk(coffee, Basket).
            """;

    private Discounts() {}

    public static void main(String[] arguments) {
        try (Engine engine = Engine.builder().timeLimit(Duration.ofSeconds(30)).build()) {
            engine.consult(Path.of("discounts.pl"), RULES);
            Map<String, Object> given = Map.of("Basket", List.of("jam", "tea", "bread"));
            try (Query query = engine.query("discount(Basket, Reason, Percent)", given)) {
                for (Answer answer = query.next(); answer != null; answer = query.next()) {
                    System.out.println(
                            answer.get("Reason", String.class) + ": " + answer.get("Percent", Integer.class) + "%");
                }
            }
        }
    }
}
