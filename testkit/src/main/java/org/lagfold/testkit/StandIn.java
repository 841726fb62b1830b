package org.lagfold.testkit;

import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/** The least that lets a defining system be tested with no other provider at hand. */
final class StandIn implements Corrector, Stability, Floquet {
    @Override
    public String id() {
        return "stand-in";
    }

    @Override
    public String description() {
        return "Newton's method with dense matrices, and no eigenvalues.";
    }

    @Override
    public Solver open(Context context) {
        return StandIn::newton;
    }

    private static Optional<Correction> newton(Corrector.Request request) {
        double[] y = request.start();
        double[] scales = request.equations().scales();
        for (int iteration = 0; iteration < 60; iteration++) {
            double[] g = new double[y.length];
            double[][] jacobian = new double[y.length][y.length];
            request.equations().linearize(y, g, (row, column, value) -> jacobian[row][column] += value);
            double[] step = Algebra.solve(jacobian, g);
            y = Algebra.plus(y, -1, step);
            double error = Algebra.largest(y.length, i -> step[i] / scales[i]);
            if (error <= 100 * request.tolerance()) {
                return Optional.of(new Correction(y, error));
            }
        }
        return Optional.empty();
    }

    @Override
    public Spectrum roots(Stability.Request request) {
        return Spectrum.unavailable(Spectrum.Kind.ROOTS, "no provider of roots is installed");
    }

    @Override
    public Spectrum multipliers(Floquet.Request request) {
        return Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, "no provider of multipliers is installed");
    }
}
