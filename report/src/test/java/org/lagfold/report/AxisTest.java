package org.lagfold.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AxisTest {
    private static List<String> labels(Axis axis, int intervals) {
        return axis.ticks(intervals).stream().map(Axis.Tick::label).toList();
    }

    @Test
    void ticksAreRound() {
        assertEquals(List.of("−0.1", "0", "0.1", "0.2", "0.3"), labels(new Axis(-0.12, 0.33), 5));
        assertEquals(List.of("4.0e9", "4.5e9", "5.0e9"), labels(new Axis(3.9e9, 5.1e9), 3));
        assertEquals(List.of("1.00001", "1.00002"), labels(new Axis(1.000001, 1.000029), 3));
    }

    @Test
    void noiseAboutZeroIsNotMagnified() {
        assertEquals(new Axis(-1, 1), Axis.around(DoubleStream.of(-3e-21, 1e-19).summaryStatistics(), 1e-14));
    }

    @Test
    void atAnyMagnitudeEachLabelIsItsValue() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            double size = Math.pow(10, random.nextInt(120) - 25);
            double low = size * random.nextGaussian();
            double high = low + size * Math.pow(10, -random.nextInt(20));
            Axis axis = Axis.around(DoubleStream.of(low, high).summaryStatistics(), 0);
            assertTrue(axis.fraction(low) > 0 && axis.fraction(high) < 1);
            List<Axis.Tick> ticks = axis.ticks(9);
            assertTrue(3 <= ticks.size() && ticks.size() <= 10, ticks::toString);
            for (Axis.Tick tick : ticks) {
                assertEquals(tick.value(), Double.parseDouble(tick.label().replace('−', '-')));
            }
        }
    }
}
