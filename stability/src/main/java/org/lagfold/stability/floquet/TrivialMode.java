package org.lagfold.stability.floquet;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Arnoldi;

/**
 * The best history of a trivial eigenfunction that can be had, for deflation.
 *
 * @param error how far the monodromy operator moves it, relative to its length
 */
record TrivialMode(double[] history, double error) {
    private static final int STEPS = 24;

    /**
     * Takes the history that differentiating the orbit gives, which is an order less accurate than the orbit.
     *
     * @param good the error below which no eigenvalue problem is solved to improve it
     */
    static TrivialMode of(Monodromy monodromy, double[] rough, double good) {
        // One period smooths that error away, unless the orbit is very unstable.
        double[] once = monodromy.apply(rough);
        TrivialMode first = new TrivialMode(rough, distance(rough, once));
        TrivialMode second = new TrivialMode(once, distance(once, monodromy.apply(once)));
        TrivialMode best = second.error < first.error ? second : first;
        return best.error < good
                ? best
                : eigenvector(monodromy, rough)
                        .filter(mode -> mode.error < best.error)
                        .orElse(best);
    }

    /** The operator's own eigenvector, if it has one next to the rough history; at a fold it may not. */
    private static Optional<TrivialMode> eigenvector(Monodromy monodromy, double[] rough) {
        Arnoldi arnoldi = new Arnoldi(monodromy, rough, List.of());
        arnoldi.extendTo(STEPS);
        return arnoldi.values().stream()
                .flatMap(List::stream)
                .min(Comparator.comparingDouble(mu -> mu.minus(Complex.ONE).abs()))
                .filter(mu -> mu.im() == 0)
                .map(arnoldi::pair)
                .filter(ritz -> ritz.coordinates()[0].abs() > 1 - 1e-6)
                .map(ritz -> arnoldi.vectors(ritz).get(0))
                .map(x -> new TrivialMode(x, distance(x, monodromy.apply(x))));
    }

    private static double distance(double[] x, double[] image) {
        return Vectors.norm(Vectors.plus(image, -1, x)) / Vectors.norm(x);
    }
}
