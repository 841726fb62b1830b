package org.lagfold.systems.orbitcurves;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lagfold.numerics.Univariate;
import org.lagfold.numerics.Vectors;

/**
 * Finds the edges of a tongue from any orbit in it. As the modulation's phase turns through 2 pi / q, the parameters go
 * across the tongue and back, and turn round at its edges. With both the size and the phase of the modulation held and
 * both parameters free, the orbit is a regular solution however thin the tongue is (Schilder and Peckham, 2007).
 */
final class TongueEdge {
    /** The field that tells the two edges apart. */
    static final String SIDE = "edge";

    private static final int SAMPLES = 12;

    /** As seen from the tip, with the first parameter drawn to the right and the second upwards. */
    enum Side {
        LEFT,
        RIGHT;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final OrbitSurface surface;
    private final Modulation modulation;
    private final double period;
    private final Map<Double, Optional<OrbitSurface>> turned = new HashMap<>();

    TongueEdge(OrbitSurface surface, Modulation modulation) {
        this.surface = surface;
        this.modulation = modulation;
        period = 2 * Math.PI / modulation.ratio().q();
    }

    /** The surface centred at the nearest edge, on one side or on either. */
    Optional<OrbitSurface> find(Optional<Side> side) {
        for (int k = 0; k < SAMPLES; k++) {
            double left = (k % 2 == 0 ? k / 2 : -(k + 1) / 2) * period / SAMPLES;
            double right = left + period / SAMPLES;
            double before = drift(left);
            if (before * drift(right) <= 0
                    && side.stream().allMatch(wanted -> wanted == (before > 0 ? Side.LEFT : Side.RIGHT))) {
                // An angle to which the orbit cannot be turned ends the search, and has no surface.
                return at(Univariate.zero(
                        angle -> at(angle).isPresent() ? drift(angle) : 0, left, right, 1e-4 * period, 0));
            }
        }
        return Optional.empty();
    }

    /** The width, roughly, in widths of the parameters' ranges; NaN if the orbit cannot be turned. */
    double width() {
        double fastest = DoubleStream.of(0.13, 0.31, -0.21)
                .map(share -> Math.abs(drift(share * period)))
                .reduce(0, Math::max);
        return fastest * modulation.radius(surface.centre()) * period / Math.PI;
    }

    /** The surface centred at the orbit of another phase. */
    Optional<OrbitSurface> at(double angle) {
        return turned.computeIfAbsent(angle, key -> {
            double[] guess = modulation.turned(surface.centre(), angle);
            return surface.centredAt(guess).project(guess).map(surface::centredAt);
        });
    }

    /** How fast the parameters move to the left as the phase grows. */
    private double drift(double angle) {
        return at(angle)
                .map(there -> {
                    double[] y = there.centre();
                    double[] outward = there.orbits()
                            .loop(y)
                            .withoutPeriod(modulation.ratio().q())
                            .values();
                    double[] round = modulation.turning(y).values();
                    List<double[]> rows = there.rows();
                    double handedness = Vectors.dot(outward, rows.get(0)) * Vectors.dot(round, rows.get(1))
                            - Vectors.dot(outward, rows.get(1)) * Vectors.dot(round, rows.get(0));
                    return Math.signum(handedness) * new ParameterProjection(there, y).slope();
                })
                .orElse(Double.NaN);
    }
}
