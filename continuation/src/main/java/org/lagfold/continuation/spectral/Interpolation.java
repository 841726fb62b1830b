package org.lagfold.continuation.spectral;

import java.util.Arrays;
import java.util.List;
import org.lagfold.api.Measure;

/**
 * Tells whether a smooth function can have more zeros in a step than its signs at the two ends show.
 *
 * <p>In Newton's form, the function differs from its chord on a step {@code [0, h]} by {@code s (s - h) c(s)}, where c
 * is a second divided difference (Stoer and Bulirsch, 2002, section 2.1). The two points before the step bound
 * {@code |c|}, up to terms of fourth order. With the values a and b at the ends, there is no zero if they have one sign
 * and {@code |c| h^2 < (sqrt |a| + sqrt |b|)^2}, and just one if they have not and {@code |c| h^2 < |a| + |b|}.
 *
 * <p>A feature far narrower than a step that leaves no trace at any point is not seen.
 */
public final class Interpolation {
    /** How many points are remembered. An oscillation can look smooth at a few, but not at all of them. */
    static final int POINTS = 7;

    /** How many points in a row give one bound. */
    private static final int WINDOW = 4;

    /** The terms of higher order may add as much again. */
    private static final double SAFETY = 2;

    /** The terms converge if the cubic one is below this share of a lower one. */
    private static final double CONVERGENCE = 0.25;

    /** Terms that do not converge may be those of a fast oscillation, of which the points show only a part. */
    private static final double UNRESOLVED = 8;

    private Interpolation() {}

    /**
     * The bound on the error, over the most that hides no zero. The step is safe if that is at most 1.
     *
     * @param places those of two or more points, from the end of the step backwards
     * @param values the function there; what their noise can explain is no error
     */
    public static double risk(double[] places, List<Measure> values) {
        double step = Math.abs(places[0] - places[1]);
        Expansion latest = Expansion.of(places, values, 0);
        double curvature = latest.curvature;
        for (int first = 0; first + WINDOW <= places.length; first++) {
            Expansion earlier = first == 0 ? latest : Expansion.of(places, values, first);
            curvature = earlier.converges ? curvature : Math.max(curvature, UNRESOLVED * earlier.curvature);
        }
        return risk(values.get(1), values.get(0), curvature * step * step);
    }

    /** The bound on {@code |c|} from up to four points in a row, and whether the terms that make it fall off. */
    private record Expansion(double curvature, boolean converges) {
        static Expansion of(double[] all, List<Measure> allValues, int first) {
            double[] places = Arrays.copyOfRange(all, first, Math.min(all.length, first + WINDOW));
            List<Measure> values = allValues.subList(first, first + places.length);
            double linear = dividedDifference(places, values, 1) / Math.abs(places[0] - places[1]);
            // Without earlier points, the whole change may be curvature.
            double quadratic = places.length > 2 ? dividedDifference(places, values, 2) : linear;
            double cubic =
                    places.length > 3 ? Math.abs(places[0] - places[2]) * dividedDifference(places, values, 3) : 0;
            return new Expansion(quadratic + cubic, cubic <= CONVERGENCE * Math.max(linear, quadratic));
        }
    }

    /** The same from the function's mean over the step, which is known if it is a derivative. */
    public static double risk(Measure first, Measure last, Measure mean) {
        // The trapezoidal rule misses the mean by c h^2 / 6.
        double miss = Math.abs(mean.value() - (first.value() + last.value()) / 2)
                - mean.noise()
                - (first.noise() + last.noise()) / 2;
        return risk(first, last, 6 * Math.max(0, miss));
    }

    /** Takes the bound on {@code |c| h^2}. */
    private static double risk(Measure first, Measure last, double error) {
        double a = Math.abs(first.value());
        double b = Math.abs(last.value());
        double margin = a + b + (first.value() * last.value() > 0 ? 2 * Math.sqrt(a * b) : 0);
        return error == 0 ? 0 : SAFETY * error / (margin + first.noise() + last.noise());
    }

    /** The size of that of the first points, less its noise. */
    private static double dividedDifference(double[] places, List<Measure> values, int order) {
        double sum = 0;
        double noise = 0;
        for (int i = 0; i <= order; i++) {
            double weight = 1;
            for (int j = 0; j <= order; j++) {
                weight /= i == j ? 1 : places[i] - places[j];
            }
            sum += weight * values.get(i).value();
            noise += Math.abs(weight) * values.get(i).noise();
        }
        return Math.max(0, Math.abs(sum) - noise);
    }
}
