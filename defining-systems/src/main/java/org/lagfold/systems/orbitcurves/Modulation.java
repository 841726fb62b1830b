package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.systems.orbits.Collapse;
import org.lagfold.systems.orbits.Locking;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * An orbit seen as one that is locked on a torus: a carrier run q times, and a modulation that turns p times meanwhile.
 * A shift by 1/q of the period changes only the modulation's phase. So trigonometric interpolation between the q shifts
 * gives the orbit at any phase, nearly; the error is the harmonics beyond q/2 round the torus.
 */
record Modulation(OrbitProblem orbits, Ratio ratio) {
    private static final int MOST_HARMONICS = 200;

    /** Of the amplitude, so that no shorter orbit is left. */
    private static final double NEARLY_ALL = 0.99;

    /** That of the reference, if it is near a shorter orbit run three times or more. */
    static Optional<Modulation> of(OrbitProblem orbits) {
        PeriodicFunction orbit = orbits.reference();
        double[] scales = orbits.stateScales();
        double[] power = power(orbit, scales);
        int carrier = orbits.family().locking().map(Locking::multiple).orElseGet(() -> strongest(power, k -> true));
        Map<Integer, Double> rests = new TreeMap<>();
        IntStream.rangeClosed(2, Math.min(carrier, MOST_HARMONICS))
                .filter(runs -> carrier % runs == 0)
                .forEach(runs -> rests.put(runs, orbit.withoutPeriod(runs).norm(scales)));
        double least = rests.values().stream().min(Comparator.naturalOrder()).orElse(0.0);
        int q = rests.keySet().stream()
                .filter(runs -> rests.getOrDefault(runs, 0.0) < 2 * least)
                .reduce(0, Math::max);
        // A rotating wave that turns q times in its frame seems run q times, and all that modulates it is then the
        // rest.
        boolean wave = orbits.winds() && least > NEARLY_ALL * orbits.amplitude();
        if (q < 3 || wave || least < 1e-7 * orbits.amplitude()) {
            return Optional.empty();
        }
        int p = strongest(power, k -> Ratio.coprime(k, q)) % q;
        return Optional.of(new Modulation(orbits, new Ratio(Math.min(p, q - p), q)));
    }

    private static int strongest(double[] power, IntPredicate among) {
        return IntStream.range(1, power.length)
                .filter(among)
                .boxed()
                .max(Comparator.comparingDouble(k -> power[k]))
                .orElse(1);
    }

    /** The squared size of each harmonic. */
    private static double[] power(PeriodicFunction orbit, double[] scales) {
        double[] power = new double[Math.min(MOST_HARMONICS, orbit.mesh().nodes() / 4) + 1];
        double[] weights = orbit.mesh().nodalWeights();
        PeriodicFunction wave = orbit.withoutMean();
        for (int c = 0; c < orbit.n(); c++) {
            double[] re = new double[power.length];
            double[] im = new double[power.length];
            for (int i = 0; i < weights.length; i++) {
                Complex turn = new Complex(0, 2 * Math.PI * orbit.mesh().node(i)).exp();
                Complex term = new Complex(weights[i] * wave.values()[i * orbit.n() + c] / scales[c], 0);
                for (int k = 0; k < power.length; k++, term = term.times(turn)) {
                    re[k] += term.re();
                    im[k] += term.im();
                }
            }
            Arrays.setAll(power, k -> power[k] + re[k] * re[k] + im[k] * im[k]);
        }
        return power;
    }

    Collapse collapse() {
        return Collapse.onto(ratio.q(), orbits);
    }

    /** The orbit with its modulation turned by an angle. */
    double[] turned(double[] y, double angle) {
        double[] turned = y.clone();
        double[] values = sum(y, (b, phase) -> Math.cos(b * (angle - phase))).values();
        System.arraycopy(values, 0, turned, 0, values.length);
        return turned;
    }

    /** The derivative of {@link #turned} in the angle. */
    PeriodicFunction turning(double[] y) {
        return sum(y, (b, phase) -> b * Math.sin(b * phase));
    }

    /** Weighs each shift by a sum over the harmonics b round the torus, of a function of b and the shift's phase. */
    private PeriodicFunction sum(double[] y, DoubleBinaryOperator term) {
        int q = ratio.q();
        return orbits.loop(y)
                .shiftedSum(IntStream.range(0, q)
                        .mapToDouble(j -> IntStream.range(0, q)
                                .mapToDouble(b ->
                                        term.applyAsDouble(2 * b > q ? b - q : b, 2 * Math.PI * ratio.p() * j / q) / q)
                                .sum())
                        .toArray());
    }

    /** The row that measures a change of phase from the reference. */
    double[] phaseRow() {
        return turning(orbits.reference().values()).innerProductRow(orbits.stateScales());
    }

    /** The arclength that one radian of phase takes. */
    double radius(double[] y) {
        return turning(y).norm(orbits.stateScales());
    }

    /** The tongue's width, if the parameters go across it like {@code cos(q phase)}, as they do where it is thin. */
    double width(ParameterProjection shadow, double[] point) {
        double unit = radius(point) / ratio.q();
        return 2 * unit * Math.hypot(shadow.slope(), unit * shadow.curvature());
    }
}
