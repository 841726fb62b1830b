package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lagfold.api.Measure;

/**
 * Finds the zeros of a monitor on an arc. The arc is halved wherever three samples bend enough to hide a pair of zeros.
 * Near a pole that never ends, which is how a pole is told from a zero. A pole of small residue shows in no sample, and
 * can hide a zero beside it, so the places where one may lie are cut out first.
 */
final class MonitorZeros {
    /** The narrowest piece, as a share of the arc. */
    private static final double FINEST = 1e-6;

    /** A piece is resolved if its middle lies this near its chord, relative to the change or the distance from zero. */
    private static final double STRAIGHT = 0.1;

    /** At a zero the monitor is below this share of its change, and below {@link #EXACT} of it but for noise. */
    private static final double VANISHES = 0.01;

    private static final double EXACT = 1e-6;

    private final Arc arc;
    private final int monitor;
    private final TreeMap<Double, Measure> samples = new TreeMap<>();

    private MonitorZeros(Arc arc, int monitor) {
        this.arc = arc;
        this.monitor = monitor;
    }

    /**
     * The zeros of the problem's k-th monitor.
     *
     * @param poles where it may have one
     * @param atStart whether a zero at the arc's first end counts; otherwise the last arc has reported it
     */
    static List<RegularZero> of(Arc arc, int k, List<Double> poles, boolean atStart) {
        double gap = 10 * FINEST * arc.length();
        List<Double> cuts = new ArrayList<>(List.of(arc.from().isSingular() ? gap : 0));
        poles.stream().sorted().forEach(pole -> cuts.addAll(List.of(pole - gap, pole + gap)));
        cuts.add(arc.to().isSingular() ? arc.length() - gap : arc.length());
        List<RegularZero> zeros = new ArrayList<>();
        for (int piece = 0; piece < cuts.size(); piece += 2) {
            if (cuts.get(piece) < cuts.get(piece + 1)) {
                MonitorZeros search = new MonitorZeros(arc, k);
                if (!search.staysClear(cuts.get(piece), cuts.get(piece + 1))) {
                    search.refine(cuts.get(piece), cuts.get(piece + 1));
                }
                zeros.addAll(search.locate(atStart));
            }
        }
        return zeros;
    }

    private Measure sample(double sigma) {
        return samples.computeIfAbsent(sigma, s -> {
            try {
                return arc.measure(monitor, s);
            } catch (StepRejected e) {
                // Next to a singular point of the curve, which is where the cuts are.
                return new Measure(Double.NaN, 0);
            }
        });
    }

    /** Most arcs are far from a zero, which the predictor shows without a correction. */
    private boolean staysClear(double left, double right) {
        return sample(left).sign() * sample(right).sign() > 0
                && resolved(
                        left,
                        arc.chart()
                                .problem()
                                .monitors()
                                .get(monitor)
                                .function()
                                .apply(arc.predictor((left + right) / 2)),
                        right);
    }

    private boolean resolved(double left, Measure middle, double right) {
        double first = sample(left).value();
        double last = sample(right).value();
        double bulge = Math.abs(middle.value() - (first + last) / 2);
        double clearance = first * last > 0 ? Math.min(Math.abs(first), Math.abs(last)) : 0;
        return bulge <= STRAIGHT * Math.max(Math.abs(last - first), clearance) + 3 * middle.noise();
    }

    private void refine(double left, double right) {
        double centre = (left + right) / 2;
        Measure middle = sample(centre);
        if (!resolved(left, middle, right)
                && !Double.isNaN(middle.value())
                && right - left > 2 * FINEST * arc.length()) {
            refine(left, centre);
            refine(centre, right);
        }
    }

    private List<RegularZero> locate(boolean atStart) {
        TestFunction test = TestFunction.monitor(monitor);
        List<Double> clear = samples.keySet().stream()
                .filter(sigma -> sample(sigma).sign() != 0)
                .toList();
        List<RegularZero> zeros = new ArrayList<>();
        for (int k = 1; k < clear.size(); k++) {
            double left = clear.get(k - 1);
            double right = clear.get(k);
            if (sample(left).sign() != sample(right).sign() && !aroundPole(left, right)) {
                RegularZero fix = RegularZero.between(arc, test, left, right);
                // A pole midway between two samples looks like a straight line, until it is approached.
                double rise = Math.abs(sample(right).value() - sample(left).value());
                Measure rest = arc.measure(monitor, fix.sigma());
                if (Math.abs(rest.value()) < Math.min(VANISHES * rise, EXACT * rise + 1e3 * rest.noise())) {
                    zeros.add(fix);
                }
            }
        }
        for (double end : atStart ? new double[] {0, arc.length()} : new double[] {arc.length()}) {
            if (!clear.isEmpty()
                    && samples.containsKey(end)
                    && Math.abs(sample(end).value()) <= sample(end).noise()) {
                zeros.add(RegularZero.near(arc, test, end));
            }
        }
        return zeros;
    }

    /** Whether the samples grow towards a change of sign that halving did not resolve, or give out there. */
    private boolean aroundPole(double left, double right) {
        if (samples.subMap(left, right).values().stream().anyMatch(sample -> Double.isNaN(sample.value()))) {
            return true;
        }
        return right - left <= FINEST * arc.length()
                && Stream.of(samples.lowerKey(left), samples.higherKey(right))
                        .filter(Objects::nonNull)
                        .anyMatch(outer -> Math.abs(sample(outer).value())
                                < Math.abs(sample(outer < left ? left : right).value()));
    }
}
