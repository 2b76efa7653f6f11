package dev.hornbook.engine.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ShortestDecimalTest {
    @Test
    void theShortWayAgreesWithRoundingTheExactValue() {
        Random random = new Random(9);
        for (int i = Integer.getInteger("problems", 2000); i > 0; i--) {
            agree(Math.scalb(1 + random.nextDouble(), random.nextInt(80) - 26));
            agree((1 + random.nextInt(100_000)) / Math.pow(10, random.nextInt(12)));
        }
        for (int power = -30; power < 55; power++) {
            agree(Math.scalb(1.0, power));
            agree(Math.pow(10, power));
        }
    }

    private static void agree(double value) {
        for (double near : new double[] {Math.nextDown(value), value, Math.nextUp(value)}) {
            assertEquals(ShortestDecimal.ofAny(near), ShortestDecimal.of(near));
        }
    }

    @Test
    void theLayoutFollowsTheSize() {
        assertEquals(
                "0.0 100.0 12.5 0.00012 1.2e-5 1.0e+15 1234567890123456.8 5.0e-324",
                DoubleStream.of(0, 100, 12.5, 1.2e-4, 1.2e-5, 1e15, 1234567890123456.8, Double.MIN_VALUE)
                        .mapToObj(value -> ShortestDecimal.of(value).toString())
                        .collect(Collectors.joining(" ")));
    }
}
