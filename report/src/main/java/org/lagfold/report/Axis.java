package org.lagfold.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.report.Digits;

/** A linear axis from {@code low} to {@code high}, with ticks at round numbers. */
record Axis(double low, double high) {
    private static final double MARGIN = 0.05;

    /** Values that agree to this many digits are drawn as constant; what is left would be rounding noise. */
    private static final double FLAT = 1e-10;

    record Tick(double value, String label) {}

    /** An axis that holds the values with a margin. It does not zoom in on values that are zero but for noise. */
    static Axis around(DoubleSummaryStatistics values, double noise) {
        double size = Math.max(Math.abs(values.getMin()), Math.abs(values.getMax()));
        if (values.getCount() == 0 || size <= Math.max(noise, Double.MIN_NORMAL / FLAT / FLAT)) {
            return new Axis(-1, 1);
        }
        double width = values.getMax() - values.getMin();
        double margin = width <= FLAT * size ? 2 * MARGIN * size : MARGIN * width;
        return new Axis(values.getMin() - margin, values.getMax() + margin);
    }

    /** An axis without a margin, unless the values are all but equal. */
    static Axis tight(DoubleSummaryStatistics values) {
        return values.getMax() - values.getMin() > FLAT * Math.abs(values.getMax())
                ? new Axis(values.getMin(), values.getMax())
                : around(values, 0);
    }

    /** Adds some numbers, but for NaN and those so large that the length of an axis would overflow. */
    static void include(double[] numbers, DoubleSummaryStatistics values) {
        for (double number : numbers) {
            if (Math.abs(number) < 1e300) {
                values.accept(number);
            }
        }
    }

    double at(double fraction) {
        return low + fraction * (high - low);
    }

    /** The ticks of an axis of decimal logarithms. */
    List<Tick> powers() {
        int first = (int) Math.ceil(low);
        int last = (int) Math.floor(high);
        if (last <= first) {
            return ticks(6).stream()
                    .map(tick -> new Tick(tick.value(), Digits.significant(Math.pow(10, tick.value()), 3)))
                    .toList();
        }
        return IntStream.rangeClosed(first, last)
                .filter(power -> power % (1 + (last - first) / 9) == 0)
                .mapToObj(power -> new Tick(power, power == 0 ? "1" : "10" + Lettering.superscript(power)))
                .toList();
    }

    /** How far along the axis a value lies, from 0 to 1. */
    double fraction(double value) {
        return (value - low) / (high - low);
    }

    /** At most {@code intervals + 1} ticks, spaced by 1, 2 or 5 times a power of ten, in exact decimal arithmetic. */
    List<Tick> ticks(int intervals) {
        double least = (high - low) / intervals;
        int power = (int) Math.floor(Math.log10(least));
        double mantissa = least / Math.pow(10, power);
        int factor = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
        BigDecimal step = BigDecimal.valueOf(factor).scaleByPowerOfTen(power).stripTrailingZeros();
        int magnitude = (int) Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
        int exponent = -4 < magnitude && magnitude < 5 ? 0 : magnitude;
        List<Tick> ticks = new ArrayList<>();
        BigDecimal first = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING);
        for (BigDecimal x = first.multiply(step); x.doubleValue() <= high; x = x.add(step)) {
            String label = x.scaleByPowerOfTen(-exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
            ticks.add(new Tick(x.doubleValue(), x.signum() == 0 ? "0" : label.replace('-', '−')));
        }
        return ticks;
    }
}
